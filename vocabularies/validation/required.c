/* required. The typed value is the set of names. */
#include "../common/names.h"
#include "keywords.h"

static const voc_type names_type = {.size = sizeof names_type, .name = "names"};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    const voc_set *names = parse_required_names(parser, value);
    voc_state_required(parser, names);
    voc_state_complete(parser);
    return names;
}

static bool validate(voc_context *context, const voc_value *instance, const void *names)
{
    struct roll roll = take_roll(context, instance, names);
    return require_names(context, &roll, names, NULL);
}

const voc_keyword required =
    VOC_KEYWORD("required", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_ASSERTION,
                .type = &names_type, .parse = parse, .validate = validate);
