/* Reading one rule from a schema. */
#include "rule.h"

static const char *const variables[] = {[ROOT] = "root", [SELF] = "self", NULL};

static bool refuse(voc_parser *parser, const voc_value *part, const char *cause)
{
    voc_parse_error_at(parser, part, SIZE_MAX, "%s", cause);
    return false;
}

/* A misspelt "severity" would change the verdict in silence, so no other member is allowed. */
static bool check_names(voc_parser *parser, const voc_value *object)
{
    static const char *const known[] = {"rule",      "message",  "messageExpression",
                                        "fieldPath", "severity", "bind"};
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_member *member = voc_member_at(object, i);
        struct cel_spelling spelling = {voc_text(&member->name), .size = voc_size(&member->name)};
        bool is_known = false;
        for (size_t j = 0; j < sizeof known / sizeof *known; j++) {
            cel_offer_spelling(&spelling, known[j], strlen(known[j]));
            is_known |= voc_is_text(&member->name, known[j]);
        }
        if (!is_known) {
            voc_parse_error_at(
                parser, &member->value, SIZE_MAX,
                "has a rule with the unknown member \"%.*s\"%s%s%s", (int)spelling.size,
                spelling.word, spelling.nearest ? "; did you mean \"" : "",
                spelling.nearest ? spelling.nearest : "", spelling.nearest ? "\"?" : "");
            return false;
        }
    }
    return voc_get(object, "rule") || refuse(parser, object, "has an object without a \"rule\"");
}

static bool check_constants(voc_parser *parser, const voc_value *constants)
{
    if (!voc_is(constants, VOC_TYPE_OBJECT)) {
        return refuse(parser, constants, "needs an object for \"bind\": names, and their values");
    }
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        const voc_value *hidden = voc_get(constants, variables[i]);
        if (hidden) {
            return refuse(parser, hidden, "cannot bind \"self\" or \"root\"");
        }
    }
    return true;
}

static bool read_settings(voc_parser *parser, const voc_value *object, struct rule *rule)
{
    const voc_value *severity = voc_get(object, "severity");
    const voc_value *path = voc_get(object, "fieldPath");
    rule->message = voc_get(object, "message");
    rule->is_warning = severity && voc_is_text(severity, "warning");
    if (severity && !rule->is_warning && !voc_is_text(severity, "error")) {
        return refuse(parser, severity, "needs \"error\" or \"warning\" for \"severity\"");
    }
    if (rule->message && !(voc_is(rule->message, VOC_TYPE_STRING) && voc_size(rule->message) > 0)) {
        return refuse(parser, rule->message, "needs a string that is not empty for \"message\"");
    }
    rule->field_path = path ? field_path_parse(parser, path) : NULL;
    return !path || rule->field_path;
}

bool rule_parse(voc_parser *parser, const voc_value *value, struct rule *rule)
{
    if (!voc_is(value, VOC_TYPE_STRING | VOC_TYPE_OBJECT)) {
        return refuse(parser, value, "needs a rule here: an expression, or an object with one");
    }
    bool is_object = voc_is(value, VOC_TYPE_OBJECT);
    const voc_value *wording = is_object ? voc_get(value, "messageExpression") : NULL;
    const struct cel_environment environment = {
        .libraries = cel_libraries,
        .variables = variables,
        .lasting_count = ROOT + 1,
        .constants = is_object ? voc_get(value, "bind") : NULL,
        .step = voc_parse_option(parser, VOC_OPTION_LINT) ? lint_step : NULL,
        .places = (const void *const[VARIABLE_COUNT]){[SELF] = &lint_own_schema}};
    if ((is_object && !(check_names(parser, value) && read_settings(parser, value, rule))) ||
        (environment.constants && !check_constants(parser, environment.constants))) {
        return false;
    }
    rule->test =
        cel_compile(parser, is_object ? voc_get(value, "rule") : value, &environment, IS_BOOL);
    if (rule->test && wording) {
        rule->message_expression = cel_compile(parser, wording, &environment, IS_STRING);
    }
    if (!rule->test || (wording && !rule->message_expression)) {
        return false;
    }
    rule->names_root =
        (rule->test->variables | (wording ? rule->message_expression->variables : 0)) >> ROOT & 1;
    if (rule->names_root) {
        voc_use_flags(parser, VOC_KEYWORD_READS_ANCESTORS);
    }
    return true;
}
