/* Each allocation fails in turn while a document is streamed. */
#include "hardening/allocator.h"
#include "registry/fixture.h"
#include "stream/comparison.h"

#include <stdio.h>
#include <stdlib.h>

static struct trickle make_text(void)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    (void)fputs("{\"map\": {", out);
    for (int i = 0; i < 100; i++) {
        (void)fprintf(out, "\"\\u006e%d\": %d, ", i, i);
    }
    (void)fputs("\"list\": [", out);
    for (int i = 0; i < 300; i++) {
        (void)fprintf(out, "{\"%s\": %s}, ", i == 222 ? "old" : "n", i % 50 == 0 ? "null" : "1");
    }
    (void)fputs("{}], \"last\": 1}}", out);
    (void)fclose(out);
    return (struct trickle){text, size, 100};
}

START_TEST(a_lack_of_memory_is_an_error_or_changes_nothing)
{
    succeeds(voc_registry_set(registry, "deprecated", "warn", &error));
    voc_schema *schema = try_compile(
        "{'additionalProperties': {'maxProperties': 102, 'properties': {'list': {'items': "
        "{'properties': {'n': {'type': 'integer'}, 'old': {'deprecated': true}}}}}}}");
    const struct trickle whole = make_text();
    bool has_reached_all = false;
    for (size_t call = 1; !has_reached_all; call++) {
        voc_validator *validator = voc_validator_new(schema, &error);
        voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, 2);
        struct trickle text = whole;
        const voc_stream stream = {sizeof stream, read_trickle, &text, .threshold = 64};
        allocator = (struct allocator){.failing_call = call, .keeps_failing = _i};
        const voc_value *instance = voc_sift(validator, &stream, &error);
        has_reached_all = allocator.calls < call;
        allocator.failing_call = 0;
        if (instance) {
            const voc_result *result = voc_explain(validator, instance, 0, &error);
            ck_assert_str_eq(voc_result_failure_at(result, 1)->instance_location, "/map/list/50/n");
            ck_assert_uint_eq(voc_result_omitted(result), 4);
            ck_assert_str_eq(voc_result_warning_at(result, 0)->instance_location,
                             "/map/list/222/old");
        } else {
            ck_assert(!has_reached_all && error.code == VOC_ERROR_OUT_OF_MEMORY);
        }
        voc_validator_free(validator);
    }
    free((char *)whole.text);
    voc_schema_free(schema);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stream allocation");
    tcase_add_loop_test(registry_case(suite, "sifting"),
                        a_lack_of_memory_is_an_error_or_changes_nothing, 0, 2);
    return suite;
}
