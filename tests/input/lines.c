/* Where the records of JSON Lines end, for one reader and for several that share an input. */
#include "input/suite.h"
#include "stream/comparison.h"

#include <stdio.h>
#include <stdlib.h>

#define TEXT(literal) literal, sizeof(literal) - 1
#define MARK "\xEF\xBB\xBF"

static const struct {
    const char *text;
    size_t size;
    const char *reading;
} cases[] = {
    {TEXT(""), ""},
    {TEXT("\n \t\r\n"), ""},
    {TEXT("1\n\n \r\n [x]\n2\r\n3"), "1=1 !4:3 5=2 6=3 "},
    {TEXT("1\n\f\n\0\n2"), "1=1 !2:1 !3:1 4=2 "},
    /* Joining files leaves a byte-order mark at the start of a line. It takes no column. */
    {TEXT(MARK "1\n" MARK "2\n" MARK "\r\n" MARK "[x]\n" MARK), "1=1 2=2 !4:2 "},
    {TEXT("1\n " MARK "2\n" MARK MARK "3"), "1=1 !2:2 3=3 "},
    /* Lone carriage returns end lines if the first line shows that they cannot be white space. */
    {TEXT("{}\r[1]\r\r2\rx\r"), "1={} 2=[1] 4=2 !5:1 "},
    {TEXT("1\r[2]\r{}\n3"), "1=1 2=[2] 3={} 4=3 "},
    {TEXT("[1,\r2]\n{}\r{}\n"), "1=[1,2] !2:4 "},
    {TEXT("1\r2\r"), "!1:3 "},
    /* UTF-16, with a mark in mid-stream, with lone returns, and with half a character. */
    {TEXT("\xFF\xFE[\0]\0\n\0\xFF\xFE{\0}\0"), "1=[] 2={} "},
    {TEXT("\0[\0]\0\r\0{\0}"), "1=[] 2={} "},
    {TEXT("[\0]\0\n\0["), "1=[] !2:1 "},
};

START_TEST(yields_each_record)
{
    ck_assert_str_eq(reading_of("jsonl", cases[_i].text, cases[_i].size), cases[_i].reading);
}
END_TEST

/* The shorter line is read whole and then refused. The longer is refused before its end has come.
 */
START_TEST(a_line_that_is_too_long_does_not_hide_the_next)
{
    static const char *const layouts[] = {"[1]\n[%0*d]\n[3]\n", "[1]\r[%0*d]\r[3]"};
    char *text = NULL;
    int size = asprintf(&text, layouts[_i % 2], _i < 2 ? 100 : 600000, 0);
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 10);
    ck_assert_str_eq(reading_of("jsonl", text, (size_t)size), "1=[1] !0:0 3=[3] ");
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "document-size");
    free(text);
}
END_TEST

START_TEST(a_blank_line_is_no_record_even_if_it_is_longer_than_the_limit)
{
    const char *text = json("1\n%100s\n3", "");
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 10);
    ck_assert_str_eq(reading_of("jsonl", text, strlen(text)), "1=1 3=3 ");
}
END_TEST

static bool give_a_line(void *calls, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    static const char line[] = {'1', '\n'};
    ck_assert(room >= sizeof line && failure);
    memcpy(bytes, line, sizeof line);
    *count = sizeof line;
    ++*(size_t *)calls;
    return true;
}

START_TEST(a_record_is_given_before_more_is_asked_for)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader *part = voc_reader_new(registry, &error);
    size_t calls = 0;
    succeeds(voc_reader_set_validator(reader, _i ? NULL : validator_for("true"), NULL, &error));
    voc_reader_open_stream(reader, syntax_named("jsonl"), give_a_line, &calls);
    for (size_t line = 1; line <= 3; line++) {
        const voc_entry *entry =
            voc_reader_next(_i == 1 && voc_reader_open_part(part, reader) ? part : reader, &error);
        ck_assert(entry->value && entry->line == line && !entry->is_alone);
        ck_assert_uint_eq(calls, line);
    }
    voc_reader_free(part);
    voc_reader_free(reader);
}
END_TEST

START_TEST(the_only_line_of_a_file_is_alone)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    const char *path = scratch_file("a.jsonl", _i ? "\n1\n\n" : "1\n\n2");
    voc_reader_open_file(reader, syntax_named("jsonl"), path);
    ck_assert_int_eq(voc_reader_next(reader, &error)->is_alone, _i);
    voc_reader_free(reader);
}
END_TEST

START_TEST(a_reader_with_no_validator_reads_on_to_learn_that)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    struct trickle text = {"1\n\n", 3, 1};
    voc_reader_open_stream(reader, syntax_named("jsonl"), read_trickle, &text);
    ck_assert(voc_reader_next(reader, &error)->is_alone);
    voc_reader_free(reader);
}
END_TEST

/* Each record is its own line number. */
START_TEST(parts_last_while_later_ones_are_taken)
{
    enum { LINES = 150000, MOST_PARTS = 8 };
    char *text = malloc((size_t)LINES * 8);
    size_t size = 0;
    for (int line = 1; line <= LINES; line++) {
        size += (size_t)sprintf(text + size, "%d\n", line);
    }
    voc_reader *whole = voc_reader_new(registry, &error);
    voc_reader_open_text(whole, syntax_named("jsonl"), text, size);
    voc_reader *parts[MOST_PARTS];
    int taken = 0;
    for (int i = 0; i < MOST_PARTS; i++) {
        parts[i] = voc_reader_new(registry, &error);
        taken += voc_reader_open_part(parts[i], whole);
    }
    ck_assert(taken > 1 && taken < MOST_PARTS);
    size_t right = 0;
    for (int i = 0; i < MOST_PARTS; i++) {
        for (const voc_entry *entry; (entry = voc_reader_next(parts[i], &error));) {
            right += entry->line == right + 1 &&
                     voc_number_to_double(entry->value) == (double)entry->line;
        }
        voc_reader_free(parts[i]);
    }
    ck_assert_uint_eq(right, LINES);
    voc_reader_free(whole);
    free(text);
}
END_TEST

void add_lines_tests(TCase *tests)
{
    tcase_add_loop_test(tests, yields_each_record, 0, COUNT(cases));
    tcase_add_loop_test(tests, a_line_that_is_too_long_does_not_hide_the_next, 0, 4);
    tcase_add_test(tests, a_blank_line_is_no_record_even_if_it_is_longer_than_the_limit);
    tcase_add_loop_test(tests, a_record_is_given_before_more_is_asked_for, 0, 2);
    tcase_add_test(tests, a_reader_with_no_validator_reads_on_to_learn_that);
    tcase_add_loop_test(tests, the_only_line_of_a_file_is_alone, 0, 2);
    tcase_add_test(tests, parts_last_while_later_ones_are_taken);
}
