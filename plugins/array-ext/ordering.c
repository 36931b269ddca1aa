/* ordering: the items are sorted by the first specifier, then by the second, and so on. */
#include "array-ext.h"
#include "collate.h"

struct specifier {
    const voc_value *by;
    struct pointer key;
    bool descends;
    bool ignores_case;
};

struct ordering {
    size_t count;
    struct specifier *each;
};

static const voc_type ordering_type = {.size = sizeof ordering_type, .name = "ordering"};

/* What is wrong with the specifier, or NULL. */
static const char *parse_specifier(voc_parser *parser, const voc_value *value,
                                   struct specifier *specifier)
{
    const voc_value *direction = voc_get(value, "direction");
    const voc_value *culture = voc_get(value, "culture");
    const voc_value *ignore_case = voc_get(value, "ignoreCase");
    specifier->by = voc_get(value, "by");
    specifier->descends = direction && voc_is_text(direction, "desc");
    specifier->ignores_case = ignore_case && voc_is_true(ignore_case);
    if (!specifier->by || !parse_key(parser, specifier->by, &specifier->key)) {
        return "must list objects that have a JSON Pointer, such as \"/date\", as their \"by\"";
    }
    if (direction && !specifier->descends && !voc_is_text(direction, "asc")) {
        return "must have \"asc\" or \"desc\" as a \"direction\"";
    }
    if (culture && !voc_is_text(culture, "none")) {
        return "has a \"culture\" that is not supported; only \"none\" is, which sorts by code "
               "point";
    }
    if (ignore_case && !voc_is(ignore_case, VOC_TYPE_BOOLEAN)) {
        return "must have true or false as its \"ignoreCase\"";
    }
    if (voc_size(value) > 1U + !!direction + !!culture + !!ignore_case) {
        voc_parse_warning(parser, "\"ordering\" heeds no members but \"by\", \"direction\", "
                                  "\"culture\" and \"ignoreCase\"");
    }
    return NULL;
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_ARRAY) || voc_size(value) == 0) {
        return voc_parse_error(
            parser, "must be an array of one or more objects, such as [{\"by\": \"/date\"}]");
    }
    struct ordering *ordering = voc_parse_alloc(parser, 1, sizeof *ordering);
    struct specifier *each = voc_parse_alloc(parser, voc_size(value), sizeof *each);
    if (!ordering || !each) {
        return NULL;
    }
    for (size_t i = 0; i < voc_size(value); i++) {
        const char *fault = parse_specifier(parser, voc_item_at(value, i), &each[i]);
        if (fault) {
            return voc_parse_error(parser, "%s", fault);
        }
    }
    *ordering = (struct ordering){voc_size(value), each};
    return ordering;
}

static unsigned type_of(const voc_value *key)
{
    return voc_is(key, VOC_TYPE_STRING) ? VOC_TYPE_STRING : VOC_TYPE_NUMBER;
}

/* Stores the item's keys, which must be of the types of the `earlier` ones if there are any. */
static bool take_keys(voc_context *context, const struct ordering *ordering, const voc_value *item,
                      const voc_value *const *earlier, const voc_value **keys)
{
    for (size_t i = 0; i < ordering->count; i++) {
        const struct specifier *specifier = &ordering->each[i];
        unsigned types = earlier ? type_of(earlier[i]) : VOC_TYPE_NUMBER | VOC_TYPE_STRING;
        keys[i] = key_of(context, item, &specifier->key);
        if (!keys[i] || !voc_is(keys[i], types)) {
            voc_parameter(context, "by", specifier->by);
            voc_fail_at(context, item, "expected %s at %s to order the item by, found %s",
                        voc_show_types(context, types), voc_show(context, specifier->by),
                        keys[i] ? voc_show(context, keys[i]) : "nothing");
            return false;
        }
    }
    return true;
}

/* An item and its keys. */
struct rank {
    size_t index;
    const voc_value **keys;
};

static bool fail(voc_context *context, const voc_value *array, const struct specifier *specifier,
                 size_t which, const struct rank *earlier, const struct rank *own)
{
    bool is_by_item = specifier->key.step_count == 0;
    give_indexes(context, own->index, earlier->index);
    voc_parameter(context, "by", specifier->by);
    return voc_fail_at(
        context, voc_item_at(array, own->index), "expected %s order%s%s, found %s after %s",
        specifier->descends ? "descending" : "ascending", is_by_item ? "" : " of ",
        is_by_item ? "" : voc_show(context, specifier->by), voc_show(context, own->keys[which]),
        voc_show(context, earlier->keys[which]));
}

static bool may_follow(voc_context *context, const voc_value *array,
                       const struct ordering *ordering, const struct rank *earlier,
                       const struct rank *own)
{
    for (size_t i = 0; i < ordering->count; i++) {
        const struct specifier *specifier = &ordering->each[i];
        const voc_value *a = earlier->keys[i];
        const voc_value *b = own->keys[i];
        int order = voc_is(a, VOC_TYPE_STRING)
                        ? compare_strings(context, a, b, specifier->ignores_case)
                        : voc_number_compare(a, b);
        if (order != 0) {
            return (order > 0) == specifier->descends ||
                   fail(context, array, specifier, i, earlier, own);
        }
    }
    return true;
}

/* Each item is compared with the last that had its keys, so one stray item is one failure. */
static bool validate(voc_context *context, const voc_value *array, const void *data)
{
    const struct ordering *ordering = data;
    const voc_value **keys = voc_scratch(context, 2 * ordering->count, sizeof *keys);
    if (!keys) {
        return false;
    }
    struct rank earlier = {VOC_NOT_FOUND, keys};
    struct rank own = {0, keys + ordering->count};
    bool valid = true;
    for (size_t i = 0;
         i < voc_size(array) && voc_proceed(context, valid) && voc_spend(context, ordering->count);
         i++) {
        bool is_first = earlier.index == VOC_NOT_FOUND;
        if (!take_keys(context, ordering, voc_item_at(array, i), is_first ? NULL : earlier.keys,
                       own.keys)) {
            valid = false;
            continue;
        }
        own.index = i;
        valid &= is_first || may_follow(context, array, ordering, &earlier, &own);
        const struct rank spare = earlier;
        earlier = own;
        own = spare;
    }
    return valid;
}

const voc_keyword ordering_keyword =
    VOC_KEYWORD("ordering", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .type = &ordering_type, .parse = parse, .validate = validate);
