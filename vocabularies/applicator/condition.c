/* if, which does the work of its siblings then and else. */
#include "keywords.h"

struct condition {
    const voc_subschema *test;
    const voc_subschema *then; /* these two may be NULL */
    const voc_subschema *otherwise;
};

static const voc_type condition_type = {.size = sizeof condition_type, .name = "condition"};

static const voc_subschema *parse_sibling(voc_parser *parser, const char *name)
{
    const voc_value *value = voc_sibling(parser, name);
    return value ? voc_parse_subschema(parser, value) : NULL;
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    struct condition *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (parsed) {
        parsed->test = voc_parse_subschema(parser, value);
        parsed->then = parse_sibling(parser, "then");
        parsed->otherwise = parse_sibling(parser, "else");
        voc_state_condition(parser, parsed->test, parsed->then, parsed->otherwise);
        voc_state_complete(parser);
    }
    return parsed;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct condition *parsed = data;
    const voc_subschema *next =
        voc_test(context, parsed->test, instance) ? parsed->then : parsed->otherwise;
    return !next || voc_apply(context, next, instance);
}

const voc_keyword condition = VOC_KEYWORD(
    "if", .priority = VOC_PRIORITY_IN_PLACE, .flags = VOC_KEYWORD_IN_PLACE,
    .subschemas = VOC_SUBSCHEMA, .type = &condition_type, .parse = parse, .validate = validate);
const voc_keyword consequence =
    VOC_KEYWORD("then", .priority = VOC_PRIORITY_IN_PLACE, .subschemas = VOC_SUBSCHEMA);
const voc_keyword alternative =
    VOC_KEYWORD("else", .priority = VOC_PRIORITY_IN_PLACE, .subschemas = VOC_SUBSCHEMA);
