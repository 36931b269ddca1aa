/* The annotations of the standard keywords. */
#include "vocabularies/table.h"

#include <string.h>

static const struct {
    unsigned drafts;
    const char *schema;
    const char *instance;
    const char *keyword;
    const char *annotation; /* "" for none */
} rows[] = {
    {EVERY_DRAFT, "{'title': 'T'}", "1", "title", "'T'"},
    {EVERY_DRAFT, "{'description': 'D'}", "1", "description", "'D'"},
    {EVERY_DRAFT, "{'default': null}", "1", "default", "null"},
    {SINCE_DRAFT6, "{'examples': [1]}", "1", "examples", "[1]"},
    {SINCE_DRAFT7, "{'readOnly': true}", "1", "readOnly", "true"},
    {SINCE_DRAFT7, "{'writeOnly': false}", "1", "writeOnly", "false"},
    {SINCE_2019, "{'deprecated': true}", "1", "deprecated", "true"},
    {UNTIL_DRAFT7, "{'deprecated': true}", "1", "deprecated", ""},
    {DRAFT2020, "{'x-unknown': 5}", "1", "x-unknown", "5"},
    {UNTIL_2019, "{'x-unknown': 5}", "1", "x-unknown", ""},
    {EVERY_DRAFT, "{'$comment': 'C'}", "1", "$comment", ""},
    {SINCE_2019, "{'$defs': {'a': {}}}", "1", "$defs", ""},
    {EVERY_DRAFT, "{'minimum': 0}", "1", "minimum", ""},

    {SINCE_2019, "{'properties': {'a': true, 'b': {}, 'c': {}}}", "{'a': 1, 'b': 1, 'd': 1}",
     "properties", "['a','b']"},
    {SINCE_2019, "{'properties': {'a': true}}", "{}", "properties", "[]"},
    {SINCE_2019, "{'properties': {'a': true}}", "1", "properties", ""},
    {SINCE_2019, "{'patternProperties': {'a': true, 'b': true}}", "{'ab': 1, 'c': 1}",
     "patternProperties", "['ab']"},
    {SINCE_2019, "{'properties': {'a': true}, 'additionalProperties': true}", "{'a': 1, 'b': 1}",
     "additionalProperties", "['b']"},
    {SINCE_2019, "{'properties': {'a': true}, 'unevaluatedProperties': true}", "{'a': 1, 'b': 1}",
     "unevaluatedProperties", "['b']"},

    {SINCE_2019, "{'items': true}", "[1]", "items", "true"},
    {SINCE_2019, "{'items': true}", "[]", "items", ""},
    {DRAFT2019, "{'items': [true, true]}", "[1, 2, 3]", "items", "1"},
    {DRAFT2019, "{'items': [true], 'additionalItems': true}", "[1, 2]", "additionalItems", "true"},
    {DRAFT2019, "{'additionalItems': true}", "[1]", "additionalItems", ""},
    {DRAFT2020, "{'prefixItems': [true, true]}", "[1, 2, 3]", "prefixItems", "1"},
    {DRAFT2020, "{'prefixItems': [true, true]}", "[1]", "prefixItems", "true"},
    {DRAFT2020, "{'prefixItems': [true], 'items': true}", "[1]", "items", ""},
    {DRAFT2020, "{'contains': {'const': 1}}", "[1, 0, 1]", "contains", "[0,2]"},
    {DRAFT2020, "{'contains': true, 'minContains': 0}", "[]", "contains", "[]"},
    {DRAFT2019, "{'contains': true}", "[1]", "contains", ""},
    {SINCE_2019, "{'unevaluatedItems': true}", "[1]", "unevaluatedItems", "true"},
    {SINCE_2019, "{'items': true, 'unevaluatedItems': true}", "[1]", "unevaluatedItems", ""},

    /* Only a subschema that applies and passes has a say. */
    {EVERY_DRAFT, "{'title': 'T', 'type': 'null'}", "1", "title", ""},
    {EVERY_DRAFT, "{'anyOf': [{}, {'title': 'T'}]}", "1", "title", "'T'"},
    {EVERY_DRAFT, "{'oneOf': [{'title': 'A', 'type': 'null'}, {'title': 'B'}]}", "1", "title",
     "'B'"},
    {EVERY_DRAFT, "{'not': {'not': {'title': 'T'}}}", "1", "title", ""},
    {SINCE_DRAFT7, "{'if': {'title': 'T'}}", "1", "title", "'T'"},
    {SINCE_DRAFT7, "{'if': false, 'then': {'title': 'A'}, 'else': {'title': 'B'}}", "1", "title",
     "'B'"},
    {SINCE_DRAFT6, "{'contains': {'title': 'T', 'const': 1}}", "[0, 1]", "title", "'T'"},
    {SINCE_DRAFT6, "{'propertyNames': {'title': 'T'}}", "{'a': 1}", "title", ""},
    {UNTIL_DRAFT7, "{'$ref': '#/definitions/a', 'title': 'T', 'definitions': {'a': {}}}", "1",
     "title", ""},
};

START_TEST(a_keyword_annotates_as_its_draft_says)
{
    unsigned drafts = rows[_i].drafts;
    for (const char *draft; (draft = next_draft(&drafts));) {
        const char *found =
            annotation_of(explain(rows[_i].schema, rows[_i].instance), rows[_i].keyword);
        ck_assert_msg(strcmp(found, json("%s", rows[_i].annotation)) == 0,
                      "in %s, %s annotates %s with <%s>", draft, rows[_i].schema, rows[_i].instance,
                      found);
    }
}
END_TEST

void add_annotation_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "annotations");
    tcase_add_loop_test(tests, a_keyword_annotates_as_its_draft_says, 0, COUNT(rows));
}
