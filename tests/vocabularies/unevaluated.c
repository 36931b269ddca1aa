/* What counts as evaluated, for unevaluatedProperties and unevaluatedItems. */
#include "vocabularies/table.h"

#include <stdio.h>

#define NO_OTHER_MEMBER(keywords) "{" keywords ", 'unevaluatedProperties': false}"
#define NO_OTHER_ITEM(keywords) "{" keywords ", 'unevaluatedItems': false}"

static const struct verdicts members[] = {
    {SINCE_2019,
     "{'unevaluatedProperties': {'type': 'null'}}",
     {"{}", "{'a': null}", "[1]"},
     {"{'a': 1}"}},
    {UNTIL_DRAFT7, "{'unevaluatedProperties': false}", {"{'a': 1}"}, {NULL}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'properties': {'a': true}, 'patternProperties': {'^x': {}}"),
     {"{'a': 1, 'xy': 1}"},
     {"{'a': 1, 'b': 1}"}},
    {SINCE_2019, NO_OTHER_MEMBER("'additionalProperties': true"), {"{'a': 1}"}, {NULL}},
    {SINCE_2019, NO_OTHER_MEMBER("'required': ['a'], 'propertyNames': true"), {"1"}, {"{'a': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'allOf': [{'unevaluatedProperties': true}]"),
     {"{'a': 1}"},
     {NULL}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'$ref': '#/$defs/a', '$defs': {'a': {'properties': {'a': true}}}"),
     {"{'a': 1}"},
     {"{'b': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER(
         "'anyOf': [true, {'properties': {'a': {'const': 1}}}, {'properties': {'b': true}}]"),
     {"{'a': 1, 'b': 1}"},
     {"{'a': 2, 'b': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'oneOf': [{'properties': {'a': true, 'b': false}}, {'required': ['b'], "
                     "'properties': {'b': true}}]"),
     {"{'a': 1}", "{'b': 1}"},
     {"{'a': 1, 'b': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'not': {'not': {'properties': {'a': true}}}"),
     {"{}"},
     {"{'a': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'if': {'properties': {'a': {'const': 1}}}"),
     {"{'a': 1}"},
     {"{'a': 2}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'if': {'required': ['a']}, 'then': {'properties': {'a': true}}, 'else': "
                     "{'properties': {'b': true}}"),
     {"{'a': 1}", "{'b': 1}"},
     {"{'a': 1, 'b': 1}"}},
    {SINCE_2019, NO_OTHER_MEMBER("'then': {'properties': {'a': true}}"), {"{}"}, {"{'a': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'dependentSchemas': {'a': {'properties': {'a': true, 'b': true}}}"),
     {"{'a': 1, 'b': 1}"},
     {"{'b': 1}"}},
    /* Marks go up to a parent, but never down, across, or from a child's own members. */
    {SINCE_2019,
     "{'properties': {'a': true}, 'allOf': [{'unevaluatedProperties': false}]}",
     {"{}"},
     {"{'a': 1}"}},
    {SINCE_2019,
     "{'allOf': [{'properties': {'a': true}}, {'unevaluatedProperties': false}]}",
     {"{}"},
     {"{'a': 1}"}},
    {SINCE_2019,
     NO_OTHER_MEMBER("'properties': {'a': {'additionalProperties': true}}"),
     {"{'a': {'b': 1, 'c': 1}}"},
     {"{'a': {'b': 1, 'c': 1}, 'b': 1}"}},
};

static const struct verdicts items[] = {
    {SINCE_2019,
     "{'unevaluatedItems': {'type': 'null'}}",
     {"[]", "[null]", "{'a': 1}"},
     {"[null, 1]"}},
    {UNTIL_DRAFT7, "{'unevaluatedItems': false}", {"[1]"}, {NULL}},
    {SINCE_2019, NO_OTHER_ITEM("'items': true"), {"[1, 2]"}, {NULL}},
    {SINCE_2019, NO_OTHER_ITEM("'allOf': [{'unevaluatedItems': true}]"), {"[1]"}, {NULL}},
    {DRAFT2019, NO_OTHER_ITEM("'items': [true]"), {"[1]"}, {"[1, 2]"}},
    {DRAFT2019, NO_OTHER_ITEM("'items': [true], 'additionalItems': true"), {"[1, 2]"}, {NULL}},
    {DRAFT2019, NO_OTHER_ITEM("'additionalItems': true"), {"[]"}, {"[1]"}},
    {DRAFT2019, NO_OTHER_ITEM("'contains': true"), {"1"}, {"[1]"}},
    {DRAFT2020,
     NO_OTHER_ITEM("'anyOf': [{'prefixItems': [true]}, {'prefixItems': [true, {'const': 2}]}]"),
     {"[1]", "[1, 2]"},
     {"[1, 3]", "[1, 2, 3]"}},
    {DRAFT2020,
     NO_OTHER_ITEM("'prefixItems': [true], 'contains': {'const': 1}"),
     {"[0, 1, 1]"},
     {"[0, 1, 2, 1]"}},
    {DRAFT2020,
     NO_OTHER_ITEM("'contains': {'const': 1}, 'minContains': 0"),
     {"[]", "[1, 1]"},
     {"[2]"}},
    {DRAFT2020,
     NO_OTHER_ITEM("'anyOf': [true, {'contains': true, 'maxContains': 1}]"),
     {"[1]"},
     {"[1, 2]"}},
    {DRAFT2020, NO_OTHER_ITEM("'prefixItems': [{'items': true}]"), {"[[1, 2]]"}, {"[[1, 2], 3]"}},
};

START_TEST(a_member_is_evaluated_only_by_a_subschema_that_passed)
{
    assert_verdicts(&members[_i]);
}
END_TEST

START_TEST(an_item_is_evaluated_only_by_a_subschema_that_passed)
{
    assert_verdicts(&items[_i]);
}
END_TEST

static const int places[] = {0, 31, 32, 63, 64, 65, 128, 199};

START_TEST(the_one_unevaluated_item_of_a_long_array_is_found)
{
    char text[512];
    size_t size = 0;
    for (int i = 0; i < 200; i++) {
        size += (size_t)snprintf(text + size, sizeof text - size, "%s%d", i ? "," : "",
                                 i != places[_i]);
    }
    ck_assert(accepts("{'contains': {'const': 1}, 'unevaluatedItems': {'const': 0}}",
                      json("[%s]", text)));
    ck_assert(!accepts(NO_OTHER_ITEM("'contains': {'const': 1}"), json("[%s]", text)));
}
END_TEST

void add_unevaluated_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "unevaluated");
    tcase_add_loop_test(tests, a_member_is_evaluated_only_by_a_subschema_that_passed, 0,
                        COUNT(members));
    tcase_add_loop_test(tests, an_item_is_evaluated_only_by_a_subschema_that_passed, 0,
                        COUNT(items));
    tcase_add_loop_test(tests, the_one_unevaluated_item_of_a_long_array_is_found, 0, COUNT(places));
}
