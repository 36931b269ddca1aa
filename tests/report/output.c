/* The four output formats of the specification. */
#include "report/suite.h"

#include <json.h>
#include <string.h>

/* An output unit of a schema whose identifier is urn:s. */
#define UNIT(valid, keyword, instance, rest)                                                       \
    "{'valid': " #valid ", 'keywordLocation': '" keyword                                           \
    "', 'absoluteKeywordLocation': 'urn:s#" keyword "', 'instanceLocation': '" instance "'" rest   \
    "}"
#define FAILURE(keyword, instance, text) UNIT(false, keyword, instance, ", 'error': '" text "'")
#define FAILED(keyword, instance, units) UNIT(false, keyword, instance, ", 'errors': [" units "]")
#define NOTE(keyword, instance, value) UNIT(true, keyword, instance, ", 'annotation': " value)
#define PASSED(keyword, instance, units)                                                           \
    UNIT(true, keyword, instance, ", 'annotations': [" units "]")
#define BASIC(valid, list, units)                                                                  \
    "{'valid': " #valid ", 'keywordLocation': '', 'instanceLocation': '', '" list "': [" units "]" \
    "}"

#define LIST "{'$id': 'urn:s', 'maxItems': 1, 'items': {'minimum': 1}}"
#define TOO_MANY FAILURE("/maxItems", "", "expected at most 1 item, found 2")
#define TOO_SMALL(item) FAILURE("/items/minimum", item, "expected at least 1, found 0")

#define CHOICE                                                                                     \
    "{'$id': 'urn:s', 'anyOf': [{'type': 'null', 'title': 'A'}, {'minimum': 1, 'default': null}]}"
#define NOT_NULL(found) FAILURE("/anyOf/0/type", "", "expected null, found " found)
#define NEITHER NOT_NULL("0") "," FAILURE("/anyOf/1/minimum", "", "expected at least 1, found 0")
#define DEFAULT NOTE("/anyOf/1/default", "", "null")

#define UNIQUE "{'$id': 'urn:s', 'uniqueItems': true}"
#define REPEAT FAILURE("/uniqueItems", "", "expected unique items, but 7 is at index 0 and at 1")

#define CONDITION "{'$id': 'urn:s', 'if': true, 'then': false}"
#define REFUSED FAILURE("/then", "", "no value is allowed here")

static const struct {
    voc_output output;
    const char *schema;
    const char *instance;
    const char *report;
} rows[] = {
    {VOC_OUTPUT_FLAG, LIST, "[1]", "{'valid': true}"},
    {VOC_OUTPUT_FLAG, LIST, "[0]", "{'valid': false}"},

    {VOC_OUTPUT_BASIC, LIST, "[1]", BASIC(true, "annotations", NOTE("/items", "", "true"))},
    {VOC_OUTPUT_BASIC, LIST, "[1, 0]", BASIC(false, "errors", TOO_MANY "," TOO_SMALL("/1"))},
    {VOC_OUTPUT_BASIC, CHOICE, "0", BASIC(false, "errors", NEITHER)},
    {VOC_OUTPUT_BASIC, CHOICE, "1", BASIC(true, "annotations", DEFAULT)},
    {VOC_OUTPUT_BASIC, CONDITION, "1", BASIC(false, "errors", REFUSED)},
    {VOC_OUTPUT_BASIC, UNIQUE, "[7, 7]", BASIC(false, "errors", REPEAT)},

    {VOC_OUTPUT_DETAILED, UNIQUE, "[7, 7]", FAILED("", "", REPEAT)},
    {VOC_OUTPUT_DETAILED, LIST, "1", UNIT(true, "", "", "")},
    {VOC_OUTPUT_DETAILED, LIST, "[1, 0]", FAILED("", "", TOO_MANY "," TOO_SMALL("/1"))},
    {VOC_OUTPUT_DETAILED, LIST, "[0, 0]",
     FAILED("", "", TOO_MANY "," FAILED("/items", "", TOO_SMALL("/0") "," TOO_SMALL("/1")))},
    {VOC_OUTPUT_DETAILED, CHOICE, "0", FAILED("", "", FAILED("/anyOf", "", NEITHER))},
    {VOC_OUTPUT_DETAILED, CHOICE, "1", PASSED("", "", DEFAULT)},
    {VOC_OUTPUT_DETAILED, CONDITION, "1", FAILED("", "", REFUSED)},

    {VOC_OUTPUT_VERBOSE, LIST, "[0]",
     FAILED("", "",
            UNIT(true, "/maxItems", "", "") "," FAILED("/items", "",
                                                       FAILED("/items", "/0", TOO_SMALL("/0"))))},
    {VOC_OUTPUT_VERBOSE, CHOICE, "1",
     PASSED("", "",
            PASSED("/anyOf", "",
                   FAILED("/anyOf/0", "",
                          NOT_NULL("1") "," UNIT(true, "/anyOf/0/title", "",
                                                 "")) "," PASSED("/anyOf/1", "",
                                                                 UNIT(true, "/anyOf/1/minimum", "",
                                                                      "") "," DEFAULT)))},
    {VOC_OUTPUT_VERBOSE, CONDITION, "1", FAILED("", "", UNIT(true, "/if", "", "") "," REFUSED)},
};

static void assert_report(int row, unsigned flags)
{
    voc_validator *validator = validator_for(rows[row].schema);
    const char *instance = rows[row].instance;
    const voc_result *result =
        voc_explain_text(validator, instance, strlen(instance), flags, &error);
    succeeds(result);
    json_object *found = voc_result_report(result, rows[row].output, &error);
    succeeds(found);
    json_object *expected = json_tokener_parse(json("%s", rows[row].report));
    ck_assert_msg(json_object_equal(found, expected), "found %s",
                  json_object_to_json_string(found));
    json_object_put(expected);
    json_object_put(found);
}

START_TEST(a_report_has_the_units_of_its_format)
{
    assert_report(_i, VOC_EXPLAIN_ANNOTATIONS | VOC_EXPLAIN_VERBOSE);
    if (rows[_i].output != VOC_OUTPUT_VERBOSE) {
        assert_report(_i, VOC_EXPLAIN_ANNOTATIONS);
    }
}
END_TEST

START_TEST(a_verbose_report_claims_nothing_of_what_was_skipped)
{
    voc_validator *validator = validator_for(
        "{'anyOf': [{'properties': {'k': {'const': 1}}, 'additionalProperties': {'items': false}},"
        " {'properties': {'k': {'const': 2}}}]}");
    const char *instance = json("{'k': 2, 'other': [1]}");
    const voc_result *result =
        voc_explain_text(validator, instance, strlen(instance), VOC_EXPLAIN_VERBOSE, &error);
    json_object *report = voc_result_report(result, VOC_OUTPUT_VERBOSE, &error);
    const char *text = json_object_to_json_string(report);
    assert_contains(text, "expected 1, found 2");
    ck_assert_ptr_null(strstr(text, "additionalProperties"));
    json_object_put(report);
}
END_TEST

START_TEST(a_report_that_cannot_be_made_is_an_error)
{
    const voc_result *result = explain(LIST, "[1]");
    ck_assert_ptr_null(voc_result_report(result, VOC_OUTPUT_VERBOSE, &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "VOC_EXPLAIN_VERBOSE");
    ck_assert_ptr_null(voc_result_report(result, (voc_output)(VOC_OUTPUT_VERBOSE + 1), &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "no such output format");
}
END_TEST

void add_output_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "output");
    tcase_add_loop_test(tests, a_report_has_the_units_of_its_format, 0, COUNT(rows));
    tcase_add_test(tests, a_verbose_report_claims_nothing_of_what_was_skipped);
    tcase_add_test(tests, a_report_that_cannot_be_made_is_an_error);
}
