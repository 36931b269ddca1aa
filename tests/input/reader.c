/* The reader, with the syntaxes that are built in. */
#include "input/suite.h"

#define TEXT(literal) literal, sizeof(literal) - 1

static const struct {
    const char *syntax;
    const char *text;
    size_t size;
    const char *reading;
} cases[] = {
    {"json", TEXT("\xEF\xBB\xBF [1]\n"), "1=[1] "},
    {"json", TEXT(""), "!1:1 "},
    {"json", TEXT("1\n2"), "!2:1 "},
    {"json", TEXT("\xFF\xFE\"\0\x3D\xD8\x80\xDE\"\0"), "1='🚀' "},
    {"json",
     TEXT("\xFF\xFE"
          "1\0 "),
     "!1:2 "},
    {"jsonc", TEXT("// a\n[1,]"), "1=[1] "},
};

START_TEST(yields_each_document)
{
    ck_assert_str_eq(reading_of(cases[_i].syntax, cases[_i].text, cases[_i].size),
                     cases[_i].reading);
}
END_TEST

START_TEST(lines_count_from_the_top_of_the_input)
{
    ck_assert_str_eq(place_in("jsonl", "1\n\n[0, true]\n", "/1"), "3:5 true");
}
END_TEST

START_TEST(reads_files_and_names_them_in_errors)
{
    voc_reader *reader = voc_reader_new(NULL, &error);
    const char *path = scratch_file("a.jsonl", "1\nx\n");
    voc_reader_open_file(reader, syntax_named(_i ? "jsonl" : "json"), path);
    ck_assert_str_eq(read_out(reader), _i ? "1=1 !2:1 " : "!2:1 ");
    ck_assert_str_eq(error.source, path);
    voc_reader_open_file(reader, syntax_named(_i ? "jsonl" : "json"), scratch_path("missing"));
    ck_assert_str_eq(read_out(reader), "!0:0 ");
    assert_error(VOC_ERROR_IO, "cannot read");
    voc_reader_free(reader);
}
END_TEST

/* It gives a line, fails once, and would then seem to have ended. */
static bool break_off(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    int *calls = state;
    static const char line[] = {'t', 'r', 'u', 'e', '\n'};
    ck_assert_uint_ge(room, sizeof line);
    memcpy(bytes, line, sizeof line);
    *count = ++*calls == 1 ? sizeof line : 0;
    return *calls != 2 || voc_error_set(failure, VOC_ERROR_IO, "cut short");
}

START_TEST(a_failure_comes_after_the_records_before_it)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    int calls = 0;
    voc_reader_open_stream(reader, syntax_named("jsonl"), break_off, &calls);
    ck_assert_str_eq(read_out(reader), "1=true !0:0 ");
    assert_error(VOC_ERROR_IO, "cut short");
    voc_reader_free(reader);
}
END_TEST

static bool never_end(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    ck_assert(state && failure);
    memset(bytes, *(const char *)state, room);
    *count = room;
    return true;
}

START_TEST(an_endless_document_meets_the_limit)
{
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 200000);
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_stream(reader, syntax_named(_i ? "jsonl" : "json"), never_end, "1");
    ck_assert_ptr_null(voc_reader_next(reader, &error)->value);
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_DOCUMENT_SIZE);
    /* JSON Lines would go on to look for the next line. */
    ck_assert(_i == 1 || !voc_reader_next(reader, &error));
    voc_reader_free(reader);
}
END_TEST

void add_reader_tests(TCase *tests)
{
    tcase_add_loop_test(tests, yields_each_document, 0, COUNT(cases));
    tcase_add_test(tests, lines_count_from_the_top_of_the_input);
    tcase_add_loop_test(tests, reads_files_and_names_them_in_errors, 0, 2);
    tcase_add_test(tests, a_failure_comes_after_the_records_before_it);
    tcase_add_loop_test(tests, an_endless_document_meets_the_limit, 0, 2);
}
