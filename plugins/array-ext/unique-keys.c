/* uniqueKeys: no two items have equal values at all of the pointers. */
#include "array-ext.h"

#include <string.h>

struct keys {
    const voc_value *source;
    size_t count;
    struct pointer *each;
};

static const voc_type keys_type = {.size = sizeof keys_type, .name = "keys"};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    size_t count = voc_is(value, VOC_TYPE_ARRAY) ? voc_size(value) : 0;
    struct keys *keys = voc_parse_alloc(parser, 1, sizeof *keys);
    struct pointer *each = voc_parse_alloc(parser, count, sizeof *each);
    bool is_valid = keys && each && count > 0;
    for (size_t i = 0; is_valid && i < count; i++) {
        is_valid = parse_key(parser, voc_item_at(value, i), &each[i]);
    }
    if (!is_valid) {
        return voc_parse_error(parser,
                               "must be an array of one or more JSON Pointers, such as [\"/id\"]");
    }
    *keys = (struct keys){value, count, each};
    return keys;
}

static uint32_t hash_keys(voc_context *context, const voc_value *item, const struct keys *keys)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < keys->count && voc_spend(context, 1); i++) {
        const voc_value *value = key_of(context, item, &keys->each[i]);
        hash = (hash + (value ? voc_hash(context, value) : 1)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)hash;
}

/* A missing value equals another missing one, and differs from null. */
static bool have_equal_keys(voc_context *context, const voc_value *one, const voc_value *other,
                            const struct keys *keys)
{
    for (size_t i = 0; i < keys->count; i++) {
        const voc_value *a = key_of(context, one, &keys->each[i]);
        const voc_value *b = key_of(context, other, &keys->each[i]);
        if (a && b ? !voc_equal(a, b) : a != b) {
            return false;
        }
    }
    return true;
}

static bool fail(voc_context *context, const voc_value *array, const struct keys *keys,
                 size_t index, size_t earlier)
{
    const voc_value *item = voc_item_at(array, index);
    give_indexes(context, index, earlier);
    voc_parameter(context, "keys", keys->source);
    if (keys->count > 1) {
        return voc_fail_at(context, item,
                           "expected a unique combination of %s, but the item at index %zu has "
                           "the same",
                           voc_show(context, keys->source), earlier);
    }
    const voc_value *value = key_of(context, item, keys->each);
    return voc_fail_at(context, item, "expected a unique %s, but the item at index %zu also has %s",
                       voc_show(context, voc_item_at(keys->source, 0)), earlier,
                       value ? voc_show(context, value) : "none");
}

struct seen {
    uint32_t hash;
    uint32_t number; /* the index plus one; 0 in a free slot */
};

static bool validate(voc_context *context, const voc_value *array, const void *data)
{
    const struct keys *keys = data;
    size_t capacity = 8;
    while (capacity < 2 * voc_size(array)) {
        capacity *= 2;
    }
    struct seen *table = voc_scratch(context, capacity, sizeof *table);
    if (!table) {
        return false;
    }
    memset(table, 0, capacity * sizeof *table);
    bool valid = true;
    for (size_t i = 0; i < voc_size(array) && voc_proceed(context, valid); i++) {
        const voc_value *item = voc_item_at(array, i);
        uint32_t hash = hash_keys(context, item, keys);
        size_t at = hash & (capacity - 1);
        while (table[at].number &&
               !(table[at].hash == hash &&
                 have_equal_keys(context, voc_item_at(array, table[at].number - 1), item, keys))) {
            at = (at + 1) & (capacity - 1);
        }
        if (table[at].number) {
            valid = fail(context, array, keys, i, table[at].number - 1);
        } else {
            table[at] = (struct seen){hash, (uint32_t)i + 1};
        }
    }
    return valid;
}

const voc_keyword unique_keys_keyword =
    VOC_KEYWORD("uniqueKeys", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .type = &keys_type, .parse = parse, .validate = validate);
