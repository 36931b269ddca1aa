/*
 * The reader's loop, with the common way of each token inline. It does not recurse: the value of an
 * open container stands on the stack below its children, and holds the position of its parent's.
 */
#include "value/document.h"
#include "value/name.h"
#include "value/scan.h"

#include <stdlib.h>

/* Everything that the loop changes, so that it can live in registers. */
struct cursor {
    const char *at;
    const char *end;
    voc_value *top;  /* where the next value goes */
    voc_value *open; /* the innermost open container, or the bottom of the stack */
    size_t depth;
    bool by_blocks;
};

/* A member's name and value are pushed between two checks for room. */
enum { STACK_SLACK = 2, FIRST_STACK = 256 };

#define LIKELY(condition) __builtin_expect(!!(condition), 1)

__attribute__((noinline)) static bool grow_stack(voc_document *document)
{
    size_t capacity =
        document->stack ? 2 * (size_t)(document->stack_end - document->stack) : FIRST_STACK;
    voc_value *stack = realloc(document->stack, (capacity + STACK_SLACK) * sizeof *stack);
    if (!stack) {
        return fail_memory(document);
    }
    document->stack = stack;
    document->stack_end = stack + capacity;
    return true;
}

SCAN_INLINE bool make_room(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->top < document->stack_end)) {
        return true;
    }
    ptrdiff_t top = cursor->top - document->stack;
    ptrdiff_t open = cursor->open - document->stack;
    bool done = grow_stack(document);
    cursor->top = document->stack + top;
    cursor->open = document->stack + open;
    return done;
}

/* Moves to the next token, and returns its first byte; NUL at the end, or after an error. */
SCAN_INLINE char peek(voc_document *document, struct cursor *cursor)
{
    if (LIKELY(cursor->at<cursor->end && * cursor->at> ' ' && *cursor->at != '/')) {
        return *cursor->at;
    }
    cursor->at = scan_blanks(cursor->at, cursor->end, cursor->by_blocks);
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

/* The cursor is past the opening quote. */
SCAN_INLINE bool read_string(voc_document *document, struct cursor *cursor, bool is_name)
{
    voc_value *string = cursor->top++;
    const char *start = cursor->at;
    const char *stop = scan_plain(start, cursor->end, cursor->by_blocks);
    if (LIKELY(stop < cursor->end && *stop == '"')) {
        size_t size = (size_t)(stop - start);
        *string = (voc_value){is_name ? name_tag(start, size) : VOC_STRING, (uint32_t)size,
                              .as.text = start};
        cursor->at = stop + 1;
        return true;
    }
    cursor->at = read_string_slowly(document, start, stop, string);
    return cursor->at != NULL;
}

SCAN_INLINE const char *read_digits(const char *at, const char *end, uint64_t *digits)
{
    for (; at < end && (unsigned)(*at - '0') < 10; at++) {
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    }
    return at;
}

/* Up to 18 digits with no exponent, and no zero to drop after a point, need nothing more. */
SCAN_INLINE bool read_number(voc_document *document, struct cursor *cursor)
{
    voc_value *number = cursor->top++;
    const char *first = cursor->at + (*cursor->at == '-');
    uint64_t digits = 0;
    const char *point = read_digits(first, cursor->end, &digits);
    const char *stop = point;
    bool is_simple = point > first && (*first != '0' || point == first + 1);
    ptrdiff_t decimals = 0;
    if (point < cursor->end && *point == '.') {
        stop = read_digits(point + 1, cursor->end, &digits);
        decimals = stop - point - 1;
        is_simple &= decimals > 0 && stop[-1] != '0';
    }
    if (LIKELY(is_simple && point - first + decimals <= 18 &&
               (stop == cursor->end || (*stop | 0x20) != 'e'))) {
        *number =
            (voc_value){decimals ? VOC_FRACTION : VOC_INTEGER, (uint32_t)-decimals,
                        .as.integer = first > cursor->at ? -(int64_t)digits : (int64_t)digits};
        cursor->at = stop;
        return true;
    }
    cursor->at = read_number_slowly(document, cursor->at, number);
    return cursor->at != NULL;
}

SCAN_INLINE bool read_word(voc_document *document, struct cursor *cursor, const char *word,
                           voc_value value)
{
    size_t size = strlen(word);
    if (LIKELY((size_t)(cursor->end - cursor->at) >= size && memcmp(cursor->at, word, size) == 0)) {
        *cursor->top++ = value;
        cursor->at += size;
        return true;
    }
    return fail_expecting(document, cursor->at, "a value");
}

SCAN_INLINE bool read_scalar(voc_document *document, struct cursor *cursor, char first)
{
    if (first == 't') {
        return read_word(document, cursor, "true", (voc_value){VOC_BOOLEAN, .as.integer = 1});
    }
    if (first == 'f') {
        return read_word(document, cursor, "false", (voc_value){VOC_BOOLEAN, .as.integer = 0});
    }
    if (first == '-' || (first >= '0' && first <= '9')) {
        return read_number(document, cursor);
    }
    return read_word(document, cursor, "null", (voc_value){VOC_NULL, .as.integer = 0});
}

SCAN_INLINE bool open_container(voc_document *document, struct cursor *cursor, voc_kind kind)
{
    if (!LIKELY(cursor->depth++ < document->most_nesting)) {
        return fail_limit(document, cursor->at, VOC_LIMIT_NESTING, document->most_nesting);
    }
    *cursor->top = (voc_value){kind, (uint32_t)(cursor->top - cursor->open), .as.integer = 0};
    cursor->open = cursor->top++;
    cursor->at++;
    return true;
}

/* Whether two names may be the same: see duplicates.c. */
SCAN_INLINE bool may_repeat(voc_document *document, const voc_member *members, size_t count)
{
    if (count > UINT8_MAX) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t tag = members[i].name.tag;
        uint8_t *recent = &document->recent_names[(tag >> TAG_HASH_SHIFT) % RECENT_NAMES];
        /* What an earlier object left in the table is told by its hash, so nothing is cleared. */
        size_t earlier = *recent < i ? *recent : i;
        if ((((members[earlier].name.tag ^ tag) >> TAG_HASH_SHIFT) % RECENT_NAMES == 0) &
            (earlier < i)) {
            return true;
        }
        *recent = (uint8_t)i;
    }
    return false;
}

SCAN_INLINE bool close_container(voc_document *document, struct cursor *cursor, bool is_object)
{
    voc_value *container = cursor->open;
    voc_value *children = container + 1;
    size_t count = (size_t)(cursor->top - children) / (is_object ? 2 : 1);
    if (is_object && count > 1 && may_repeat(document, (voc_member *)children, count)) {
        size_t kept = count;
        if (!remove_duplicates(document, (voc_member *)children, &kept)) {
            return false;
        }
        count = kept;
    }
    size_t length = is_object ? 2 * count : count;
    voc_value *row = arena_alloc(&document->arena, length * sizeof *row);
    if (!LIKELY(row)) {
        return fail_memory(document);
    }
    memcpy(row, children, length * sizeof *row);
    cursor->open = container - container->size;
    cursor->top = children;
    cursor->depth--;
    container->size = (uint32_t)count;
    container->as.items = row;
    return true;
}

/* After a comma. */
SCAN_INLINE bool closes_early(voc_document *document, struct cursor *cursor, char closer)
{
    return document->flags & VOC_READ_COMMENTS && take(document, cursor, closer);
}

/* The states of JSON's grammar are labels, so that each has branches of its own to be predicted. */
SCAN_INLINE bool read_all(voc_document *document, bool by_blocks)
{
    /* The bottom of the stack is a container of no kind, whose one child is the root. */
    struct cursor cursor = {document->text, document->end, document->stack + 1, document->stack, 0,
                            by_blocks};
    document->stack[0].tag = VOC_NULL;
    char first = '\0';

value:
    if (!make_room(document, &cursor)) {
        return false;
    }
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
            goto value;
        }
        goto array_end;
    } else if (!read_scalar(document, &cursor, first)) {
        return false;
    }

after_value:
    if (cursor.open->tag == VOC_OBJECT) {
        if (take(document, &cursor, ',')) {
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
    if (cursor.open->tag == VOC_ARRAY) {
        if (take(document, &cursor, ',')) {
            if (!closes_early(document, &cursor, ']')) {
                goto value;
            }
        } else if (!take(document, &cursor, ']')) {
            return fail_expecting(document, cursor.at, "',' or ']'");
        }
        goto array_end;
    }
    document->root = cursor.top[-1];
    peek(document, &cursor);
    return cursor.at == cursor.end || fail_expecting(document, cursor.at, "the end of the text");

name:
    if (!read_string(document, &cursor, true)) {
        return false;
    }
    if (!take(document, &cursor, ':')) {
        return fail_expecting(document, cursor.at, "':'");
    }
    cursor.at += cursor.at < cursor.end && *cursor.at == ' ';
    goto value;

object_end:
    if (!close_container(document, &cursor, true)) {
        return false;
    }
    goto after_value;

array_end:
    if (!close_container(document, &cursor, false)) {
        return false;
    }
    goto after_value;
}

bool read_text(voc_document *document)
{
    if (!document->stack && !grow_stack(document)) {
        return false;
    }
    bool is_long = document->end - document->text >= BLOCK;
    if (HAVE_BLOCKS && is_long && !(document->flags & VOC_READ_PORTABLE)) {
        return read_all(document, true);
    }
    return read_all(document, false);
}
