/*
 * The careful reader, which needs no vector instructions. It allows comments where they are asked
 * for, and says what is wrong with a malformed text. It does not recurse.
 */
#include "value/document.h"
#include "value/name.h"
#include "value/numeral.h"

/* Everything that the loop changes, so that it can live in registers. */
struct cursor {
    const char *at;
    const char *end;
    struct level *level; /* of the innermost open container's children */
    voc_value *top;      /* that level's, which is written back only when it is needed */
};

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

SCAN_INLINE bool make_room(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->top < cursor->level->end)) {
        return true;
    }
    cursor->level->top = cursor->top;
    bool done = level_extend(cursor->level, &document->arena) || fail_memory(document);
    cursor->top = cursor->level->top;
    return done;
}

SCAN_INLINE bool starts_token(char byte)
{
    return byte > ' ' && byte != '/';
}

/* Moves to the next token, and returns its first byte; NUL at the end, or after an error. */
SCAN_INLINE char peek(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->at < cursor->end && starts_token(*cursor->at))) {
        return *cursor->at;
    }
    cursor->at = scan_blanks(cursor->at, cursor->end);
    if (cursor->at < cursor->end && *cursor->at == '/') {
        cursor->at = skip_blanks(document, cursor->at);
    }
    return (char)(cursor->at < cursor->end ? *cursor->at : '\0');
}

/* Takes the next token if it is this one. Most text has it right there. */
SCAN_INLINE bool take(voc_document *document, struct cursor *cursor, char token)
{
    if (LIKELY(cursor->at < cursor->end && *cursor->at == token) ||
        peek(document, cursor) == token) {
        cursor->at++;
        return true;
    }
    return false;
}

/* Many writers put one space after each comma and colon. */
SCAN_INLINE void skip_one_space(struct cursor *cursor)
{
    if (cursor->at < cursor->end && *cursor->at == ' ') {
        cursor->at++;
    }
}

/* The cursor is past the opening quote. */
SCAN_INLINE bool read_string(voc_document *document, struct cursor *cursor, bool is_name)
{
    voc_value *string = cursor->top++;
    const char *start = cursor->at;
    const char *stop = scan_plain(start, cursor->end);
    if (LIKELY(stop < cursor->end && *stop == '"')) {
        size_t size = (size_t)(stop - start);
        uint32_t tag = is_name ? name_tag(start, size) : VOC_STRING;
        *string = (voc_value){tag, (uint32_t)size, .as.text = start};
        cursor->at = stop + 1;
        return true;
    }
    cursor->at = read_string_slowly(document, start, stop, string);
    return cursor->at != NULL;
}

SCAN_INLINE void note_name(voc_document *document, const struct cursor *cursor)
{
    struct level *level = cursor->level;
    level->may_repeat |=
        document_note_name(document, cursor->top[-1].tag, level->depth, level->object_number);
}

SCAN_INLINE bool read_number(voc_document *document, struct cursor *cursor)
{
    voc_value *number = cursor->top++;
    const char *stop = read_simple_number(cursor->at, cursor->end, false, number);
    cursor->at = LIKELY(stop) ? stop : read_number_slowly(document, cursor->at, number);
    return cursor->at != NULL;
}

SCAN_INLINE bool read_null(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->end - cursor->at >= 4 && load_32(cursor->at) == load_32("null"))) {
        *cursor->top++ = (voc_value){VOC_NULL, .as.integer = 0};
        cursor->at += 4;
        return true;
    }
    return fail_expecting(document, cursor->at, "a value");
}

/* Which of the two it is cannot be predicted, so one way serves both. */
SCAN_INLINE bool read_boolean(voc_document *document, struct cursor *cursor, bool is_false)
{
    static const char endings[][5] = {"true", "alse"};
    const char *rest = cursor->at + is_false;
    if (LIKELY(cursor->end - rest >= 4 && load_32(rest) == load_32(endings[is_false]))) {
        *cursor->top++ = (voc_value){VOC_BOOLEAN, .as.integer = !is_false};
        cursor->at = rest + 4;
        return true;
    }
    return fail_expecting(document, cursor->at, "a value");
}

SCAN_INLINE bool read_scalar(voc_document *document, struct cursor *cursor, char first)
{
    if (first <= '9' && (first >= '0' || first == '-')) {
        return read_number(document, cursor);
    }
    if (first != 'n' && first != '\0') {
        return read_boolean(document, cursor, first == 'f');
    }
    return read_null(document, cursor);
}

__attribute__((noinline)) static struct level *go_deeper(voc_document *document, const char *at)
{
    struct levels *levels = &document->levels;
    if ((size_t)(levels->end - levels->first) > document->most_nesting) {
        fail_limit(document, at, VOC_LIMIT_NESTING, document->most_nesting);
        return NULL;
    }
    struct level *level = levels_deepen(levels, &document->arena);
    if (!level) {
        fail_memory(document);
    }
    return level;
}

SCAN_INLINE bool open_container(voc_document *document, struct cursor *cursor, voc_kind kind)
{
    cursor->level->top = cursor->top;
    if (!LIKELY(++cursor->level < document->levels.end)) {
        cursor->level = go_deeper(document, cursor->at);
        if (!cursor->level) {
            return false;
        }
    }
    cursor->top = level_open(document, cursor->level, kind);
    cursor->at++;
    return true;
}

SCAN_INLINE bool close_container(voc_document *document, struct cursor *cursor, voc_kind kind)
{
    cursor->top = level_close(document, cursor->level--, cursor->top, kind);
    return cursor->top != NULL;
}

/* After a comma. */
SCAN_INLINE bool closes_early(voc_document *document, struct cursor *cursor, char closer)
{
    return document->flags & VOC_READ_COMMENTS && take(document, cursor, closer);
}

/* The states of JSON's grammar are labels, so that each has branches of its own to be predicted. */
bool read_carefully(voc_document *document)
{
    struct level *outermost = document->levels.first;
    struct cursor cursor = {document->text, document->end, outermost, outermost->top};
    char first = '\0';

value:
    first = peek(document, &cursor);
    if (first == '"') {
        cursor.at++;
        if (!read_string(document, &cursor, false)) {
            return false;
        }
    } else if (first == '{') {
        if (!open_container(document, &cursor, VOC_OBJECT)) {
            return false;
        }
        if (take(document, &cursor, '"')) {
            goto name;
        }
        if (!take(document, &cursor, '}')) {
            return fail_expecting(document, cursor.at, "a member's name or '}'");
        }
        goto object_end;
    } else if (first == '[') {
        if (!open_container(document, &cursor, VOC_ARRAY)) {
            return false;
        }
        if (!take(document, &cursor, ']')) {
            goto item;
        }
        goto array_end;
    } else if (!read_scalar(document, &cursor, first)) {
        return false;
    }

after_value:
    if (cursor.level->kind == VOC_OBJECT) {
        if (take(document, &cursor, ',')) {
            skip_one_space(&cursor);
            if (take(document, &cursor, '"')) {
                goto name;
            }
            if (!closes_early(document, &cursor, '}')) {
                return fail_expecting(document, cursor.at, "a member's name");
            }
        } else if (!take(document, &cursor, '}')) {
            return fail_expecting(document, cursor.at, "',' or '}'");
        }
        goto object_end;
    }
    if (cursor.level->kind == VOC_ARRAY) {
        if (take(document, &cursor, ',')) {
            skip_one_space(&cursor);
            if (!closes_early(document, &cursor, ']')) {
                goto item;
            }
        } else if (!take(document, &cursor, ']')) {
            return fail_expecting(document, cursor.at, "',' or ']'");
        }
        goto array_end;
    }
    document->root = cursor.top[-1];
    peek(document, &cursor);
    return cursor.at == cursor.end || fail_expecting(document, cursor.at, "the end of the text");

item:
    if (!make_room(document, &cursor)) {
        return false;
    }
    goto value;

name:
    if (!make_room(document, &cursor) || !read_string(document, &cursor, true)) {
        return false;
    }
    note_name(document, &cursor);
    if (!take(document, &cursor, ':')) {
        return fail_expecting(document, cursor.at, "':'");
    }
    skip_one_space(&cursor);
    goto value;

object_end:
    if (!close_container(document, &cursor, VOC_OBJECT)) {
        return false;
    }
    goto after_value;

array_end:
    if (!close_container(document, &cursor, VOC_ARRAY)) {
        return false;
    }
    goto after_value;
}
