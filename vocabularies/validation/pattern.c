/* pattern */
#include "keywords.h"

struct pattern {
    const voc_regex *regex;
    const voc_value *source;
};

static const voc_type pattern_type = {.size = sizeof pattern_type, .name = "pattern"};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    struct pattern *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (parsed) {
        *parsed = (struct pattern){voc_parse_regex(parser, value), value};
    }
    return parsed;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct pattern *parsed = data;
    if (voc_match(context, parsed->regex, instance)) {
        return true;
    }
    voc_parameter(context, "pattern", parsed->source);
    return voc_fail(context, "expected a match for the pattern %s, found %s",
                    voc_show(context, parsed->source), voc_show(context, instance));
}

const voc_keyword pattern =
    VOC_KEYWORD("pattern", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .type = &pattern_type, .parse = parse, .validate = validate);
