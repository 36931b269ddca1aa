/* What may be shared between threads. CI runs this under ThreadSanitizer too. */
#include "registry/fixture.h"

#include <json.h>
#include <pthread.h>
#include <string.h>

enum { THREADS = 8, ROUNDS = 200 };

/* It has patterns for every engine, since some are compiled on first use. */
static const char schema_text[] =
    "{\"$id\": \"urn:tree\", \"$dynamicAnchor\": \"node\", \"unevaluatedProperties\": false,"
    " \"properties\": {\"id\": {\"pattern\": \"^[a-z]+$\"}, \"twice\": {\"pattern\": "
    "\"^(.)\\\\1\"},"
    "  \"word\": {\"pattern\": \"(?=\\\\p{Letter})\\\\w\\\\b\"}, \"day\": {\"format\": \"day\"},"
    "  \"tags\": {\"uniqueItems\": true}, \"next\": {\"$dynamicRef\": \"#node\"}}}";

static const char *const instances[] = {
    [VOC_VALID] = "{\"id\": \"a\", \"twice\": \"aa\", \"word\": \"a\", \"day\": \"2024-02-29\", "
                  "\"next\": {\"tags\": [{}, 1.5, []]}}",
    [VOC_INVALID] = "{\"twice\": \"ab\", \"day\": \"2023-02-29\", \"next\": {\"tagz\": 1}}",
};

struct task {
    voc_schema *schema; /* NULL for a thread with a registry of its own */
    json_object *shared_instance;
    size_t right;
};

static const char *configuration; /* a path */

static void write_configuration(void)
{
    configuration = scratch_file("vocable.json",
                                 "{\"plugins\": [\"business\"], "
                                 "\"formats\": {\"day\": {\"schema\": {\"format\": \"date\"}}}}");
}

static voc_schema *compile_alone(void)
{
    voc_registry *own = voc_registry_new(NULL);
    voc_registry_set_option(own, VOC_OPTION_ASSERT_FORMAT, true);
    voc_schema *schema = voc_registry_configure(own, configuration, NULL)
                             ? voc_compile_text(own, schema_text, strlen(schema_text), NULL)
                             : NULL;
    voc_registry_free(own);
    return schema;
}

static bool judges_rightly(voc_validator *validator, voc_verdict verdict)
{
    const char *text = instances[verdict];
    bool is_right = voc_validate_text(validator, text, strlen(text), NULL) == verdict;
    const voc_result *result =
        voc_explain_text(validator, text, strlen(text), VOC_EXPLAIN_ANNOTATIONS, NULL);
    json_object *report = voc_result_report(result, VOC_OUTPUT_DETAILED, NULL);
    is_right &= report && voc_result_is_valid(result) == (verdict == VOC_VALID);
    json_object_put(report);
    return is_right;
}

static void *work(void *state)
{
    struct task *task = state;
    voc_schema *own = task->schema ? NULL : compile_alone();
    voc_validator *validator = voc_validator_new(own ? own : task->schema, NULL);
    voc_schema_free(own);
    for (size_t i = 0; i < ROUNDS; i++) {
        task->right += judges_rightly(validator, i % 2 ? VOC_VALID : VOC_INVALID) &&
                       voc_validate_json(validator, task->shared_instance, NULL) == VOC_VALID;
    }
    voc_validator_free(validator);
    return NULL;
}

static void run_threads(voc_schema *schema)
{
    pthread_t threads[THREADS];
    struct task tasks[THREADS];
    json_object *instance = json_tokener_parse(instances[VOC_VALID]);
    for (size_t i = 0; i < THREADS; i++) {
        tasks[i] = (struct task){schema, instance, 0};
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &tasks[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
        ck_assert_uint_eq(tasks[i].right, ROUNDS);
    }
    json_object_put(instance);
}

START_TEST(threads_share_a_schema_whose_registry_is_gone)
{
    write_configuration();
    voc_schema *schema = compile_alone();
    ck_assert_ptr_nonnull(schema);
    run_threads(schema);
    voc_schema_free(schema);
}
END_TEST

START_TEST(threads_have_registries_of_their_own)
{
    write_configuration();
    run_threads(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = test_case(suite, "threads");
    tcase_add_test(tests, threads_share_a_schema_whose_registry_is_gone);
    tcase_add_test(tests, threads_have_registries_of_their_own);
    return suite;
}
