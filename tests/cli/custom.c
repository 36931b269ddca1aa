/* Keywords for the command's tests: five that mislead some path, and two that bear on defaults. */
#include <vocable/plugin.h>

/* Both claim that their validators accept strings and nothing else. */
static const void *claim_strings(voc_parser *parser, const voc_value *value)
{
    voc_state_types(parser, VOC_TYPE_STRING);
    voc_state_complete(parser);
    return value;
}

static bool is_scalar(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return !voc_is(instance, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT) ||
           voc_fail(context, "expected a scalar");
}

static bool is_short(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return (voc_is(instance, VOC_TYPE_STRING) && voc_size(instance) < 3) ||
           voc_fail(context, "expected a short string");
}

static const void *parse_fallback(voc_parser *parser, const voc_value *value)
{
    voc_state_default(parser, value);
    return value;
}

static const void *parse_subschema(voc_parser *parser, const voc_value *value)
{
    return voc_parse_subschema(parser, value);
}

/* An applicator that states no facts, reaches a grandchild, and stops at the first failure. */
static bool apply_to_cells(voc_context *context, const voc_value *rows, const void *subschema)
{
    for (size_t i = 0; i < voc_size(rows); i++) {
        const voc_value *cell = voc_get(voc_item_at(rows, i), "cell");
        if (cell && !voc_apply(context, subschema, cell)) {
            return false;
        }
    }
    return true;
}

/* It says that it is shallow, and yet counts the cells of a row. */
static bool has_wide_row(voc_context *context, const voc_value *rows, const void *data)
{
    (void)data;
    return voc_size(voc_item_at(rows, 0)) > 2 || voc_fail(context, "expected a wider row");
}

/* Likewise, though the count decides only whether a subschema applies. */
static bool apply_if_wide(voc_context *context, const voc_value *rows, const void *subschema)
{
    return voc_size(voc_item_at(rows, 0)) < 500 ||
           voc_apply(context, subschema, voc_item_at(rows, 1));
}

static const void *claim_items(voc_parser *parser, const voc_value *value)
{
    const voc_subschema *subschema = voc_parse_subschema(parser, value);
    voc_state_items(parser, subschema, 0);
    voc_state_complete(parser);
    return subschema;
}

/* Its facts mark the items that pass, and it does not, since it applies its subschema to copies. */
static bool apply_to_copies(voc_context *context, const voc_value *array, const void *subschema)
{
    bool valid = true;
    for (size_t i = 0; i < voc_size(array); i++) {
        const voc_value copy = *voc_item_at(array, i);
        valid &= voc_apply(context, subschema, &copy);
    }
    return valid;
}

static const voc_keyword wide = VOC_KEYWORD("x-wide", .scope = VOC_TYPE_ARRAY,
                                            .flags = VOC_KEYWORD_SHALLOW, .validate = has_wide_row);
static const voc_keyword if_wide =
    VOC_KEYWORD("x-if-wide", .scope = VOC_TYPE_ARRAY, .flags = VOC_KEYWORD_SHALLOW,
                .subschemas = VOC_SUBSCHEMA, .parse = parse_subschema, .validate = apply_if_wide);
static const voc_keyword each =
    VOC_KEYWORD("x-each", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_APPLICATOR,
                .flags = VOC_KEYWORD_MARKS, .subschemas = VOC_SUBSCHEMA, .parse = claim_items,
                .validate = apply_to_copies);
static const voc_keyword lax = VOC_KEYWORD("x-lax", .priority = VOC_PRIORITY_ASSERTION,
                                           .parse = claim_strings, .validate = is_scalar);
static const voc_keyword strict = VOC_KEYWORD("x-strict", .priority = VOC_PRIORITY_ASSERTION,
                                              .parse = claim_strings, .validate = is_short);
static const voc_keyword fallback =
    VOC_KEYWORD("x-fallback", .priority = VOC_PRIORITY_ANNOTATION, .parse = parse_fallback);
static const voc_keyword cells =
    VOC_KEYWORD("x-cells", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_APPLICATOR,
                .subschemas = VOC_SUBSCHEMA, .parse = parse_subschema, .validate = apply_to_cells);
static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = "urn:test:custom",
    .keywords = VOC_LIST(voc_keyword, &lax, &strict, &wide, &if_wide, &each, &fallback, &cells)};

VOC_PLUGIN(.name = "custom", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
