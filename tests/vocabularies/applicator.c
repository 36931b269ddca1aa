/* The verdicts of the applicator vocabulary. */
#include "vocabularies/table.h"

static const struct verdicts logic[] = {
    {SINCE_DRAFT6, "true", {"null", "1", "{}"}, {NULL}},
    {SINCE_DRAFT6, "false", {NULL}, {"null", "1", "{}"}},
    {EVERY_DRAFT, "{'allOf': [{'minimum': 2}, {'maximum': 3}]}", {"2", "3", "''"}, {"1", "4"}},
    {EVERY_DRAFT, "{'allOf': [{'type': 'string'}, {'type': 'null'}]}", {NULL}, {"''", "null"}},
    {EVERY_DRAFT, "{'allOf': [{'enum': [1, 2]}, {'enum': [2, 3]}]}", {"2"}, {"1", "3"}},
    {EVERY_DRAFT,
     "{'anyOf': [{'type': 'integer'}, {'minimum': 2}]}",
     {"1", "2.5", "3", "''"},
     {"1.5"}},
    {EVERY_DRAFT,
     "{'oneOf': [{'type': 'integer'}, {'minimum': 2}]}",
     {"1", "2.5", "''"},
     {"1.5", "3"}},
    {EVERY_DRAFT, "{'oneOf': [{}, {}, {}]}", {NULL}, {"1", "{}"}},
    {EVERY_DRAFT, "{'oneOf': [{'enum': [1, 2]}, {'enum': [2, 3]}]}", {"1", "3"}, {"2", "4"}},
    {SINCE_DRAFT6, "{'oneOf': [false, true, false]}", {"1"}, {NULL}},
    {SINCE_DRAFT6, "{'anyOf': [false, false]}", {NULL}, {"1"}},
    {EVERY_DRAFT, "{'not': {'type': 'string'}}", {"1", "null"}, {"''"}},
    {EVERY_DRAFT, "{'not': {'required': ['a']}}", {"{}"}, {"{'a': 1}", "1"}},
    {EVERY_DRAFT, "{'not': {'not': {'minimum': 1}}}", {"1", "''"}, {"0"}},
    {EVERY_DRAFT, "{'not': {}}", {NULL}, {"1", "[]"}},
};

/* Branches that a constant member tells apart, or seems to. */
static const struct verdicts tagged[] = {
    {EVERY_DRAFT,
     "{'oneOf': [{'properties': {'k': {'enum': ['a']}}, 'required': ['x']},"
     "           {'properties': {'k': {'enum': ['b']}}, 'required': ['y']}]}",
     {"{'k': 'a', 'x': 1}", "{'k': 'b', 'x': 1, 'y': 1}", "{'y': 1}"},
     {"{'k': 'a', 'y': 1}", "{'k': 'c', 'x': 1}", "{'x': 1, 'y': 1}", "{}", "1"}},
    {EVERY_DRAFT,
     "{'oneOf': [{'properties': {'k': {'enum': [1, 2]}}, 'required': ['k']},"
     "           {'properties': {'k': {'enum': [2, 3]}}, 'required': ['k']},"
     "           {'required': ['z']}]}",
     {"{'k': 1.0}", "{'k': 3}", "{'k': 4, 'z': 0}", "{'z': 0}"},
     {"{'k': 2}", "{'k': 4}", "{'k': 1, 'z': 0}", "{}"}},
};

static const struct verdicts conditions[] = {
    {SINCE_DRAFT7,
     "{'if': {'minimum': 10}, 'then': {'multipleOf': 5}, 'else': {'multipleOf': 2}}",
     {"15", "4", "''"},
     {"12", "5"}},
    {SINCE_DRAFT7, "{'if': {'type': 'string'}, 'then': false}", {"1"}, {"''"}},
    {SINCE_DRAFT7, "{'if': {'type': 'string'}, 'else': false}", {"''"}, {"1"}},
    {SINCE_DRAFT7,
     "{'if': {'properties': {'k': {'const': 1}}}, 'then': {'required': ['a']}}",
     {"{'k': 2}", "{'k': 1, 'a': 1}", "1"},
     {"{'k': 1}", "{}"}},
    {SINCE_DRAFT7, "{'if': false}", {"1"}, {NULL}},
    {SINCE_DRAFT7, "{'then': false, 'else': false}", {"1"}, {NULL}},
    {SINCE_DRAFT7, "{'allOf': [{'if': true}, {'then': false}]}", {"1"}, {NULL}},
    {DRAFT4 | DRAFT6, "{'if': {}, 'then': {'not': {}}}", {"1"}, {NULL}},
    {EVERY_DRAFT,
     "{'dependencies': {'a': ['b'], 'c': {'maxProperties': 1}}}",
     {"{}", "{'a': 1, 'b': 1}", "{'c': 1}", "['a']"},
     {"{'a': 1}", "{'b': 1, 'c': 1}"}},
    {SINCE_DRAFT6,
     "{'dependencies': {'a': false, 'b': true, 'c': []}}",
     {"{'b': 1, 'c': 1}"},
     {"{'a': 1}"}},
    {SINCE_2019,
     "{'dependentSchemas': {'a': {'required': ['b']}, 'c': false}}",
     {"{}", "{'a': 1, 'b': 1}", "'c'"},
     {"{'a': 1}", "{'c': 1}"}},
    {UNTIL_DRAFT7, "{'dependentSchemas': {'a': {'not': {}}}}", {"{'a': 1}"}, {NULL}},
};

static const struct verdicts members[] = {
    {EVERY_DRAFT,
     "{'properties': {'a': {'type': 'string'}, 'a\\u0000': {'type': 'null'}}}",
     {"{}", "{'a': '', 'b': 1}", "{'a\\u0000': null}", "{'a': 1, 'a': ''}", "[1]"},
     {"{'a': 1}", "{'a\\u0000': ''}", "{'a': '', 'a': 1}"}},
    {EVERY_DRAFT,
     "{'properties': {'type': {'type': 'null'}, '$ref': {'type': 'null'}}}",
     {"{'type': null, '$ref': null}"},
     {"{'$ref': '#'}"}},
    {SINCE_DRAFT6, "{'properties': {'a': false}, 'required': ['a']}", {"1"}, {"{}", "{'a': 1}"}},
    {EVERY_DRAFT,
     "{'patternProperties': {'^a': {'minimum': 1}, 'z$': {'maximum': 2}}}",
     {"{'az': 2}", "{'ab': 3, 'bz': 0, 'b': 9}"},
     {"{'az': 0}", "{'az': 3}"}},
    {EVERY_DRAFT,
     "{'properties': {'a': {'minimum': 1}}, 'patternProperties': {'a': {'maximum': 2}}}",
     {"{'a': 1}", "{'ba': 0}"},
     {"{'a': 0}", "{'a': 3}"}},
    {EVERY_DRAFT,
     "{'properties': {'a': {}}, 'patternProperties': {'^x-': {}}, 'additionalProperties': false}",
     {"{}", "{'a': 1, 'x-b': 1}", "[1]"},
     {"{'b': 1}", "{'a': 1, 'ax-': 1}", "{'': 1}"}},
    {EVERY_DRAFT, "{'additionalProperties': {'type': 'null'}}", {"{'a': null}"}, {"{'a': 1}"}},
    {EVERY_DRAFT, "{'additionalProperties': true}", {"{'a': 1}"}, {NULL}},
    {EVERY_DRAFT, "{'required': ['a'], 'additionalProperties': false}", {"1"}, {"{}", "{'a': 1}"}},
    {EVERY_DRAFT,
     "{'allOf': [{'properties': {'a': {}}}], 'additionalProperties': false}",
     {"{}"},
     {"{'a': 1}"}},
    {EVERY_DRAFT,
     "{'allOf': [{'properties': {'a': {}, 'b': {}}, 'additionalProperties': false},"
     "           {'properties': {'b': {}, 'c': {}}, 'additionalProperties': {'type': 'null'}}]}",
     {"{'b': 1}", "{'a': null}"},
     {"{'a': 1}", "{'c': 1}", "{'d': null}"}},
    {SINCE_DRAFT6,
     "{'propertyNames': {'maxLength': 1}}",
     {"{}", "{'a': 'long'}", "['ab']"},
     {"{'a': 1, 'ab': 1}"}},
    {SINCE_DRAFT6, "{'propertyNames': {'enum': ['a', 1]}}", {"{'a': 1}"}, {"{'1': 1}"}},
    {SINCE_DRAFT6, "{'propertyNames': false}", {"{}"}, {"{'a': 1}"}},
    {DRAFT4, "{'propertyNames': {'maxLength': 1}}", {"{'ab': 1}"}, {NULL}},
};

static const struct verdicts items[] = {
    {EVERY_DRAFT, "{'items': {'type': 'null'}}", {"[]", "[null, null]", "{'0': 1}"}, {"[null, 1]"}},
    {SINCE_DRAFT6, "{'items': false}", {"[]"}, {"[1]"}},
    {UNTIL_2019,
     "{'items': [{'type': 'null'}, {'type': 'string'}]}",
     {"[]", "[null]", "[null, '', 1]"},
     {"['']", "[null, 1]"}},
    {UNTIL_2019, "{'items': [{}], 'additionalItems': false}", {"[]", "[1]"}, {"[1, 2]"}},
    {UNTIL_2019, "{'items': [], 'additionalItems': {'type': 'null'}}", {"[null]"}, {"[1]"}},
    {EVERY_DRAFT, "{'items': {}, 'additionalItems': false}", {"[1, 2]"}, {NULL}},
    {UNTIL_2019, "{'allOf': [{'items': [{}]}], 'additionalItems': false}", {"[1, 2]"}, {NULL}},
    {UNTIL_2019, "{'prefixItems': [{'not': {}}], 'items': {'type': 'null'}}", {"[null]"}, {"[1]"}},
    {DRAFT2020,
     "{'prefixItems': [{'type': 'null'}, false]}",
     {"[]", "[null]"},
     {"[1]", "[null, 1]"}},
    {DRAFT2020,
     "{'prefixItems': [{'type': 'null'}], 'items': {'type': 'string'}}",
     {"[null, '', '']"},
     {"['']", "[null, null]"}},
    {DRAFT2020, "{'prefixItems': [true], 'additionalItems': false}", {"[1, 2]"}, {NULL}},
    {DRAFT2020, "{'allOf': [{'prefixItems': [true]}], 'items': false}", {"[]"}, {"[1]"}},
};

static const struct verdicts contains[] = {
    {SINCE_DRAFT6, "{'contains': {'const': 1}}", {"[1]", "[0, 1, 1]", "{}"}, {"[]", "[0, 2]"}},
    {SINCE_DRAFT6, "{'contains': true}", {"[null]"}, {"[]"}},
    {DRAFT4, "{'contains': {}}", {"[]"}, {NULL}},
    {SINCE_2019,
     "{'contains': {'const': 1}, 'minContains': 2, 'maxContains': 3}",
     {"[1, 0, 1]", "[1, 1, 0, 1]"},
     {"[]", "[1, 0]", "[1, 1, 1, 1]"}},
    {SINCE_2019, "{'contains': false, 'minContains': 0}", {"[]", "[1]"}, {NULL}},
    {SINCE_2019,
     "{'contains': {'const': 1}, 'minContains': 0, 'maxContains': 0}",
     {"[]", "[0]"},
     {"[0, 1]"}},
    {SINCE_2019, "{'contains': true, 'maxContains': 0}", {"1"}, {"[]", "[1]"}},
    {SINCE_2019, "{'minContains': 2, 'maxContains': 0}", {"[]", "[1]"}, {NULL}},
    {DRAFT6 | DRAFT7, "{'contains': true, 'minContains': 0, 'maxContains': 1}", {"[1, 2]"}, {"[]"}},
};

START_TEST(branches_combine_as_logic_says)
{
    assert_verdicts(&logic[_i]);
}
END_TEST

START_TEST(a_constant_member_changes_no_verdict)
{
    assert_verdicts(&tagged[_i]);
}
END_TEST

START_TEST(a_subschema_applies_only_under_its_condition)
{
    assert_verdicts(&conditions[_i]);
}
END_TEST

START_TEST(each_member_meets_its_subschemas)
{
    assert_verdicts(&members[_i]);
}
END_TEST

START_TEST(each_item_meets_its_subschemas)
{
    assert_verdicts(&items[_i]);
}
END_TEST

START_TEST(contains_counts_the_items_that_fit)
{
    assert_verdicts(&contains[_i]);
}
END_TEST

void add_applicator_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "applicator");
    tcase_add_loop_test(tests, branches_combine_as_logic_says, 0, COUNT(logic));
    tcase_add_loop_test(tests, a_constant_member_changes_no_verdict, 0, COUNT(tagged));
    tcase_add_loop_test(tests, a_subschema_applies_only_under_its_condition, 0, COUNT(conditions));
    tcase_add_loop_test(tests, each_member_meets_its_subschemas, 0, COUNT(members));
    tcase_add_loop_test(tests, each_item_meets_its_subschemas, 0, COUNT(items));
    tcase_add_loop_test(tests, contains_counts_the_items_that_fit, 0, COUNT(contains));
}
