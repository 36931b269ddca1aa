/* type */
#include "keywords.h"

struct types {
    unsigned kinds;
    const voc_value *source;
};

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

/* With only one kind of integer, a set looks like a plugin's slip, so it is stated in two parts. */
void state_kinds(voc_parser *parser, unsigned kinds)
{
    bool lacks_whole = (kinds & VOC_TYPE_INTEGER) == 1U << VOC_INTEGER;
    voc_state_types(parser, lacks_whole ? kinds | VOC_TYPE_INTEGER : kinds);
    if (lacks_whole) {
        voc_state_types(parser, ~(1U << VOC_WHOLE));
    }
}

static const void *parse_with(voc_parser *parser, const voc_value *value, unsigned integer)
{
    struct types *types = voc_parse_alloc(parser, 1, sizeof *types);
    bool is_list = voc_is(value, VOC_TYPE_ARRAY);
    for (size_t i = 0; types && i < (is_list ? voc_size(value) : 1); i++) {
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
        types->kinds |= named;
    }
    if (types) {
        types->source = value;
        state_kinds(parser, types->kinds);
        voc_state_complete(parser);
    }
    return types;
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
    const struct types *types = data;
    if (voc_is(instance, types->kinds)) {
        return true;
    }
    voc_parameter(context, "type", types->source);
    return voc_fail(context, "expected %s, found %s", voc_show_types(context, types->kinds),
                    voc_show(context, instance));
}

const voc_keyword type = VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &kinds_type,
                                     .parse = parse, .validate = validate);
const voc_keyword type_draft4 =
    VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &kinds_type, .parse = parse_draft4,
                .validate = validate);
