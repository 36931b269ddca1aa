/* Each allocation fails in turn, through loading, compiling, validating and reporting. */
#include "hardening/allocator.h"
#include "hardening/scenarios.h"

#include <stdio.h>
#include <string.h>

/* A failure that only cost speed, as in the JIT, may be passed over: but then nothing differs. */
START_TEST(each_failure_is_out_of_memory_and_leaks_nothing)
{
    const struct inputs inputs = write_inputs(&scenarios[_i / 2]);
    /* The plugins stay mapped, since the loader keeps memory of its own. */
    succeeds(voc_registry_configure(registry, inputs.configuration, &error));
    struct digest expected;
    succeeds(run_scenario(&inputs, &expected));
    ck_assert_uint_eq(expected.verdicts, VOC_INVALID);

    size_t call = 0;
    size_t wrong = 0;
    for (bool has_failed = true; has_failed;) {
        struct digest digest;
        allocator = (struct allocator){.failing_call = ++call, .keeps_failing = _i % 2};
        bool done = run_scenario(&inputs, &digest);
        const struct allocator after = allocator;
        allocator.failing_call = 0;
        has_failed = after.calls >= call;
        if ((done ? memcmp(&digest, &expected, sizeof digest) != 0
                  : error.code != VOC_ERROR_OUT_OF_MEMORY) ||
            (allocator_sees_all() && after.live != 0)) {
            printf("call %zu: %ld blocks left; %s\n", call, after.live, done ? "" : error.message);
            wrong++;
        }
    }
    printf("%zu allocations were made to fail\n", call - 1);
    (void)fflush(stdout);
    ck_assert(call > 100 && wrong == 0);
}
END_TEST

START_TEST(a_failure_inside_the_loader_is_out_of_memory_too)
{
    size_t call = 0;
    for (bool done = false; !done;) {
        allocator = (struct allocator){.failing_call = ++call, .keeps_failing = true};
        done = voc_registry_load_plugin(registry, "business", &error);
        allocator.failing_call = 0;
        ck_assert_msg(done || error.code == VOC_ERROR_OUT_OF_MEMORY, "%s", error.message);
    }
    ck_assert_uint_gt(call, 3);
}
END_TEST

START_TEST(a_warm_verdict_allocates_nothing)
{
    const struct inputs inputs = write_inputs(&scenarios[0]);
    const char *text = json("%s", _i ? scenarios[0].valid : scenarios[0].invalid);
    voc_schema *schema = load_scenario(&inputs);
    voc_validator *validator = voc_validator_new(schema, &error);
    voc_validate_text(validator, text, strlen(text), &error);
    allocator.calls = 0;
    voc_verdict verdict = voc_validate_text(validator, text, strlen(text), &error);
    size_t calls = allocator.calls;
    ck_assert(calls == 0 && verdict == (_i ? VOC_VALID : VOC_INVALID));
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_warm_rule_allocates_nothing)
{
    succeeds(voc_registry_join(registry, "cel", &error));
    voc_validator *validator =
        validator_for("{'cel': 'self.all(a, a * 2 / 2 in self.map(b, self.map(c, b + c)[0]) &&"
                      " string(a / 7).matches(\\'[0-9]\\\\\\\\b\\'))'}");
    const char *text = "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]";
    voc_validate_text(validator, text, strlen(text), &error);
    allocator.calls = 0;
    voc_verdict verdict = voc_validate_text(validator, text, strlen(text), &error);
    size_t calls = allocator.calls;
    ck_assert(calls == 0 && verdict == VOC_VALID);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("allocation");
    TCase *tests = registry_case(suite, "failures");
    tcase_add_loop_test(tests, each_failure_is_out_of_memory_and_leaks_nothing, 0,
                        2 * scenario_count);
    tcase_add_test(tests, a_failure_inside_the_loader_is_out_of_memory_too);
    tcase_add_loop_test(tests, a_warm_verdict_allocates_nothing, 0, 2);
    tcase_add_test(tests, a_warm_rule_allocates_nothing);
    return suite;
}
