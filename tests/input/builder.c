/* Building values from calls. */
#include "input/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static voc_document *document;

static void make_document(void)
{
    document = voc_document_new(&error);
}

static void free_document(void)
{
    voc_document_free(document);
}

/* A character is a call: brackets, a digit for an integer, a letter for a name, '!' for NaN. */
static const voc_value *build(const char *calls, unsigned flags, bool has_text)
{
    voc_builder *builder =
        voc_document_build(document, has_text ? calls : NULL, strlen(calls), flags, &error);
    for (const char *at = calls; *at; at++) {
        voc_build_at(builder, (size_t)(at - calls), 1);
        if (*at == '[') {
            voc_build_array(builder);
        } else if (*at == '{' || *at == '<') {
            voc_build_object(builder, *at == '<' ? VOC_NAMES_OVERRIDE : 0);
        } else if (strchr("]}>", *at)) {
            voc_build_end(builder);
        } else if (*at >= 'a') {
            voc_build_name(builder, at, 1, 0);
        } else if (*at == '!') {
            voc_build_double(builder, NAN);
        } else {
            voc_build_integer(builder, *at - '0');
        }
    }
    return voc_build_finish(builder);
}

static void assert_is(const voc_value *value, const char *text)
{
    succeeds(value);
    voc_document *other = voc_document_new(&error);
    const voc_value *expected = voc_document_read(other, text, strlen(text), 0, &error);
    ck_assert_msg(expected && voc_equal(value, expected), "it is not %s", text);
    voc_document_free(other);
}

START_TEST(makes_what_the_json_reader_would)
{
    assert_is(build("{a[12[]]b{}c{a3}}", 0, false),
              json("{'b': {}, 'a': [1, 2, []], 'c': {'a': 3}}"));
    assert_is(build("", 0, false), "null");
}
END_TEST

START_TEST(the_last_of_a_name_counts_and_keeps_its_place)
{
    const voc_value *value = build("{a1b2a3}", 0, true);
    assert_is(value, json("{'a': 3, 'b': 2}"));
    voc_place place;
    ck_assert(voc_document_locate(document, voc_get(value, "a"), &place) && place.column == 7);
    ck_assert(voc_document_locate(document, voc_get(value, "b"), &place) && place.column == 5);
}
END_TEST

START_TEST(a_repeated_name_can_be_refused)
{
    ck_assert_ptr_null(build("{a1b2a3}", VOC_READ_UNIQUE_NAMES, true));
    assert_error(VOC_ERROR_SYNTAX, "duplicate member name \"a\"");
    ck_assert_uint_eq(error.column, 6);
    assert_is(build("<a1a3>", VOC_READ_UNIQUE_NAMES, true), json("{'a': 3}"));
}
END_TEST

static const char *const misuses[] = {"{1}", "[a]", "{a}", "{ab}", "12", "]", "[", "a"};

START_TEST(calls_out_of_order_are_refused)
{
    ck_assert_ptr_null(build(misuses[_i], 0, false));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "the builder was given");
}
END_TEST

START_TEST(without_text_an_error_has_a_pointer)
{
    ck_assert_ptr_null(build("{a1b[0{c!}!]}", 0, false));
    assert_error(VOC_ERROR_SYNTAX, "NaN");
    ck_assert_str_eq(error.pointer, "/b/1/c");
    voc_place place;
    ck_assert(!voc_document_locate(document, build("[1]", 0, false), &place));
}
END_TEST

START_TEST(limits_are_heeded)
{
    voc_document_set_limit(document, VOC_LIMIT_NESTING, 2);
    succeeds(build("[[1]]", 0, false));
    ck_assert_ptr_null(build("[[[1]]]", 0, false));
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_NESTING);
    voc_document_set_limit(document, VOC_LIMIT_DOCUMENT_SIZE, 5);
    succeeds(build("[123]", 0, _i));
    ck_assert_ptr_null(build("[12345]", 0, _i));
    ck_assert(error.has_limit && error.limit == VOC_LIMIT_DOCUMENT_SIZE);
}
END_TEST

static const struct {
    const char *text;
    bool is_number;
} numerals[] = {
    {"-0.10", true}, {"1E+400", true}, {"123456789012345678901234567890.5", true},
    {"", false},     {"-", false},     {"01", false},
    {"+1", false},   {"1.", false},    {"1e", false},
    {"1 ", false},
};

START_TEST(a_number_is_exact_and_copied)
{
    char *text = strdup(numerals[_i].text);
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    ck_assert(voc_build_number(builder, text, strlen(text)) == numerals[_i].is_number);
    memset(text, '9', strlen(text));
    if (numerals[_i].is_number) {
        assert_is(voc_build_finish(builder), numerals[_i].text);
    }
    free(text);
}
END_TEST

START_TEST(a_double_is_its_shortest_decimal)
{
    uint64_t state = 14;
    for (int i = 0; i < 5000; i++) {
        char text[40];
        (void)snprintf(text, sizeof text, "%s%zue%d", i % 2 ? "-" : "",
                       random_below(&state, i % 3 ? 1000 : 1000000000),
                       (int)random_below(&state, 50) - 30);
        double real = strtod(text, NULL);
        voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
        voc_build_double(builder, real);
        assert_is(voc_build_finish(builder), text);
    }
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    voc_build_double(builder, 0.1 + 0.2);
    assert_is(voc_build_finish(builder), "0.30000000000000004");
}
END_TEST

START_TEST(a_string_must_be_utf8)
{
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    voc_build_string(builder, "é\xED\xA0\x80", 5, 0);
    assert_is(voc_build_finish(builder), "\"é\\ud800\"");
    builder = voc_document_build(document, NULL, 0, 0, &error);
    ck_assert(!voc_build_string(builder, "caf\xE9", 4, 0) && !voc_build_null(builder));
    assert_error(VOC_ERROR_SYNTAX, "not UTF-8");
}
END_TEST

void add_builder_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, make_document, free_document);
    tcase_add_test(tests, makes_what_the_json_reader_would);
    tcase_add_test(tests, the_last_of_a_name_counts_and_keeps_its_place);
    tcase_add_test(tests, a_repeated_name_can_be_refused);
    tcase_add_loop_test(tests, calls_out_of_order_are_refused, 0, COUNT(misuses));
    tcase_add_test(tests, without_text_an_error_has_a_pointer);
    tcase_add_loop_test(tests, limits_are_heeded, 0, 2);
    tcase_add_loop_test(tests, a_number_is_exact_and_copied, 0, COUNT(numerals));
    tcase_add_test(tests, a_double_is_its_shortest_decimal);
    tcase_add_test(tests, a_string_must_be_utf8);
}
