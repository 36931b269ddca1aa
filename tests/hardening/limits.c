/* Each limit ends in an error that names it, and never in a verdict. */
#include "hardening/suite.h"

#define TREE "{'items': {'$ref': '#'}}"

static const struct {
    voc_limit limit;
    uint64_t value;
    const char *schema;
    const char *instance;
} cases[] = {
    {VOC_LIMIT_NESTING, 2, "true", "[[[]]]"},
    {VOC_LIMIT_NESTING, 2, "{'not': {'not': {}}}", "1"},
    {VOC_LIMIT_DOCUMENT_SIZE, 4, "true", "[1,2]"},
    {VOC_LIMIT_SCHEMA_SIZE, 10, "{'type': 'integer'}", "1"},
    {VOC_LIMIT_DOCUMENTS, 1, "{'allOf': [{'$ref': 'urn:a'}, {'$ref': 'urn:b'}]}", "1"},
    {VOC_LIMIT_REFERENCE_DEPTH, 2, "{'allOf': [{'allOf': [{'$ref': 'urn:a'}]}]}", "1"},
    {VOC_LIMIT_REGEX_WORK, 50, "{'pattern': '^(a|aa)+\\\\1b|c'}", "'aaaaaaaaaaaaaaaaaac'"},
    {VOC_LIMIT_REGEX_WORK, 50, "{'not': {'pattern': '^(a|aa)+\\\\1[bc]'}}", "'aaaaaaaaaaaaaaaa'"},
    {VOC_LIMIT_STACK, 64, TREE, "[[[[[[[[[[[[1],1],1],1],1],1],1],1],1],1],1],1]"},
    {VOC_LIMIT_STACK, 64, "{'items': {'not': {'not': {'$ref': '#'}}}}", "[[[[[[[[1]]]]]]]]"},
};

/* The outcome of one mode, with a schema that is refused counting as not judged. */
static voc_verdict outcome(const char *schema, const char *instance, bool explains)
{
    voc_validator *validator = try_validator(nest(0, "", schema, ""));
    instance = json("%s", instance);
    voc_verdict verdict = VOC_UNJUDGED;
    if (validator && explains) {
        const voc_result *result =
            voc_explain_text(validator, instance, strlen(instance), 0, &error);
        verdict = !result ? verdict : voc_result_is_valid(result) ? VOC_VALID : VOC_INVALID;
    } else if (validator) {
        verdict = voc_validate_text(validator, instance, strlen(instance), &error);
    }
    voc_validator_free(validator);
    return verdict;
}

START_TEST(a_limit_is_named_and_gives_no_verdict)
{
    add_document("urn:a", "{'minimum': 0}");
    add_document("urn:b", "true");
    ck_assert_int_eq(outcome(cases[_i].schema, cases[_i].instance, false), VOC_VALID);

    voc_registry_set_limit(registry, cases[_i].limit, cases[_i].value);
    for (int explains = 0; explains < 2; explains++) {
        ck_assert_int_eq(outcome(cases[_i].schema, cases[_i].instance, explains), VOC_UNJUDGED);
        assert_error(VOC_ERROR_LIMIT_EXCEEDED, json("'%s'", voc_limit_name(cases[_i].limit)));
    }
}
END_TEST

/* Whatever the budget, the outcome is the right verdict or none, wherever the work runs out. */
START_TEST(running_out_of_work_never_changes_a_verdict)
{
    static const char *const schemas[] = {
        "{'not': {'items': {'items': {'minimum': 0}}}}",
        "{'if': {'items': {'uniqueItems': true}}, 'then': false}",
        "{'oneOf': [{'items': {'contains': {'const': 2}}}, {'minItems': 1}]}",
        "{'anyOf': [{'prefixItems': [{'maxItems': 2}]}, true], 'unevaluatedItems': {'const': 0}}",
    };
    voc_registry_set_limit(registry, VOC_LIMIT_WORK_PER_VALUE, 0);
    voc_verdict verdict = VOC_UNJUDGED;
    uint64_t work = 0;
    for (; verdict == VOC_UNJUDGED; work++) {
        voc_registry_set_limit(registry, VOC_LIMIT_WORK, work);
        verdict = outcome(schemas[_i / 2], "[[1, 2], [3, 2], [4, 2]]", _i % 2);
        ck_assert_int_ne(verdict, VOC_VALID);
        assert_error(VOC_ERROR_LIMIT_EXCEEDED, "\"work\"");
    }
    ck_assert_uint_gt(work, 1);
}
END_TEST

START_TEST(a_larger_instance_is_allowed_more_work)
{
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, 1);
    ck_assert_int_eq(outcome(TREE, "[[[], []], [[], []]]", false), VOC_VALID);
}
END_TEST

START_TEST(a_validator_recovers_from_a_limit)
{
    voc_validator *validator = validator_for(TREE);
    voc_validator_set_limit(validator, VOC_LIMIT_STACK, 0);
    ck_assert_int_eq(voc_validate_text(validator, "[[[[]]]]", 8, &error), VOC_UNJUDGED);
    voc_validator_set_limit(validator, VOC_LIMIT_STACK, voc_limit_default(VOC_LIMIT_STACK));
    ck_assert_int_eq(voc_validate_text(validator, "[[[[]]]]", 8, &error), VOC_VALID);
}
END_TEST

void add_limit_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_limit_is_named_and_gives_no_verdict, 0, COUNT(cases));
    tcase_add_loop_test(tests, running_out_of_work_never_changes_a_verdict, 0, 8);
    tcase_add_test(tests, a_larger_instance_is_allowed_more_work);
    tcase_add_test(tests, a_validator_recovers_from_a_limit);
}
