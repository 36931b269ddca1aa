/* uniqueItems */
#include "../common/parameters.h"
#include "../common/repeats.h"
#include "keywords.h"

#include <string.h>

enum {
    FEW_ITEMS = 6,     /* comparing each pair of these is the quickest way */
    MOST_PAIRED = 12,  /* and of these, it is quicker than hashing them whole */
    MOST_PRINTED = 128 /* items that are told apart by their prints, with a table on the stack */
};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    if (!voc_is_true(value)) {
        voc_use_validator(parser, NULL);
    }
    return voc_is(value, VOC_TYPE_BOOLEAN) ? value : voc_parse_error(parser, "must be a boolean");
}

static uint32_t hash_item(voc_context *context, const voc_value *item, const void *data)
{
    (void)data;
    return (uint32_t)voc_hash(context, item);
}

static bool are_equal(voc_context *context, const voc_value *one, const voc_value *other,
                      const void *data)
{
    (void)context, (void)data;
    return voc_equal(one, other);
}

static bool fail(voc_context *context, const voc_value *item, size_t index, size_t earlier,
                 const void *data)
{
    (void)data;
    give_count(context, "i", index);
    give_count(context, "j", earlier);
    return voc_fail_at(context, item, "expected unique items, but %s is at index %zu and at %zu",
                       voc_show(context, item), earlier, index);
}

/* The sure way, which reports every repeat. */
__attribute__((noinline)) static bool validate_by_hash(voc_context *context, const voc_value *array)
{
    static const struct sameness by_value = {hash_item, are_equal, fail};
    return has_no_repeats(context, array, &by_value, NULL);
}

/* --- Quick ways to see that there is no repeat. Each may give up. --- */

static bool may_be_equal(const voc_value *a, const voc_value *b)
{
    if (voc_kind_of(a) == VOC_STRING) {
        size_t size = voc_size(a);
        return voc_kind_of(b) == VOC_STRING && voc_size(b) == size &&
               (size == 0 || voc_text(a)[size - 1] == voc_text(b)[size - 1]) && voc_equal(a, b);
    }
    return voc_equal(a, b);
}

static inline bool pairs_differ(const voc_value *array)
{
    const voc_value *end = voc_item_at(array, voc_size(array));
    for (const voc_value *item = voc_item_at(array, 1); item < end; item++) {
        for (const voc_value *other = voc_item_at(array, 0); other < item; other++) {
            if (may_be_equal(item, other)) {
                return false;
            }
        }
    }
    return true;
}

static uint64_t mix(uint64_t bits)
{
    bits *= 0x9E3779B97F4A7C15U;
    return bits ^ bits >> 32;
}

/* A print is like a hash, but looks at little: here, at the size and ends of a string. */
static inline uint64_t print_of_scalar(const voc_value *value)
{
    size_t size = voc_size(value);
    uint64_t ends[2] = {0, 0};
    if (voc_kind_of(value) != VOC_STRING) {
        int64_t integer = voc_is_true(value);
        bool fits = !voc_is(value, VOC_TYPE_INTEGER) || voc_number_to_integer(value, &integer);
        return fits ? mix((uint64_t)integer + 1) : 0;
    }
    if (size >= sizeof *ends) {
        memcpy(&ends[0], voc_text(value), sizeof *ends);
        memcpy(&ends[1], voc_text(value) + size - sizeof *ends, sizeof *ends);
    }
    for (size_t i = 0; size < sizeof *ends && i < size; i++) {
        ends[0] = ends[0] << 8 | (uint8_t)voc_text(value)[i];
    }
    return mix(mix(ends[0] + size) + ends[1]);
}

/* That of an object is a sum, so that the order of its members does not count. */
static uint64_t print_of(const voc_value *value)
{
    if (voc_kind_of(value) != VOC_OBJECT) {
        return print_of_scalar(value);
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < voc_size(value); i++) {
        sum += print_of_scalar(&voc_member_at(value, i)->value);
    }
    return sum;
}

__attribute__((noinline)) static bool prints_differ(voc_context *context, const voc_value *array)
{
    uint32_t table[2 * MOST_PRINTED];
    size_t mask = voc_size(array) <= MOST_PRINTED / 4 ? MOST_PRINTED / 2 - 1 : 2 * MOST_PRINTED - 1;
    memset(table, 0, (mask + 1) * sizeof *table);
    size_t members = 0;
    bool differ = true;
    for (size_t i = 0; differ && i < voc_size(array); i++) {
        const voc_value *item = voc_item_at(array, i);
        uint64_t print = print_of(item);
        uint32_t kept = (uint32_t)(print >> 32) | 1;
        while (table[print & mask] != 0 && table[print & mask] != kept) {
            print++;
        }
        differ = table[print & mask] == 0;
        table[print & mask] = kept;
        members += voc_kind_of(item) == VOC_OBJECT ? voc_size(item) : 0;
    }
    return voc_spend(context, members) && differ;
}

__attribute__((noinline)) static bool validate_several(voc_context *context, const voc_value *array)
{
    size_t count = voc_size(array);
    return (count > FEW_ITEMS && count <= MOST_PRINTED && prints_differ(context, array)) ||
           (count <= MOST_PAIRED && pairs_differ(array)) || validate_by_hash(context, array);
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_size(instance) < 2 || validate_several(context, instance);
}

const voc_keyword unique_items =
    VOC_KEYWORD("uniqueItems", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse, .validate = validate);
