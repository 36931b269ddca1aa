#include "graph/fact.h"

#include <vocable/vocable.h>

const struct fact_traits fact_traits[] = {
    [FACT_TYPES] = {VOC_PASS_TYPES, .about = VOC_TYPE_ANY},
    [FACT_CONSTANTS] = {VOC_PASS_CONSTANTS, .about = VOC_TYPE_ANY},
    [FACT_BOUND] = {VOC_PASS_BOUNDS, .about = VOC_TYPE_NUMBER},
    [FACT_LENGTH] = {VOC_PASS_BOUNDS, VOC_TYPE_STRING, .is_about_size = true},
    [FACT_ITEM_COUNT] = {VOC_PASS_BOUNDS, VOC_TYPE_ARRAY, .is_about_size = true},
    [FACT_MEMBER_COUNT] = {VOC_PASS_BOUNDS, VOC_TYPE_OBJECT, .is_about_size = true},
    [FACT_REQUIRED] = {VOC_PASS_MEMBERS, VOC_TYPE_OBJECT, .is_about_members = true,
                       .lists_names = true},
    [FACT_MEMBERS] = {VOC_PASS_MEMBERS, VOC_TYPE_OBJECT, .is_about_members = true,
                      .lists_names = true, .descends = true},
    [FACT_PATTERN_MEMBERS] = {VOC_PASS_MEMBERS, VOC_TYPE_OBJECT, .is_about_members = true,
                              .descends = true, .is_open_ended = true},
    [FACT_OTHER_MEMBERS] = {VOC_PASS_MEMBERS, VOC_TYPE_OBJECT, .is_about_members = true,
                            .descends = true, .is_open_ended = true},
    [FACT_PREFIX_ITEMS] = {VOC_PASS_ITEMS, VOC_TYPE_ARRAY, .descends = true},
    [FACT_ITEMS] = {VOC_PASS_ITEMS, VOC_TYPE_ARRAY, .descends = true, .is_open_ended = true},
    [FACT_IN_PLACE] = {VOC_PASS_SPLICE, VOC_TYPE_ANY, .is_in_place = true},
    [FACT_ANY_OF] = {VOC_PASS_BRANCHES, VOC_TYPE_ANY, .is_in_place = true, .is_choice = true},
    [FACT_ONE_OF] = {VOC_PASS_BRANCHES, VOC_TYPE_ANY, .is_in_place = true, .is_choice = true},
    [FACT_CONDITION] = {VOC_PASS_BRANCHES, VOC_TYPE_ANY, .is_in_place = true},
};

static bool is_other(const struct fact *fact, voc_context *context, const voc_value *name)
{
    bool is_other = !fact->set || voc_set_find(fact->set, name) == VOC_NOT_FOUND;
    for (size_t i = 0; is_other && i < fact->pattern_count; i++) {
        is_other = !voc_match(context, fact->patterns[i], name);
    }
    return is_other;
}

/* The index of the child's first subschema from `start` on; or any number past the last. */
static size_t index_for_child(const struct fact *fact, voc_context *context, struct child_key key,
                              size_t start)
{
    switch (fact->kind) {
    case FACT_MEMBERS:
        return voc_set_find(fact->set, key.name);
    case FACT_PATTERN_MEMBERS:
        while (start < fact->count && !voc_match(context, fact->patterns[start], key.name)) {
            start++;
        }
        return start;
    case FACT_OTHER_MEMBERS:
        return is_other(fact, context, key.name) ? 0 : VOC_NOT_FOUND;
    case FACT_PREFIX_ITEMS:
        return key.index;
    case FACT_ITEMS:
        return key.index >= fact->first ? 0 : VOC_NOT_FOUND;
    case FACT_TYPES:
    case FACT_CONSTANTS:
    case FACT_BOUND:
    case FACT_LENGTH:
    case FACT_ITEM_COUNT:
    case FACT_MEMBER_COUNT:
    case FACT_REQUIRED:
    case FACT_IN_PLACE:
    case FACT_ANY_OF:
    case FACT_ONE_OF:
    case FACT_CONDITION:
        break;
    }
    return VOC_NOT_FOUND;
}

const voc_subschema *fact_next_for_child(const struct fact *fact, voc_context *context,
                                         struct child_key key, size_t *cursor)
{
    size_t index = *cursor < fact->count ? index_for_child(fact, context, key, *cursor) : *cursor;
    /* Only patterns can give one child several subschemas. */
    *cursor = index < fact->pattern_count ? index + 1 : fact->count;
    return index < fact->count ? fact->subschemas[index] : NULL;
}
