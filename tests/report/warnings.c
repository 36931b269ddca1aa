/* Warnings about instances: which subschemas give them, and what a result then lists. */
#include "report/suite.h"

#include <stdio.h>
#include <string.h>
#include <vocable/stream.h>

static bool say(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    return voc_fail(context, "%.*s", (int)voc_size(data), voc_text(data));
}

static bool point_at_items(voc_context *context, const voc_value *array, const void *data)
{
    for (size_t i = 0; i < voc_size(array); i++) {
        const voc_value *item = voc_item_at(array, i);
        voc_parameter(context, "given", data);
        voc_fail_at(context, item, "found %s", voc_show(context, item));
    }
    return false;
}

static bool think_again(voc_context *context, const voc_value *instance, const void *data)
{
    say(context, instance, data);
    return true;
}

static bool give_up(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_give_up(context, VOC_ERROR_KEYWORD_FAILED, "no idea");
}

static bool spend_all(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_spend(context, UINT64_MAX);
}

static bool apply_subschema(voc_context *context, const voc_value *instance, const void *data)
{
    return voc_apply(context, data, instance);
}

/* The keyword's state is its warner. */
static const void *parse(voc_parser *parser, const voc_value *value)
{
    voc_use_warner(parser, *(voc_validate_fn **)voc_parse_state(parser));
    return value;
}

static const void *parse_should(voc_parser *parser, const voc_value *value)
{
    voc_use_warner(parser, apply_subschema);
    return voc_parse_subschema(parser, value);
}

static const void *parse_wrapper(voc_parser *parser, const voc_value *value)
{
    return voc_parse_inner(parser, voc_find_keyword(parser, NULL, "say"), value);
}

static bool run_unless_null(voc_context *context, const voc_value *instance, const void *data)
{
    return voc_is(instance, VOC_TYPE_NULL) || voc_run_inner(context, data, instance);
}

static const void *parse_stated(voc_parser *parser, const voc_value *value)
{
    voc_state_inner(parser, parse_wrapper(parser, value));
    voc_state_complete(parser);
    return value;
}

static const void *parse_expanding(voc_parser *parser, const voc_value *value)
{
    const char *schema = "{\"items\": {\"say\": {\"$value\": \"\"}}}";
    voc_state_in_place(parser, voc_parse_expansion(parser, schema, NULL));
    voc_state_complete(parser);
    return value;
}

static const void *parse_late(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_find_keyword(parser, NULL, "say");
}

static bool prepare_late(voc_context *context, const voc_value *instance, const void *data)
{
    voc_error cause;
    return voc_prepare_inner(context, data, instance, NULL, &cause) ||
           voc_fail(context, "%s", cause.message);
}

#define WARNER(name, warner, ...)                                                                  \
    KEYWORD(name, .parse = parse, .state = &(voc_validate_fn *){warner}, __VA_ARGS__)

static const voc_vocabulary vocabulary = {
    .size = sizeof vocabulary,
    .uri = "urn:test:warnings",
    .keywords =
        KEYWORDS(WARNER(.name = "say", say, .scope = VOC_TYPE_ANY),
                 WARNER(.name = "eachItem", point_at_items, .scope = VOC_TYPE_ARRAY),
                 WARNER(.name = "thinkAgain", think_again, .scope = VOC_TYPE_ANY),
                 WARNER(.name = "giveUp", give_up, .scope = VOC_TYPE_ANY),
                 WARNER(.name = "spendAll", spend_all, .scope = VOC_TYPE_ANY),
                 KEYWORD(.name = "secret", .flags = VOC_KEYWORD_SENSITIVE),
                 KEYWORD(.name = "should", .subschemas = VOC_SUBSCHEMA, .parse = parse_should),
                 KEYWORD(.name = "unlessNull", .parse = parse_wrapper, .validate = run_unless_null),
                 KEYWORD(.name = "stated", .parse = parse_stated),
                 KEYWORD(.name = "expanding", .parse = parse_expanding),
                 KEYWORD(.name = "late", .flags = VOC_KEYWORD_PARSES_LATE, .parse = parse_late,
                         .validate = prepare_late)),
};

static void join_warners(void)
{
    add_vocabulary(&vocabulary);
    succeeds(voc_registry_join(registry, vocabulary.uri, &error));
}

/* Each as "pointer=message;". Valid until the next call. */
static const char *warnings_of(const voc_result *result)
{
    static char text[1000];
    size_t size = 0;
    const voc_finding *warning;
    text[0] = '\0';
    ck_assert_msg(result, "%s", error.message);
    for (size_t i = 0; (warning = voc_result_warning_at(result, i)); i++) {
        size += (size_t)snprintf(text + size, sizeof text - size, "%s=%s;",
                                 warning->instance_location, warning->message);
        ck_assert_uint_lt(size, sizeof text);
    }
    return text;
}

static const voc_result *explain_with(voc_validator *validator, const char *instance,
                                      unsigned flags)
{
    const char *text = json("%s", instance);
    return voc_explain_text(validator, text, strlen(text), flags, &error);
}

static const struct {
    const char *schema;
    const char *instance;
    bool is_valid;
    const char *warnings;
} cases[] = {
    {"{'say': 'a'}", "1", true, "=a;"},
    {"{'thinkAgain': 'a'}", "1", true, ""},
    {"{'eachItem': 0}", "1", true, ""},
    {"{'eachItem': 0}", "[1, 'x']", true, "/0=found 1;/1=found \"x\";"},
    {"{'eachItem': 0, 'prefixItems': [{'secret': true}]}", "['x', 2]", true,
     "/0=found a hidden string;/1=found 2;"},
    /* What must pass counts, whether it does or not. */
    {"{'items': {'say': 'a', 'type': 'null'}}", "[1, 2]", false, "/0=a;/1=a;"},
    {"{'allOf': [false, {'say': 'a'}]}", "1", false, "=a;"},
    {"{'propertyNames': {'say': 'a'}}", "{'n': 1}", true, "/n=a;"},
    /* A branch counts if it passes, and its keyword does too. */
    {"{'anyOf': [{'say': 'a'}, {'say': 'b', 'type': 'null'}, {'say': 'c'}]}", "1", true, "=a;=c;"},
    {"{'anyOf': [{'say': 'a', 'type': 'null'}]}", "1", false, ""},
    {"{'oneOf': [{'say': 'a'}, {'say': 'b'}]}", "1", false, ""},
    {"{'oneOf': [{'say': 'a'}, false], 'type': 'null'}", "1", false, "=a;"},
    /* A test does not, unless it picks out children. */
    {"{'if': {'say': 'a'}, 'then': {'say': 'b'}, 'else': {'say': 'c'}}", "1", true, "=b;"},
    {"{'not': {'not': {'say': 'a'}}}", "1", true, ""},
    {"{'contains': {'say': 'a', 'type': 'null'}}", "[null, 1, null]", true, "/0=a;/2=a;"},
    {"{'contains': {'say': 'a'}, 'maxContains': 1}", "[1, 2]", false, ""},
    /* A child is evaluated even by a subschema that cannot warn, or that it fails. */
    {"{'allOf': [{'properties': {'a': true, 'b': false}}], 'anyOf': [{'properties': {'c': true}}],"
     " 'unevaluatedProperties': {'say': 'u'}}",
     "{'a': 1, 'b': 1, 'c': 1, 'd': 1}", false, "/d=u;"},
    {"{'$id': 'urn:a', '$ref': 'urn:b', '$defs': {'i': {'$dynamicAnchor': 'i', 'say': 'a'}, 'b': {"
     " '$id': 'urn:b', 'items': {'$dynamicRef': '#i'}, '$defs': {'i': {'$dynamicAnchor': 'i'}}}}}",
     "[1]", true, "/0=a;"},
    {"{'say': 'a', 'allOf': [{'say': 'a'}, {'say': 'b'}]}", "1", true, "=a;=b;"},
    /* A subschema that a warner applies only answers it. */
    {"{'should': {'type': 'null', 'say': 'a'}}", "null", true, ""},
    {"{'should': {'type': 'null'}}", "1", true, "=1 does not satisfy \"should\";"},
    {"{'items': {'unlessNull': 'a'}}", "[null, 1]", true, "/1=a;"},
    {"{'items': {'stated': 'a'}}", "[1]", true, "/0=a;"},
    {"{'expanding': 'a'}", "[1]", true, "/0=a;"},
    /* The verdict stands, whatever ends the search. */
    {"{'allOf': [{'say': 'a'}, {'giveUp': 0}, {'say': 'b'}]}", "1", true,
     "=a;=not all warnings could be found: no idea;"},
};

START_TEST(warnings_come_from_the_subschemas_that_apply)
{
    static const unsigned flags[] = {0, VOC_EXPLAIN_BRIEF, VOC_EXPLAIN_ANNOTATIONS,
                                     VOC_EXPLAIN_VERBOSE, VOC_EXPLAIN_AUDIT};
    ck_assert_int_eq(accepts(cases[_i].schema, cases[_i].instance), cases[_i].is_valid);
    voc_validator *validator = validator_for(cases[_i].schema);
    for (int i = 0; i < COUNT(flags); i++) {
        const voc_result *result = explain_with(validator, cases[_i].instance, flags[i]);
        ck_assert_str_eq(warnings_of(result), cases[_i].warnings);
        ck_assert_int_eq(voc_result_is_valid(result), cases[_i].is_valid);
        ck_assert_int_eq(voc_result_failure_at(result, 0) == NULL, cases[_i].is_valid);
    }
}
END_TEST

START_TEST(a_warning_has_all_that_a_failure_has)
{
    const voc_result *result = explain("{'properties': {'a': {'eachItem': 7}}}", "{'a': [true]}");
    const voc_finding *warning = voc_result_warning_at(result, 0);
    ck_assert_str_eq(warning->keyword, "eachItem");
    ck_assert_str_eq(warning->instance_location, "/a/0");
    ck_assert_str_eq(warning->keyword_location, "/properties/a/eachItem");
    ck_assert(voc_is_true(warning->instance));
    ck_assert(voc_equal(voc_get(warning->parameters, "given"), warning->keyword_value));
}
END_TEST

START_TEST(only_a_schema_that_reaches_a_warner_can_warn)
{
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_schema *schema = try_compile(
        json("{'$defs': {'a': {'say': 'a'}}, 'items': {%s}}", _i ? "'$ref': '#/$defs/a'" : ""));
    ck_assert_int_eq(voc_schema_can_warn(schema), _i);
    voc_schema_free(schema);
}
END_TEST

START_TEST(those_past_the_limit_are_counted_once_each)
{
    voc_validator *validator = validator_for("{'items': {'say': 'a', 'allOf': [{'say': 'a'}]}}");
    voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, 2);
    const voc_result *result = explain_with(validator, "[1, 2, 3, 4, 5]", 0);
    ck_assert_str_eq(warnings_of(result), "/0=a;/1=a;");
    ck_assert_uint_eq(voc_result_omitted_warnings(result), 3);
    result = explain_with(validator, "[]", 0);
    ck_assert_str_eq(warnings_of(result), "");
    ck_assert_uint_eq(voc_result_omitted_warnings(result), 0);
}
END_TEST

START_TEST(a_limit_or_a_cycle_leaves_the_failures)
{
    static const char *const schemas[] = {
        "{'spendAll': 0, 'type': 'null'}",
        "{'allOf': [{'type': 'null'}], 'anyOf': [true, {'$ref': '#/$defs/a'}],"
        " '$defs': {'a': {'say': 'a', 'anyOf': [{'type': 'null'}, {'$ref': '#/$defs/a'}]}}}"};
    const voc_result *result = explain_with(validator_for(schemas[_i]), "1", 0);
    assert_contains(warnings_of(result), "=not all warnings could be found: ");
    ck_assert_str_eq(voc_result_warning_at(result, 0)->keyword, "");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->keyword, "type");
}
END_TEST

START_TEST(many_ways_to_one_warner_take_little_work)
{
    char schema[4000] = "{'$ref': '#/$defs/0', '$defs': {'40': {'say': 'a'}";
    for (int i = 0; i < 40; i++) {
        size_t size = strlen(schema);
        (void)snprintf(schema + size, sizeof schema - size,
                       ", '%d': {'allOf': [{'$ref': '#/$defs/%d'}, {'$ref': '#/$defs/%d'}]}%s", i,
                       i + 1, i + 1, i == 39 ? "}}" : "");
    }
    ck_assert_str_eq(warnings_of(explain_with(validator_for(schema), "1", 0)), "=a;");
}
END_TEST

START_TEST(a_warner_cannot_come_from_the_instance)
{
    assert_contains(voc_result_failure_at(explain("{'late': 0}", "'a'"), 0)->message,
                    "gives warnings, so cannot take its value from the instance");
}
END_TEST

START_TEST(a_reader_gives_the_values_of_valid_lines_that_may_warn)
{
    const char *text = json("{'a': 1, 'long enough to be skimmed': '%64s'}\n{}\n", "");
    voc_validator *validator = validator_for("{'properties': {'a': {'say': 'a'}}}");
    voc_reader *reader = voc_reader_new(registry, &error);
    const voc_stream options = {.size = sizeof options, .flags = VOC_STREAM_FAILURES_ONLY};
    succeeds(voc_reader_set_validator(reader, validator, &options, &error));
    voc_reader_open_text(reader, voc_registry_find_syntax(registry, "jsonl", &error), text,
                         strlen(text));
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert_str_eq(warnings_of(voc_explain(validator, entry->value, 0, &error)), "/a=a;");
    voc_reader_free(reader);
}
END_TEST

void add_warning_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "warnings");
    tcase_add_checked_fixture(tests, join_warners, NULL);
    tcase_add_loop_test(tests, warnings_come_from_the_subschemas_that_apply, 0, COUNT(cases));
    tcase_add_test(tests, a_warning_has_all_that_a_failure_has);
    tcase_add_loop_test(tests, only_a_schema_that_reaches_a_warner_can_warn, 0, 2);
    tcase_add_test(tests, those_past_the_limit_are_counted_once_each);
    tcase_add_loop_test(tests, a_limit_or_a_cycle_leaves_the_failures, 0, 2);
    tcase_add_test(tests, many_ways_to_one_warner_take_little_work);
    tcase_add_test(tests, a_warner_cannot_come_from_the_instance);
    tcase_add_test(tests, a_reader_gives_the_values_of_valid_lines_that_may_warn);
}
