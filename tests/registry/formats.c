/* Formats that a configuration file defines by a schema. */
#include "registry/cases.h"

#include <string.h>

#define SKU "'sku': {'schema': {'pattern': '^[A-Z]{3}-[0-9]{4}$'}, 'example': 'ABC-0001'}"

/* `others` are more members of the file, each with a comma after it. */
static void configure(const char *others, const char *formats)
{
    const char *text = json("{%s 'formats': {\n%s}}", others, formats);
    succeeds(voc_registry_configure(registry, scratch_file("etc/vocable.json", text), &error));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
}

static voc_verdict verdict_of(voc_validator *validator, const char *instance)
{
    const char *text = json("%s", instance);
    return voc_validate_text(validator, text, strlen(text), &error);
}

START_TEST(a_string_has_the_format_if_it_passes_the_schema)
{
    configure("", SKU ", 'none': {'schema': false}");
    ck_assert(accepts("{'format': 'sku'}", "'XYZ-1234'"));
    ck_assert(!accepts("{'format': 'none'}", "''"));
    ck_assert(accepts("{'format': 'none'}", "1"));
    const voc_result *result = explain("{'items': {'format': 'sku'}}", "['x']");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->message,
                     "expected the format \"sku\" (such as ABC-0001), found \"x\"");
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, false);
    ck_assert(accepts("{'format': 'sku'}", "'x'"));
}
END_TEST

START_TEST(it_replaces_a_standard_format_and_an_earlier_one)
{
    configure("", "'date': {'schema': {'const': 'today'}}, 'a': {'schema': false}");
    configure("", "'a': {'schema': true}");
    ck_assert(accepts("{'allOf': [{'format': 'date'}, {'format': 'a'}]}", "'today'"));
}
END_TEST

START_TEST(its_schema_may_use_references_keywords_and_formats)
{
    scratch_file("etc/short.json", json("{'maxLength': 3}"));
    succeeds(voc_registry_add_file_resolver(registry, &error));
    configure("'with': ['business', 'urn:own'], 'vocabularies': [{'uri': 'urn:own', 'keywords':"
              " {'is': {'expand': {'format': {'$value': ''}}}}}],",
              "'code': {'schema': {'anyOf': [{'is': 'sku'}, {'$ref': '#/$defs/money'}],"
              " '$defs': {'money': {'x-currency': true, '$ref': 'short.json'}}}}, " SKU);
    ck_assert(accepts("{'items': {'format': 'code'}}", "['ABC-0001', 'EUR']"));
    ck_assert(!accepts("{'format': 'code'}", "'ABC'"));
}
END_TEST

START_TEST(formats_inside_it_assert_whenever_it_does)
{
    configure("'dialects': [{'uri': 'urn:asserting', 'extends': '2020-12', 'vocabularies':"
              " {'https://json-schema.org/draft/2020-12/vocab/format-assertion': true}}],",
              "'day': {'schema': {'format': 'date'}}");
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, false);
    ck_assert(accepts("{'$schema': 'urn:asserting', 'format': 'day'}", "'2024-02-29'"));
    ck_assert(!accepts("{'$schema': 'urn:asserting', 'format': 'day'}", "'2023-02-29'"));
}
END_TEST

START_TEST(a_secret_that_it_knows_of_is_masked)
{
    configure("'with': ['business'],", "'card': {'schema': {'x-credit-card': true}}");
    const voc_result *result = explain("{'format': 'card'}", "'hunter2'");
    assert_contains(voc_result_failure_at(result, 0)->message, "found a hidden string");
}
END_TEST

static const struct {
    const char *formats;
    const char *cause;
    const char *pointer;
    size_t column;
} mistakes[] = {
    {"'a': {'schema': {'pattern': '('}}", "pattern", "/formats/a/schema/pattern", 29},
    {"'a': {'schema': {'$ref': 'urn:absent'}}", "urn:absent", "/formats/a/schema/$ref", 26},
    {"'a': {'schema': {'not': {'format': 'a'}}}", "makes the format \"a\" use itself",
     "/formats/a/schema/not/format", 36},
    {"'b': {'schema': {'format': 'a'}}, 'a': {'schema': {'format': 'b'}}", "use itself",
     "/formats/b/schema/format", 28},
};

START_TEST(a_mistake_in_its_schema_stands_in_the_configuration_file)
{
    configure("", mistakes[_i].formats);
    ck_assert(accepts("{'format': 'date'}", "1"));
    ck_assert_ptr_null(try_compile("{'format': 'a'}"));
    assert_contains(error.message, mistakes[_i].cause);
    assert_contains(error.source, "etc/vocable.json");
    ck_assert_str_eq(error.pointer, mistakes[_i].pointer);
    ck_assert_uint_eq(error.line, 2);
    ck_assert_uint_eq(error.column, mistakes[_i].column);
}
END_TEST

START_TEST(a_likely_mistake_in_it_gets_a_warning)
{
    configure("", "'a': {'schema': {'patern': 'x'}}");
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_schema *schema = try_compile("{'format': 'a'}");
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    assert_contains(warning->message, "did you mean \"pattern\"");
    assert_contains(warning->source, "etc/vocable.json");
    ck_assert_uint_eq(warning->line, 2);
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_cycle_through_another_document_cannot_be_judged)
{
    add_document("urn:back", "{'format': 'a'}");
    configure("", "'a': {'schema': {'$ref': 'urn:back'}}");
    ck_assert_int_eq(verdict_of(validator_for("{'not': {'format': 'a'}}"), "'x'"), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_REFERENCE, "cycle", "vocable.json");
}
END_TEST

START_TEST(a_limit_inside_it_is_no_verdict)
{
    configure("", "'slow': {'schema': {'pattern': '^(a+)+\\\\1$'}}");
    voc_validator *validator = validator_for("{'not': {'format': 'slow'}}");
    ck_assert_int_eq(verdict_of(validator, "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!'"),
                     VOC_UNJUDGED);
    ck_assert_int_eq(error.code, VOC_ERROR_LIMIT_EXCEEDED);
}
END_TEST

START_TEST(an_instance_may_choose_it)
{
    const char *schema = "{'properties': {'v': {'data': {'format': '1/f'}}}}";
    configure("'with': ['data'],", SKU ", 'day': {'schema': {'format': 'date'}}");
    ck_assert(accepts(schema, "{'f': 'sku', 'v': 'ABC-0001'}"));
    ck_assert(!accepts(schema, "{'f': 'sku', 'v': '2024-02-29'}"));
    ck_assert(accepts(schema, "{'f': 'day', 'v': '2024-02-29'}"));
    ck_assert(!accepts(schema, "{'f': 'day', 'v': 'ABC-0001'}"));
}
END_TEST

START_TEST(every_kind_of_explanation_passes_through_it)
{
    configure("", "'a': {'schema': {'title': 'inner', 'allOf': [{'minLength': 2}]}}");
    const char *text = _i ? "[\"xy\"]" : "[\"x\"]";
    const voc_result *result =
        voc_explain_text(validator_for("{'items': {'format': 'a'}}"), text, strlen(text),
                         VOC_EXPLAIN_VERBOSE | VOC_EXPLAIN_ANNOTATIONS | VOC_EXPLAIN_AUDIT, &error);
    succeeds(result);
    ck_assert_int_eq(voc_result_is_valid(result), _i);
    ck_assert_str_eq(annotation_of(result, "format"), _i ? "\"a\"" : "");
}
END_TEST

void add_format_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "formats");
    tcase_add_test(tests, a_string_has_the_format_if_it_passes_the_schema);
    tcase_add_test(tests, it_replaces_a_standard_format_and_an_earlier_one);
    tcase_add_test(tests, its_schema_may_use_references_keywords_and_formats);
    tcase_add_test(tests, formats_inside_it_assert_whenever_it_does);
    tcase_add_test(tests, a_secret_that_it_knows_of_is_masked);
    tcase_add_loop_test(tests, a_mistake_in_its_schema_stands_in_the_configuration_file, 0,
                        COUNT(mistakes));
    tcase_add_test(tests, a_likely_mistake_in_it_gets_a_warning);
    tcase_add_test(tests, a_cycle_through_another_document_cannot_be_judged);
    tcase_add_test(tests, a_limit_inside_it_is_no_verdict);
    tcase_add_test(tests, an_instance_may_choose_it);
    tcase_add_loop_test(tests, every_kind_of_explanation_passes_through_it, 0, 2);
}
