/*
 * Generated schemas in which everything refers to everything. Remembering outcomes changes no
 * verdict, explanations agree, and the steps stay under a polynomial bound.
 */
#include "registry/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PICK(seed, array) (array)[random_below(seed, sizeof(array) / sizeof *(array))]

enum { SCHEMAS = 60, INSTANCES = 6, DEFINITIONS = 3, SHALLOW = 5, DEEP = 60 };

/* The bounds, in steps for each pair of a subschema and a value. */
enum { VERDICT_STEPS = 2, EXPLANATION_STEPS = 60, FIXED_STEPS = 20000 };

/* In a recipe, R stands for a reference to any definition, and B for a branch. */
static const char *const branches[] = {
    "{'properties': {'a': R}}",
    "{'properties': {'a': R, 'b': R}}",
    "{'properties': {'a': R, 'k': {'const': 0}}}",
    "{'properties': {'a': R, 'k': {'minimum': 1}}, 'required': ['k']}",
    "{'properties': {'a': R}, 'additionalProperties': {'type': 'number'}}",
    "{'properties': {'a': R, 'k': true}, 'unevaluatedProperties': R}",
    "{'additionalProperties': R}",
    "{'patternProperties': {'^[ab]': R}, 'type': ['object', 'number']}",
    "{'items': R}",
    "{'prefixItems': [{'const': 0}], 'items': R}",
    "{'prefixItems': [R], 'unevaluatedItems': R}",
    "{'contains': R, 'type': 'array'}",
    "{'dependentSchemas': {'k': {'properties': {'a': R}}}}",
    "{'type': 'object', 'not': {'properties': {'a': R}}}",
};

static const char *const definitions[] = {
    "{'anyOf': [B, B, B]}",
    "{'anyOf': [B, B], 'allOf': [B, B]}",
    "{'oneOf': [B, B, B]}",
    "{'allOf': [B, B, B]}",
    "{'if': B, 'then': B, 'else': B}",
    "{'anyOf': [B, B, B], 'unevaluatedProperties': {'maximum': 1}}",
    "{'anyOf': [B, B], 'if': B, 'unevaluatedItems': {'type': 'number'}}",
};

static void write_recipe(FILE *out, uint64_t *seed, const char *recipe)
{
    for (; *recipe; recipe++) {
        if (*recipe == 'R') {
            (void)fprintf(out, "{\"$ref\": \"#/$defs/%zu\"}", random_below(seed, DEFINITIONS));
        } else if (*recipe == 'B') {
            write_recipe(out, seed, PICK(seed, branches));
        } else {
            (void)fputc(*recipe == '\'' ? '"' : *recipe, out);
        }
    }
}

/* The root starts with a doubling, so the evaluator is remembering by the time it gets further. */
static char *generate_schema(uint64_t *seed)
{
    enum { LEVELS = 12 };
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    (void)fputs(json("{'not': {'$ref': '#/$defs/w0'}, '$ref': '#/$defs/0', '$defs': {"), out);
    for (int i = 0; i < LEVELS; i++) {
        (void)fputs(json("'w%d': {'anyOf': [{'$ref': '#/$defs/w%d'}, {'$ref': '#/$defs/w%d'}]}, ",
                         i, i + 1, i + 1),
                    out);
    }
    (void)fputs(json("'w%d': {'minItems': 9, 'minProperties': 9}", LEVELS), out);
    for (int i = 0; i < DEFINITIONS; i++) {
        (void)fprintf(out, ", \"%d\": ", i);
        write_recipe(out, seed, PICK(seed, definitions));
    }
    (void)fputs("}}", out);
    ck_assert_int_eq(fclose(out), 0);
    return text;
}

/* Returns how many values it wrote. */
static size_t write_instance(FILE *out, uint64_t *seed, size_t depth)
{
    static const char *const leaves[] = {"0", "1", "2", "null", "{}", "[]"};
    static const char *const nodes[][2] = {
        {"{'a': ", "}"},         {"{'k': 0, 'a': ", "}"}, {"{'a': ", ", 'k': 1}"},
        {"{'b': 2, 'a': ", "}"}, {"[0, ", "]"},           {"[", ", 1]"},
    };
    if (depth == 0) {
        (void)fputs(PICK(seed, leaves), out);
        return 1;
    }
    const char *const *node = PICK(seed, nodes);
    (void)fputs(json("%s", node[0]), out);
    size_t count = 2 + write_instance(out, seed, depth - 1);
    (void)fputs(json("%s", node[1]), out);
    return count;
}

static size_t count_subschemas(const char *schema)
{
    size_t count = 0;
    for (; (schema = strchr(schema, '{')); schema++) {
        count++;
    }
    return count;
}

static void allow(voc_validator *validator, size_t steps)
{
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, FIXED_STEPS + steps);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 0);
}

static voc_validator *validator_with(const char *schema, unsigned passes)
{
    voc_registry_set_passes(registry, passes);
    voc_validator *validator =
        validator_of(voc_compile_text(registry, schema, strlen(schema), &error));
    succeeds(validator);
    return validator;
}

struct trial {
    char *schema;
    voc_validator *optimised;
    voc_validator *remembering; /* and nothing else */
    voc_validator *plain;
};

static bool all_agree(const struct trial *trial, uint64_t *seed, size_t depth)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    size_t pairs = write_instance(out, seed, depth) * count_subschemas(trial->schema);
    ck_assert_int_eq(fclose(out), 0);

    allow(trial->optimised, VERDICT_STEPS * pairs);
    voc_verdict verdict = voc_validate_text(trial->optimised, text, size, &error);
    bool agree =
        verdict != VOC_UNJUDGED &&
        voc_validate_text(trial->remembering, text, size, &error) == verdict &&
        (depth > SHALLOW || voc_validate_text(trial->plain, text, size, &error) == verdict);
    ck_assert_msg(agree, "verdicts: %s\n%.900s\n%s", error.message, text, trial->schema);

    allow(trial->optimised, EXPLANATION_STEPS * pairs);
    const voc_result *result = voc_explain_text(trial->optimised, text, size, 0, &error);
    agree = result && voc_result_is_valid(result) == (verdict == VOC_VALID) &&
            (voc_result_failure_at(result, 0) == NULL) == (verdict == VOC_VALID);
    ck_assert_msg(agree, "explanation: %s\n%.900s\n%s", error.message, text, trial->schema);
    free(text);
    return verdict == VOC_VALID;
}

START_TEST(remembered_plain_and_explained_verdicts_agree_within_the_bound)
{
    uint64_t seed = (uint64_t)_i;
    size_t valid = 0;
    for (size_t i = 0; i < SCHEMAS; i++) {
        char *schema = generate_schema(&seed);
        struct trial trial = {schema, validator_with(schema, VOC_PASS_ALL),
                              validator_with(schema, VOC_PASS_REMEMBER), validator_with(schema, 0)};
        for (size_t j = 0; j < INSTANCES; j++) {
            valid += all_agree(&trial, &seed, j % 2 ? DEEP : SHALLOW);
        }
        voc_validator_free(trial.optimised);
        voc_validator_free(trial.remembering);
        voc_validator_free(trial.plain);
        free(schema);
    }
    /* A generator that gave one verdict nearly always would test little. */
    size_t total = (size_t)SCHEMAS * INSTANCES;
    ck_assert_msg(valid > total / 5 && valid < total * 4 / 5, "%zu of %zu valid", valid, total);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("recursive");
    tcase_add_loop_test(registry_case(suite, "generated"),
                        remembered_plain_and_explained_verdicts_agree_within_the_bound, 0, 4);
    return suite;
}
