/* A plugin that uses what release 1.1 gave to keywords, and brings a syntax and a container. */
#include <string.h>
#include <vocable/syntax.h>

#define VALIDATION "https://json-schema.org/draft/2020-12/vocab/validation"

/* --- "atLeast" and "atMost": one parser, which wraps the keyword that its state names --- */

static const void *parse_alias(voc_parser *parser, const voc_value *value)
{
    const voc_keyword *wrapped = voc_find_keyword(parser, VALIDATION, voc_parse_state(parser));
    const voc_inner *inner = voc_parse_inner(parser, wrapped, value);
    voc_state_inner(parser, inner);
    voc_state_complete(parser);
    return inner;
}

static bool run_inner(voc_context *context, const voc_value *instance, const void *inner)
{
    return voc_run_inner(context, inner, instance);
}

static const voc_keyword at_least =
    VOC_KEYWORD("atLeast", .priority = VOC_PRIORITY_ASSERTION, .parse = parse_alias,
                .validate = run_inner, .state = "minimum");
static const voc_keyword at_most =
    VOC_KEYWORD("atMost", .priority = VOC_PRIORITY_ASSERTION, .parse = parse_alias,
                .validate = run_inner, .state = "maximum");

/* --- "underBudget": `maximum`, with its value from the member "budget" of the root --- */

static const void *find_maximum(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_find_keyword(parser, NULL, "maximum");
}

static bool is_under_budget(voc_context *context, const voc_value *instance, const void *maximum)
{
    const voc_value *budget = voc_get(voc_root(context), "budget");
    const voc_inner *inner = voc_prepare_inner(context, maximum, budget, NULL, NULL);
    if (!voc_inner_data(inner)) {
        return voc_give_up_at(context, budget, VOC_ERROR_KEYWORD_FAILED, "the budget is no number");
    }
    return voc_run_inner(context, inner, instance);
}

static const voc_keyword under_budget =
    VOC_KEYWORD("underBudget", .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_PARSES_LATE | VOC_KEYWORD_READS_ANCESTORS,
                .parse = find_maximum, .validate = is_under_budget);

/* --- "inStock": the host's data says how many there are of each --- */

static bool is_in_stock(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    const voc_value stock = voc_make_integer(*(const int *)voc_host_data(context, "stock"));
    if (voc_number_compare(instance, &stock) <= 0) {
        return true;
    }
    const voc_value name = voc_key(context, instance);
    voc_parameter(context, "stock", &stock);
    return voc_fail(context, "too many of %s, in an order of %zu", voc_show(context, &name),
                    voc_size(voc_parent(context, instance)));
}

static const voc_keyword in_stock =
    VOC_KEYWORD("inStock", .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_READS_ANCESTORS, .validate = is_in_stock);

/* --- "pair" and "positive": facts about a size and a bound --- */

static const void *parse_pair(voc_parser *parser, const voc_value *value)
{
    voc_state_size(parser, 2, 2);
    voc_state_complete(parser);
    return value;
}

static bool is_pair(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_size(instance) == 2 ||
           voc_fail(context, "expected a pair, found %zu items", voc_size(instance));
}

static const voc_keyword pair =
    VOC_KEYWORD("pair", .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_SHALLOW, .parse = parse_pair, .validate = is_pair);

static const void *parse_positive(voc_parser *parser, const voc_value *value)
{
    (void)value;
    voc_value *zero = voc_parse_alloc(parser, 1, sizeof *zero);
    if (zero) {
        *zero = voc_make_integer(0);
        voc_state_bound(parser, zero, VOC_BOUND_EXCLUSIVE);
        voc_state_complete(parser);
    }
    return zero;
}

static bool is_positive(voc_context *context, const voc_value *instance, const void *zero)
{
    return voc_number_compare(instance, zero) > 0 || voc_fail(context, "not positive");
}

static const voc_keyword positive =
    VOC_KEYWORD("positive", .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse_positive, .validate = is_positive);

/* --- "listOf": an expansion --- */

static const void *parse_list_of(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_parse_expansion(parser, "{\"type\": \"array\", \"items\": {\"$value\": \"\"}}",
                               NULL);
}

static bool apply(voc_context *context, const voc_value *instance, const void *subschema)
{
    return voc_apply(context, subschema, instance);
}

static const voc_keyword list_of =
    VOC_KEYWORD("listOf", .priority = VOC_PRIORITY_IN_PLACE, .flags = VOC_KEYWORD_IN_PLACE,
                .subschemas = VOC_SUBSCHEMA, .parse = parse_list_of, .validate = apply);

/* --- "defaultSetting": a default, taken from the setting that it names --- */

static const void *parse_default_setting(voc_parser *parser, const voc_value *name)
{
    char *terminated = voc_parse_alloc(parser, voc_size(name) + 1, 1);
    voc_value *fallback = voc_parse_alloc(parser, 1, sizeof *fallback);
    if (!terminated || !fallback) {
        return NULL;
    }
    const char *setting =
        voc_parse_setting(parser, memcpy(terminated, voc_text(name), voc_size(name)));
    if (!setting) {
        return voc_parse_error(parser, "names no setting");
    }
    *fallback = voc_make_text(setting, strlen(setting));
    voc_state_default(parser, fallback);
    return fallback;
}

static const voc_keyword default_setting =
    VOC_KEYWORD("defaultSetting", .parse = parse_default_setting);

/* --- "advice": rewords the first failure of its schema object, and withdraws the others --- */

static void advise(voc_context *context, const voc_value *instance, const void *advice)
{
    (void)instance;
    const voc_failure *first = voc_failure_at(context, 0);
    voc_reword(context, 0, "%s: %.*s", first->keyword, (int)voc_size(advice), voc_text(advice));
    for (size_t i = 1; voc_failure_at(context, i); i++) {
        voc_withdraw(context, i);
    }
}

static const voc_keyword advice = VOC_KEYWORD("advice", .reword = advise);

static const voc_vocabulary vocabulary = {
    .size = sizeof vocabulary,
    .uri = "urn:example:release-1.1",
    .keywords = VOC_LIST(voc_keyword, &at_least, &at_most, &under_budget, &in_stock, &pair,
                         &positive, &list_of, &default_setting, &advice),
};

/* --- A syntax in which each line is a document: an array of the numbers on it --- */

static bool split_rows(voc_split *split, const char *text, size_t size, bool is_whole)
{
    const char *end = memchr(text + split->end, '\n', size - split->end);
    split->end = end ? (size_t)(end - text) + 1 : size;
    split->has_begun = size > 0;
    return split->has_begun && (end || is_whole);
}

static void parse_row(voc_builder *builder, const char *text, size_t size)
{
    voc_build_may_nest(builder, 1);
    voc_build_array(builder);
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        while (end < size && text[end] != ' ' && text[end] != '\n') {
            end++;
        }
        voc_build_at(builder, start, end - start);
        if (text[start] == '?') {
            voc_build_fail(builder, VOC_ERROR_SYNTAX, "a gap in line %zu",
                           voc_build_line(builder, start));
        }
        voc_build_number(builder, text + start, end - start);
    }
    voc_build_at(builder, 0, size);
    voc_build_end(builder);
}

static const voc_syntax rows = {
    .size = sizeof rows,
    .name = "rows",
    .extensions = VOC_LIST(char, ".rows"),
    .media_types = VOC_LIST(char, "text/x-rows"),
    .parse = parse_row,
    .split = split_rows,
    .flags = VOC_SYNTAX_UTF8_ONLY,
};

/* --- A kind of document that holds schemas of draft 4 --- */

static bool is_shelf(const voc_value *root)
{
    return voc_get(root, "shelf") != NULL;
}

static const voc_container shelf = {
    .size = sizeof shelf, .matches = is_shelf, .dialect = "draft4", .subschemas = "#/shelf/{}"};

VOC_PLUGIN(.name = "release-1.1", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary),
           .syntaxes = VOC_LIST(voc_syntax, &rows), .containers = VOC_LIST(voc_container, &shelf));
