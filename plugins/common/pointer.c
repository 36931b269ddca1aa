#include "pointer.h"

/* No instance has a level or an index this high, so higher numbers need not be told apart. */
#define BEYOND_ANY ((size_t)INT32_MAX)

struct cursor {
    const char *at;
    const char *end;
};

static bool take(struct cursor *cursor, char wanted)
{
    bool is_there = cursor->at < cursor->end && *cursor->at == wanted;
    cursor->at += is_there;
    return is_there;
}

/* Digits with no leading zero. VOC_NOT_FOUND if there are none. */
static size_t take_number(struct cursor *cursor)
{
    if (take(cursor, '0')) {
        return 0;
    }
    const char *start = cursor->at;
    size_t number = 0;
    for (; cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9'; cursor->at++) {
        number = number < BEYOND_ANY / 10 ? 10 * number + (size_t)(*cursor->at - '0') : BEYOND_ANY;
    }
    return cursor->at > start ? number : VOC_NOT_FOUND;
}

static bool take_origin(struct cursor *cursor, struct pointer *pointer)
{
    pointer->levels = take_number(cursor);
    pointer->is_relative = pointer->levels != VOC_NOT_FOUND;
    if (!pointer->is_relative) {
        return true;
    }
    int sign = take(cursor, '+') ? 1 : -(int)take(cursor, '-');
    size_t distance = sign ? take_number(cursor) : 0;
    pointer->shift = distance == VOC_NOT_FOUND ? 0 : sign * (int64_t)distance;
    pointer->wants_key = take(cursor, '#');
    return distance != VOC_NOT_FOUND && (!pointer->wants_key || cursor->at == cursor->end);
}

/* Writes the name to `room`, which is as long as the rest of the text. */
static bool take_step(struct cursor *cursor, char *room, struct step *step)
{
    size_t size = 0;
    while (cursor->at < cursor->end && *cursor->at != '/') {
        if (!take(cursor, '~')) {
            room[size++] = *cursor->at++;
        } else if (take(cursor, '0') || take(cursor, '1')) {
            room[size++] = cursor->at[-1] == '0' ? '~' : '/';
        } else {
            return false;
        }
    }
    struct cursor digits = {room, room + size};
    size_t index = take_number(&digits);
    step->name = voc_make_string(room, size);
    step->index = digits.at == digits.end ? index : VOC_NOT_FOUND;
    return true;
}

static const char *quoted(voc_parser *parser, const char *text, size_t size)
{
    const voc_value string = voc_make_string(text, size);
    size_t needed = voc_print(&string, NULL, 0) + 1;
    char *json = voc_parse_alloc(parser, needed, 1);
    if (json) {
        voc_print(&string, json, needed);
    }
    return json;
}

bool parse_pointer(voc_parser *parser, const char *text, size_t size, struct pointer *pointer)
{
    size_t slashes = 0;
    for (size_t i = 0; i < size; i++) {
        slashes += text[i] == '/';
    }
    struct step *steps = voc_parse_alloc(parser, slashes, sizeof *steps);
    char *names = voc_parse_alloc(parser, size + 1, 1);
    *pointer = (struct pointer){.text = quoted(parser, text, size), .steps = steps};
    struct cursor cursor = {text, text + size};
    if (!steps || !names || !pointer->text || !take_origin(&cursor, pointer)) {
        return false;
    }
    while (take(&cursor, '/')) {
        if (!take_step(&cursor, names + (cursor.at - text), &steps[pointer->step_count++])) {
            return false;
        }
    }
    return cursor.at == cursor.end;
}

const voc_value *search_members(voc_context *context, const voc_value *object,
                                const voc_value *name)
{
    return voc_spend(context, 1 + voc_size(object) / 4) ? voc_find(object, name) : NULL;
}

const voc_value *pointer_descend(voc_context *context, const struct pointer *pointer,
                                 const voc_value *start, member_finder *find)
{
    const voc_value *value = start;
    for (size_t i = 0; value && i < pointer->step_count; i++) {
        const struct step *step = &pointer->steps[i];
        if (voc_is(value, VOC_TYPE_OBJECT)) {
            value = find(context, value, &step->name);
        } else if (voc_is(value, VOC_TYPE_ARRAY) && step->index < voc_size(value)) {
            value = voc_item_at(value, step->index);
        } else {
            value = NULL;
        }
    }
    return value;
}

static const voc_value *neighbour(voc_context *context, const voc_value *item, int64_t shift)
{
    const voc_value *array = voc_parent(context, item);
    if (!array || !voc_is(array, VOC_TYPE_ARRAY)) {
        return NULL;
    }
    int64_t index = item - voc_item_at(array, 0) + shift;
    return index >= 0 && index < (int64_t)voc_size(array) ? item + shift : NULL;
}

/* The name itself and not a copy, since a secret is known by where it stands. */
static const voc_value *key_of(voc_context *context, const voc_value *child, voc_value *index)
{
    const voc_value *parent = voc_parent(context, child);
    if (parent && voc_is(parent, VOC_TYPE_OBJECT)) {
        size_t offset = (size_t)((const char *)child - (const char *)voc_member_at(parent, 0));
        return &voc_member_at(parent, offset / sizeof(voc_member))->name;
    }
    *index = voc_key(context, child);
    return parent ? index : NULL;
}

const voc_value *pointer_follow(voc_context *context, const struct pointer *pointer,
                                const voc_value *instance, member_finder *find, voc_value *index)
{
    if (!pointer->is_relative) {
        return pointer_descend(context, pointer, voc_root(context), find);
    }
    const voc_value *start = instance;
    for (size_t i = 0; start && i < pointer->levels; i++) {
        start = voc_parent(context, start);
    }
    if (start && pointer->shift != 0) {
        start = neighbour(context, start, pointer->shift);
    }
    if (start && pointer->wants_key) {
        return key_of(context, start, index);
    }
    return pointer_descend(context, pointer, start, find);
}
