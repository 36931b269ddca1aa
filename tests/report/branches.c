/* Under a choice that nothing fits, only the branch that was meant is shown. */
#include "report/golden.h"
#include "report/suite.h"

#define CIRCLE                                                                                     \
    "{'properties': {'kind': {'const': 'circle'}, 'radius': {'minimum': 0}}, 'required': "         \
    "['kind', 'radius']}"
#define SQUARE                                                                                     \
    "{'properties': {'kind': {'const': 'square'}, 'side': {'minimum': 0}}, 'required': ['kind', "  \
    "'side']}"
#define SHAPE "{'oneOf': [" CIRCLE "," SQUARE "]}"

static const struct golden by_constant[] = {
    {SHAPE,
     "{'kind': 'square', 'side': -1}",
     {"#/side #/oneOf/1/properties/side/minimum: expected at least 0, found -1"}},
    {SHAPE,
     "{'kind': 'circle', 'side': 1}",
     {"# #/oneOf/0/required: missing required member 'radius'"}},
    {SHAPE,
     "{'kind': 'sqare', 'side': 1}",
     {"#/kind #/oneOf: expected 'circle' or 'square', found 'sqare'; did you mean 'square'?"}},
    {SHAPE, "{'kind': 7}", {"#/kind #/oneOf: expected 'circle' or 'square', found 7"}},
    {SHAPE,
     "{}",
     {"# #/oneOf: missing required member 'kind', which must be 'circle' or 'square'"}},
    {"{'anyOf': [{'$ref': '#/$defs/c'}, {'allOf': [{'$ref': '#/$defs/s'}]}], '$defs': {'c': " CIRCLE
     ", 's': " SQUARE "}}",
     "{'kind': 'square'}",
     {"# #/anyOf/1/allOf/0/$ref/required: missing required member 'side'"}},
    {"{'anyOf': [{'type': 'null'}, " SHAPE "]}",
     "{'kind': 'circle', 'radius': -1}",
     {"#/radius #/anyOf/1/oneOf/0/properties/radius/minimum: expected at least 0, found -1"}},
    {"{'items': " SHAPE "}",
     "[{'kind': 'circle'}, {'kind': 'square', 'side': 1}, {'kind': 'square'}]",
     {"#/0 #/items/oneOf/0/required: missing required member 'radius'",
      "#/2 #/items/oneOf/1/required: missing required member 'side'"}},
};

static const struct golden by_type[] = {
    {"{'anyOf': [{'type': 'string'}, {'type': 'array', 'items': {'type': 'string'}}]}",
     "['a', 1]",
     {"#/1 #/anyOf/1/items/type: expected string, found 1"}},
    {"{'oneOf': [{'type': 'integer', 'minimum': 1}, {'const': 'auto'}]}",
     "0",
     {"# #/oneOf/0/minimum: expected at least 1, found 0"}},
    {"{'anyOf': [{'type': 'null'}, {'enum': ['debug', 'release']}]}",
     "'relase'",
     {"# #/anyOf/1/enum: expected 'debug' or 'release', found 'relase'; did you mean 'release'?"}},
    {"{'anyOf': [false, {'minimum': 1}]}",
     "0",
     {"# #/anyOf/1/minimum: expected at least 1, found 0"}},
};

static const struct golden by_content[] = {
    {"{'anyOf': [{'properties': {'path': {}}, 'required': ['path']},"
     "           {'properties': {'host': {}, 'port': {}}, 'required': ['host', 'port']}]}",
     "{'host': 'a'}",
     {"# #/anyOf/1/required: missing required member 'port'"}},
    {"{'anyOf': [{'items': {'type': 'string'}}, {'items': {'items': {'type': 'string'}}}]}",
     "[['a', 1]]",
     {"#/0/1 #/anyOf/1/items/items/type: expected string, found 1"}},
    {"{'anyOf': [{'items': {'type': 'string'}}, {'items': {'type': 'integer'}}]}",
     "[1, 2, null]",
     {"#/2 #/anyOf/1/items/type: expected integer, found null"}},
    {"{'anyOf': [{'minLength': 2, 'pattern': 'a'}, {'minLength': 2, 'pattern': '.'}]}",
     "'a'",
     {"# #/anyOf/0/minLength: expected at least 2 characters, found 1"}},
    /* A misspelt name speaks for the branch that knows the right one. */
    {"{'oneOf': [{'properties': {'image': {}}, 'required': ['image'], 'additionalProperties': "
     "false},"
     "           {'properties': {'build': {}}, 'required': ['build'], 'additionalProperties': "
     "false}]}",
     "{'biuld': 1}",
     {"# #/oneOf/1/required: missing required member 'build'; is 'biuld' a misspelling?",
      "#/biuld #/oneOf/1/additionalProperties: member 'biuld' is not allowed here; did you mean "
      "'build'?"}},
};

static const struct golden by_clue[] = {
    /* The first item of a tuple. */
    {"{'oneOf': [{'prefixItems': [{'const': 'neg'}, {'type': 'number'}]},"
     "           {'prefixItems': [{'const': 'len'}, {'type': 'string'}]}]}",
     "['len', 1]",
     {"#/1 #/oneOf/1/prefixItems/1/type: expected string, found 1"}},
    {"{'oneOf': [{'prefixItems': [{'const': 'neg'}]}, {'prefixItems': [{'const': 'length'}]}]}",
     "['lenght']",
     {"#/0 #/oneOf: expected 'neg' or 'length', found 'lenght'; did you mean 'length'?"}},
    /* A constant one level down. */
    {"{'oneOf': [{'properties': {'m': {'properties': {'k': {'const': 1}}}}},"
     "           {'properties': {'m': {'properties': {'k': {'const': 2}}}}, 'required': ['x', "
     "'y']}]}",
     "{'m': {'k': 2}, 'x': 0}",
     {"# #/oneOf/1/required: missing required member 'y'"}},
    {"{'oneOf': [{'properties': {'m': {'properties': {'k': {'const': 1}}}}},"
     "           {'properties': {'m': {'properties': {'k': {'const': 2}}}}}]}",
     "{'m': {'k': 3}}",
     {"#/m/k #/oneOf: expected 1 or 2, found 3"}},
    /* A pattern, and a negated list. */
    {"{'anyOf': [{'properties': {'op': {'pattern': '^a'}}},"
     "           {'properties': {'op': {'pattern': '^b'}}, 'required': ['x']}]}",
     "{'op': 'b'}",
     {"# #/anyOf/1/required: missing required member 'x'"}},
    {"{'anyOf': [{'properties': {'op': {'not': {'enum': ['in']}}}},"
     "           {'properties': {'op': {'minLength': 1}}, 'required': ['x']}]}",
     "{'op': 'in'}",
     {"# #/anyOf/1/required: missing required member 'x'"}},
};

static const struct golden undecided[] = {
    /* What every branch asks for comes first, and alone. */
    {"{'anyOf': [{'required': ['a'], 'properties': {'n': {'minimum': 0}}},"
     "           {'required': ['b'], 'properties': {'n': {'minimum': 0}}}]}",
     "{'n': -1}",
     {"#/n #/anyOf/0/properties/n/minimum: expected at least 0, found -1"}},
    /* A choice inside a choice makes one flat list. */
    {"{'anyOf': [{'anyOf': [{'required': ['a']}, {'required': ['b']}]}, {'required': ['c']}]}",
     "{}",
     {"# #/anyOf: fits none of the choices: (1) missing required member 'a'; (2) missing required "
      "member 'b'; (3) missing required member 'c'"}},
    {"{'anyOf': [{'items': {'anyOf': [{'maximum': 0}, {'minimum': 9}]}}, {'items': {'multipleOf': "
     "2}}]}",
     "[5]",
     {"#/0 #/anyOf: fits none of the choices: (1) expected at most 0, found 5; (2) expected at "
      "least "
      "9, found 5; (3) expected a multiple of 2, found 5"}},
    {"{'anyOf': [{'type': 'string'}, {'type': 'null'}]}",
     "5",
     {"# #/anyOf: expected string or null, found 5"}},
    {"{'oneOf': [{'const': 'low'}, {'enum': ['high', 'low', 0]}]}",
     "'hihg'",
     {"# #/oneOf: expected 'low', 'high' or 0, found 'hihg'; did you mean 'high'?"}},
    {"{'anyOf': [{'type': 'integer'}, {'const': 'auto'}]}",
     "true",
     {"# #/anyOf: expected integer or 'auto', found true"}},
    {"{'anyOf': [{'maximum': 0}, {'minimum': 9}]}",
     "5",
     {"# #/anyOf: fits none of the choices: (1) expected at most 0, found 5; (2) expected at least "
      "9, found 5"}},
    {"{'oneOf': [{'required': ['a']}, {'required': ['b', 'c']}]}",
     "{}",
     {"# #/oneOf: fits none of the choices: (1) missing required member 'a'; (2) missing required "
      "member 'b' (and 1 more)"}},
    {"{'anyOf': [{'items': {'maximum': 0}}, {'items': {'minimum': 9}}]}",
     "[5]",
     {"# #/anyOf: fits none of the choices: (1) at '/0', expected at most 0, found 5; (2) at '/0', "
      "expected at least 9, found 5"}},
    {"{'anyOf': [false, {'const': 'auto'}]}", "1", {"# #/anyOf: expected 'auto', found 1"}},
    {"{'anyOf': [false, false]}", "1", {"# #/anyOf: expected nothing, found 1"}},
};

START_TEST(a_constant_member_tells_the_branch)
{
    assert_failures(&by_constant[_i]);
}
END_TEST

START_TEST(the_type_tells_the_branch)
{
    assert_failures(&by_type[_i]);
}
END_TEST

START_TEST(known_members_and_depth_tell_the_branch)
{
    assert_failures(&by_content[_i]);
}
END_TEST

START_TEST(any_cheap_test_tells_the_branch)
{
    assert_failures(&by_clue[_i]);
}
END_TEST

START_TEST(one_line_gives_the_choices_when_none_stands_out)
{
    assert_failures(&undecided[_i]);
}
END_TEST

START_TEST(the_assertions_of_every_branch_are_still_listed)
{
    const voc_result *result = explain(SHAPE, "{'kind': 'square'}");
    ck_assert_str_eq(voc_result_assertion_at(result, 0)->keyword_location, "/oneOf/0/required");
    ck_assert_str_eq(voc_result_assertion_at(result, 1)->keyword_location,
                     "/oneOf/0/properties/kind/const");
    ck_assert_str_eq(voc_result_assertion_at(result, 2)->keyword_location, "/oneOf/1/required");
    ck_assert_ptr_null(voc_result_assertion_at(result, 3));
}
END_TEST

void add_branch_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "branches");
    tcase_add_loop_test(tests, a_constant_member_tells_the_branch, 0, COUNT(by_constant));
    tcase_add_loop_test(tests, the_type_tells_the_branch, 0, COUNT(by_type));
    tcase_add_loop_test(tests, known_members_and_depth_tell_the_branch, 0, COUNT(by_content));
    tcase_add_loop_test(tests, any_cheap_test_tells_the_branch, 0, COUNT(by_clue));
    tcase_add_loop_test(tests, one_line_gives_the_choices_when_none_stands_out, 0,
                        COUNT(undecided));
    tcase_add_test(tests, the_assertions_of_every_branch_are_still_listed);
}
