/* Each independent mistake is reported once, in words that lead to it, up to a cap. */
#include "report/golden.h"
#include "report/suite.h"

#include <string.h>

static const struct golden independent[] = {
    {"{'properties': {'a': {'type': 'null'}, 'b': {'minLength': 2, 'pattern': 'x'}}, 'required': "
     "['c']}",
     "{'a': 1, 'b': 'y'}",
     {"# #/required: missing required member 'c'",
      "#/a #/properties/a/type: expected null, found 1",
      "#/b #/properties/b/minLength: expected at least 2 characters, found 1",
      "#/b #/properties/b/pattern: expected a match for the pattern 'x', found 'y'"}},
    {"{'allOf': [{'type': 'null'}, {'type': 'null'}]}",
     "1",
     {"# #/allOf/0/type: expected null, found 1"}},
    {"{'type': 'string', 'enum': ['a', 'b']}", "1", {"# #/enum: expected 'a' or 'b', found 1"}},
    {"{'if': {'type': 'null'}, 'anyOf': [{'type': 'null'}, true], 'not': {'type': 'null'}, "
     "'minimum': 2}",
     "1",
     {"# #/minimum: expected at least 2, found 1"}},
};

#define NULL_A "{'properties': {'a': {'type': 'null'}, 'b': true}}"

static const struct golden echoes[] = {
    {"{'properties': {'a': {'type': 'null'}}, 'additionalProperties': false}",
     "{'a': 1}",
     {"#/a #/properties/a/type: expected null, found 1"}},
    {"{'properties': {'a': {'type': 'null'}}, 'unevaluatedProperties': false}",
     "{'a': 1}",
     {"#/a #/properties/a/type: expected null, found 1"}},
    {"{'allOf': [" NULL_A "], 'unevaluatedProperties': false}",
     "{'a': 1, 'b': 1, 'other': 1}",
     {"#/a #/allOf/0/properties/a/type: expected null, found 1",
      "#/other #/unevaluatedProperties: member 'other' is not allowed here; expected 'a' or 'b'"}},
    {"{'$ref': '#/$defs/a', 'unevaluatedProperties': false, '$defs': {'a': " NULL_A "}}",
     "{'a': 1, 'b': 1}",
     {"#/a #/$ref/properties/a/type: expected null, found 1"}},
    {"{'oneOf': [{'type': 'null'}, " NULL_A "], 'unevaluatedProperties': false}",
     "{'a': 1, 'b': 1}",
     {"#/a #/oneOf/1/properties/a/type: expected null, found 1"}},
    {"{'if': true, 'then': " NULL_A ", 'unevaluatedProperties': false}",
     "{'a': 1, 'b': 1}",
     {"#/a #/then/properties/a/type: expected null, found 1"}},
    {"{'allOf': [{'prefixItems': [{'type': 'null'}, true]}], 'unevaluatedItems': false}",
     "[1, 2, 3]",
     {"#/0 #/allOf/0/prefixItems/0/type: expected null, found 1",
      "#/2 #/unevaluatedItems: no item is allowed at index 2"}},
    {"{'oneOf': [" NULL_A ", true], 'unevaluatedProperties': false}",
     "{'b': 1}",
     {"# #/oneOf: expected exactly one choice to fit, but {'b': 1} fits those at index 0 and 1"}},
    {"{'contains': true, 'minContains': 2, 'unevaluatedItems': false}",
     "[1]",
     {"# #/minContains: expected at least 2 items that fit true, found 1"}},
    {"{'oneOf': [{'properties': {'k': {'const': 1}, 'a': {'type': 'null'}}},"
     "           {'properties': {'k': {'const': 2}, 'b': true}}], 'unevaluatedProperties': false}",
     "{'k': 1, 'a': 1}",
     {"#/a #/oneOf/0/properties/a/type: expected null, found 1"}},
    /* The choice passed, so the failure in its other branch is not shown and this is no echo. */
    {"{'anyOf': [true, " NULL_A "], 'unevaluatedProperties': false}",
     "{'a': 1}",
     {"#/a #/unevaluatedProperties: member 'a' is not allowed here"}},
};

#define CLOSED "{'properties': {'name': true, 'colour': true}, 'additionalProperties': false}"

static const struct golden misspellings[] = {
    {"{'enum': ['red', 'green']}",
     "'gren'",
     {"# #/enum: expected 'red' or 'green', found 'gren'; did you mean 'green'?"}},
    {"{'enum': ['red', 'green']}",
     "'RED'",
     {"# #/enum: expected 'red' or 'green', found 'RED'; did you mean 'red'?"}},
    {"{'enum': ['red', 'green']}", "'blue'", {"# #/enum: expected 'red' or 'green', found 'blue'"}},
    {CLOSED,
     "{'color': 1}",
     {"#/color #/additionalProperties: member 'color' is not allowed here; did you mean "
      "'colour'?"}},
    {CLOSED,
     "{'size': 1}",
     {"#/size #/additionalProperties: member 'size' is not allowed here; expected 'name' or "
      "'colour'"}},
    {"{'allOf': [{'properties': {'name': true}}], 'unevaluatedProperties': false}",
     "{'nmae': 1}",
     {"#/nmae #/unevaluatedProperties: member 'nmae' is not allowed here; did you mean 'name'?"}},
    {"{'required': ['name']}",
     "{'nmae': 1}",
     {"# #/required: missing required member 'name'; is 'nmae' a misspelling?"}},
    {"{'required': ['name'], 'properties': {'names': true}}",
     "{'names': 1}",
     {"# #/required: missing required member 'name'"}},
};

#define TEN "0123456789"

static const struct golden shown[] = {
    {"{'type': 'null'}",
     "'\\u001b[2J\\n\\u202e\\u0000é'",
     {"# #/type: expected null, found '\\u001b[2J\\n\\u202e\\u0000é'"}},
    {"{'type': 'null'}",
     "'" TEN TEN TEN TEN TEN TEN TEN TEN "'",
     {"# #/type: expected null, found '" TEN TEN TEN TEN TEN TEN TEN "0...'"}},
    {"{'enum': [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]}",
     "0",
     {"# #/enum: expected 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 or one of 3 more, found 0"}},
};

START_TEST(each_independent_mistake_is_reported_once)
{
    assert_failures(&independent[_i]);
}
END_TEST

START_TEST(a_child_that_failed_is_not_also_unexpected)
{
    assert_failures(&echoes[_i]);
}
END_TEST

START_TEST(a_near_spelling_is_suggested)
{
    assert_failures(&misspellings[_i]);
}
END_TEST

START_TEST(values_are_escaped_and_clipped)
{
    assert_failures(&shown[_i]);
}
END_TEST

static const char *const fails_each_item[] = {
    "{'items': {'type': 'null'}}",
    "{'items': false}",
    "{'unevaluatedItems': false}",
    "{'items': {'anyOf': [{'type': 'null'}, {'type': 'string'}]}}",
    "{'anyOf': [{'type': 'null'}, {'items': {'type': 'null'}}]}",
    "{'allOf': [{'items': {'type': 'null'}}], 'unevaluatedItems': false}",
};

START_TEST(failures_past_the_cap_are_counted)
{
    enum { ITEMS = 1000, CAP = 3 };
    char items[2 * ITEMS] = "0";
    for (size_t i = 1; i < ITEMS; i++) {
        memcpy(items + 2 * i - 1, ",0", 3);
    }
    voc_registry_set_limit(registry, VOC_LIMIT_FAILURES, CAP);
    const voc_result *result = explain(fails_each_item[_i], json("[%s]", items));
    for (size_t i = 0; i < CAP; i++) {
        ck_assert_ptr_nonnull(voc_result_failure_at(result, i));
        ck_assert_str_eq(voc_result_failure_at(result, i)->instance_location, json("/%zu", i));
    }
    ck_assert_ptr_null(voc_result_failure_at(result, CAP));
    ck_assert_ptr_null(voc_result_assertion_at(result, CAP));
    ck_assert_uint_eq(voc_result_omitted(result), ITEMS - CAP);
}
END_TEST

START_TEST(a_cap_of_zero_still_leaves_one_failure)
{
    voc_registry_set_limit(registry, VOC_LIMIT_FAILURES, 0);
    const voc_result *result = explain("{'items': false}", "[1, 2]");
    ck_assert_ptr_nonnull(voc_result_failure_at(result, 0));
    ck_assert_uint_eq(voc_result_omitted(result), 1);
}
END_TEST

START_TEST(a_failure_has_its_keyword_locations_and_value)
{
    add_document("urn:other", "{'$defs': {'a b': {'minimum': 1}}}");
    const voc_finding *failure = voc_result_failure_at(
        explain("{'properties': {'~': {'$ref': 'urn:other#/$defs/a%20b'}}}", "{'~': 0}"), 0);
    ck_assert_str_eq(failure->keyword, "minimum");
    ck_assert_str_eq(failure->instance_location, "/~0");
    ck_assert_str_eq(failure->keyword_location, "/properties/~0/$ref/minimum");
    ck_assert_str_eq(failure->absolute_location, "urn:other#/$defs/a%20b/minimum");
    ck_assert(voc_is(failure->instance, VOC_TYPE_NUMBER));
}
END_TEST

START_TEST(an_unexpected_member_is_pointed_at_by_its_whole_name)
{
    const voc_finding *failure = voc_result_failure_at(explain(CLOSED, "{'a\\u0000b': 1}"), 0);
    ck_assert_uint_eq(failure->instance_location_size, 4);
    ck_assert_mem_eq(failure->instance_location, "/a\0b", 4);
    ck_assert(voc_is(failure->instance, VOC_TYPE_STRING));
}
END_TEST

START_TEST(a_verdict_that_the_caller_gives_is_explained_or_refused)
{
    voc_validator *validator = validator_for("{'items': {'type': 'string'}}");
    const voc_result *result =
        voc_explain_text(validator, "[1]", 3, VOC_EXPLAIN_KNOWN_INVALID, &error);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/0");
    ck_assert_ptr_null(voc_explain_text(validator, "[]", 2, VOC_EXPLAIN_KNOWN_INVALID, &error));
    assert_error(VOC_ERROR_KEYWORD_FAILED, "disagree");
}
END_TEST

void add_failure_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "failures");
    tcase_add_loop_test(tests, each_independent_mistake_is_reported_once, 0, COUNT(independent));
    tcase_add_loop_test(tests, a_child_that_failed_is_not_also_unexpected, 0, COUNT(echoes));
    tcase_add_loop_test(tests, a_near_spelling_is_suggested, 0, COUNT(misspellings));
    tcase_add_loop_test(tests, values_are_escaped_and_clipped, 0, COUNT(shown));
    tcase_add_loop_test(tests, failures_past_the_cap_are_counted, 0, COUNT(fails_each_item));
    tcase_add_test(tests, a_verdict_that_the_caller_gives_is_explained_or_refused);
    tcase_add_test(tests, a_cap_of_zero_still_leaves_one_failure);
    tcase_add_test(tests, a_failure_has_its_keyword_locations_and_value);
    tcase_add_test(tests, an_unexpected_member_is_pointed_at_by_its_whole_name);
}
