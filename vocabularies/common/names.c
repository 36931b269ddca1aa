#include "names.h"

#include <string.h>

/* Up to this many names, searching the object for each is quicker than the other way round. */
enum { FEW_NAMES = 4 };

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
    if (is_there) {
        memset(is_there, 0, voc_set_size(names) * sizeof *is_there);
    }
    for (size_t i = 0; is_there && i < voc_size(object); i++) {
        size_t index = voc_set_find(names, &voc_member_at(object, i)->name);
        if (index != VOC_NOT_FOUND) {
            is_there[index] = true;
        }
    }
    return is_there;
}

bool require_names(voc_context *context, const voc_value *object, const voc_set *names,
                   const voc_value *because)
{
    size_t count = voc_set_size(names);
    if (!voc_spend(context, count + voc_size(object))) {
        return false;
    }
    const bool *is_there = count > FEW_NAMES ? find_all(context, object, names) : NULL;
    bool valid = count <= FEW_NAMES || is_there;
    for (size_t i = 0; i < count && voc_proceed(context, valid); i++) {
        const voc_value *name = voc_set_at(names, i);
        bool is_missing = is_there ? !is_there[i] : !voc_find(object, name);
        if (is_missing && voc_set_find(names, name) == i) {
            valid = fail(context, name, because);
        }
    }
    return valid;
}
