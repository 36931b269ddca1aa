/* A large value is held for a keyword that needs it, and for no other. */
#include "graph/custom.h"
#include "graph/suite.h"

#include <string.h>
#include <vocable/stream.h>

/* An array of so many copies of one item, and then a last one. */
struct row {
    const char *item;
    size_t count;
    const char *last;
    size_t given; /* pieces: the bracket, the items and the end */
};

static bool read_row(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    struct row *row = state;
    (void)failure;
    for (*count = 0; row->given < row->count + 2; row->given++) {
        const char *piece = row->given == 0            ? "["
                            : row->given <= row->count ? row->item
                                                       : row->last;
        size_t size = strlen(piece);
        if (size + 1 > room - *count) {
            break;
        }
        memcpy(bytes + *count, piece, size + 1);
        *count += size;
        if (row->given > 0) {
            bytes[(*count)++] = row->given <= row->count ? ',' : ']';
        }
    }
    return true;
}

static const voc_value *sift(voc_validator *validator, struct row row, unsigned flags)
{
    const voc_stream stream = {
        .size = sizeof stream, .read = read_row, .state = &row, .flags = flags, .threshold = 4096};
    const voc_value *instance = voc_sift(validator, &stream, &error);
    succeeds(instance);
    return instance;
}

static const char *held_for(const voc_validator *validator)
{
    const voc_hold *hold = voc_validator_hold_at(validator, 0);
    return hold ? hold->keyword : "nothing";
}

#define WITH_SIZE "'state': 'all', 'minItems': 1000, 'items': {'type': 'integer'}"

static const struct {
    const char *schema;
    unsigned passes_off;
    const char *for_verdict;
    const char *for_reasons;
} holds[] = {
    {"{'k0': {'state': 'all', 'items': {'type': 'integer'}}}", 0, "nothing", "nothing"},
    {"{'k0': {'state': 'all', 'minItems': 5}}", 0, "nothing", "nothing"},
    {"{'k0': {" WITH_SIZE "}}", 0, "nothing", "k0"},
    {"{'k0': {'state': 'some', 'items': true}}", 0, "k0", "k0"},
    {"{'minItems': 5}", VOC_PASS_BOUNDS, "minItems", "minItems"},
    {"{'items': {'type': 'integer'}}", VOC_PASS_ITEMS, "items", "items"},
    /* A warner needs its own value, and not the array that holds that. */
    {"{'k512': {'state': 'all', 'minimum': 0}}", 0, "nothing", "k512"},
    {"{'items': {'k512': {'state': 'all', 'minimum': 0}}}", 0, "nothing", "nothing"},
    {"{'items': {'k648': {'state': 'none'}}}", 0, "nothing", "k648"},
    /* These keywords read ancestors: one never runs, one only explains, and one always runs. */
    {"{'items': {'readOnly': false, 'type': 'integer'}}", 0, "nothing", "nothing"},
    {"{'items': {'k8': {'state': 'all', 'minimum': 0}}}", 0, "nothing", "k8"},
    {"{'items': {'k8': {'state': 'none'}}}", 0, "k8", "k8"},
    {"{'items': true, '$defs': {'unused': {'k8': {'state': 'none'}}}}", 0, "nothing", "nothing"},
};

START_TEST(a_value_is_held_for_what_is_really_called)
{
    const struct row row = {"1", 20000, "2", 0};
    succeeds(voc_registry_join(registry, "openapi", &error));
    voc_registry_set_passes(registry, ~holds[_i].passes_off);
    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_validator *validator = validator_for(holds[_i].schema);
    const voc_value *instance = sift(validator, row, VOC_STREAM_VERDICT_ONLY);
    ck_assert_int_eq(voc_validate(validator, instance, &error), VOC_VALID);
    ck_assert_str_eq(held_for(validator), holds[_i].for_verdict);
    ck_assert_int_eq(voc_size(instance) < 100, strcmp(holds[_i].for_verdict, "nothing") == 0);
    sift(validator, row, 0);
    ck_assert_str_eq(held_for(validator), holds[_i].for_reasons);
}
END_TEST

START_TEST(only_the_items_that_warn_are_kept)
{
    voc_validator *validator = validator_for("{'items': {'k512': {'state': 'all'}}}");
    const voc_value *instance = sift(validator, (struct row){"1", 20000, "null, 1, 1", 0}, 0);
    ck_assert_uint_lt(voc_size(instance), 200);
    const voc_result *result = voc_explain(validator, instance, 0, &error);
    ck_assert_str_eq(voc_result_warning_at(result, 0)->instance_location, "/20000");
    ck_assert_ptr_null(voc_result_warning_at(result, 1));
}
END_TEST

START_TEST(a_size_is_checked_with_its_pass_off)
{
    voc_registry_set_passes(registry, ~VOC_PASS_BOUNDS);
    voc_validator *validator = validator_for("{'maxItems': 1000}");
    const voc_value *instance = sift(validator, (struct row){"1", 20000, "2", 0}, 0);
    ck_assert_int_eq(voc_validate(validator, instance, &error), VOC_INVALID);
}
END_TEST

START_TEST(a_keyword_with_a_size_and_items_sees_both)
{
    voc_validator *validator = validator_for("{'k0': {" WITH_SIZE "}}");
    const voc_value *instance = sift(validator, (struct row){"1", 20000, "null", 0}, 0);
    const voc_result *result = voc_explain(validator, instance, 0, &error);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/20000");
    ck_assert_str_eq(voc_result_failure_at(result, 1)->message, "it saw 20001 items");
    ck_assert_ptr_null(voc_result_failure_at(result, 2));
}
END_TEST

START_TEST(its_facts_explain_a_value_that_is_too_large_to_hold)
{
    static char item[2048];
    memset(item, 'x', sizeof item - 1);
    item[0] = item[sizeof item - 2] = '"';
    voc_validator *validator =
        validator_for("{'k0': {'state': 'all', 'maxItems': 1000, 'items': {'type': 'string'}}}");
    const voc_value *instance = sift(validator, (struct row){item, 34000, "null", 0}, 0);
    const voc_result *result = voc_explain(validator, instance, 0, &error);
    ck_assert_str_eq(held_for(validator), "nothing");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->message,
                     "expected at most 1000 items, found 34001");
    ck_assert_str_eq(voc_result_failure_at(result, 1)->instance_location, "/34000");
}
END_TEST

START_TEST(giving_up_on_a_streamed_item_names_its_place)
{
    voc_validator *validator =
        validator_for(json("{'items': {'k0': {'state': 'none', 'calls': %d}}}", CALL_GIVE_UP_AT));
    const voc_value *instance = sift(validator, (struct row){"[1]", 20000, "\"boom\", 1", 0}, 0);
    ck_assert_int_eq(voc_validate(validator, instance, &error), VOC_UNJUDGED);
    ck_assert_str_eq(error.pointer, "/20000");
}
END_TEST

/* With the flag in the schema, the keyword that lacks it has always been let through. */
START_TEST(a_keyword_that_lacks_its_flag_is_never_given_a_part_for_the_root)
{
    const char *text = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]";
    succeeds(voc_registry_join(registry, "openapi", &error));
    voc_validator *validator = validator_for(
        json("{'items': {'readOnly': false, 'k0': {'state': 'none', 'calls': %d}}}", CALL_PARENT));
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), VOC_VALID);
    const voc_value *instance = sift(validator, (struct row){"1", 20000, "2", 0}, 0);
    ck_assert_int_eq(voc_validate(validator, instance, &error), VOC_VALID);
}
END_TEST

void add_need_tests(Suite *suite)
{
    TCase *tests = custom_case(suite, "needs");
    tcase_add_loop_test(tests, a_value_is_held_for_what_is_really_called, 0, COUNT(holds));
    tcase_add_test(tests, only_the_items_that_warn_are_kept);
    tcase_add_test(tests, a_size_is_checked_with_its_pass_off);
    tcase_add_test(tests, a_keyword_with_a_size_and_items_sees_both);
    tcase_add_test(tests, its_facts_explain_a_value_that_is_too_large_to_hold);
    tcase_add_test(tests, giving_up_on_a_streamed_item_names_its_place);
    tcase_add_test(tests, a_keyword_that_lacks_its_flag_is_never_given_a_part_for_the_root);
}
