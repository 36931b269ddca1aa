/* Swagger 2.0's `type` and `enum`: those of draft 4, to which "x-nullable": true adds null. */
#include "openapi.h"

#include <string.h>

static const voc_type wrapper_type = {.size = sizeof(voc_type), .name = "Swagger 2.0 keyword"};

/* An array of the items and one more, unless they have it already. NULL after an error. */
static const voc_value *with_item(voc_parser *parser, const voc_value *items, size_t count,
                                  voc_value more)
{
    voc_value *array = voc_parse_alloc(parser, 1, sizeof *array);
    voc_value *all = voc_parse_alloc(parser, count + 1, sizeof *all);
    if (!array || !all) {
        return NULL;
    }
    bool has_it = false;
    for (size_t i = 0; i < count; i++) {
        all[i] = items[i];
        has_it |= voc_equal(&items[i], &more);
    }
    all[count] = more;
    *array = voc_make_array(all, has_it ? count : count + 1);
    return array;
}

static bool is_nullable(voc_parser *parser)
{
    const voc_value *nullable = voc_sibling(parser, "x-nullable");
    return nullable && voc_is_true(nullable);
}

/* Hands the value, which is NULL after an error, to draft 4's keyword of this name. */
static const void *parse_as_standard(voc_parser *parser, const char *name, const voc_value *value)
{
    const voc_inner *inner =
        value ? voc_parse_inner(parser, voc_find_keyword(parser, NULL, name), value) : NULL;
    if (inner) {
        voc_state_inner(parser, inner);
        voc_state_complete(parser);
    }
    return inner;
}

static const void *parse_type(voc_parser *parser, const voc_value *value)
{
    /* A response may be a file, of whose content the schema says nothing. */
    if (voc_is_text(value, "file")) {
        voc_use_validator(parser, NULL);
        return value;
    }
    bool is_list = voc_is(value, VOC_TYPE_ARRAY) && voc_size(value) > 0;
    if (is_nullable(parser) && (is_list || voc_is(value, VOC_TYPE_STRING))) {
        value = with_item(parser, is_list ? voc_item_at(value, 0) : value,
                          is_list ? voc_size(value) : 1, voc_make_string("null", strlen("null")));
    }
    return parse_as_standard(parser, "type", value);
}

/* Generators list the choices alone, and leave it to "x-nullable" to say that null will do. */
static const void *parse_enum(voc_parser *parser, const voc_value *value)
{
    if (is_nullable(parser) && voc_is(value, VOC_TYPE_ARRAY) && voc_size(value) > 0) {
        value = with_item(parser, voc_item_at(value, 0), voc_size(value), voc_make_null());
    }
    return parse_as_standard(parser, "enum", value);
}

static bool validate_as_standard(voc_context *context, const voc_value *instance, const void *data)
{
    return voc_run_inner(context, data, instance);
}

const voc_keyword swagger_type_keyword =
    VOC_KEYWORD("type", .priority = VOC_PRIORITY_TYPE, .type = &wrapper_type, .parse = parse_type,
                .validate = validate_as_standard);

const voc_keyword swagger_enum_keyword =
    VOC_KEYWORD("enum", .priority = VOC_PRIORITY_TYPE, .type = &wrapper_type, .parse = parse_enum,
                .validate = validate_as_standard);
