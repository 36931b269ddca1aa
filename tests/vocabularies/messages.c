/* What each standard keyword says when it fails, and where. */
#include "report/golden.h"
#include "vocabularies/table.h"

static const struct golden current[] = {
    {"false", "1", {"# #: no value is allowed here"}},
    {"{'type': ['null', 'string']}", "5", {"# #/type: expected string or null, found 5"}},
    {"{'type': ['integer', 'number']}",
     "{'a': [1]}",
     {"# #/type: expected number, found {'a': [1]}"}},
    {"{'type': 'integer'}", "1.5", {"# #/type: expected integer, found 1.5"}},
    {"{'const': 'a'}", "null", {"# #/const: expected 'a', found null"}},
    {"{'enum': [1, 'a', null]}", "2", {"# #/enum: expected 1, 'a' or null, found 2"}},
    {"{'minimum': 5}", "3", {"# #/minimum: expected at least 5, found 3"}},
    {"{'maximum': 0.5}", "19.99", {"# #/maximum: expected at most 0.5, found 19.99"}},
    {"{'exclusiveMinimum': 5}", "5", {"# #/exclusiveMinimum: expected more than 5, found 5"}},
    {"{'exclusiveMaximum': 5}", "5", {"# #/exclusiveMaximum: expected less than 5, found 5"}},
    {"{'multipleOf': 0.01}", "0.001", {"# #/multipleOf: expected a multiple of 0.01, found 0.001"}},
    {"{'minLength': 1}", "''", {"# #/minLength: expected at least 1 character, found 0"}},
    {"{'maxLength': 2}", "'ééé'", {"# #/maxLength: expected at most 2 characters, found 3"}},
    {"{'pattern': '^a'}", "'b'", {"# #/pattern: expected a match for the pattern '^a', found 'b'"}},
    {"{'minItems': 2}", "[1]", {"# #/minItems: expected at least 2 items, found 1"}},
    {"{'maxItems': 1}", "[1, 2]", {"# #/maxItems: expected at most 1 item, found 2"}},
    {"{'minProperties': 1}", "{}", {"# #/minProperties: expected at least 1 member, found 0"}},
    {"{'maxProperties': 0}",
     "{'a': 1}",
     {"# #/maxProperties: expected at most 0 members, found 1"}},
    {"{'uniqueItems': true}",
     "['a', 1, 'a', 1]",
     {"#/2 #/uniqueItems: expected unique items, but 'a' is at index 0 and at 2",
      "#/3 #/uniqueItems: expected unique items, but 1 is at index 1 and at 3"}},
    {"{'required': ['a', 'b', 'c']}",
     "{'b': 1}",
     {"# #/required: missing required member 'a'", "# #/required: missing required member 'c'"}},
    {"{'dependentRequired': {'card': ['address']}}",
     "{'card': 1}",
     {"# #/dependentRequired: missing required member 'address', which 'card' needs"}},
    {"{'dependentSchemas': {'a': {'minProperties': 2}}}",
     "{'a': 1}",
     {"# #/dependentSchemas/a/minProperties: expected at least 2 members, found 1"}},
    {"{'contains': {'const': 1}}",
     "[2]",
     {"# #/contains: expected at least 1 item that fits {'const': 1}, found 0"}},
    {"{'contains': {'const': 1}, 'maxContains': 2}",
     "[1, 1, 1, 1]",
     {"# #/maxContains: expected at most 2 items that fit {'const': 1}, found 4"}},
    {"{'not': {'type': 'null'}}",
     "null",
     {"# #/not: expected a value that does not fit {'type': 'null'}, found null"}},
    {"{'not': {'required': ['a']}}", "{'a': 1}", {"#/a #/not: member 'a' is not allowed here"}},
    {"{'not': {'anyOf': [{'required': ['a']}, {'required': ['b', 'c']}]}}",
     "{'b': 1, 'c': 2}",
     {"# #/not: the members ['b', 'c'] are not allowed together"}},
    {"{'oneOf': [{'required': ['a']}, {'required': ['b']}]}",
     "{'a': 1, 'b': 2}",
     {"# #/oneOf: expected only one of the members 'a' and 'b', found both"}},
    {"{'patternProperties': {'^x-': true}, 'additionalProperties': false}",
     "{'a': 1}",
     {"#/a #/additionalProperties: member 'a' is not allowed here; expected a name that matches "
      "'^x-'"}},
    {"{'oneOf': [{}, false, {}]}",
     "1",
     {"# #/oneOf: expected exactly one choice to fit, but 1 fits those at index 0 and 2"}},
    {"{'if': {'minimum': 0}, 'then': {'maximum': 1}}",
     "2",
     {"# #/then/maximum: expected at most 1, found 2"}},
    {"{'if': {'minimum': 0}, 'else': false}", "-1", {"# #/else: no value is allowed here"}},
    {"{'prefixItems': [true], 'items': false}",
     "[1, 2]",
     {"#/1 #/items: no item is allowed at index 1"}},
    {"{'unevaluatedItems': false}",
     "[1]",
     {"#/0 #/unevaluatedItems: no item is allowed at index 0"}},
    {"{'additionalProperties': false}",
     "{'a/b': 1}",
     {"#/a~1b #/additionalProperties: member 'a/b' is not allowed here"}},
    {"{'properties': {'a': false}}",
     "{'a': 1}",
     {"#/a #/properties/a: member 'a' is not allowed here"}},
    {"{'patternProperties': {'^a': {'type': 'null'}}}",
     "{'ab': 1}",
     {"#/ab #/patternProperties/^a/type: expected null, found 1"}},
    {"{'propertyNames': {'pattern': '^a'}}",
     "{'b': 1}",
     {"#/b #/propertyNames/pattern: expected a match for the pattern '^a', found 'b'"}},
    {"{'$ref': '#/$defs/a', '$defs': {'a': {'type': 'null'}}}",
     "1",
     {"# #/$ref/type: expected null, found 1"}},
};

static const struct golden draft4[] = {
    {"{'minimum': 5, 'exclusiveMinimum': true}",
     "5",
     {"# #/minimum: expected more than 5, found 5"}},
    {"{'maximum': 5, 'exclusiveMaximum': true}",
     "5",
     {"# #/maximum: expected less than 5, found 5"}},
    {"{'type': 'integer'}", "1.0", {"# #/type: expected integer, found 1.0"}},
    {"{'items': [{}], 'additionalItems': false}",
     "[1, 2]",
     {"#/1 #/additionalItems: no item is allowed at index 1"}},
    {"{'dependencies': {'a': ['b']}}",
     "{'a': 1}",
     {"# #/dependencies: missing required member 'b', which 'a' needs"}},
};

START_TEST(a_failure_says_what_was_expected_and_found)
{
    assert_failures(&current[_i]);
}
END_TEST

START_TEST(the_keywords_of_draft4_say_so_too)
{
    succeeds(voc_registry_set_dialect(registry, "draft4", &error));
    assert_failures(&draft4[_i]);
}
END_TEST

void add_message_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "messages");
    tcase_add_loop_test(tests, a_failure_says_what_was_expected_and_found, 0, COUNT(current));
    tcase_add_loop_test(tests, the_keywords_of_draft4_say_so_too, 0, COUNT(draft4));
}
