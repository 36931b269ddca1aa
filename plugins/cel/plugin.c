/* The keyword "cel", whose value is a rule or an array of rules, and its vocabulary. */
#include "rule.h"

struct rules {
    size_t count;
    struct rule each[];
};

static inline bool check(voc_context *context, const voc_value *instance, const struct rules *rules,
                         bool is_warning)
{
    bool valid = true;
    for (size_t i = 0; i < rules->count && voc_proceed(context, valid); i++) {
        if (rules->each[i].is_warning == is_warning) {
            valid &= rule_holds(context, &rules->each[i], instance);
        }
    }
    return valid;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    return check(context, instance, data, false);
}

static bool warn(voc_context *context, const voc_value *instance, const void *data)
{
    return check(context, instance, data, true);
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    size_t count = is_array ? voc_size(value) : 1;
    size_t warning_count = 0;
    struct rules *rules = voc_parse_alloc(parser, 1, sizeof *rules + count * sizeof *rules->each);
    for (; rules && rules->count < count; rules->count++) {
        struct rule *rule = &rules->each[rules->count];
        if (!rule_parse(parser, is_array ? voc_item_at(value, rules->count) : value, rule)) {
            return NULL;
        }
        warning_count += rule->is_warning;
    }
    voc_use_validator(parser, warning_count < count ? validate : NULL);
    voc_use_warner(parser, warning_count > 0 ? warn : NULL);
    return rules;
}

/* It runs after the applicators, since those are cheaper, and fail more often. */
static const voc_keyword keyword = VOC_KEYWORD("cel", .priority = VOC_PRIORITY_APPLICATOR - 1,
                                               .parse = parse, .validate = validate);

#define META_SCHEMA "urn:vocable:cel:meta"

static const char meta_schema[] = "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
                                  " \"$id\": \"" META_SCHEMA "\","
                                  " \"$dynamicAnchor\": \"meta\","
                                  " \"title\": \"CEL vocabulary meta-schema\","
                                  " \"type\": [\"object\", \"boolean\"],"
                                  " \"properties\": {"
                                  "  \"cel\": {\"type\": [\"string\", \"object\", \"array\"],"
                                  "   \"items\": {\"type\": [\"string\", \"object\"]}}}}";

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = "urn:vocable:cel",
    .keywords = VOC_LIST(voc_keyword, &keyword),
    .meta_schema_uri = META_SCHEMA,
    .meta_schema = meta_schema,
};

VOC_PLUGIN(.name = "cel", .description = "Rules in the Common Expression Language",
           .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
