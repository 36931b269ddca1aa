/* x-fields: members that must be there, each with its schema. It is `properties` and `required`. */
#include <vocable/plugin.h>

struct fields {
    const voc_set *names;
    const voc_subschema *const *subschemas; /* one for each name */
};

static const voc_type fields_type = {.size = sizeof(voc_type), .name = "fields"};

static void state_facts(voc_parser *parser, const struct fields *fields)
{
    voc_state_required(parser, fields->names);
    voc_state_members(parser, fields->names, fields->subschemas);
    voc_state_complete(parser);
}

static const void *parse_fields(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_OBJECT)) {
        return voc_parse_error(parser, "must be an object of schemas");
    }
    struct fields *fields = voc_parse_alloc(parser, 1, sizeof *fields);
    const voc_set *names = voc_parse_names(parser, value);
    const voc_subschema *const *subschemas = voc_parse_subschemas(parser, value);
    if (!fields || !names || !subschemas) {
        return NULL;
    }
    *fields = (struct fields){names, subschemas};
    state_facts(parser, fields);
    return fields;
}

static bool validate_fields(voc_context *context, const voc_value *instance, const void *data)
{
    const struct fields *fields = data;
    bool valid = true;
    for (size_t i = 0; i < voc_set_size(fields->names) && voc_proceed(context, valid); i++) {
        const voc_value *name = voc_set_at(fields->names, i);
        const voc_value *member = voc_find(instance, name);
        if (!member) {
            valid = voc_fail(context, "expected the field %s", voc_show(context, name));
        } else if (!voc_apply(context, fields->subschemas[i], member)) {
            valid = false;
        }
    }
    return valid;
}

static const voc_keyword fields_keyword = VOC_KEYWORD(
    "x-fields", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,
    .flags = VOC_KEYWORD_MARKS, .subschemas = VOC_SUBSCHEMA_MAP, .type = &fields_type,
    .parse = parse_fields, .validate = validate_fields, .annotate = voc_annotate_with_children);

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://example.com/vocabs/fields/v1",
    .keywords = VOC_LIST(voc_keyword, &fields_keyword),
    .meta_schema_uri = "https://example.com/meta/fields/v1",
    .meta_schema = "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
                   " \"$id\": \"https://example.com/meta/fields/v1\","
                   " \"$dynamicAnchor\": \"meta\","
                   " \"properties\": {\"x-fields\": {\"type\": \"object\","
                   "  \"additionalProperties\": {\"$dynamicRef\": \"#meta\"}}}}",
};

static const voc_dialect dialect = {
    .size = sizeof(voc_dialect),
    .name = "fields",
    .uri = "https://example.com/dialects/fields",
    .extends = "2020-12",
    .required = VOC_LIST(char, "https://example.com/vocabs/fields/v1"),
};

VOC_PLUGIN(.name = "fields", .description = "Required members with their schemas",
           .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary),
           .dialects = VOC_LIST(voc_dialect, &dialect));
