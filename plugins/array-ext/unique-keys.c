/* uniqueKeys: no two items have equal values at all of the pointers. */
#include "array-ext.h"

#include "../../vocabularies/common/repeats.h"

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

/* The step for the item pays for its first key. */
static uint32_t hash_keys(voc_context *context, const voc_value *item, const void *data)
{
    const struct keys *keys = data;
    uint64_t hash = 0;
    for (size_t i = 0; i < keys->count && voc_spend(context, i > 0); i++) {
        const voc_value *value = key_of(context, item, &keys->each[i]);
        hash = (hash + (value ? voc_hash(context, value) : 1)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (uint32_t)hash;
}

/* A missing value equals another missing one, and differs from null. */
static bool have_equal_keys(voc_context *context, const voc_value *one, const voc_value *other,
                            const void *data)
{
    const struct keys *keys = data;
    for (size_t i = 0; i < keys->count; i++) {
        const voc_value *a = key_of(context, one, &keys->each[i]);
        const voc_value *b = key_of(context, other, &keys->each[i]);
        if (a && b ? !voc_equal(a, b) : a != b) {
            return false;
        }
    }
    return true;
}

static bool fail(voc_context *context, const voc_value *item, size_t index, size_t earlier,
                 const void *data)
{
    const struct keys *keys = data;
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

static bool validate(voc_context *context, const voc_value *array, const void *data)
{
    static const struct sameness by_keys = {hash_keys, have_equal_keys, fail};
    return has_no_repeats(context, array, &by_keys, data);
}

const voc_keyword unique_keys_keyword =
    VOC_KEYWORD("uniqueKeys", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .type = &keys_type, .parse = parse, .validate = validate);
