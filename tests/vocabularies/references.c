/* The verdicts of the core vocabulary, and the shapes by which identifiers are found. */
#include "vocabularies/table.h"

#include <string.h>

static const struct verdicts statics[] = {
    {EVERY_DRAFT, "{'type': 'array', 'items': {'$ref': '#'}}", {"[]", "[[], [[]]]"}, {"[[[1]]]"}},
    {EVERY_DRAFT,
     "{'$ref': '#/definitions/a~1b~0%25', 'definitions': {'a/b~%': {'type': 'null'}}}",
     {"null"},
     {"1"}},
    {UNTIL_DRAFT7,
     "{'$ref': '#/definitions/a', 'maximum': 1, 'definitions': {'a': {'minimum': 0}}}",
     {"2"},
     {"-1"}},
    {SINCE_2019,
     "{'$ref': '#/$defs/a', 'maximum': 1, '$defs': {'a': {'minimum': 0}}}",
     {"1"},
     {"-1", "2"}},
    {EVERY_DRAFT, "{'definitions': {'a': {'not': {}}, 'b': {'minimum': 'unused'}}}", {"1"}, {NULL}},
    {DRAFT4,
     "{'not': {'$ref': '#a'}, 'definitions': {'x': {'id': '#a', 'type': 'null'}}}",
     {"1"},
     {"null"}},
    {DRAFT6 | DRAFT7,
     "{'not': {'$ref': '#a'}, 'definitions': {'x': {'$id': '#a', 'type': 'null'}}}",
     {"1"},
     {"null"}},
    {SINCE_2019,
     "{'$ref': '#a', '$defs': {'x': {'$anchor': 'a', 'type': 'null'}}}",
     {"null"},
     {"1"}},
    {DRAFT2020,
     "{'$ref': '#a', '$defs': {'x': {'$dynamicAnchor': 'a', 'type': 'null'}}}",
     {"null"},
     {"1"}},
    {UNTIL_2019,
     "{'$dynamicRef': '#/definitions/a', 'definitions': {'a': {'not': {}}}}",
     {"1"},
     {NULL}},
    {DRAFT2020, "{'type': 'array', 'items': {'$recursiveRef': '#'}}", {"[1]"}, {"1"}},
};

/* A tree of arrays, under a root that allows each array one item at most. */
#define NARROW_TREE(outer_anchor, inner_anchor, reference)                                         \
    "{'$id': 'urn:narrow', " outer_anchor ", '$ref': 'urn:tree', 'maxItems': 1, '$defs': {'tree':" \
    "{'$id': 'urn:tree', " inner_anchor ", 'type': 'array', 'items': {" reference "}}}}"

static const struct verdicts dynamics[] = {
    {DRAFT2019,
     NARROW_TREE("'$recursiveAnchor': true", "'$recursiveAnchor': true", "'$recursiveRef': '#'"),
     {"[[[]]]"},
     {"[[[], []]]"}},
    {DRAFT2019,
     NARROW_TREE("'$recursiveAnchor': true", "'$recursiveAnchor': false", "'$recursiveRef': '#'"),
     {"[[[], []]]"},
     {"[[1]]"}},
    {DRAFT2019,
     NARROW_TREE("'$recursiveAnchor': false", "'$recursiveAnchor': true", "'$recursiveRef': '#'"),
     {"[[[], []]]"},
     {"[[1]]"}},
    {DRAFT2020,
     NARROW_TREE("'$dynamicAnchor': 'n'", "'$dynamicAnchor': 'n'", "'$dynamicRef': '#n'"),
     {"[[[]]]"},
     {"[[[], []]]"}},
    {DRAFT2020,
     NARROW_TREE("'$dynamicAnchor': 'n'", "'$anchor': 'n'", "'$dynamicRef': '#n'"),
     {"[[[], []]]"},
     {"[[1]]"}},
    {DRAFT2020,
     NARROW_TREE("'$anchor': 'n'", "'$dynamicAnchor': 'n'", "'$dynamicRef': '#n'"),
     {"[[[], []]]"},
     {"[[1]]"}},
    {DRAFT2020,
     NARROW_TREE("'$dynamicAnchor': 'n'", "'$dynamicAnchor': 'n'", "'$ref': '#n'"),
     {"[[[], []]]"},
     {"[[1]]"}},
};

START_TEST(a_reference_applies_its_target)
{
    assert_verdicts(&statics[_i]);
}
END_TEST

START_TEST(the_dynamic_scope_is_followed_only_between_dynamic_anchors)
{
    assert_verdicts(&dynamics[_i]);
}
END_TEST

/* What stands before and after a subschema, and the drafts in which it is one. */
static const struct {
    unsigned drafts;
    const char *before;
    const char *after;
} shapes[] = {
    {EVERY_DRAFT, "'definitions': {'a':", "}"},
    {SINCE_2019, "'$defs': {'a':", "}"},
    {EVERY_DRAFT, "'allOf': [", "]"},
    {EVERY_DRAFT, "'anyOf': [", "]"},
    {EVERY_DRAFT, "'oneOf': [", "]"},
    {EVERY_DRAFT, "'not':", ""},
    {SINCE_DRAFT7, "'if':", ""},
    {SINCE_DRAFT7, "'then':", ""},
    {SINCE_DRAFT7, "'else':", ""},
    {EVERY_DRAFT, "'dependencies': {'a': ['b'], 'c':", "}"},
    {SINCE_2019, "'dependentSchemas': {'a':", "}"},
    {EVERY_DRAFT, "'properties': {'a':", "}"},
    {EVERY_DRAFT, "'patternProperties': {'a':", "}"},
    {EVERY_DRAFT, "'additionalProperties':", ""},
    {SINCE_DRAFT6, "'propertyNames':", ""},
    {EVERY_DRAFT, "'items':", ""},
    {UNTIL_2019, "'items': [", "]"},
    {UNTIL_2019, "'additionalItems':", ""},
    {DRAFT2020, "'prefixItems': [", "]"},
    {SINCE_DRAFT6, "'contains':", ""},
    {SINCE_2019, "'unevaluatedItems':", ""},
    {SINCE_2019, "'unevaluatedProperties':", ""},
};

static const char *const data_holders[] = {"const", "enum", "default", "examples"};

/* A schema that refers by identifier to a schema for null, which an unused definition holds. */
static const char *referrer(const char *draft, const char *before, const char *after)
{
    return json("{'allOf': [{'$ref': 'urn:inner'}], 'definitions': {'holder': {"
                "%s {'%s': 'urn:inner', 'type': 'null'} %s}}}",
                before, strcmp(draft, "draft4") == 0 ? "id" : "$id", after);
}

START_TEST(an_identifier_is_found_in_every_subschema)
{
    unsigned drafts = shapes[_i].drafts;
    for (const char *draft; (draft = next_draft(&drafts));) {
        const char *schema = referrer(draft, shapes[_i].before, shapes[_i].after);
        ck_assert(accepts(schema, "null") && !accepts(schema, "1"));
    }
}
END_TEST

START_TEST(an_identifier_in_data_names_nothing)
{
    unsigned drafts = SINCE_DRAFT6;
    for (const char *draft; (draft = next_draft(&drafts));) {
        ck_assert_ptr_null(try_compile(referrer(draft, json("'%s': [", data_holders[_i]), "]")));
        assert_error(VOC_ERROR_UNRESOLVED_REFERENCE, "urn:inner");
    }
}
END_TEST

void add_reference_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "references");
    tcase_add_loop_test(tests, a_reference_applies_its_target, 0, COUNT(statics));
    tcase_add_loop_test(tests, the_dynamic_scope_is_followed_only_between_dynamic_anchors, 0,
                        COUNT(dynamics));
    tcase_add_loop_test(tests, an_identifier_is_found_in_every_subschema, 0, COUNT(shapes));
    tcase_add_loop_test(tests, an_identifier_in_data_names_nothing, 0, COUNT(data_holders));
}
