#include "names.h"

#include <string.h>

/* With so few of either, searching the object for each name is quicker than the other way round. */
enum { FEW_NAMES = 4, FEW_MEMBERS = 16 };

const voc_set *parse_required_names(voc_parser *parser, const voc_value *value)
{
    bool is_valid = voc_is(value, VOC_TYPE_ARRAY);
    for (size_t i = 0; is_valid && i < voc_size(value); i++) {
        is_valid = voc_is(voc_item_at(value, i), VOC_TYPE_STRING);
    }
    if (!is_valid) {
        return voc_parse_error(parser, "must list names in an array of strings");
    }
    return voc_parse_set(parser, voc_item_at(value, 0), voc_size(value));
}

static bool fail(voc_context *context, const voc_value *name, const voc_value *because)
{
    if (!voc_explaining(context)) {
        return false;
    }
    voc_parameter(context, "property", because);
    voc_parameter(context, "missingProperty", name);
    const voc_value *alike = voc_misspelling(context, name);
    return voc_fail(context, "missing required member %s%s%s%s%s%s%s", voc_show(context, name),
                    because ? ", which " : "", because ? voc_show(context, because) : "",
                    because ? " needs" : "", alike ? "; is " : "",
                    alike ? voc_show(context, alike) : "", alike ? " a misspelling?" : "");
}

/* For each index of the set, whether the object has that name. */
static const bool *find_all(voc_context *context, const voc_value *object, const voc_set *names)
{
    bool *is_there = voc_scratch(context, voc_set_size(names), sizeof *is_there);
    if (!is_there || !voc_spend(context, voc_set_size(names) / 16 + voc_size(object))) {
        return NULL;
    }
    memset(is_there, 0, voc_set_size(names) * sizeof *is_there);
    for (size_t i = 0; i < voc_size(object); i++) {
        size_t index = voc_set_find(names, &voc_member_at(object, i)->name);
        if (index != VOC_NOT_FOUND) {
            is_there[index] = true;
        }
    }
    return is_there;
}

struct roll take_roll(voc_context *context, const voc_value *object, const voc_set *names)
{
    bool is_quick = voc_set_size(names) <= FEW_NAMES || voc_size(object) <= FEW_MEMBERS;
    return (struct roll){object, names, is_quick ? NULL : find_all(context, object, names)};
}

bool require_names(voc_context *context, const struct roll *roll, const voc_set *names,
                   const voc_value *because)
{
    size_t count = voc_set_size(names);
    if (!voc_spend(context, count)) {
        return false;
    }
    bool valid = true;
    for (size_t i = 0; i < count && voc_proceed(context, valid); i++) {
        const voc_value *name = voc_set_at(names, i);
        bool is_missing = roll->is_there ? !roll->is_there[voc_set_find(roll->names, name)]
                                         : !voc_find(roll->object, name);
        if (is_missing && voc_set_find(names, name) == i) {
            valid = fail(context, name, because);
        }
    }
    return valid;
}
