/* data and optionalData. The verdicts follow the vocabulary's specification and its test suite. */
#include "plugins/keywords/suite.h"

#define AT_A(keywords) "{'properties': {'a': {'data': {" keywords "}}}}"
#define MAYBE(keywords) "{'properties': {'a': {'optionalData': {" keywords "}}}}"
#define EACH(keywords) "{'items': {'optionalData': {" keywords "}}}"
#define DRAFT4(rest) "{'$schema': 'http://json-schema.org/draft-04/schema#', " rest "}"
#define SWITCHED                                                                                   \
    DRAFT4("'items': {'properties': {'a': {'optionalData': "                                       \
           "{'minimum': '1/b', 'exclusiveMinimum': '1/c'}}}}")
#define SECRET(keyword)                                                                            \
    "{'properties': {'a': {'data': {'" keyword "': '/b'}}, 'b': {'items': {'secret': 1}}, "        \
    "'c': {'secret': 1}, 'd': {'data': {'" keyword "': '/c'}}}}"
#define LONG "0123456789012345678901234567890123456789012345678901234567890123456789012345678"

static const struct judged cases[] = {
    {AT_A("'maximum': '/b'"), "{'a': 5, 'b': 5}", ""},
    {AT_A("'maximum': '/b'"), "{'b': 'unused'}", ""},
    {AT_A("'maximum': '/b'"), "{'a': 'text', 'b': 1}", ""},
    {AT_A("'maximum': '/b', 'multipleOf': '1/c/1'"), "{'a': 5, 'b': 0, 'c': [1, 2]}",
     "#/a: expected at most 0, found 5\n#/a: expected a multiple of 2, found 5\n"},
    {AT_A("'enum': '/b'"), "{'a': 'beta', 'b': ['alpha', 'beta']}", ""},
    {AT_A("'enum': '/b'"), "{'a': 'x', 'b': ['alpha', 'beta']}",
     "#/a: expected 'alpha' or 'beta', found 'x'\n"},
    {AT_A("'const': '/b'"), "{'a': {'x': [1.0]}, 'b': {'x': [1]}}", ""},
    {AT_A("'const': '/b'"), "{'a': 1, 'b': null}", "#/a: expected null, found 1\n"},
    {AT_A("'type': '/b'"), "{'a': 1, 'b': 'string'}", "#/a: expected string, found 1\n"},
    {AT_A("'required': '0/b'"), "{'a': {'b': ['b', 'name']}}",
     "#/a: missing required member 'name'\n"},
    {AT_A("'pattern': '/b', 'minLength': '/c'"), "{'a': 'abc', 'b': '^a', 'c': 3}", ""},
    {AT_A("'uniqueItems': '/b'"), "{'a': [1, 1], 'b': false}", ""},
    {AT_A("'uniqueItems': '/b'"), "{'a': [1, 1], 'b': true}",
     "#/a/1: expected unique items, but 1 is at index 0 and at 1\n"},
    {AT_A("'title': '/b', 'unheardOf': '/nowhere'"), "{'a': 1, 'b': 'x'}", ""},
    {MAYBE("'maximum': '/b', 'minimum': '/c', 'const': '5/d'"), "{'a': 1, 'c': 'no number'}", ""},
    {MAYBE("'maximum': '/b', 'minimum': '/c'"), "{'a': 1, 'c': 2}",
     "#/a: expected at least 2, found 1\n"},
    {EACH("'exclusiveMinimum': '0-1'"), "[1, 2, 2]", "#/2: expected more than 2, found 2\n"},
    {EACH("'maximum': '0+1'"), "[1, 2, 3]", ""},
    {MAYBE("'maximum': '0+1'"), "{'a': 2, 'b': 1}", ""},
    {EACH("'const': '0#'"), "[0, 1, 5]", "#/2: expected 2, found 5\n"},
    {"{'additionalProperties': {'properties': {'id': {'data': {'const': '1#'}}}}}",
     "{'a': {'id': 'a'}, 'b': {'id': 'c'}}", "#/b/id: expected 'b', found 'c'\n"},
    {"{'propertyNames': {'data': {'enum': '1/names'}}}", "{'names': ['names', 'a'], 'a': 1}", ""},
    {"{'if': " AT_A("'minimum': '/b'") ", 'then': false}", "{'a': 0, 'b': 1}", ""},
    {SWITCHED, "[{'a': 1, 'b': 1}, {'a': 1, 'b': 1, 'c': true}, {'a': 1, 'b': 1, 'c': false}]",
     "#/1/a: expected more than 1, found 1\n"},
    {SECRET("enum"), "{'a': 'hunter3', 'b': ['hunter2', 1234]}",
     "#/a: expected a hidden string or a hidden integer, found 'hunter3'\n"},
    {SECRET("const"), "{'a': 1, 'b': ['pin']}", "#/a: expected [a hidden string], found 1\n"},
    {SECRET("const"), "{'c': 1234, 'd': 1}", "#/d: expected a hidden integer, found 1\n"},
    {SECRET("maximum"), "{'c': 1234, 'd': 2000}",
     "#/d: expected at most a hidden integer, found 2000\n"},
    {SECRET("const"), "{'c': '" LONG "a', 'd': 'x'}", "#/d: expected a hidden string, found 'x'\n"},
};

START_TEST(a_keyword_takes_its_value_from_the_instance)
{
    join("data");
    join_secret();
    assert_judged(cases[_i]);
}
END_TEST

START_TEST(no_part_of_a_secret_is_told_as_a_difference_or_a_parameter)
{
    join("data");
    join_secret();
    const char *instance = "{'a': '" LONG "x', 'b': ['" LONG "y', 1], 'c': 1}";
    ck_assert_ptr_null(
        strstr(voc_result_failure_at(explain(SECRET("enum"), instance), 0)->message, "differ"));
    assert_parameters(SECRET("enum"), instance, "data {'allowedValues':['***','***']}");
    assert_parameters(SECRET("const"), "{'c': 1234, 'd': 1}", "data {'allowedValue':'***'}");
}
END_TEST

static const struct judged halts[] = {
    {AT_A("'maximum': '/b'"), "{'a': 20}", "finds nothing at '/b' for 'maximum'"},
    {AT_A("'maximum': '2/b'"), "{'a': 20, 'b': 1}", "finds nothing at '2/b'"},
    {AT_A("'maximum': '/b/01'"), "{'a': 20, 'b': [1, 1]}", "finds nothing"},
    {AT_A("'maximum': '/b'"), "{'a': 20, 'b': true}", "at '/b': 'maximum' must be a number"},
    {AT_A("'const': '/b', 'pattern': '/b'"), "{'a': 'x', 'b': '('}", "pattern that cannot be used"},
    {"{'not': " AT_A("'maximum': '/b'") "}", "{'a': 20}", "finds nothing"},
};

START_TEST(a_reference_that_fails_leaves_no_verdict)
{
    join("data");
    voc_validator *validator = validator_for(halts[_i].schema);
    const char *text = json("%s", halts[_i].instance);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_REFERENCE, json("%s", halts[_i].failures));
    ck_assert_str_eq(error.pointer, "/a");
    ck_assert_ptr_null(voc_explain_text(validator, text, strlen(text), 0, &error));
}
END_TEST

static const struct refused refusals[] = {
    {"{'data': []}", "must be an object"},
    {"{'data': {'enum': '$.options[*].id'}}", "a JSON Path, which is not supported"},
    {"{'data': {'enum': '#/values'}}", "an IRI fragment, which is not supported"},
    {"{'data': {'enum': 'https://example.com/a#/b'}}", "an IRI, which is not supported"},
    {"{'data': {'enum': 'values'}}", "a malformed pointer for 'enum'"},
    {"{'data': {'enum': '01/a'}}", "a malformed pointer"},
    {"{'data': {'enum': '1#/a'}}", "a malformed pointer"},
    {"{'data': {'enum': 1}}", "no string"},
    {"{'data': {'$ref': '/a'}}", "'$ref', which belongs to the core vocabulary"},
    {"{'data': {'$comment': '/a'}}", "core vocabulary"},
    {DRAFT4("'data': {'id': '/a'}"), "core vocabulary"},
    {"{'optionalData': {'items': '/a'}}", "'items', which has subschemas"},
    {"{'data': {'data': '/a'}}", "takes values from the instance"},
    {"{'data': {'optionalData': '/a'}}", "takes values from the instance"},
    {"{'data': {'secret': '/a'}}", "must hide its secrets"},
};

START_TEST(other_forms_are_refused_by_name)
{
    join("data");
    join_secret();
    assert_refused(refusals[_i]);
}
END_TEST

START_TEST(the_keywords_of_other_plugins_can_be_supplied)
{
    join("data");
    join("array-ext");
    succeeds(voc_registry_load_plugin(registry, "openapi", &error));
    succeeds(voc_registry_set_dialect(registry, "openapi-3.1", &error));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    const char *schema = MAYBE("'required': '/b', 'uniqueKeys': '/c', 'format': '/d'");
    ck_assert(accepts(schema, "{'a': {'x': 1}, 'b': ['x']}"));
    ck_assert(!accepts(schema, "{'a': {}, 'b': ['x']}"));
    ck_assert(!accepts(schema, "{'a': [{'k': 1}, {'k': 1}], 'c': ['/k']}"));
    ck_assert(!accepts(schema, "{'a': 300, 'd': 'int8'}"));
}
END_TEST

/* Each decoded document is gone before the next is read, perhaps to the same address. */
START_TEST(a_value_from_decoded_content_is_not_taken_for_an_earlier_one)
{
    succeeds(voc_registry_load_plugin(registry, "data", &error));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, true);
    const char *schema =
        "{'$schema': 'https://json-everything.net/meta/data-2023', 'items': {"
        " 'contentMediaType': 'application/json',"
        " 'contentSchema': {'not': {'data': {'enum': '0/0'}}, 'data': {'const': '0'}}}}";
    ck_assert(accepts(schema, "['[[1]]', '[[2]]', '[[3, 4]]']"));
}
END_TEST

enum { MANY = 100000 };

/* {"all": [...], "picks": ...}, where the picks are items, or members of the root itself. */
static char *many_picks(const char *padding, int miss, bool as_members, size_t *size)
{
    char *text = NULL;
    FILE *out = open_memstream(&text, size);
    (void)fputs(as_members ? "{" : "{\"picks\": [", out);
    for (int i = 0; i < MANY; i++) {
        if (as_members) {
            (void)fprintf(out, "\"m%d\": ", i);
        }
        (void)fprintf(out, "\"%s%d\"%s", padding, i + miss, i + 1 < MANY ? "," : "");
    }
    (void)fputs(as_members ? ", \"all\": [" : "], \"all\": [", out);
    for (int i = 0; i < MANY; i++) {
        (void)fprintf(out, "\"%s%d\"%s", padding, i, i + 1 < MANY ? "," : "]}");
    }
    (void)fclose(out);
    return text;
}

#define PICKS(pointer) "'picks': {'items': {'data': {'enum': '" pointer "'}}}"

static const struct {
    const char *schema;
    const char *padding;
    int miss; /* how many picks are not in the list */
} loads[] = {
    {"{'properties': {" PICKS("/all") "}}", "", 0},
    {"{'properties': {" PICKS("2/all") "}}", "", MANY / 2},
    {"{'properties': {" PICKS("/all") "}}", LONG, MANY},
    {"{'properties': {" PICKS("/all") ", 'pin': {'secret': 1}}}", "", MANY},
    {"{'properties': {'all': true}, 'additionalProperties': {'data': {'enum': '1/all'}}}", "", 1},
};

/* A search of the list for each pick would take 5,000,000,000 steps. */
START_TEST(many_items_and_a_long_enum_take_linear_time)
{
    join("data");
    join_secret();
    size_t size = 0;
    char *text = many_picks(loads[_i].padding, loads[_i].miss, _i == COUNT(loads) - 1, &size);
    voc_validator *validator = validator_for(loads[_i].schema);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, (uint64_t)400 * MANY);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 0);
    ck_assert_int_eq(voc_validate_text(validator, text, size, &error),
                     loads[_i].miss ? VOC_INVALID : VOC_VALID);
    const voc_result *result = voc_explain_text(validator, text, size, 0, &error);
    succeeds(result);
    size_t shown = 0;
    for (const voc_finding *each; (each = voc_result_failure_at(result, shown)); shown++) {
        ck_assert_uint_eq(voc_size(each->parameters), 0);
    }
    ck_assert_uint_eq(shown + voc_result_omitted(result), (size_t)loads[_i].miss);
    ck_assert_uint_eq(shown, loads[_i].miss < 1000 ? (size_t)loads[_i].miss : 1000);
    free(text);
}
END_TEST

void add_data_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "data");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, a_keyword_takes_its_value_from_the_instance, 0, COUNT(cases));
    tcase_add_test(tests, no_part_of_a_secret_is_told_as_a_difference_or_a_parameter);
    tcase_add_loop_test(tests, a_reference_that_fails_leaves_no_verdict, 0, COUNT(halts));
    tcase_add_loop_test(tests, other_forms_are_refused_by_name, 0, COUNT(refusals));
    tcase_add_test(tests, the_keywords_of_other_plugins_can_be_supplied);
    tcase_add_test(tests, a_value_from_decoded_content_is_not_taken_for_an_earlier_one);
    tcase_add_loop_test(tests, many_items_and_a_long_enum_take_linear_time, 0, COUNT(loads));
}
