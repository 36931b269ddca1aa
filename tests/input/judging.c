/* A reader that has a validator: its verdicts, and what it holds, streams or only skims. */
#include "input/packing.h"
#include "input/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <vocable/stream.h>

static voc_validator *validator;

static voc_reader *judging_reader(const char *schema, unsigned flags, size_t threshold)
{
    const voc_stream options = {.size = sizeof options, .flags = flags, .threshold = threshold};
    voc_reader *reader = voc_reader_new(registry, &error);
    validator = validator_for(schema);
    succeeds(voc_reader_set_validator(reader, validator, &options, &error));
    return reader;
}

/* The place of an entry's first failure, as "LINE:COLUMN". */
static const char *first_failure(const voc_entry *entry)
{
    ck_assert_int_eq(entry->verdict, VOC_INVALID);
    const voc_result *result = voc_explain(validator, entry->value, 0, &error);
    succeeds(result);
    voc_place place;
    ck_assert(
        voc_document_locate(entry->document, voc_result_failure_at(result, 0)->instance, &place));
    return json("%zu:%zu", place.line, place.column);
}

/* An array with an item on each line, all of which are 0 but the last. The caller frees it. */
static char *long_array(const char *head, size_t zeros)
{
    char *text = malloc(strlen(head) + 3 * zeros + 8);
    char *at = text + sprintf(text, "%s[", head);
    for (size_t i = 0; i < zeros; i++) {
        at += sprintf(at, "0,\n");
    }
    (void)sprintf(at, "  1]");
    return text;
}

START_TEST(each_line_has_its_verdict_and_its_place)
{
    voc_reader *reader =
        judging_reader("{'items': {'maximum': 0}}", _i ? VOC_STREAM_FAILURES_ONLY : 0, 0);
    const char *path = scratch_file("a.jsonl", json("[0%100s]\n\n[0, 1]\n[x]\n [0]", ""));
    voc_reader_open_file(reader, syntax_named("jsonl"), path);
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert_int_eq(entry->verdict, VOC_VALID);
    ck_assert_int_eq(entry->value == NULL, _i);
    ck_assert_str_eq(first_failure(voc_reader_next(reader, &error)), "3:5");
    entry = voc_reader_next(reader, &error);
    ck_assert(entry->verdict == VOC_UNJUDGED && !entry->value && entry->document);
    ck_assert(error.code == VOC_ERROR_SYNTAX && error.line == 4 && error.column == 2);
    ck_assert_str_eq(error.source, path);
    entry = voc_reader_next(reader, &error);
    ck_assert(entry->verdict == VOC_VALID && entry->line == 5);
    ck_assert_ptr_null(voc_reader_next(reader, &error));
    voc_reader_free(reader);
}
END_TEST

START_TEST(a_large_document_is_streamed_with_no_options)
{
    enum { ZEROS = 400000 };
    voc_reader *reader = voc_reader_new(registry, &error);
    validator = validator_for("{'items': {'maximum': 0}}");
    succeeds(voc_reader_set_validator(reader, validator, NULL, &error));
    char *text = long_array("", ZEROS);
    voc_reader_open_file(reader, NULL, scratch_file("a.json", text));
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert(entry->is_streamed && entry->is_alone);
    ck_assert_ptr_eq(entry->document, voc_validator_document(validator));
    ck_assert_str_eq(first_failure(entry), "400001:3");
    size_t kept = 0;
    voc_document_text(entry->document, &kept);
    ck_assert_uint_lt(kept, strlen(text) / 100);
    ck_assert_ptr_null(voc_reader_next(reader, &error));
    voc_reader_free(reader);
    free(text);
}
END_TEST

START_TEST(only_what_is_known_to_be_small_is_held)
{
    char *text = long_array("/* */", 300);
    size_t size = strlen(text);
    for (size_t threshold = size - 1; threshold <= size; threshold++) {
        voc_reader *reader = judging_reader("{'items': {'maximum': 0}}", 0, threshold);
        voc_reader_open_text(reader, syntax_named("jsonc"), text, size);
        const voc_entry *entry = voc_reader_next(reader, &error);
        ck_assert_int_eq(entry->is_streamed, threshold < size);
        ck_assert_str_eq(first_failure(entry), "301:3");
        voc_reader_free(reader);
    }
    free(text);
}
END_TEST

START_TEST(compressed_json_is_streamed_whatever_its_name)
{
    voc_reader *reader = judging_reader("{'items': {'maximum': 0}}", 0, 0);
    const char *path = scratch_path("a.json");
    ck_assert_int_eq(rename(packed_file(&packings[_i], "a.json", "[0,\n1]"), path), 0);
    voc_reader_open_file(reader, NULL, path);
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert(entry->is_streamed);
    ck_assert_str_eq(first_failure(entry), "2:1");
    voc_reader_free(reader);
}
END_TEST

START_TEST(a_missing_file_has_no_document_and_no_verdict)
{
    voc_reader *reader = judging_reader("true", 0, 0);
    voc_reader_open_file(reader, syntax_named(_i ? "jsonl" : "json"), scratch_path("missing"));
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert(entry->verdict == VOC_UNJUDGED && !entry->value && !entry->document);
    assert_error(VOC_ERROR_IO, "No such file");
    voc_reader_free(reader);
}
END_TEST

START_TEST(the_validator_stays_until_a_call_succeeds_in_changing_it)
{
    voc_reader *reader = judging_reader("false", VOC_STREAM_FAILURES_ONLY, 0);
    voc_reader_open_text(reader, syntax_named("jsonl"), "1\n2\n", 4);
    ck_assert(!voc_reader_set_validator(reader, validator, &(voc_stream){0}, &error));
    assert_contains(error.message, "size");
    ck_assert_int_eq(voc_reader_next(reader, &error)->verdict, VOC_INVALID);
    succeeds(voc_reader_set_validator(reader, NULL, NULL, &error));
    const voc_entry *entry = voc_reader_next(reader, &error);
    ck_assert(entry->verdict == VOC_UNJUDGED && entry->value);
    ck_assert_ptr_eq(entry->document, voc_reader_document(reader));
    voc_reader_free(reader);
}
END_TEST

void add_judging_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_line_has_its_verdict_and_its_place, 0, 2);
    tcase_add_test(tests, a_large_document_is_streamed_with_no_options);
    tcase_add_test(tests, only_what_is_known_to_be_small_is_held);
    for (int i = 0; i < PACKING_COUNT; i++) {
        if (packings[i].is_built) {
            tcase_add_loop_test(tests, compressed_json_is_streamed_whatever_its_name, i, i + 1);
        }
    }
    tcase_add_loop_test(tests, a_missing_file_has_no_document_and_no_verdict, 0, 2);
    tcase_add_test(tests, the_validator_stays_until_a_call_succeeds_in_changing_it);
}
