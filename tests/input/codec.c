/* Compressed inputs, by every way into the library. */
#include "input/packing.h"
#include "input/suite.h"

#include <stdlib.h>

static const char *reading_of_file(const char *path)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_file(reader, voc_registry_syntax_of(registry, path, &error), path);
    const char *reading = read_out(reader);
    voc_reader_free(reader);
    return reading;
}

START_TEST(text_streams_and_files_are_decompressed)
{
    const char *text = "1\n\n[x]\n2";
    size_t size = 0;
    char *packed = packed_text(&packings[_i], text, &size);
    ck_assert_str_eq(reading_of("jsonl", packed, size), "1=1 !3:2 4=2 ");
    ck_assert_str_eq(reading_of("json", packed, size), "!3:1 ");
    ck_assert_str_eq(reading_of_file(packed_file(&packings[_i], "a.jsonl", text)), "1=1 !3:2 4=2 ");
    free(packed);
}
END_TEST

START_TEST(joined_files_are_one)
{
    char joined[128];
    size_t size = packings[_i].write("[1]\n[2", 6, joined);
    size += packings[_i].write("3]\n", 3, joined + size);
    ck_assert_str_eq(reading_of("jsonl", joined, size), "1=[1] 2=[23] ");
}
END_TEST

START_TEST(the_records_before_bad_data_are_read)
{
    char packed[128];
    size_t size = packings[_i].write("1\n2\n345", 7, packed);
    ck_assert_str_eq(reading_of("jsonl", packed, size - 1), "1=1 2=2 !0:0 ");
    assert_error(VOC_ERROR_IO, packings[_i].name, "truncated");
    memset(packed + size, 'x', 8);
    ck_assert_str_eq(reading_of("jsonl", packed, size + 8), "1=1 2=2 !0:0 ");
    assert_error(VOC_ERROR_IO, json("the %s data", packings[_i].name));
}
END_TEST

START_TEST(limits_count_the_bytes_after_decompression)
{
    const char *path = packed_file(&packings[_i], "a.json", "[1, 2]");
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 6);
    ck_assert_str_eq(reading_of_file(path), "1=[1,2] ");
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 5);
    ck_assert_str_eq(reading_of_file(path), "!0:0 ");
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "document-size");
}
END_TEST

START_TEST(a_validator_reads_a_compressed_file)
{
    voc_validator *validator = validator_for("{'items': {'maximum': 1}}");
    const char *path = packed_file(&packings[_i], "a.jsonc", "// one\n[1, 2,]");
    ck_assert_int_eq(voc_validate_file(validator, path, &error), VOC_INVALID);
    const voc_result *result = voc_explain_file(validator, path, 0, &error);
    succeeds(result);
    voc_place place;
    ck_assert(voc_document_locate(voc_validator_document(validator),
                                  voc_result_failure_at(result, 0)->instance, &place));
    ck_assert(place.line == 2 && place.column == 5);
}
END_TEST

START_TEST(a_build_without_the_library_says_so)
{
    ck_assert_str_eq(reading_of_file(packed_file(&packings[_i], "a.json", "1")), "!0:0 ");
    assert_error(VOC_ERROR_IO, packings[_i].name, "this build leaves out");
}
END_TEST

START_TEST(the_extension_before_the_codecs_gives_the_syntax)
{
    const char *path = json("a.JSONL%s", packings[_i].extension);
    ck_assert_str_eq(voc_registry_syntax_of(registry, path, &error)->name, "jsonl");
    ck_assert_str_eq(voc_registry_syntax_of(registry, packings[_i].extension, &error)->name,
                     "json");
}
END_TEST

START_TEST(an_empty_file_with_a_codecs_extension_is_truncated)
{
    const char *path = scratch_file(json("a.jsonl%s", packings[_i].extension), "");
    ck_assert_str_eq(reading_of_file(path), "!0:0 ");
    assert_error(VOC_ERROR_IO, packings[_i].name, "truncated");
}
END_TEST

START_TEST(a_schema_is_not_decompressed)
{
    const char *path = packed_file(&packings[_i], "schemas/a.json", "{}");
    ck_assert_ptr_null(voc_compile_file(registry, path, NULL, &error));
    assert_error(VOC_ERROR_SYNTAX, packings[_i].name, "only an instance");
}
END_TEST

void add_codec_tests(TCase *tests)
{
    for (int i = 0; i < PACKING_COUNT; i++) {
        if (!packings[i].is_built) {
            tcase_add_loop_test(tests, a_build_without_the_library_says_so, i, i + 1);
            continue;
        }
        tcase_add_loop_test(tests, text_streams_and_files_are_decompressed, i, i + 1);
        tcase_add_loop_test(tests, joined_files_are_one, i, i + 1);
        tcase_add_loop_test(tests, the_records_before_bad_data_are_read, i, i + 1);
        tcase_add_loop_test(tests, limits_count_the_bytes_after_decompression, i, i + 1);
        tcase_add_loop_test(tests, a_validator_reads_a_compressed_file, i, i + 1);
    }
    tcase_add_loop_test(tests, the_extension_before_the_codecs_gives_the_syntax, 0, PACKING_COUNT);
    tcase_add_loop_test(tests, an_empty_file_with_a_codecs_extension_is_truncated, 0,
                        PACKING_COUNT);
    tcase_add_loop_test(tests, a_schema_is_not_decompressed, 0, PACKING_COUNT);
}
