/* What the official suite leaves untried in draft 3. */
#include "vocabularies/table.h"

static const struct verdicts rows[] = {
    {DRAFT3, "{'type': 'date'}", {"1", "null"}, {NULL}},
    {DRAFT3, "{'type': []}", {NULL}, {"1"}},
    {DRAFT3,
     "{'type': ['null', {'type': 'integer', 'minimum': 2}]}",
     {"null", "2"},
     {"1", "2.0", "'a'"}},
    {DRAFT3,
     "{'type': [{'type': 'string', '$ref': '#/definitions/a'}], 'definitions': {'a': {'type': "
     "'null'}}}",
     {"null"},
     {"'a'"}},
    {DRAFT3, "{'disallow': 'any'}", {NULL}, {"1", "null"}},
    {DRAFT3, "{'disallow': ['date', 'integer']}", {"1.0", "'a'"}, {"1"}},
    {DRAFT3, "{'disallow': [{'enum': [1]}, {'enum': [2]}]}", {"3"}, {"1", "2"}},
    {DRAFT3, "{'extends': []}", {"1"}, {NULL}},
    {DRAFT3, "{'extends': {'properties': {'a': {'required': true}}}}", {"{'a': 1}", "1"}, {"{}"}},
    {DRAFT3,
     "{'properties': {'a': {'$ref': '#', 'required': true}}}",
     {"{'a': 1}"},
     {"{}", "{'a': {}}"}},
    {DRAFT3,
     "{'properties': {'a': {'required': true}}, 'additionalProperties': false}",
     {"{'a': 1}"},
     {"{'a': 1, 'b': 1}"}},
    {DRAFT3,
     "{'required': true, 'allOf': [{'type': 'null'}], 'minProperties': 1, 'multipleOf': 2}",
     {"{}", "1"},
     {NULL}},
    {DRAFT3,
     "{'divisibleBy': 100000000000000000000001}",
     {"200000000000000000000002"},
     {"200000000000000000000001"}},
    {DRAFT3,
     "{'format': 'color'}",
     {"'Red'", "'ButtonFace'", "'rgb( 300, -1,0)'", "'rgb(0%, .5%, 100%)'"},
     {"'reddish'", "'#12'", "'rgb(1, 2%, 3)'", "'rgb(1.5, 2, 3)'", "''"}},
    {DRAFT3, "{'format': 'time'}", {"'23:59:60'"}, {"'09:30:00Z'", "'24:00:00'"}},
    {DRAFT3, "{'format': 'utc-millisec'}", {"1.5", "'a'"}, {NULL}},
};

START_TEST(draft_3_gives_these_verdicts)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    assert_verdicts(&rows[_i]);
}
END_TEST

void add_draft3_tests(Suite *suite)
{
    tcase_add_loop_test(registry_case(suite, "draft 3"), draft_3_gives_these_verdicts, 0,
                        COUNT(rows));
}
