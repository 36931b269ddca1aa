/* Keywords that have facts and no validator. */
#include "graph/custom.h"
#include "graph/suite.h"

#include <string.h>

static const struct {
    const char *facts;
    const char *valid;
    const char *invalid;
    const char *location;
    const char *message;
} cases[] = {
    {"'type': 'string'", "'a'", "1", "", "expected string, found 1"},
    {"'enum': ['north', 'south']", "'north'", "'nort'", "",
     "expected 'north' or 'south', found 'nort'; did you mean 'north'?"},
    {"'minimum': 2", "2", "1.5", "", "expected at least 2, found 1.5"},
    {"'maxItems': 1", "'\\u00e9'", "'ab'", "", "expected at most 1 character, found 2"},
    {"'minItems': 2", "[1, 2]", "[1]", "", "expected at least 2 items, found 1"},
    {"'minItems': 1", "{'a': 1}", "{}", "", "expected at least 1 member, found 0"},
    {"'required': ['a']", "{'a': 1}", "{'b': 1}", "", "missing required member 'a'"},
    {"'properties': {'a': {'minimum': 2}}", "{'b': 1}", "{'a': 1}", "/a",
     "expected at least 2, found 1"},
    {"'patternProperties': {'^a': true, 'b$': {'minimum': 2}}", "{'a': 1}", "{'ab': 1}", "/ab",
     "expected at least 2, found 1"},
    {"'properties': {'a': true}, 'additionalProperties': false", "{'a': 1}", "{'x': 1}", "/x",
     "member 'x' is not allowed here; expected 'a'"},
    {"'prefixItems': [true], 'items': false", "[1]", "[1, 2]", "/1",
     "no item is allowed at index 1"},
    {"'allOf': [{'minimum': 2}]", "2", "1", "", "expected at least 2, found 1"},
    {"'anyOf': [{'type': 'string'}, {'type': 'null'}]", "null", "1", "",
     "expected string or null, found 1"},
    {"'oneOf': [{'minimum': 1}, {'minimum': 2}]", "1", "2", "",
     "expected exactly one choice to fit, but 2 fits those at index 0 and 1"},
    {"'if': {'minimum': 5}, 'then': {'minimum': 9}", "1", "6", "", "expected at least 9, found 6"},
    {"'not': {'minimum': 5}", "1", "6", "",
     "expected a value that does not fit {'minimum': 5}, found 6"},
};

START_TEST(complete_facts_are_enforced_and_explained)
{
    voc_registry_set_passes(registry, _i % 2 ? VOC_PASS_ALL : 0);
    const char *schema = json("{'k%d': {'state': 'all', %s}}", NO_VALIDATOR, cases[_i / 2].facts);
    ck_assert(accepts(schema, cases[_i / 2].valid));
    ck_assert(!accepts(schema, cases[_i / 2].invalid));
    const voc_result *result = explain(schema, cases[_i / 2].invalid);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, cases[_i / 2].location);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->message, json("%s", cases[_i / 2].message));
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
}
END_TEST

START_TEST(facts_that_nothing_checks_get_a_warning)
{
    voc_schema *schema =
        try_compile(json("{'k%d': {'state': 'some', 'minimum': 2}}", NO_VALIDATOR));
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && warning->bears_on_verdicts);
    assert_contains(warning->message, "\"k128\" states facts, but nothing checks them");
    voc_schema_free(schema);
}
END_TEST

static const void *parse_alias(voc_parser *parser, const voc_value *value)
{
    const voc_keyword *keyword = voc_find_keyword(parser, NULL, voc_parse_state(parser));
    const voc_inner *inner = voc_parse_inner(parser, keyword, value);
    voc_state_inner(parser, inner);
    voc_state_complete(parser);
    return inner;
}

static const void *parse_switched_off(voc_parser *parser, const voc_value *value)
{
    voc_state_types(parser, VOC_TYPE_STRING);
    voc_state_complete(parser);
    voc_use_validator(parser, NULL);
    return value;
}

static const voc_keyword least = VOC_KEYWORD("least", .parse = parse_alias, .state = "minimum");
static const voc_keyword unique =
    VOC_KEYWORD("unique", .parse = parse_alias, .state = "uniqueItems");
static const voc_keyword off = VOC_KEYWORD("off", .parse = parse_switched_off);
static const voc_vocabulary aliases = {
    .size = sizeof aliases, .uri = "urn:test:aliases", .keywords = KEYWORDS(&least, &unique, &off)};

START_TEST(a_wrapper_with_no_validator_runs_its_inner_keyword)
{
    add_vocabulary(&aliases);
    succeeds(voc_registry_join(registry, aliases.uri, &error));
    ck_assert(accepts("{'least': 2, 'unique': true}", "[1, 2]"));
    ck_assert(!accepts("{'unique': true}", "[1, 1]"));
    const voc_result *result = explain("{'least': 2}", "1");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->keyword, "least");
    ck_assert_ptr_null(voc_result_assertion_at(result, 1));
}
END_TEST

START_TEST(a_parser_may_still_say_that_there_is_nothing_to_check)
{
    add_vocabulary(&aliases);
    succeeds(voc_registry_join(registry, aliases.uri, &error));
    ck_assert(accepts("{'off': true}", "1"));
}
END_TEST

START_TEST(what_is_in_place_by_its_facts_counts_as_evaluated_whatever_its_priority)
{
    voc_registry_set_passes(registry, _i ? VOC_PASS_ALL : 0);
    const char *schema = json("{'k%d': {'state': 'all', 'allOf': [{'properties': {'a': true}}]},"
                              " 'unevaluatedProperties': false}",
                              NO_VALIDATOR);
    ck_assert(accepts(schema, "{'a': 1}"));
    const voc_result *result = explain(schema, "{'a': 1, 'b': 2}");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/b");
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
}
END_TEST

void add_enforcing_tests(Suite *suite)
{
    TCase *tests = custom_case(suite, "enforcing");
    tcase_add_loop_test(tests, complete_facts_are_enforced_and_explained, 0, 2 * COUNT(cases));
    tcase_add_test(tests, facts_that_nothing_checks_get_a_warning);
    tcase_add_test(tests, a_wrapper_with_no_validator_runs_its_inner_keyword);
    tcase_add_test(tests, a_parser_may_still_say_that_there_is_nothing_to_check);
    tcase_add_loop_test(
        tests, what_is_in_place_by_its_facts_counts_as_evaluated_whatever_its_priority, 0, 2);
}
