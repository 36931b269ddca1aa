/*
 * A keyword meets the same world on every path. Generated custom keywords are judged parsed, from
 * text, streamed, explained and filled, with all passes and with each one off.
 */
#include "graph/custom.h"
#include "graph/generator.h"
#include "graph/suite.h"
#include "stream/comparison.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 6, SCHEMAS = 40, INSTANCES = 4, PASS_COUNT = 11, FEW_FAILURES = 5 };

/* All passes, each one off, and none. */
enum { VARIANTS = 1 + PASS_COUNT + 1 };

struct trial {
    struct twin_schemas twins;
    voc_schema *schemas[VARIANTS];
    char *text;
    const voc_value *instance;
    size_t variant;
};

/* How often each outcome came up, so that the test cannot pass by trying nothing. */
struct counts {
    size_t verdicts[VOC_UNJUDGED + 1];
    size_t thinned;
    size_t thinned_with_warnings;
};

#define require(trial, condition, detail)                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg("%s\nvariant %zu: %.700s\nschema: %.2000s\ninstance: %.200s", #condition, \
                         (trial)->variant, (detail), (trial)->twins.custom, (trial)->text);        \
        }                                                                                          \
    } while (0)

/* Both texts, from shortly before they differ. */
static const char *difference(const char *a, const char *b)
{
    static char both[700];
    size_t same = 0;
    while (a[same] && a[same] == b[same]) {
        same++;
    }
    same = same > 100 ? same - 100 : 0;
    (void)snprintf(both, sizeof both, "%.300s\n--- against ---\n%.300s", a + same, b + same);
    return both;
}

static voc_schema *compile_with(const char *text, unsigned passes)
{
    voc_registry_set_passes(registry, passes);
    const char *uri = voc_registry_add_text(registry, "urn:test:schema", text, strlen(text),
                                            VOC_ADD_REPLACE, &error);
    voc_schema *schema = uri ? voc_compile(registry, uri, &error) : NULL;
    ck_assert_msg(schema, "%s\n%.2000s", error.message, text);
    ck_assert_ptr_null(voc_schema_warning_at(schema, 0));
    return schema;
}

/* A keyword need not be called at all, so one that would give up does so only on some paths. */
static bool is_own_error(const struct trial *trial, const voc_error *given)
{
    return strncmp(given->message, "boom", 4) == 0 ||
           (trial->twins.lacks_a_flag && strstr(given->message, "VOC_KEYWORD_READS_ANCESTORS"));
}

static void check_text(const struct trial *trial, voc_validator *validator, voc_verdict parsed,
                       const voc_error *parsed_error)
{
    voc_verdict verdict = voc_validate_text(validator, trial->text, strlen(trial->text), &error);
    require(trial, verdict == parsed, "");
    require(trial,
            verdict != VOC_UNJUDGED || (strcmp(error.message, parsed_error->message) == 0 &&
                                        strcmp(error.pointer, parsed_error->pointer) == 0),
            error.message);
}

static void check_explanations(const struct trial *trial, voc_validator *validator, bool is_valid)
{
    static const unsigned flags[] = {0, VOC_EXPLAIN_ANNOTATIONS, VOC_EXPLAIN_VERBOSE,
                                     VOC_EXPLAIN_AUDIT | VOC_EXPLAIN_ANNOTATIONS};
    for (int i = 0; i < COUNT(flags); i++) {
        const voc_result *result = voc_explain(validator, trial->instance, flags[i], &error);
        require(trial, result || is_own_error(trial, &error), error.message);
        require(trial, !result || voc_result_is_valid(result) == is_valid, "");
        require(trial, !result || is_valid || voc_result_failure_at(result, 0), "");
    }
}

/* Returns the report, which the caller frees. */
static char *check_streamed(const struct trial *trial, voc_validator *validator,
                            struct counts *counts)
{
    const struct trickle text = {trial->text, strlen(trial->text), 100};
    const voc_stream stream = {.threshold = trial->variant % 2 ? 40 : 1, .jobs = 1};
    struct comparison comparison;
    bool agrees =
        compare_ways(&comparison, trial->schemas[trial->variant], validator, text, stream);
    require(trial, agrees, difference(comparison.held, comparison.streamed));
    counts->thinned += comparison.lacks_children;
    counts->thinned_with_warnings +=
        comparison.lacks_children && strstr(comparison.streamed, "it warns of");
    free(comparison.streamed);
    return comparison.held;
}

/* The filled instance as text, which the caller frees; NULL if a keyword gave up. */
static char *filled_text(const struct trial *trial, voc_validator *validator)
{
    const voc_value *filled = voc_fill(validator, trial->instance, &error);
    require(trial, filled || is_own_error(trial, &error), error.message);
    size_t size = filled ? voc_print(filled, NULL, 0) + 1 : 0;
    char *text = filled ? malloc(size) : NULL;
    if (text) {
        voc_print(filled, text, size);
    }
    return text;
}

/* Holds a variant's text against that of the first variant to have one. */
static void check_same(const struct trial *trial, char **first, char *text)
{
    require(trial, !*first || !text || strcmp(*first, text) == 0, difference(*first, text));
    free(*first ? text : NULL);
    *first = *first ? *first : text;
}

static void check_instance(struct trial *trial, voc_validator *oracle, struct counts *counts)
{
    voc_verdict expected = voc_validate(oracle, trial->instance, &error);
    char *first_report = NULL;
    char *first_filled = NULL;
    for (trial->variant = 0; trial->variant < VARIANTS; trial->variant++) {
        voc_validator *validator = voc_validator_new(trial->schemas[trial->variant], NULL);
        voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, FEW_FAILURES);
        succeeds(voc_validator_set_data(validator, TRUE_ROOT, (void *)trial->instance, &error));
        voc_error parsed_error;
        voc_verdict parsed = voc_validate(validator, trial->instance, &parsed_error);
        require(trial, parsed == VOC_UNJUDGED || parsed == expected, "");
        require(trial, parsed != VOC_UNJUDGED || is_own_error(trial, &parsed_error),
                parsed_error.message);
        counts->verdicts[parsed]++;
        check_text(trial, validator, parsed, &parsed_error);
        check_explanations(trial, validator, expected == VOC_VALID);
        char *report = check_streamed(trial, validator, counts);
        if (strstr(report, "boom") || trial->twins.lacks_a_flag) {
            free(report);
        } else {
            check_same(trial, &first_report, report);
        }
        check_same(trial, &first_filled, filled_text(trial, validator));
        voc_validator_free(validator);
    }
    free(first_report);
    free(first_filled);
}

/* Frees the twins. */
static void check_schema(struct twin_schemas twins, uint64_t *seed, voc_document *document,
                         struct counts *counts)
{
    struct trial trial = {.twins = twins};
    voc_validator *oracle = validator_of(compile_with(trial.twins.standard, VOC_PASS_ALL));
    for (size_t i = 0; i < VARIANTS; i++) {
        unsigned passes = i == 0 ? VOC_PASS_ALL : i <= PASS_COUNT ? ~(1U << (i - 1)) : 0;
        trial.schemas[i] = compile_with(trial.twins.custom, passes);
    }
    for (size_t i = 0; i < INSTANCES; i++) {
        trial.text = generate_long_instance(seed);
        trial.instance = voc_document_read(document, trial.text, strlen(trial.text), 0, &error);
        succeeds(trial.instance);
        check_instance(&trial, oracle, counts);
        free(trial.text);
    }
    for (size_t i = 0; i < VARIANTS; i++) {
        voc_schema_free(trial.schemas[i]);
    }
    voc_validator_free(oracle);
    free(trial.twins.custom);
    free(trial.twins.standard);
}

START_TEST(custom_keywords_meet_the_same_world_on_every_path)
{
    const char *offset = getenv("VOCABLE_TEST_SEED");
    uint64_t batch = offset ? strtoull(offset, NULL, 10) : 0;
    uint64_t seed = (uint64_t)_i + ROUNDS * batch;
    voc_document *document = voc_document_new(NULL);
    struct counts counts = {0};
    for (size_t i = 0; i < SCHEMAS; i++) {
        check_schema(generate_twins(&seed), &seed, document, &counts);
    }
    voc_document_free(document);
    size_t total = (size_t)SCHEMAS * INSTANCES * VARIANTS;
    ck_assert_uint_gt(counts.verdicts[VOC_VALID], total / 20);
    ck_assert_uint_gt(counts.verdicts[VOC_INVALID], total / 20);
    ck_assert_uint_gt(counts.thinned, total / 100);
}
END_TEST

#define WARNER "{'k640': {'state': 'none'}}" /* WARNS and NO_VALIDATOR */

/* Few generated schemas both warn and let children be dropped. These do. */
static const char *const warning_schemas[] = {
    "{'items': " WARNER ", 'additionalProperties': " WARNER "}",
    "{'items': {'$ref': '#'}, 'additionalProperties': {'$ref': '#'}, 'if': {'type': ['array',"
    " 'object']}, 'else': {'type': 'integer'}, 'patternProperties': {'^name': " WARNER "}}",
    "{'anyOf': [{'items': " WARNER ", 'maxItems': 25}, {'additionalProperties': " WARNER
    ", 'required': ['a']}]}",
    "{'items': {'allOf': [" WARNER "], 'type': 'integer'}, 'not': {'additionalProperties': " WARNER
    ", 'type': 'null'}}",
};

START_TEST(warnings_are_the_same_where_children_are_dropped)
{
    uint64_t seed = (uint64_t)_i;
    voc_document *document = voc_document_new(NULL);
    struct counts counts = {0};
    const char *schema = warning_schemas[_i];
    for (size_t i = 0; i < 10; i++) {
        const struct twin_schemas twins = {.custom = strdup(json("%s", schema)),
                                           .standard = strdup(json("%s", schema))};
        check_schema(twins, &seed, document, &counts);
    }
    voc_document_free(document);
    ck_assert_uint_gt(counts.thinned_with_warnings, 0);
}
END_TEST

void add_path_tests(Suite *suite)
{
    TCase *tests = custom_case(suite, "paths");
    tcase_add_loop_test(tests, custom_keywords_meet_the_same_world_on_every_path, 0, ROUNDS);
    tcase_add_loop_test(tests, warnings_are_the_same_where_children_are_dropped, 0,
                        COUNT(warning_schemas));
}
