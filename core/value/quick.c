/*
 * The quick reader, which follows an outline. It takes plain, well-formed JSON only, and gives up
 * on anything else with no word of why: the careful reader then starts again. It does not recurse.
 */
#include "value/document.h"
#include "value/numeral.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Up to this many members, a name that may be a repeat is compared with the others at once. */
enum { NARROW_OBJECT = 64 };

/* Everything that the loop changes, so that it can live in registers. */
struct cursor {
    voc_document *document;
    struct outline *outline;
    const char *text;
    size_t sign;         /* the index of the next */
    size_t last_safe;    /* beyond this index, the outline must go on first */
    struct level *level; /* of the innermost open container's children */
    voc_value *top;      /* that level's, which is written back only when it is needed */
};

/* Drops the signs before `from`, and adds more. Returns the cursor's new `last_safe`. */
__attribute__((noinline)) static size_t outline_more(const voc_document *document,
                                                     struct outline *outline, size_t from)
{
    outline->count -= from;
    for (size_t i = 0; i < outline->count; i++) {
        outline->signs[i] = outline->signs[from + i];
        outline->offsets[i] = outline->offsets[from + i];
    }
    document->outliner(outline);
    return outline->done >= outline->size ? SIZE_MAX : outline->count - OUTLINE_LOOKAHEAD;
}

SCAN_INLINE void look_ahead(struct cursor *cursor)
{
    if (UNLIKELY(cursor->sign > cursor->last_safe)) {
        cursor->last_safe = outline_more(cursor->document, cursor->outline, cursor->sign);
        cursor->sign = 0;
    }
}

SCAN_INLINE char sign_at(const struct cursor *cursor, size_t ahead)
{
    return cursor->outline->signs[cursor->sign + ahead];
}

SCAN_INLINE uint32_t offset_at(const struct cursor *cursor, size_t ahead)
{
    return cursor->outline->offsets[cursor->sign + ahead];
}

SCAN_INLINE bool make_room(struct cursor *cursor)
{
    if (LIKELY(cursor->top < cursor->level->end)) {
        return true;
    }
    cursor->level->top = cursor->top;
    bool done = level_extend(cursor->level, &cursor->document->arena);
    cursor->top = cursor->level->top;
    return done;
}

SCAN_INLINE void put_text(struct cursor *cursor, uint32_t tag, const char *text, uint32_t size)
{
    *cursor->top++ = (voc_value){tag, size, .as.text = text};
}

/* The cursor is at the opening quote of a string that needs care, or of none at all. */
SCAN_INLINE bool read_unusual_string(struct cursor *cursor)
{
    if (sign_at(cursor, 0) != '"' ||
        !read_string_slowly(cursor->document, cursor->text + offset_at(cursor, 0) + 1,
                            cursor->text + offset_at(cursor, 1), cursor->top++)) {
        return false;
    }
    do {
        cursor->sign++;
        look_ahead(cursor);
    } while (sign_at(cursor, 0) != '"');
    cursor->sign++;
    return true;
}

/* Whether a word that stops here has nothing but white space between it and the next sign. */
SCAN_INLINE bool ends_word(const struct cursor *cursor, const char *stop)
{
    return LIKELY(stop == cursor->text + offset_at(cursor, 0)) || is_blank(*stop);
}

SCAN_INLINE bool read_number(struct cursor *cursor, const char *at)
{
    voc_value *number = cursor->top++;
    const char *stop = read_simple_number(at, cursor->document->end, true, number);
    stop = LIKELY(stop) ? stop : read_number_slowly(cursor->document, at, number);
    return stop && ends_word(cursor, stop);
}

/* Which of the three it is cannot be predicted, so one way serves all. */
SCAN_INLINE bool read_literal(struct cursor *cursor, const char *at, char first)
{
    /* By the bits 3 and 4 of the first letter. */
    static const struct {
        char ending[4];
        uint32_t skipped;
        voc_value value;
    } literals[] = {
        {{'a', 'l', 's', 'e'}, 1, {.tag = VOC_BOOLEAN}},
        {{'n', 'u', 'l', 'l'}, 0, {.tag = VOC_NULL}},
        {{'t', 'r', 'u', 'e'}, 0, {.tag = VOC_BOOLEAN, .as.integer = 1}},
        {{'t', 'r', 'u', 'e'}, 0, {.tag = VOC_NULL}}, /* which no word with these bits matches */
    };
    size_t which = (uint8_t)first >> 3 & 3;
    const char *rest = at + literals[which].skipped;
    *cursor->top++ = literals[which].value;
    return LIKELY(rest + 4 <= cursor->text + offset_at(cursor, 0)) &&
           LIKELY(load_32(rest) == load_32(literals[which].ending)) &&
           LIKELY(which != 0 || first == 'f') && ends_word(cursor, rest + 4);
}

/* The cursor is at the first sign of a value, which is no opening bracket. */
SCAN_INLINE bool read_scalar(struct cursor *cursor, char first)
{
    uint32_t offset = offset_at(cursor, 0);
    if (first == '"') {
        if (UNLIKELY(sign_at(cursor, 1) != '"')) {
            return read_unusual_string(cursor);
        }
        put_text(cursor, VOC_STRING, cursor->text + offset + 1, offset_at(cursor, 1) - offset - 1);
        cursor->sign += 2;
        return true;
    }
    cursor->sign++;
    if (first > '9') {
        return read_literal(cursor, cursor->text + offset, first);
    }
    return first >= '-' && read_number(cursor, cursor->text + offset);
}

__attribute__((noinline)) static bool may_be_repeat(const struct level *level,
                                                    const voc_value *name)
{
    bool may_be = name - level->first > (ptrdiff_t)2 * NARROW_OBJECT;
    for (const voc_value *other = level->first; !may_be && other < name; other += 2) {
        may_be = other->tag == name->tag;
    }
    return may_be;
}

/* The cursor is at the brace or comma before a member, and moves on to its value. */
SCAN_INLINE bool read_name(struct cursor *cursor)
{
    voc_document *document = cursor->document;
    if (LIKELY(load_32(&cursor->outline->signs[cursor->sign]) >> 8 == load_32("\"\":"))) {
        const char *text = cursor->text + offset_at(cursor, 1) + 1;
        uint32_t size = offset_at(cursor, 2) - offset_at(cursor, 1) - 1;
        bool is_padded = LIKELY(document->end - text >= 8);
        put_text(cursor, is_padded ? name_tag_padded(text, size) : name_tag(text, size), text,
                 size);
        cursor->sign += 4;
    } else {
        cursor->sign++;
        if (!read_unusual_string(cursor) || sign_at(cursor, 0) != ':') {
            return false;
        }
        cursor->sign++;
    }
    struct level *level = cursor->level;
    const voc_value *name = cursor->top - 1;
    if (UNLIKELY(document_note_name(document, name->tag, level->depth, level->object_number))) {
        level->may_repeat |= may_be_repeat(level, name);
    }
    return true;
}

SCAN_INLINE bool open_container(struct cursor *cursor, voc_kind kind)
{
    voc_document *document = cursor->document;
    struct levels *levels = &document->levels;
    cursor->level->top = cursor->top;
    if (UNLIKELY(++cursor->level >= levels->end)) {
        bool may_deepen = (size_t)(levels->end - levels->first) <= document->most_nesting;
        if (!may_deepen || !(cursor->level = levels_deepen(levels, &document->arena))) {
            return false;
        }
    }
    cursor->top = level_open(document, cursor->level, kind);
    return true;
}

SCAN_INLINE bool close_container(struct cursor *cursor, voc_kind kind)
{
    cursor->sign++;
    cursor->top = level_close(cursor->document, cursor->level--, cursor->top, kind);
    look_ahead(cursor);
    return cursor->top != NULL;
}

/* The states of JSON's grammar are labels, so that each has branches of its own to be predicted. */
SCAN_INLINE bool read_all(struct cursor *cursor)
{
    char sign = sign_at(cursor, 0);
    if ((sign | 0x20) != '{') {
        if (!read_scalar(cursor, sign)) {
            return false;
        }
        goto root_end;
    }

container:
    if (!open_container(cursor, sign == '{' ? VOC_OBJECT : VOC_ARRAY)) {
        return false;
    }
    if (sign == '[') {
        if (sign_at(cursor, 1) != ']') {
            goto item;
        }
        cursor->sign++;
        goto after_item;
    }
    if (sign_at(cursor, 1) == '}') {
        cursor->sign++;
        goto after_member;
    }

member:
    look_ahead(cursor);
    if (!make_room(cursor) || !read_name(cursor)) {
        return false;
    }
    sign = sign_at(cursor, 0);
    if ((sign | 0x20) == '{') {
        goto container;
    }
    if (!read_scalar(cursor, sign)) {
        return false;
    }
after_member:
    if (sign_at(cursor, 0) == ',') {
        goto member;
    }
    if (sign_at(cursor, 0) != '}' || !close_container(cursor, VOC_OBJECT)) {
        return false;
    }
    goto after_container;

item:
    look_ahead(cursor);
    if (!make_room(cursor)) {
        return false;
    }
    cursor->sign++;
    sign = sign_at(cursor, 0);
    if ((sign | 0x20) == '{') {
        goto container;
    }
    if (!read_scalar(cursor, sign)) {
        return false;
    }
after_item:
    if (sign_at(cursor, 0) == ',') {
        goto item;
    }
    if (sign_at(cursor, 0) != ']' || !close_container(cursor, VOC_ARRAY)) {
        return false;
    }

after_container:
    if (cursor->level->kind == VOC_OBJECT) {
        goto after_member;
    }
    if (cursor->level->kind == VOC_ARRAY) {
        goto after_item;
    }
root_end:
    cursor->document->root = cursor->top[-1];
    return offset_at(cursor, 0) == cursor->outline->size;
}

bool read_quickly(voc_document *document)
{
    struct outline outline;
    outline.text = document->text;
    outline.size = (size_t)(document->end - document->text);
    outline.done = outline.count = 0;
    outline.in_string = outline.is_escaped = outline.in_word = 0;
    struct cursor cursor = {
        .document = document,
        .outline = &outline,
        .text = document->text,
        .last_safe = outline_more(document, &outline, 0),
        .level = document->levels.first,
        .top = document->levels.first->top,
    };
    return read_all(&cursor);
}
