/* uniqueItems */
#include "../common/parameters.h"
#include "keywords.h"

#include <string.h>

/*
 * Up to this many items, comparing each pair is quicker than hashing: two that differ mostly do so
 * in their size or their first member.
 */
enum { FEW_ITEMS = 12 };

static const void *parse(voc_parser *parser, const voc_value *value)
{
    if (!voc_is_true(value)) {
        voc_use_validator(parser, NULL);
    }
    return voc_is(value, VOC_TYPE_BOOLEAN) ? value : voc_parse_error(parser, "must be a boolean");
}

static bool fail(voc_context *context, const voc_value *item, size_t earlier, size_t index)
{
    give_count(context, "i", index);
    give_count(context, "j", earlier);
    return voc_fail_at(context, item, "expected unique items, but %s is at index %zu and at %zu",
                       voc_show(context, item), earlier, index);
}

struct seen {
    uint32_t hash;
    uint32_t number; /* the index plus one; 0 in a free slot */
};

static bool validate_by_hash(voc_context *context, const voc_value *array)
{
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
    for (size_t i = 0; i < voc_size(array) && voc_proceed(context, valid) && voc_spend(context, 1);
         i++) {
        const voc_value *item = voc_item_at(array, i);
        uint32_t hash = (uint32_t)voc_hash(context, item);
        struct seen *slot = &table[hash & (capacity - 1)];
        while (slot->number &&
               !(slot->hash == hash && voc_equal(voc_item_at(array, slot->number - 1), item))) {
            slot = &table[(size_t)(slot - table + 1) & (capacity - 1)];
        }
        if (slot->number) {
            valid = fail(context, item, slot->number - 1, i);
        } else {
            *slot = (struct seen){hash, (uint32_t)i + 1};
        }
    }
    return valid;
}

static bool are_equal(const voc_value *a, const voc_value *b)
{
    bool has_size = voc_is(a, VOC_TYPE_STRING | VOC_TYPE_ARRAY | VOC_TYPE_OBJECT);
    return !(has_size && voc_size(a) != voc_size(b)) && voc_equal(a, b);
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    size_t count = voc_size(instance);
    if (count > FEW_ITEMS) {
        return validate_by_hash(context, instance);
    }
    for (size_t i = 1; i < count; i++) {
        const voc_value *item = voc_item_at(instance, i);
        for (size_t j = 0; j < i; j++) {
            if (are_equal(item, voc_item_at(instance, j))) {
                return validate_by_hash(context, instance); /* which reports every repeat */
            }
        }
    }
    return true;
}

const voc_keyword unique_items =
    VOC_KEYWORD("uniqueItems", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse, .validate = validate);
