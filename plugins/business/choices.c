/* Keyword values that choose among providers, countries or currencies. */
#include "business.h"

#include <string.h>

static bool check_names(voc_parser *parser, const voc_value *names, size_t count,
                        const struct catalogue *catalogue)
{
    for (size_t i = 0; i < count; i++) {
        if (!voc_is(&names[i], VOC_TYPE_STRING) || !catalogue->has(&names[i])) {
            char shown[64];
            bool fits = voc_print(&names[i], shown, sizeof shown) < sizeof shown;
            voc_parse_error(parser, "must name %s, which %s is not", catalogue->entry,
                            fits ? shown : "this value");
            return false;
        }
    }
    return true;
}

const struct choices *parse_choices(voc_parser *parser, const voc_value *value,
                                    const struct catalogue *catalogue)
{
    bool is_list = voc_is(value, VOC_TYPE_ARRAY);
    size_t count = is_list ? voc_size(value) : 1;
    if (count == 0) {
        return voc_parse_error(parser, "must not have an empty list, which would allow nothing");
    }
    const voc_value *names = is_list ? voc_item_at(value, 0) : value;
    struct choices *choices = voc_parse_alloc(parser, 1, sizeof *choices);
    if (!choices || !check_names(parser, names, count, catalogue)) {
        return NULL;
    }
    choices->names = voc_parse_set(parser, names, count);
    return choices;
}

const struct choices *parse_all_or_choices(voc_parser *parser, const voc_value *value,
                                           const struct catalogue *catalogue)
{
    if (voc_is_true(value)) {
        return voc_parse_alloc(parser, 1, sizeof(struct choices));
    }
    if (!voc_is(value, VOC_TYPE_ARRAY)) {
        return voc_parse_error(parser, "must be true, or an array in which each item is %s",
                               catalogue->entry);
    }
    return parse_choices(parser, value, catalogue);
}

bool choices_allow(const struct choices *choices, const char *name)
{
    if (!choices->names) {
        return true;
    }
    voc_value string = voc_make_string(name, strlen(name));
    return voc_set_find(choices->names, &string) != VOC_NOT_FOUND;
}
