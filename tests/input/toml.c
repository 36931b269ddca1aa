/* What toml-test does not cover. */
#include "input/suite.h"

#include <stdlib.h>

static const struct {
    const char *text;
    const char *reading;
} cases[] = {
    {"", "1={} "},
    {"z = 1\na = 2\n[m]\n", "1={'z':1,'a':2,'m':{}} "},
    {"a = +1_000.000_000_000_000_000_1", "1={'a':1000.0000000000000001} "},
    {"\xEF\xBB\xBF'é' = [0.1, 2.5,\r\n 0.3]", "1={'é':[0.1,2.5,0.3]} "},
    {"a = [1979-05-27 07:32:00.1234567891z, 1979-05-27 ]",
     "1={'a':['1979-05-27T07:32:00.1234567891Z','1979-05-27']} "},
    {"a = {b = 1979-05-27 }\nc = 07:32:00 # d", "1={'a':{'b':'1979-05-27'},'c':'07:32:00'} "},
    {"a = \"\"\"\\\n  é\\\n \xE3\x80\x80\"\"\"", "1={'a':'é\xE3\x80\x80'} "},
    {"\na = -inf", "!2:5 "},
    {"é = 1", "!1:1 "},
    {"a = 1\nb = 'Zo\xEB'", "!2:8 "},
    {"[.]", "!1:2 "},
    {"a = 1\na = 2", "!2:5 "},
};

START_TEST(reads_as_it_should)
{
    ck_assert_str_eq(reading_of("toml", cases[_i].text, strlen(cases[_i].text)), cases[_i].reading);
}
END_TEST

START_TEST(values_have_places)
{
    static const char text[] = "#:schema s\n[[t]]\n'é'.b = [1, {c = \"日本\"}, true]\n";
    ck_assert_str_eq(place_in("toml", text, "/t/0/é/b/1"), "3:13 {c = \"日本\"}");
    ck_assert_str_eq(place_in("toml", text, "/t/0/é/b/2"), "3:25 true");
}
END_TEST

static const struct {
    const char *start;
    const char *step;
    const char *end;
} deep[] = {{"", "a.", "a=1"},
            {"[", "a.", "a]"},
            {"a=", "[", ""},
            {"a=", "{a.a=", ""},
            {"b='''['''''\n", "'a'.", "a=1"}};

START_TEST(depth_is_bounded_before_the_parser_recurses)
{
    enum { STEPS = 100000 };
    char *text = malloc(8 * (size_t)STEPS);
    ck_assert_ptr_nonnull(text);
    char *end = stpcpy(text, deep[_i].start);
    for (int i = 0; i < STEPS; i++) {
        end = stpcpy(end, deep[_i].step);
    }
    end = stpcpy(end, deep[_i].end);
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_text(reader, syntax_named("toml"), text, (size_t)(end - text));
    ck_assert_ptr_null(voc_reader_next(reader, &error)->value);
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "256 levels");
    voc_reader_free(reader);
    free(text);
}
END_TEST

START_TEST(the_limit_on_nesting_is_heeded)
{
    voc_registry_set_limit(registry, VOC_LIMIT_NESTING, 2);
    ck_assert_str_eq(reading_of("toml", "a = [1]\nb = [[1]]", 17), "!2:6 ");
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_NESTING);
}
END_TEST

void add_toml_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_as_it_should, 0, COUNT(cases));
    tcase_add_test(tests, values_have_places);
    tcase_add_loop_test(tests, depth_is_bounded_before_the_parser_recurses, 0, COUNT(deep));
    tcase_add_test(tests, the_limit_on_nesting_is_heeded);
}
