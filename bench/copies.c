/* "minimum" and "properties" as a third party would write them, to compare speeds. */
#include <vocable/plugin.h>

static const void *parse_minimum(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_NUMBER)) {
        return voc_parse_error(parser, "must be a number");
    }
    voc_state_bound(parser, value, 0);
    voc_state_complete(parser);
    return value;
}

static bool is_at_least(voc_context *context, const voc_value *instance, const void *bound)
{
    return voc_number_compare(instance, bound) >= 0 || voc_fail(context, "too small");
}

struct fields {
    const voc_set *names;
    const voc_subschema *const *subschemas;
};

static const void *parse_fields(voc_parser *parser, const voc_value *value)
{
    struct fields *fields = voc_parse_alloc(parser, 1, sizeof *fields);
    if (fields) {
        fields->names = voc_parse_names(parser, value);
        fields->subschemas = voc_parse_subschemas(parser, value);
        voc_state_members(parser, fields->names, fields->subschemas);
        voc_state_complete(parser);
    }
    return fields;
}

static bool has_fields(voc_context *context, const voc_value *instance, const void *data)
{
    const struct fields *fields = data;
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_member *member = voc_member_at(instance, i);
        size_t at = voc_set_find(fields->names, &member->name);
        valid &= at == VOC_NOT_FOUND || voc_apply(context, fields->subschemas[at], &member->value);
    }
    return valid;
}

static const voc_keyword minimum =
    VOC_KEYWORD("x-minimum", .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse_minimum, .validate = is_at_least);
static const voc_keyword properties =
    VOC_KEYWORD("x-properties", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,
                .flags = VOC_KEYWORD_MARKS, .subschemas = VOC_SUBSCHEMA_MAP, .parse = parse_fields,
                .validate = has_fields);
static const voc_vocabulary copies = {.size = sizeof copies,
                                      .uri = "urn:bench:copies",
                                      .keywords = VOC_LIST(voc_keyword, &minimum, &properties)};

VOC_PLUGIN(.name = "copies", .vocabularies = VOC_LIST(voc_vocabulary, &copies));
