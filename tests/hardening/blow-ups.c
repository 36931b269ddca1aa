/*
 * Small inputs that would take for ever if they were met naively. These tests see that each ends,
 * and how. bench/growth.py gives their time and memory.
 */
#include "hardening/suite.h"

enum { SOME_WORK = 1000000, LITTLE_WORK = 300000 };

static const struct {
    const char *root;
    const char *keyword;
    const char *last;
    const char *instance;
    const char *failure; /* NULL if it is valid */
} doublings[] = {
#define START "'$ref': '#/$defs/0'"
    {START, "allOf", "{'minimum': 0}", "1", NULL},
    {START, "allOf", "{'minimum': 9}", "1", "expected at least 9, found 1"},
    {START, "anyOf", "{'minimum': 0}", "1", NULL},
    {START, "anyOf", "{'minimum': 9}", "1", "expected at least 9, found 1"},
    {START, "oneOf", "{'minimum': 9}", "1", "expected at least 9, found 1"},
    {START, "oneOf", "{'minimum': 0}", "1",
     "expected exactly one choice to fit, but 1 fits those at index 0 and 1"},
    {START ", 'unevaluatedProperties': false", "anyOf", "{'properties': {'a': true}}", "{'a': 1}",
     NULL},
    {START ", 'unevaluatedProperties': false", "anyOf", "{'properties': {'a': true}}",
     "{'a': 1, 'z': 1}", "member \"z\" is not allowed here"},
};

/* With the optimisations that can be turned off, and without. */
START_TEST(doubling_references_get_their_verdict_and_one_reason)
{
    const char *failure = doublings[_i / 2].failure;
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, LITTLE_WORK);
    voc_registry_set_passes(registry, _i % 2 ? VOC_PASS_ALL : VOC_PASS_REMEMBER);
    voc_validator *validator = try_validator(
        doubling(doublings[_i / 2].root, doublings[_i / 2].keyword, doublings[_i / 2].last));
    succeeds(validator);
    const char *text = json("%s", doublings[_i / 2].instance);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error),
                     failure ? VOC_INVALID : VOC_VALID);
    const voc_result *result = voc_explain_text(validator, text, strlen(text), 0, &error);
    succeeds(result);
    ck_assert(voc_result_is_valid(result) == !failure);
    if (failure) {
        assert_contains(voc_result_failure_at(result, 0)->message, failure);
        ck_assert_ptr_null(voc_result_failure_at(result, 1));
    }
    voc_validator_free(validator);
}
END_TEST

START_TEST(a_verbose_report_of_doubling_references_is_a_limit)
{
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, SOME_WORK);
    voc_validator *validator = try_validator(doubling(START, "allOf", "{'minimum': 0}"));
    ck_assert_ptr_null(voc_explain_text(validator, "1", 1, VOC_EXPLAIN_VERBOSE, &error));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "\"work\"");
    voc_validator_free(validator);
}
END_TEST

START_TEST(a_catastrophic_pattern_is_matched_in_linear_time)
{
    const char *text = "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!'";
    ck_assert(!accepts("{'pattern': '^(a+)+$'}", text));
    ck_assert(accepts("{'not': {'pattern': '^(a|a?)+$'}}", text));
}
END_TEST

START_TEST(a_million_open_brackets_are_a_limit)
{
    char *text = nest(1000000, _i ? "{'items':" : "[", "", "");
    ck_assert_int_eq(voc_validate_text(validator_for("true"), text, strlen(text), &error),
                     VOC_UNJUDGED);
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "nesting");
    ck_assert_ptr_null(try_validator(text));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "nesting");
}
END_TEST

START_TEST(a_report_of_many_deep_locations_is_a_limit)
{
    char *row = nest(1000, "[],", "[]", "");
    char *text = nest(200, "[", row, "]");
    voc_validator *validator = validator_for("{'items': {'$ref': '#'}}");
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, SOME_WORK);
    const voc_result *result =
        voc_explain_text(validator, text, strlen(text), VOC_EXPLAIN_VERBOSE, &error);
    succeeds(result);
    ck_assert_ptr_null(voc_result_report(result, VOC_OUTPUT_VERBOSE, &error));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "\"work\"");
    free(text);
    free(row);
}
END_TEST

void add_blow_up_tests(TCase *tests)
{
    tcase_add_loop_test(tests, doubling_references_get_their_verdict_and_one_reason, 0,
                        2 * COUNT(doublings));
    tcase_add_test(tests, a_verbose_report_of_doubling_references_is_a_limit);
    tcase_add_test(tests, a_catastrophic_pattern_is_matched_in_linear_time);
    tcase_add_loop_test(tests, a_million_open_brackets_are_a_limit, 0, 2);
    tcase_add_test(tests, a_report_of_many_deep_locations_is_a_limit);
}
