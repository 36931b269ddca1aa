/* The deepest input that the default limits allow, on threads with the documented stacks. */
#include "hardening/suite.h"

#include <json.h>
#include <pthread.h>

/* As docs/security.md gives them. A sanitizer's frames are several times as large. */
#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif
#ifdef SANITIZED
enum { LEAST_STACK = 8 << 20, FULL_STACK = 64 << 20, STACK_LIMIT = 48 << 20 };
#else
enum { LEAST_STACK = 2 << 20, FULL_STACK = 7 << 20, STACK_LIMIT = 6 << 20 };
#endif

enum { NESTING = 2048 };

static const struct job {
    size_t schema_depth;
    const char *schema[3];
    size_t instance_depth;
    const char *instance[3];
} jobs[] = {
    {0, {"", "{'type': 'array', 'items': {'$ref': '#'}}", ""}, NESTING, {"[", "1", "]"}},
    {0,
     {"", "{'type': 'object', 'anyOf': [{'unevaluatedProperties': {'$ref': '#'}}]}", ""},
     1000,
     {"{'a':", "1", "}"}},
    {NESTING - 1, {"{'items':", "{'type': 'null'}", "}"}, NESTING - 1, {"[", "1", "]"}},
    {NESTING - 2, {"{'not':", "{'type': 'null'}", "}"}, 0, {"", "1", ""}},
    {0, {"", "{'uniqueItems': true, 'enum': [[]]}", ""}, NESTING, {"[1,", "1", "]"}},
};

struct run {
    const struct job *job;
    bool is_explained;
};

/* Every instance is invalid. Only the limit on the stack may keep that from being explained. */
static void *work(void *state)
{
    struct run *run = state;
    const struct job *job = run->job;
    voc_validator *validator =
        try_validator(nest(job->schema_depth, job->schema[0], job->schema[1], job->schema[2]));
    char *text = nest(job->instance_depth, job->instance[0], job->instance[1], job->instance[2]);
    const voc_result *result = NULL;
    if (validator && voc_validate_text(validator, text, strlen(text), &error) == VOC_INVALID) {
        result = voc_explain_text(validator, text, strlen(text), VOC_EXPLAIN_VERBOSE, &error);
    }
    if (result) {
        voc_place place;
        json_object *report = voc_result_report(result, VOC_OUTPUT_VERBOSE, &error);
        run->is_explained = report && json_object_to_json_string_ext(report, 0) &&
                            voc_document_locate(voc_validator_document(validator),
                                                voc_result_failure_at(result, 0)->instance, &place);
        json_object_put(report);
    }
    voc_validator_free(validator);
    free(text);
    return NULL;
}

static bool is_explained_on(size_t stack, const struct job *job)
{
    struct run run = {job, false};
    pthread_attr_t attributes;
    pthread_t thread;
    voc_registry_set_limit(registry, VOC_LIMIT_STACK, STACK_LIMIT);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, UINT64_MAX); /* for the verbose report */
    ck_assert(
        pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, stack) == 0 &&
        pthread_create(&thread, &attributes, work, &run) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);
    return run.is_explained;
}

START_TEST(the_full_stack_explains_the_deepest_input)
{
    ck_assert_uint_eq(voc_limit_default(VOC_LIMIT_NESTING), NESTING);
    succeeds(is_explained_on(FULL_STACK, &jobs[_i]));
}
END_TEST

START_TEST(the_least_stack_gives_a_limit_at_worst)
{
    if (!is_explained_on(LEAST_STACK, &jobs[_i])) {
        assert_error(VOC_ERROR_LIMIT_EXCEEDED, "\"stack\"");
    }
}
END_TEST

void add_stack_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_full_stack_explains_the_deepest_input, 0, COUNT(jobs));
    tcase_add_loop_test(tests, the_least_stack_gives_a_limit_at_worst, 0, COUNT(jobs));
}
