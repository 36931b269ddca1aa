/*
 * Small inputs that would take for ever if they were met naively. These tests see that each ends,
 * and how. bench/growth.py gives their time and memory.
 */
#include "hardening/suite.h"

#include <stdio.h>

enum { LEVELS = 60, SOME_WORK = 1000000 };

/* Each definition applies the next twice, through a keyword. */
static char *doubling(const char *keyword, const char *last)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    (void)fputs(json("{'$ref': '#/$defs/0', '$defs': {"), out);
    for (int i = 1; i <= LEVELS; i++) {
        (void)fputs(json("'%d': {'%s': [{'$ref': '#/$defs/%d'}, {'$ref': '#/$defs/%d'}]}, ", i - 1,
                         keyword, i, i),
                    out);
    }
    (void)fputs(json("'%d': %s}}", LEVELS, last), out);
    ck_assert_int_eq(fclose(out), 0);
    return text;
}

static const struct {
    const char *keyword;
    const char *last;
    voc_verdict verdict;
} doublings[] = {
    {"allOf", "{'minimum': 0}", VOC_VALID},
    {"allOf", "{'minimum': 9}", VOC_INVALID},
    {"anyOf", "{'minimum': 9}", VOC_INVALID},
    {"oneOf", "{'minimum': 0}", VOC_INVALID},
};

START_TEST(doubling_references_get_their_verdict_or_a_limit)
{
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, SOME_WORK);
    voc_validator *validator = try_validator(doubling(doublings[_i].keyword, doublings[_i].last));
    succeeds(validator);
    voc_verdict verdict = voc_validate_text(validator, "1", 1, &error);
    if (verdict != doublings[_i].verdict) {
        ck_assert_int_eq(verdict, VOC_UNJUDGED);
        assert_error(VOC_ERROR_LIMIT_EXCEEDED, "\"work\"");
    }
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

#define BRANCH(tag)                                                                                \
    "{'properties': {'left': {'$ref': '#'}, 'op': {'const': '" tag "'}}, 'required': ['op']}"

/* The work is counted, not timed: this much is allowed for each value, and no more. */
START_TEST(a_recursive_union_takes_linear_work)
{
    bool is_valid = _i & 1;
    const char *leaf = is_valid ? "{'op': 'c'}" : "{'op': 'x'}";
    char *text = _i & 2 ? nest(200, "{'op': 'c', 'left': ", leaf, "}")
                        : nest(200, "{'left': ", leaf, ", 'op': 'c'}");
    voc_validator *validator =
        validator_for("{'oneOf': [" BRANCH("a") ", " BRANCH("b") ", " BRANCH("c") "]}");
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, 0);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 4);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error),
                     is_valid ? VOC_VALID : VOC_INVALID);

    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 1500);
    voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, 10);
    const voc_result *result = voc_explain_text(validator, text, strlen(text), 0, &error);
    succeeds(result);
    const voc_finding *failure = voc_result_failure_at(result, 0);
    ck_assert_uint_eq(failure ? failure->instance_location_size : 0,
                      is_valid ? 0 : 200 * strlen("/left") + strlen("/op"));
    free(text);
}
END_TEST

void add_blow_up_tests(TCase *tests)
{
    tcase_add_loop_test(tests, doubling_references_get_their_verdict_or_a_limit, 0,
                        COUNT(doublings));
    tcase_add_test(tests, a_catastrophic_pattern_is_matched_in_linear_time);
    tcase_add_loop_test(tests, a_million_open_brackets_are_a_limit, 0, 2);
    tcase_add_test(tests, a_report_of_many_deep_locations_is_a_limit);
    tcase_add_loop_test(tests, a_recursive_union_takes_linear_work, 0, 4);
}
