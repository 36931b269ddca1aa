/*
 * Recursive unions, whose branches are told apart in many ways and in none. Steps are counted, not
 * timed: each validation gets far less work than the default limits would give it.
 */
#include "hardening/suite.h"

#include <stdio.h>

enum { BRANCHES = 6, FIXED_STEPS = 10000, VERDICT_STEPS = 100, EXPLANATION_STEPS = 5000 };

#define SELF "{'$ref': '#'}"
#define OBJECT(rest) "{'type': 'object', " rest "}"
#define WITH_ARG(members, rest) OBJECT("'properties': {'arg': " SELF members "}" rest)

/* A node of the instance fits the last branch only, in which @ is 5. Its child goes in the middle.
 */
struct node {
    const char *before;
    const char *after;
    const char *step;
};

#define NAMED(rest)                                                                                \
    {                                                                                              \
        {"{'arg': ", ", " rest "}", "/arg"},                                                       \
        {                                                                                          \
            "{" rest ", 'arg': ", "}", "/arg"                                                      \
        }                                                                                          \
    }

static const struct {
    const char *branch; /* each @ is its number */
    struct node orders[2];
    const char *siblings; /* of the choice */
} unions[] = {
    /* A constant. */
    {WITH_ARG(", 'op': {'const': @}", ", 'required': ['op']"), NAMED("'op': 5"), ""},
    /* A required name. */
    {WITH_ARG("", ", 'required': ['m@']"), NAMED("'m5': 0"), ""},
    /* A pattern. */
    {WITH_ARG(", 'op': {'pattern': '^@'}", ""), NAMED("'op': '5x'"), ""},
    /* A range. */
    {WITH_ARG(", 'op': {'minimum': @, 'maximum': @}", ""), NAMED("'op': 5"), ""},
    /* A negated enum. */
    {WITH_ARG(", 'op': {'not': {'enum': [1@]}, 'minimum': 1@, 'maximum': 1@.5}", ""),
     NAMED("'op': 15.5"), ""},
    /* A member one level down. */
    {WITH_ARG(", 'meta': {'properties': {'kind': {'const': @}}}", ""), NAMED("'meta': {'kind': 5}"),
     ""},
    /* A size. */
    {WITH_ARG(", 'op': {'minItems': @, 'maxItems': @}", ""), NAMED("'op': [0, 0, 0, 0, 0]"), ""},
    /* Closed objects. */
    {WITH_ARG(", 'm@': {}", ", 'additionalProperties': false"), NAMED("'m5': 0"), ""},
    /* Unevaluated members. */
    {WITH_ARG(", 'm@': {}", ", 'unevaluatedProperties': false"), NAMED("'m5': 0"), ""},
    /* Marks that are read above. */
    {WITH_ARG(", 'op': {'pattern': '^@'}", ""), NAMED("'op': '5'"),
     ", 'unevaluatedProperties': false"},
    /* A test after the descent. */
    {"{'allOf': [" WITH_ARG("", "") ", {'properties': {'z': {'items': {'const': @}}}}]}",
     NAMED("'z': [5]"), ""},
    /* A dependent schema. */
    {OBJECT("'dependentSchemas': {'arg': {'properties': {'arg': " SELF
            "}}, 'z': {'required': ['m@']}}"),
     NAMED("'z': 0, 'm5': 0"), ""},
    /* A tuple's first item. */
    {"{'type': 'array', 'prefixItems': [{'const': @}], 'items': " SELF "}",
     {{"[5, ", ", 1]", "/1"}, {"[5, 1, ", "]", "/2"}},
     ""},
    /* A tuple's middle item. */
    {"{'type': 'array', 'prefixItems': [" SELF ", {'const': 'op@'}, " SELF "]}",
     {{"[", ", 'op5', 1]", "/0"}, {"[1, 'op5', ", "]", "/2"}},
     ""},
};

static char *schema_of(const char *keyword, const char *branch, const char *siblings)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    (void)fputs(json("{'%s': [{'type': 'number'}", keyword), out);
    for (int i = 0; i < BRANCHES; i++) {
        for (const char *at = json(", %s", branch); *at; at++) {
            (void)fputc(*at == '@' ? '0' + i : *at, out);
        }
    }
    (void)fputs(json("]%s}", siblings), out);
    ck_assert_int_eq(fclose(out), 0);
    return text;
}

static void allow(voc_validator *validator, uint64_t steps_per_value)
{
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, FIXED_STEPS);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, steps_per_value);
}

/* The one failure stands at the leaf, and was reached through the branch with this index. */
static void assert_deepest(const voc_result *result, const struct node *node, size_t depth,
                           const char *keyword, int branch)
{
    const voc_finding *failure = voc_result_failure_at(result, 0);
    char *place = nest(depth, node->step, "", "");
    ck_assert_msg(strcmp(failure->instance_location, place) == 0, "at %.200s: %.200s",
                  failure->instance_location, failure->message);
    assert_contains(failure->message, json("found 'slip'"));
    ck_assert_ptr_null(voc_result_failure_at(result, 1));

    const char *through = json("/%s/%d/", keyword, branch);
    size_t count = 0;
    for (const char *at = failure->keyword_location; (at = strstr(at, through)); at++) {
        count++;
    }
    ck_assert_uint_eq(count, depth);
    free(place);
}

static void check(voc_validator *validator, const struct node *node, size_t depth, bool is_valid,
                  const char *keyword, int branch)
{
    char *text = nest(depth, node->before, is_valid ? "1" : "'slip'", node->after);
    allow(validator, VERDICT_STEPS);
    voc_verdict verdict = voc_validate_text(validator, text, strlen(text), &error);
    succeeds(verdict != VOC_UNJUDGED);
    ck_assert_int_eq(verdict, is_valid ? VOC_VALID : VOC_INVALID);

    allow(validator, EXPLANATION_STEPS);
    const voc_result *result = voc_explain_text(validator, text, strlen(text), 0, &error);
    succeeds(result);
    ck_assert(voc_result_is_valid(result) == is_valid);
    if (!is_valid) {
        assert_deepest(result, node, depth, keyword, branch);
    }
    free(text);
}

static void check_all(const char *keyword, char *schema, const struct node *orders, int branch)
{
    voc_validator *validator = try_validator(schema);
    succeeds(validator);
    for (unsigned i = 0; i < 8; i++) {
        check(validator, &orders[i & 1], i & 2 ? 200 : 20, i & 4, keyword, branch);
    }
    voc_validator_free(validator);
}

START_TEST(a_union_takes_linear_work_and_names_the_deepest_place)
{
    const char *keyword = _i % 2 ? "oneOf" : "anyOf";
    check_all(keyword, schema_of(keyword, unions[_i / 2].branch, unions[_i / 2].siblings),
              unions[_i / 2].orders, BRANCHES);
}
END_TEST

START_TEST(so_does_one_whose_branches_do_not_differ)
{
    static const struct node orders[] = NAMED("'z': 0");
    const char *siblings = _i ? ", 'unevaluatedProperties': {'type': 'number'}" : "";
    check_all("anyOf", schema_of("anyOf", WITH_ARG("", ", 'title': '@'"), siblings), orders, 1);
}
END_TEST

START_TEST(so_does_one_beside_a_sensitive_keyword)
{
    static const voc_keyword secret = VOC_KEYWORD("secret", .flags = VOC_KEYWORD_SENSITIVE);
    static const voc_keyword *const keywords[] = {&secret, NULL};
    static const voc_vocabulary vocabulary = {sizeof vocabulary, "urn:test:secret",
                                              .keywords = keywords};
    add_vocabulary(&vocabulary);
    extend_default("2020-12", vocabulary.uri);
    const char *siblings = _i ? ", 'properties': {'card': {'secret': true}}"
                              : ", 'not': {'required': ['x'], 'type': 'object',"
                                " 'properties': {'arg': {'properties': {'x': {'secret': true}}}}}";
    check_all("oneOf", schema_of("oneOf", unions[2].branch, siblings), unions[2].orders, BRANCHES);
}
END_TEST

/* The second resource refuses what the first accepts, on the same values, by a dynamic anchor. */
START_TEST(outcomes_are_remembered_apart_for_each_dynamic_scope)
{
#define TREE "{'type': 'array', 'items': {'$ref': 'tree'}, 'minItems': "
#define USING(name, leaf)                                                                          \
    "{'$id': '" name "', '$ref': 'tree', '$defs': {'l': {'$dynamicAnchor': 'leaf', 'type': '" leaf \
    "'}}}"
    voc_validator *validator =
        validator_for("{'$id': 'https://s.example/', 'oneOf': [" USING("a", "string") ", " USING(
            "b", "number") "], '$defs': {'tree': {'$id': 'tree', '$defs': {'l': {'$dynamicAnchor': "
                           "'leaf'}},"
                           "'anyOf': [{'$dynamicRef': '#leaf'}, " TREE "0}, " TREE "1}]}}}");
    char *text = nest(200, "[", _i ? "1" : "null", "]");
    allow(validator, VERDICT_STEPS);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error),
                     _i ? VOC_VALID : VOC_INVALID);
    free(text);
}
END_TEST

/* Each number is judged in the same variable, so their addresses cannot tell them apart. */
static bool apply_to_each_below(voc_context *context, const voc_value *instance, const void *data)
{
    bool valid = true;
    for (int64_t i = 0; i < (int64_t)voc_size(instance); i++) {
        voc_value number = voc_make_integer(i);
        valid &= voc_apply(context, data, &number);
    }
    return valid;
}

static const void *parse_subschema(voc_parser *parser, const voc_value *value)
{
    return voc_parse_subschema(parser, value);
}

START_TEST(a_value_that_a_keyword_makes_is_not_mistaken_for_an_earlier_one)
{
    static const voc_keyword indexes =
        VOC_KEYWORD("indexes", .subschemas = VOC_SUBSCHEMA, .parse = parse_subschema,
                    .validate = apply_to_each_below);
    static const voc_keyword *const keywords[] = {&indexes, NULL};
    static const voc_vocabulary vocabulary = {sizeof vocabulary, "urn:test:indexes",
                                              .keywords = keywords};
    add_vocabulary(&vocabulary);
    extend_default("2020-12", vocabulary.uri);
    voc_validator *validator = try_validator(
        doubling("'indexes': {'not': {'$ref': '#/$defs/0'}}", "anyOf", "{'minimum': 2}"));
    succeeds(validator);
    ck_assert_int_eq(voc_validate_text(validator, "[0, 0]", 6, &error), VOC_VALID);
    ck_assert_int_eq(voc_validate_text(validator, "[0, 0, 0]", 9, &error), VOC_INVALID);
    ck_assert(!voc_result_is_valid(voc_explain_text(validator, "[0, 0, 0]", 9, 0, &error)));
    voc_validator_free(validator);
}
END_TEST

/* A verdict gives up at the limit unless the cheap test comes before the long array. */
static const struct {
    const char *schema;
    const char *before;
    const char *after;
} cheap_first[] = {
    {"{'properties': {'a': {'items': {'minimum': 0}}}, 'required': ['z']}", "{'a': ", ", 'y': 0}"},
    {"{'properties': {'a': {'items': {'minimum': 0}}}, 'maxProperties': 1}", "{'a': ", ", 'z': 0}"},
    {"{'properties': {'a': {'items': {'minimum': 0}}, 'z': {'maximum': -1}}}",
     "{'a': ", ", 'z': 0}"},
    {"{'additionalProperties': {'items': {'minimum': 0}}, 'not': {'required': ['z']}}",
     "{'a': ", ", 'z': 0}"},
    {"{'properties': {'a': {'items': {'minimum': 0}}}, 'additionalProperties': false}",
     "{'a': ", ", 'z': []}"},
    {"{'items': {'items': {'minimum': 0}}, 'prefixItems': [{'const': 1}]}", "[0, ", "]"},
    {"{'prefixItems': [{'items': {'minimum': 0}}, {'const': 1}]}", "[", ", 0]"},
};

START_TEST(what_is_cheap_is_checked_before_any_descent)
{
    char *zeros = nest(1000, "0,", "0", "");
    char *array = nest(1, "[", zeros, "]");
    char *text = nest(1, cheap_first[_i].before, array, cheap_first[_i].after);
    voc_validator *validator = validator_for(cheap_first[_i].schema);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, 100);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 0);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), VOC_INVALID);
    free(text);
    free(array);
    free(zeros);
}
END_TEST

/* The verdict never gets to the pattern or the cycle. */
START_TEST(an_explanation_does_without_what_the_verdict_did_not_need)
{
    voc_registry_set_limit(registry, VOC_LIMIT_REGEX_WORK, 1000);
    const char *subschema = _i ? "{'items': {'pattern': '^(a+)+\\\\1$'}}"
                               : "{'items': {'$ref': '#/properties/a/items'}}";
    const voc_result *result =
        explain(json("{'properties': {'a': %s, 'z': {'type': 'string'}}}", subschema),
                "{'a': ['aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!'], 'z': 1}");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/z");
    ck_assert_ptr_null(voc_result_failure_at(result, 1));
}
END_TEST

void add_union_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_union_takes_linear_work_and_names_the_deepest_place, 0,
                        2 * COUNT(unions));
    tcase_add_loop_test(tests, so_does_one_whose_branches_do_not_differ, 0, 2);
    tcase_add_loop_test(tests, so_does_one_beside_a_sensitive_keyword, 0, 2);
    tcase_add_loop_test(tests, outcomes_are_remembered_apart_for_each_dynamic_scope, 0, 2);
    tcase_add_test(tests, a_value_that_a_keyword_makes_is_not_mistaken_for_an_earlier_one);
    tcase_add_loop_test(tests, what_is_cheap_is_checked_before_any_descent, 0, COUNT(cheap_first));
    tcase_add_loop_test(tests, an_explanation_does_without_what_the_verdict_did_not_need, 0, 2);
}
