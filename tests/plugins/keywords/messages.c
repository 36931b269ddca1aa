/* errorMessage where ajv-errors cannot be the oracle. The cases that it can are in messages.json.
 */
#include "plugins/keywords/suite.h"

#define TEN "0123456789"

static const struct judged cases[] = {
    {"{'$ref': '#/$defs/a', 'errorMessage': 'no', '$defs': {'a': {'type': 'null'}}}", "1",
     "#: no\n"},
    {"{'anyOf': [{'type': 'null'}, {'minimum': 5}], 'errorMessage': {'anyOf': 'neither'}}", "1",
     "#: neither\n"},
    {"{'if': true, 'then': {'required': ['a', 'b']}, 'errorMessage': {'if': 'both'}}", "{}",
     "#: both\n"},
    {"{'anyOf': [{'type': 'null', 'errorMessage': 'A'}, {'type': 'array', 'errorMessage': 'B'}]}",
     "1", "#: fits none of the choices: (1) A; (2) B\n"},
    {"{'oneOf': [{'const': 2, 'errorMessage': 'A'}, {'const': 3, 'errorMessage': 'A'}]}", "1",
     "#: A\n"},
    {"{'propertyNames': {'maxLength': 1}, 'errorMessage': {'propertyNames': 'x'}}", "{'ab': 1}",
     "#: x\n"},
    {"{'contains': {'const': 2}, 'errorMessage': {'contains': 'none'}}", "[1]", "#: none\n"},
    {"{'contains': false, 'minContains': 2, 'errorMessage': {'minContains': 'few'}}", "[1]",
     "#: few\n"},
    {"{'dependentRequired': {'a': ['b', 'c']}, 'errorMessage': {'dependentRequired': {'a': 'x'}}}",
     "{'a': 1}", "#: x\n"},
    {"{'type': 'null', 'errorMessage': {'type': '100% ${} ${'}}", "[1]", "#: 100% ${} ${\n"},
    {"{'type': 'null', 'errorMessage': 'got ${0}'}", "'a\\u001b[2J\\n'",
     "#: got 'a\\u001b[2J\\n'\n"},
    {"{'type': 'null', 'errorMessage': '${0}'}", "'" TEN TEN TEN TEN TEN TEN TEN TEN "'",
     "#: '" TEN TEN TEN TEN TEN TEN TEN "0...'\n"},
    {"{'properties': {'pin': {'secret': 1}, 'a': {'not': {}, 'errorMessage': '${1/pin}, ${1}'}}}",
     "{'pin': 1234, 'a': 1}", "#/a: a hidden integer, an object\n"},
    {"{'secret': 1, 'additionalProperties': {'not': {}, 'errorMessage': '${0#}'}}", "{'pin': 1}",
     "#/***: a hidden string\n"},
    {"{'type': 'null', 'errorMessage': '${0#} ${3/a}'}", "1", "#: undefined undefined\n"},
    {"{'type': 'null', 'errorMessage': '${0/length}'}", "[1]", "#: undefined\n"},
};

START_TEST(a_message_is_safe_and_stands_for_a_whole_choice)
{
    join("messages");
    join_secret();
    assert_judged(cases[_i]);
}
END_TEST

START_TEST(the_message_of_a_keyword_keeps_its_name_and_parameters)
{
    join("messages");
    assert_parameters("{'minimum': 2, 'errorMessage': {'minimum': 'x'}}", "1",
                      "minimum {'limit':2}");
    assert_parameters("{'required': ['a', 'b'], 'errorMessage': {'required': 'x'}}", "{}",
                      "required {}");
    assert_parameters("{'minimum': 2, 'errorMessage': 'x'}", "1", "errorMessage {}");
}
END_TEST

static const char *const drafts[] = {"draft3", "draft4", "draft6", "draft7", "2019-09", "2020-12"};

START_TEST(it_works_in_every_draft)
{
    join("messages");
    succeeds(voc_registry_set_dialect(registry, drafts[_i], &error));
    assert_judged((struct judged){
        "{'properties': {'a': {'minimum': 2, 'errorMessage': {'minimum': '${0} is small'}},"
        " 'b': {'type': 'null'}}, 'errorMessage': {'properties': {'a': 'no', 'b': 'not ${/b}'}}}",
        "{'a': 1, 'b': 2}", "#/a: 1 is small\n#/b: not 2\n"});
}
END_TEST

START_TEST(a_required_member_of_draft_3_has_its_message)
{
    join("messages");
    succeeds(voc_registry_set_dialect(registry, "draft3", &error));
    assert_judged((struct judged){
        "{'properties': {'a': {'required': true}}, 'errorMessage': {'required': {'a': 'x'}}}", "{}",
        "#: x\n"});
}
END_TEST

START_TEST(the_standard_formats_place_the_message_of_a_member_at_the_member)
{
    join("messages");
    const voc_result *result = explain(
        "{'additionalProperties': {'type': 'null'}, 'errorMessage': {'properties': {'a': 'x'}}}",
        "{'a': 1}");
    ck_assert_str_eq(voc_result_assertion_at(result, 0)->instance_location, "/a");
}
END_TEST

static const struct refused refusals[] = {
    {"{'errorMessage': 1}", "a string, or an object of messages"},
    {"{'errorMessage': {'type': {'a': 'x'}}}", "a string as its 'type'"},
    {"{'errorMessage': {'items': 'x'}}", "an array of strings as its 'items'"},
    {"{'errorMessage': {'required': {'a': 1}}}", "an object of strings as its 'required'"},
    {"{'errorMessage': 'is ${size}'}", "has '${size}' in a message"},
    {"{'errorMessage': 'a\\u0000'}", "U+0000"},
};

START_TEST(a_malformed_message_is_refused)
{
    join("messages");
    assert_refused(refusals[_i]);
}
END_TEST

void add_message_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "messages");
    tcase_add_loop_test(tests, a_message_is_safe_and_stands_for_a_whole_choice, 0, COUNT(cases));
    tcase_add_test(tests, the_message_of_a_keyword_keeps_its_name_and_parameters);
    tcase_add_loop_test(tests, it_works_in_every_draft, 0, COUNT(drafts));
    tcase_add_test(tests, a_required_member_of_draft_3_has_its_message);
    tcase_add_test(tests, the_standard_formats_place_the_message_of_a_member_at_the_member);
    tcase_add_loop_test(tests, a_malformed_message_is_refused, 0, COUNT(refusals));
}
