/* type */
#include "keywords.h"

static const voc_type kinds_type = {.size = sizeof kinds_type, .name = "types"};

static unsigned kinds_named(const voc_value *name, unsigned integer)
{
    const struct {
        const char *name;
        unsigned kinds;
    } known[] = {
        {"string", VOC_TYPE_STRING}, {"object", VOC_TYPE_OBJECT}, {"boolean", VOC_TYPE_BOOLEAN},
        {"array", VOC_TYPE_ARRAY},   {"number", VOC_TYPE_NUMBER}, {"integer", integer},
        {"null", VOC_TYPE_NULL},
    };
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (voc_is_text(name, known[i].name)) {
            return known[i].kinds;
        }
    }
    return 0;
}

static const void *parse_with(voc_parser *parser, const voc_value *value, unsigned integer)
{
    unsigned *kinds = voc_parse_alloc(parser, 1, sizeof *kinds);
    bool is_list = voc_is(value, VOC_TYPE_ARRAY);
    for (size_t i = 0; kinds && i < (is_list ? voc_size(value) : 1); i++) {
        const voc_value *name = is_list ? voc_item_at(value, i) : value;
        unsigned named = kinds_named(name, integer);
        if (!named) {
            char found[64];
            voc_print(name, found, sizeof found);
            return voc_parse_error(parser,
                                   "must name types among \"array\", \"boolean\", \"integer\", "
                                   "\"null\", \"number\", \"object\" and \"string\", not %s",
                                   found);
        }
        *kinds |= named;
    }
    if (kinds) {
        voc_state_types(parser, *kinds);
        voc_state_complete(parser);
    }
    return kinds;
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, VOC_TYPE_INTEGER);
}

/* In draft 4 an integer has no fraction part and no exponent, so 1.0 is none. */
static const void *parse_draft4(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, 1U << VOC_INTEGER);
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const unsigned *kinds = data;
    return voc_is(instance, *kinds) ||
           voc_fail(context, "expected %s, found %s", voc_show_types(context, *kinds),
                    voc_show(context, instance));
}

const voc_keyword type = VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &kinds_type,
                                     .parse = parse, .validate = validate);
const voc_keyword type_draft4 =
    VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &kinds_type, .parse = parse_draft4,
                .validate = validate);
