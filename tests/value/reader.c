/* What the reader takes, what it refuses, and what it says. */
#include "value/suite.h"

#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *text;
    unsigned flags;
    const char *meaning;
} readings[] = {
    {" \t\r\n[ null , true,false ] \n", 0, "[null,true,false]"},
    {"{'a': {}, 'b': [[], {'c': ''}]}", 0, "{'a':{},'b':[[],{'c':''}]}"},
    {"'\\'\\\\\\/\\b\\f\\n\\r\\t'", 0, "'\\'\\\\/\\b\\f\\n\\r\\t'"},
    {"'\\u00e9\\u20AC\\ud83d\\ude00'", 0, "'é€😀'"},
    {"{'a\\u0000b': '\\u0000'}", 0, "{'a\\u0000b':'\\u0000'}"},
    {"['\\ud800', '\\udc00\\ud800x']", 0, "['\\ud800','\\udc00\\ud800x']"},
    {"{'a': 1, 'b': 2, 'a': 3}", 0, "{'b':2,'a':3}"},
    {"{'a': 1, '\\u0061': 2}", 0, "{'a':2}"},
    {"{'a': 1, 'b': {'a': {'a': 2}}, 'a': 3}", 0, "{'b':{'a':{'a':2}},'a':3}"},
    {"[{'a': 1}, {'a': 2}]", VOC_READ_UNIQUE_NAMES, "[{'a':1},{'a':2}]"},
    {"// one\n[1, /* two */ 2,] // end", VOC_READ_COMMENTS, "[1,2]"},
    {"{'a'/**/:/**/'//',/**/}", VOC_READ_COMMENTS, "{'a':'//'}"},
    {"\xEF\xBB\xBF[1]", VOC_READ_ANY_ENCODING, "[1]"},
};

START_TEST(reads_json)
{
    const voc_value *value = try_read(readings[_i].text, readings[_i].flags);
    succeeds(value);
    ck_assert_str_eq(printed(value), readings[_i].meaning);
}
END_TEST

/* The mistake stands after the ^. */
static const struct {
    const char *text;
    unsigned flags;
    const char *cause;
} mistakes[] = {
    {"^", 0, "the text is empty"},
    {"[1,\n 2^", 0, "the text ends"},
    {"[1 ^2]", 0, "expected ',' or ']', found '2'"},
    {"{'é' ^1}", 0, "expected ':'"},
    {"{^a: 1}", 0, "a member's name or '}'"},
    {"{'a': 1, ^2}", 0, "a member's name"},
    {"{'a': 1^]", 0, "',' or '}'"},
    {"1 ^1", 0, "the end of the text"},
    {"[1^,]", 0, "trailing commas"},
    {"[^,]", VOC_READ_COMMENTS, "a value"},
    {"^// no\n1", 0, "no comments"},
    {"1 ^/* open", VOC_READ_COMMENTS, "not closed"},
    {"[^NaN]", 0, "no NaN"},
    {"[^True]", 0, "write true"},
    {"[^fals]", 0, "a value"},
    {"[^talse]", 0, "a value"},
    {"[^frue]", 0, "a value"},
    {"^nul", 0, "a value"},
    {"-^012", 0, "needless 0"},
    {"[1.^]", 0, "a digit"},
    {"[1e+^]", 0, "a digit"},
    {"[-^]", 0, "a digit"},
    {"[^'open\n']", 0, "not closed on its line"},
    {"'a^\tb'", 0, "control character"},
    {"'^\\x'", 0, "unknown escape"},
    {"'^\\u12g4'", 0, "four hexadecimal digits"},
    {"'caf^\xE9'", 0, "not UTF-8"},
    {"'^\xC0\x80'", 0, "not UTF-8"},
    {"'^\xED\xA0\x80'", 0, "not UTF-8"},
    {"'^\xF4\x90\x80\x80'", 0, "not UTF-8"},
    {"[^\xFF]", 0, "not UTF-8"},
    {"^\xEF\xBB\xBF[]", 0, "a byte-order mark"},
    {"{'a': 1, ^'a': 2}", VOC_READ_UNIQUE_NAMES, "duplicate member name \"a\""},
};

START_TEST(gives_the_place_and_cause_of_a_mistake)
{
    const char *text = mistakes[_i].text;
    const char *mark = strchr(text, '^');
    size_t line = 1;
    size_t column = 1;
    for (const char *at = text; at < mark; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xC0) != 0x80);
    }
    ck_assert(!try_read(json("%.*s%s", (int)(mark - text), text, mark + 1), mistakes[_i].flags));
    assert_error(VOC_ERROR_SYNTAX, mistakes[_i].cause);
    ck_assert_uint_eq(error.line, line);
    ck_assert_uint_eq(error.column, column);
}
END_TEST

/* "é😀" in each encoding, with a mark and without. */
static const struct {
    const char *bytes;
    size_t size;
} encoded[] = {
    {"\xFF\xFE\"\0\xE9\0\x3D\xD8\0\xDE\"\0", 12},
    {"\0\"\0\xE9\xD8\x3D\xDE\0\0\"", 10},
    {"\"\0\0\0\xE9\0\0\0\0\xF6\x01\0\"\0\0\0", 16},
    {"\0\0\xFE\xFF\0\0\0\"\0\0\0\xE9\0\x01\xF6\0\0\0\0\"", 20},
};

START_TEST(reads_any_unicode_encoding_only_when_whole)
{
    voc_document *document = voc_document_new(&error);
    const char *bytes = encoded[_i].bytes;
    size_t size = encoded[_i].size;
    const voc_value *value =
        voc_document_read(document, bytes, size, VOC_READ_ANY_ENCODING, &error);
    succeeds(value);
    ck_assert_str_eq(printed(value), "'é😀'");
    ck_assert(!voc_document_read(document, bytes, size - 1, VOC_READ_ANY_ENCODING, &error));
    ck_assert(!voc_document_read(document, bytes, size, 0, &error));
    voc_document_free(document);
}
END_TEST

/* Each name comes twice, and the containers outgrow every stretch of memory on the way. */
START_TEST(keeps_the_last_of_each_name_at_any_width)
{
    static const size_t widths[] = {1, 30, 64, 65, 300, 20000};
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (size_t i = 0; i < 2 * widths[_i]; i++) {
        (void)fprintf(out, "%c\"name%zu\": [[[[[[[[[%zu]]]]]]]]]", i ? ',' : '{', i % widths[_i],
                      i);
    }
    ck_assert(fputc('}', out) > 0 && fclose(out) == 0);

    voc_document *document = voc_document_new(&error);
    const voc_value *object = voc_document_read(document, text, size, 0, &error);
    succeeds(object);
    ck_assert_uint_eq(voc_size(object), widths[_i]);
    size_t right = 0;
    for (size_t i = 0; i < widths[_i]; i++) {
        const voc_member *member = voc_member_at(object, i);
        const voc_value *inner = voc_at_pointer(&member->value, "/0/0/0/0/0/0/0/0/0", 18);
        right += inner->as.integer == (int64_t)(widths[_i] + i);
    }
    ck_assert_uint_eq(right, widths[_i]);
    voc_document_free(document);
    free(text);
}
END_TEST

START_TEST(nests_as_deep_as_the_limit_and_no_deeper)
{
    char text[64];
    size_t limit = (size_t)_i;
    voc_document *document = voc_document_new(&error);
    voc_document_set_limit(document, VOC_LIMIT_NESTING, limit);
    for (size_t depth = limit; depth <= limit + 1; depth++) {
        memset(text, '[', depth);
        text[depth] = '1';
        memset(text + depth + 1, ']', depth);
        ck_assert(!voc_document_read(document, text, 2 * depth + 1, 0, &error) == (depth > limit));
    }
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "nesting");
    ck_assert_uint_eq(error.column, limit + 1);
    voc_document_free(document);
}
END_TEST

/* In a string: half of a pair in UTF-16, either half, and a number too large in UTF-32. */
static const struct {
    const char *bytes;
    size_t size;
} no_characters[] = {
    {"\"\0a\0\x3D\xD8\"\0", 8},
    {"\"\0a\0\0\xDE\"\0", 8},
    {"\"\0\0\0a\0\0\0\0\0\x11\0\"\0\0\0", 16},
};

START_TEST(what_is_no_character_is_refused_at_its_place)
{
    voc_document *document = voc_document_new(&error);
    ck_assert_ptr_null(voc_document_read(document, no_characters[_i].bytes, no_characters[_i].size,
                                         VOC_READ_ANY_ENCODING, &error));
    ck_assert(error.code == VOC_ERROR_SYNTAX && error.line == 1 && error.column == 3);
    voc_document_free(document);
}
END_TEST

START_TEST(an_error_in_a_file_names_the_file)
{
    voc_document *document = voc_document_new(&error);
    const char *path = scratch_file("broken.json", "[\n1 2]");
    ck_assert_ptr_null(voc_document_read_file(document, path, 0, &error));
    ck_assert(error.code == VOC_ERROR_SYNTAX && error.line == 2 && error.column == 3);
    ck_assert_str_eq(error.source, path);

    path = scratch_path("missing.json");
    ck_assert_ptr_null(voc_document_read_file(document, path, 0, &error));
    ck_assert_int_eq(error.code, VOC_ERROR_IO);
    ck_assert_str_eq(error.source, path);
    voc_document_free(document);
}
END_TEST

void add_reader_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_json, 0, COUNT(readings));
    tcase_add_loop_test(tests, gives_the_place_and_cause_of_a_mistake, 0, COUNT(mistakes));
    tcase_add_loop_test(tests, reads_any_unicode_encoding_only_when_whole, 0, COUNT(encoded));
    tcase_add_loop_test(tests, keeps_the_last_of_each_name_at_any_width, 0, 6);
    tcase_add_loop_test(tests, nests_as_deep_as_the_limit_and_no_deeper, 0, 20);
    tcase_add_loop_test(tests, what_is_no_character_is_refused_at_its_place, 0,
                        COUNT(no_characters));
    tcase_add_test(tests, an_error_in_a_file_names_the_file);
}
