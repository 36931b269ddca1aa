/* What the YAML test suite does not cover. tests/cli/yaml.sh has the core schema and the messages.
 */
#include "input/suite.h"

#include <pthread.h>
#include <stdio.h>

static const struct {
    const char *text;
    const char *reading;
} cases[] = {
    /* Streams */
    {"", "1= "},
    {"# a\n---\n# b\n---\nx: 1\n---\n", "1= 4={'x':1} 6= "},
    {"1\n...\n...\n# a\n2\n... # b\n# c\n", "1=1 4=2 "},
    {"[\n---\na: b: c\n--- 3", "!1:1 !3:5 4=3 "},
    {"a: 1\r---\r- b\r\n---\r\n- ]", "1={'a':1} 2=['b'] !5:3 "},
    {"1\n\xEF\xBB\xBF---\n2\n", "1=1 2=2 "},
    {"# a\n\xEF\xBB\xBF# b\n\xEF\xBB\xBFx: 1\ny: 2\n", "1={'x':1,'y':2} "},
    {"# a\n\xEF\xBB\xBF---\n1\n", "1=1 "},
    {"...", "1= "},
    {"... x\n1", "!1:5 2=1 "},
    {"---a\n---\n...b\n", "1='---a' 2='...b' "},
    /* What libyaml allows and people write */
    {"a:\n  b: [\n  1,\n]\n  c: \"x\ny\"\n", "1={'a':{'b':[1],'c':'x y'}} "},
    {"a:\n|\n  x\n", "1={'a':'x\\n'} "},
    {"- &k a\n- *k: 1\n- {*k: 2}\n", "1=['a',{'a':1},{'a':2}] "},
    /* JSON is YAML */
    {"{\"a\":\"\\ud83d\\ude80\\/\",\t\"b\":[1E3]}", "1={'a':'🚀/','b':[1000.0]} "},
    {"[\"\xC2\x80\", a\xC2\x80]", "!1:8 "},
    {"a: 1 # x\xE2\x80\xA8"
     "b: 2\n",
     "1={'a':1} "},
    /* Anchors */
    {"- &a [&a 1]\n- *a\n", "1=[[1],1] "},
    {"&a 1\n---\n*a\n", "1=1 !3:1 "},
    /* A tag may be written with escapes. */
    {"!!%73tr 1", "1='1' "},
    /* YAML 1.1, for one document */
    {"%YAML 1.1\n---\n[yes, Off, y, 0644, -0x1F, 0b1_1, 1_000, 1:30, 1:00:00.5, "
     "1.5e+1]\n---\n[yes, 010]",
     "1=[true,false,true,420,-31,3,1000,90,3600.5,15.0] 4=['yes',10] "},
    {"%YAML 1.1\n---\n[-_1, +_1.5]", "1=['-_1','+_1.5'] "},
    {"%YAML 1.1\n---\n{on: [1e3, 0o17, 08, _1, 1:60, 1.2.3, 'no', .]}",
     "1={'on':['1e3','0o17','08','_1','1:60','1.2.3','no','.']} "},
};

START_TEST(reads_as_it_should)
{
    ck_assert_str_eq(reading_of("yaml", cases[_i].text, strlen(cases[_i].text)), cases[_i].reading);
}
END_TEST

static const char placed[] = "1\n"
                             "---\n"
                             "base: &b {é: 'x', y: 1}\n"
                             "copy:\n"
                             "  <<: *b\n"
                             "  y: !!str 2\n"
                             "list:\r"
                             "- |\n"
                             "  text\n"
                             "-\n";

static const struct {
    const char *pointer;
    const char *place;
} places[] = {
    {"/base/y", "3:22 1"},        {"/copy/é", "3:14 'x'"}, {"/copy/y", "6:6 !!str 2"},
    {"/list/0", "8:3 |\n  text"}, {"/list/1", "10:2 "},    {"/copy", "5:3 <<: *b\n  y: !!str 2"},
};

START_TEST(values_have_places_in_the_middle_of_a_stream)
{
    ck_assert_str_eq(place_in("yaml", placed, places[_i].pointer), places[_i].place);
}
END_TEST

START_TEST(a_document_keeps_the_comments_at_its_head)
{
    static const char text[] = "# $schema: a\n---\n1\n---\n# $schema: b\n2\n";
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_text(reader, syntax_named("yaml"), text, strlen(text));
    size_t size = 0;
    ck_assert(!voc_reader_next(reader, &error)->is_alone);
    ck_assert(voc_document_text(voc_reader_document(reader), &size) == text && size == 19);
    succeeds(voc_reader_next(reader, &error));
    ck_assert(voc_document_text(voc_reader_document(reader), &size) == text + 19);
    voc_reader_free(reader);
}
END_TEST

START_TEST(merging_is_no_repeated_name)
{
    static const char text[] = "{<<: {a: 1}, a: 2}";
    voc_registry_set_option(registry, VOC_OPTION_UNIQUE_NAMES, true);
    ck_assert_str_eq(reading_of("yaml", text, strlen(text)), "1={'a':2} ");
}
END_TEST

START_TEST(a_schema_has_places_and_is_one_document)
{
    syntax_named("yaml");
    const char *path = scratch_file(
        "s.yml",
        "...\n# a\nitems:\n  - minimum: low\n$schema: http://json-schema.org/draft-07/schema\n");
    ck_assert_ptr_null(voc_compile_file(registry, path, NULL, &error));
    ck_assert(error.line == 4 && error.column == 14);

    voc_registry_set_option(registry, VOC_OPTION_LINT, true);
    voc_schema *schema = voc_compile_file(
        registry, scratch_file("t.yml", "type: string\nmaxLenght: 1\n"), NULL, &error);
    succeeds(schema);
    ck_assert_uint_eq(voc_schema_warning_at(schema, 0)->line, 2);

    voc_validator *validator = validator_of(schema);
    ck_assert(voc_validate_file(validator, scratch_file("a.yaml", "---\na\n...\n"), &error) ==
              VOC_VALID);
    ck_assert(voc_validate_file(validator, scratch_file("b.yaml", "a\n---\n1\n"), &error) ==
              VOC_UNJUDGED);
    assert_error(VOC_ERROR_SYNTAX, "one YAML document");
    ck_assert_uint_eq(error.line, 2);
    voc_validator_free(validator);
}
END_TEST

static void *count_documents(void *syntax)
{
    voc_reader *reader = voc_reader_new(NULL, NULL);
    size_t count = 0;
    for (int i = 0; i < 200; i++) {
        voc_reader_open_text(reader, syntax, placed, strlen(placed));
        for (const voc_entry *entry; (entry = voc_reader_next(reader, NULL));) {
            count += entry->value != NULL;
        }
    }
    voc_reader_free(reader);
    return count == 400 ? syntax : NULL;
}

START_TEST(threads_share_a_syntax)
{
    void *syntax = (void *)syntax_named("yaml");
    pthread_t other;
    void *outcome = NULL;
    ck_assert_int_eq(pthread_create(&other, NULL, count_documents, syntax), 0);
    ck_assert_ptr_nonnull(count_documents(syntax));
    ck_assert(pthread_join(other, &outcome) == 0 && outcome);
}
END_TEST

START_TEST(a_stream_that_has_been_read_from_is_not_handed_on)
{
    const char *text = "1\n---\n2\n";
    voc_reader *whole = voc_reader_new(registry, &error);
    voc_reader *part = voc_reader_new(registry, &error);
    voc_reader_open_text(whole, syntax_named("yaml"), text, strlen(text));
    succeeds(voc_reader_next(whole, &error)->value);
    ck_assert(voc_reader_open_part(part, whole));
    ck_assert_str_eq(read_out(part), "!0:0 ");
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "only JSON Lines");
    ck_assert(!voc_reader_open_part(part, whole));
    voc_reader_free(part);
    voc_reader_free(whole);
}
END_TEST

static const struct {
    const char *text;
    const char *cause;
} mistakes[] = {
    {"%YAML 1\n---\n", "expected the version 1.1 or 1.2"},
    {"%TAG e tag:e\n---\n", "expected a handle"},
    {"%TAG !e! tag:a\n%TAG !e! tag:b\n---\n", "defined twice"},
    {"!<tag:e 1", "expected a URI and a >"},
    {"a: & 1", "an anchor needs a name"},
    {"[& 1]", "an anchor needs a name"},
    {"a: 1\n& b: 2", "an anchor needs a name"},
    {"&a &b 1", "anchor"},
    {"- &a\n  &b\n  1", "anchor"},
    {"\"\\u12", "escape"},
    {"\"\\x4g\"", "escape"},
    {"a\xE2\x28\xA1", "UTF-8"},
};

START_TEST(a_mistake_is_named)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_text(reader, syntax_named("yaml"), mistakes[_i].text,
                         strlen(mistakes[_i].text));
    ck_assert_ptr_null(voc_reader_next(reader, &error)->value);
    assert_error(VOC_ERROR_SYNTAX, mistakes[_i].cause);
    voc_reader_free(reader);
}
END_TEST

START_TEST(what_is_too_long_to_convert_or_to_show_is_refused_all_the_same)
{
    const char *text = json("0x1%01000d", 0);
    ck_assert_str_eq(reading_of("yaml", text, strlen(text)), "!1:1 ");
    assert_contains(error.message, "may have 1000 digits");
    text = json("k%0100d: 1\nk%0100d: 2", 0, 0);
    ck_assert_str_eq(reading_of("yaml", text, strlen(text)), "!2:1 ");
    ck_assert_str_eq(error.message, "duplicate key: it is also on line 1");
}
END_TEST

START_TEST(of_several_repeated_keys_in_a_large_mapping_the_first_is_named)
{
    char text[512];
    size_t size = 0;
    for (int i = 0; i < 30; i++) {
        size += (size_t)snprintf(text + size, sizeof text - size, "k%d: 1\n", i);
    }
    size += (size_t)snprintf(text + size, sizeof text - size, "k5: 2\nk1: 2\nk9: 2\n");
    ck_assert_str_eq(reading_of("yaml", text, size), "!31:1 ");
}
END_TEST

void add_yaml_tests(TCase *tests)
{
    tcase_add_test(tests, a_stream_that_has_been_read_from_is_not_handed_on);
    tcase_add_loop_test(tests, reads_as_it_should, 0, COUNT(cases));
    tcase_add_loop_test(tests, values_have_places_in_the_middle_of_a_stream, 0, COUNT(places));
    tcase_add_test(tests, a_document_keeps_the_comments_at_its_head);
    tcase_add_test(tests, merging_is_no_repeated_name);
    tcase_add_test(tests, a_schema_has_places_and_is_one_document);
    tcase_add_test(tests, threads_share_a_syntax);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, COUNT(mistakes));
    tcase_add_test(tests, what_is_too_long_to_convert_or_to_show_is_refused_all_the_same);
    tcase_add_test(tests, of_several_repeated_keys_in_a_large_mapping_the_first_is_named);
}
