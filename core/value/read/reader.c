/* The reader's loop, with the common way of each token inline. It does not recurse. */
#include "value/document.h"
#include "value/name.h"
#include "value/read/numeral.h"

/* Everything that the loop changes, so that it can live in registers. */
struct cursor {
    const char *at;
    const char *end;
    struct level *level; /* of the innermost open container's children */
    voc_value *top;      /* that level's, which is written back only when it is needed */
    bool is_mapped;      /* a constant in each copy of the loop */
};

INLINE bool make_room(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->top < cursor->level->end)) {
        return true;
    }
    cursor->level->top = cursor->top;
    bool done = level_extend(cursor->level, &document->arena) || fail_memory(document);
    cursor->top = cursor->level->top;
    return done;
}

INLINE bool starts_token(char byte)
{
    return byte > ' ' && byte != '/';
}

/* Moves to the next token, and returns its first byte; NUL at the end, or after an error. */
INLINE char peek(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->at < cursor->end && starts_token(*cursor->at))) {
        return *cursor->at;
    }
    cursor->at = scan_blanks(cursor->at, cursor->end, cursor->is_mapped);
    if (cursor->at < cursor->end && *cursor->at == '/') {
        cursor->at = skip_blanks(document, cursor->at);
    }
    return (char)(cursor->at < cursor->end ? *cursor->at : '\0');
}

/* Takes the next token if it is this one. Most text has it right there. */
INLINE bool take(voc_document *document, struct cursor *cursor, char token)
{
    if (LIKELY(cursor->at < cursor->end && *cursor->at == token) ||
        peek(document, cursor) == token) {
        cursor->at++;
        return true;
    }
    return false;
}

/* Many writers put one space after each comma and colon. */
INLINE void skip_one_space(struct cursor *cursor)
{
    if (cursor->at < cursor->end && *cursor->at == ' ') {
        cursor->at++;
    }
}

/* The cursor is past the opening quote. */
INLINE bool read_string(voc_document *document, struct cursor *cursor, bool is_name)
{
    voc_value *string = cursor->top++;
    const char *start = cursor->at;
    const char *stop = scan_plain(document, start, cursor->end, cursor->is_mapped);
    if (LIKELY(stop < cursor->end && *stop == '"')) {
        size_t size = (size_t)(stop - start);
        uint32_t tag = VOC_STRING;
        if (is_name) {
            bool is_padded = cursor->is_mapped && LIKELY(cursor->end - start >= 8);
            tag = is_padded ? name_tag_padded(start, size) : name_tag(start, size);
        }
        *string = (voc_value){tag, (uint32_t)size, .as.text = start};
        cursor->at = stop + 1;
        return true;
    }
    cursor->at = read_string_slowly(document, start, stop, string);
    if (cursor->at && is_name) {
        string->tag = string_name_tag(string);
    }
    return cursor->at != NULL;
}

/* In a narrow object, it is quicker to look now than to check every name at its end. */
__attribute__((noinline)) static bool may_be_repeat(const struct level *level,
                                                    const voc_value *name)
{
    enum { NARROW_OBJECT = 64 };
    bool may_be = name - level->first > (ptrdiff_t)2 * NARROW_OBJECT;
    for (const voc_value *other = level->first; !may_be && other < name; other += 2) {
        may_be = other->tag == name->tag;
    }
    return may_be;
}

INLINE void note_name(voc_document *document, const struct cursor *cursor)
{
    struct level *level = cursor->level;
    const voc_value *name = cursor->top - 1;
    if (UNLIKELY(document_note_name(document, name->tag, level->depth, level->object_number))) {
        level->may_repeat |= may_be_repeat(level, name);
    }
}

INLINE bool read_number(voc_document *document, struct cursor *cursor)
{
    voc_value *number = cursor->top++;
    const char *stop = read_simple_number(cursor->at, cursor->end, cursor->is_mapped, number);
    cursor->at = LIKELY(stop) ? stop : read_number_slowly(document, cursor->at, number);
    return cursor->at != NULL;
}

INLINE bool read_null(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->end - cursor->at >= 4 && load_32(cursor->at) == load_32("null"))) {
        *cursor->top++ = (voc_value){VOC_NULL, .as.integer = 0};
        cursor->at += 4;
        return true;
    }
    return fail_expecting(document, cursor->at, "a value");
}

/* Which of the two it is cannot be predicted, so one way serves both. */
INLINE bool read_boolean(voc_document *document, struct cursor *cursor, bool is_false)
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

INLINE bool read_scalar(voc_document *document, struct cursor *cursor, char first)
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

INLINE bool open_container(voc_document *document, struct cursor *cursor, voc_kind kind)
{
    cursor->level->top = cursor->top;
    if (!LIKELY(++cursor->level < document->levels.end)) {
        cursor->level = go_deeper(document, cursor->at);
        if (!cursor->level) {
            return false;
        }
    }
    struct level *level = cursor->level;
    cursor->top = level->first = level->top;
    level->kind = kind;
    if (kind == VOC_OBJECT) {
        level->object_number = ++document->object_count;
        level->may_repeat = false;
    }
    cursor->at++;
    return true;
}

INLINE bool close_container(voc_document *document, struct cursor *cursor, voc_kind kind)
{
    struct level *level = cursor->level--;
    size_t count = (size_t)(cursor->top - level->first) / (kind == VOC_OBJECT ? 2 : 1);
    if (kind == VOC_OBJECT && UNLIKELY(level->may_repeat)) {
        size_t kept = count;
        if (!remove_duplicates(document, (voc_member *)level->first, &kept)) {
            return false;
        }
        count = kept;
    }
    level->top = cursor->top;
    cursor->top = cursor->level->top;
    *cursor->top++ = (voc_value){kind, (uint32_t)count, .as.items = level->first};
    return true;
}

/* After a comma. */
INLINE bool closes_early(voc_document *document, struct cursor *cursor, char closer)
{
    return document->flags & VOC_READ_COMMENTS && take(document, cursor, closer);
}

/* The states of JSON's grammar are labels, so that each has branches of its own to be predicted. */
INLINE const char *read_all(voc_document *document, const char *at, bool is_mapped)
{
    struct level *outermost = document->levels.first;
    struct cursor cursor = {at, document->end, outermost, outermost->top, is_mapped};
    char first = '\0';

value:
    first = peek(document, &cursor);
    if (first == '"') {
        cursor.at++;
        if (!read_string(document, &cursor, false)) {
            return NULL;
        }
    } else if (first == '{') {
        if (!open_container(document, &cursor, VOC_OBJECT)) {
            return NULL;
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
            return NULL;
        }
        if (!take(document, &cursor, ']')) {
            goto item;
        }
        goto array_end;
    } else if (!read_scalar(document, &cursor, first)) {
        return NULL;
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
    return cursor.at;

item:
    if (!make_room(document, &cursor)) {
        return NULL;
    }
    goto value;

name:
    if (!make_room(document, &cursor) || !read_string(document, &cursor, true)) {
        return NULL;
    }
    note_name(document, &cursor);
    if (!take(document, &cursor, ':')) {
        return fail_expecting(document, cursor.at, "':'");
    }
    skip_one_space(&cursor);
    goto value;

object_end:
    if (!close_container(document, &cursor, VOC_OBJECT)) {
        return NULL;
    }
    goto after_value;

array_end:
    if (!close_container(document, &cursor, VOC_ARRAY)) {
        return NULL;
    }
    goto after_value;
}

bool reader_start(voc_document *document, const char *text, size_t size, unsigned flags)
{
    document->text = text;
    document->end = text + size;
    document->flags = flags;
    document->is_mapped = HAVE_VECTORS && size >= SHORTEST_MAPPED && !(flags & VOC_READ_PORTABLE);
    if (document->is_mapped) {
        map_stops(&document->stops, text, document->end);
    }
    return document_ready_names(document) || fail_memory(document);
}

const char *read_value(voc_document *document, const char *at)
{
    uint64_t nesting = document->most_nesting;
    if (!levels_restart(&document->levels, nesting < KEPT_LEVELS ? nesting + 1 : KEPT_LEVELS)) {
        return fail_memory(document);
    }
    return document->is_mapped ? read_all(document, at, true) : read_all(document, at, false);
}
