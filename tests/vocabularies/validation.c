/* The verdicts of the validation vocabulary. */
#include "vocabularies/table.h"

#include <stdio.h>

static const struct verdicts types[] = {
    {EVERY_DRAFT, "{'type': 'null'}", {"null"}, {"false", "0", "''", "[]", "{}"}},
    {EVERY_DRAFT, "{'type': 'boolean'}", {"true", "false"}, {"null", "0", "'true'", "[]", "{}"}},
    {EVERY_DRAFT, "{'type': 'string'}", {"''", "'1'"}, {"null", "true", "1", "[]", "{}"}},
    {EVERY_DRAFT, "{'type': 'array'}", {"[]", "[1]"}, {"null", "true", "1", "''", "{}"}},
    {EVERY_DRAFT, "{'type': 'object'}", {"{}", "{'a': 1}"}, {"null", "true", "1", "''", "[]"}},
    {EVERY_DRAFT, "{'type': 'number'}", {"1", "1.0", "-0.5", "1e400"}, {"null", "true", "'1'"}},
    {EVERY_DRAFT,
     "{'type': 'integer'}",
     {"0", "-7", "123456789012345678901234567890"},
     {"0.5", "1e-400", "1.00000000000000000001", "'1'"}},
    {SINCE_DRAFT6, "{'type': 'integer'}", {"1.0", "1e2", "1.5e1", "1e400", "-0.0"}, {"1.55e1"}},
    {DRAFT4, "{'type': 'integer'}", {"1", "-0"}, {"1.0", "1e2"}},
    {EVERY_DRAFT, "{'type': ['string', 'null', 'string']}", {"'a'", "null"}, {"1", "{}"}},
    {EVERY_DRAFT, "{'type': []}", {NULL}, {"null", "1", "{}"}},
};

static const struct verdicts constants[] = {
    {EVERY_DRAFT,
     "{'enum': [1, 'a', null, false, [2], {'b': 3}]}",
     {"1", "1.0", "10e-1", "'a'", "null", "false", "[2.0]", "{'b': 3e0}"},
     {"0", "true", "'1'", "'A'", "[]", "[2, 2]", "{}", "{'b': 3, 'c': 3}"}},
    {EVERY_DRAFT,
     "{'enum': ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'a', '']}",
     {"'a'", "'j'", "''", "'\\u0062'"},
     {"'k'", "'ab'", "'a\\u0000'", "1"}},
    {EVERY_DRAFT, "{'enum': []}", {NULL}, {"null", "[]", "''"}},
    {EVERY_DRAFT, "{'type': 'string', 'enum': [1, 'a']}", {"'a'"}, {"1", "'b'"}},
    {DRAFT4, "{'type': 'integer', 'enum': [1.0]}", {"1"}, {"1.0"}},
    {SINCE_DRAFT6,
     "{'const': {'a': [1], 'b': null}}",
     {"{'b': null, 'a': [1.0]}"},
     {"{'a': [1]}", "{'a': [true], 'b': null}"}},
    {SINCE_DRAFT6, "{'const': 0}", {"0", "-0", "0.0", "0e9"}, {"false", "null", "''", "1e-400"}},
    {SINCE_DRAFT6, "{'const': 9007199254740993}", {"9007199254740993.0"}, {"9007199254740992"}},
    {SINCE_DRAFT6, "{'const': [1, 2]}", {"[1, 2]"}, {"[2, 1]", "1"}},
    {SINCE_DRAFT6, "{'const': 'a', 'enum': ['b']}", {NULL}, {"'a'", "'b'"}},
    {DRAFT4, "{'const': 1}", {"2"}, {NULL}},
};

static const struct verdicts numbers[] = {
    {SINCE_DRAFT6,
     "{'exclusiveMinimum': 0, 'exclusiveMaximum': 1}",
     {"0.5", "0.000000000000000001", "0.999999999999999999", "1e-19"},
     {"0", "1", "1.0", "-0.000000000000000001", "1.00000000000000001"}},
    {EVERY_DRAFT,
     "{'minimum': -9000000000000000000, 'maximum': -100}",
     {"-100.5", "-99999999999999999.9", "-100"},
     {"-99.9", "-0.999999999999999999", "0.5"}},
    {EVERY_DRAFT,
     "{'minimum': 1000000000000000000}",
     {"1e18", "1000000000000000000.5"},
     {"99999999999999999.9", "0.999999999999999999"}},
    {EVERY_DRAFT,
     "{'minimum': -2, 'maximum': 2.5}",
     {"-2", "-2.0", "0", "2.5", "'9'", "[9]"},
     {"-3", "3", "-2.00000000000000000001", "2.50000000000000000001", "1e400", "-1e400"}},
    {EVERY_DRAFT,
     "{'maximum': 18446744073709551615}",
     {"18446744073709551615"},
     {"18446744073709551616"}},
    {EVERY_DRAFT, "{'minimum': 1e400}", {"1e400", "1e401"}, {"9.9e399", "1"}},
    {SINCE_DRAFT6,
     "{'exclusiveMinimum': 0, 'exclusiveMaximum': 1}",
     {"0.5", "1e-400", "0.99999999999999999999", "null"},
     {"0", "-0.0", "1", "1.0", "2"}},
    {DRAFT4, "{'minimum': 0, 'exclusiveMinimum': true, 'maximum': 2}", {"1", "2"}, {"0", "3"}},
    {DRAFT4, "{'minimum': 0, 'maximum': 2, 'exclusiveMaximum': true}", {"0", "1"}, {"-1", "2"}},
    {DRAFT4, "{'minimum': 0, 'exclusiveMinimum': false}", {"0"}, {"-1"}},
    {DRAFT4, "{'exclusiveMinimum': true, 'exclusiveMaximum': true}", {"0", "1"}, {NULL}},
    {EVERY_DRAFT, "{'multipleOf': 3}", {"0", "-9", "3.0", "3e400", "'1'"}, {"1", "3.3", "1e400"}},
    {EVERY_DRAFT, "{'multipleOf': 0.01}", {"19.99", "0.07", "5", "1e308"}, {"19.999", "1e-400"}},
    {EVERY_DRAFT, "{'multipleOf': 2}", {"-9223372036854775808"}, {"9223372036854775807"}},
    {EVERY_DRAFT,
     "{'multipleOf': 100000000000000000001}",
     {"0", "300000000000000000003"},
     {"300000000000000000000", "1"}},
};

static const struct verdicts strings[] = {
    {EVERY_DRAFT,
     "{'minLength': 2, 'maxLength': 3}",
     {"'ab'", "'abc'", "'ééé'", "'😀😀'", "'😀😀😀'", "'\\u0000\\u0000'", "1", "[]"},
     {"''", "'a'", "'é'", "'😀'", "'\\ud83d\\ude00'", "'abcd'", "'😀😀😀😀'"}},
    {EVERY_DRAFT, "{'minLength': 0, 'maxLength': 0}", {"''"}, {"'a'"}},
    {SINCE_DRAFT6, "{'minLength': 1.0, 'maxLength': 1e30}", {"'a'"}, {"''"}},
    {SINCE_DRAFT6, "{'minLength': 1e30}", {"1"}, {"''", "'abc'"}},
    {EVERY_DRAFT, "{'pattern': 'b+'}", {"'abbc'", "'\\u0000b'", "1", "['a']"}, {"''", "'B'"}},
    {EVERY_DRAFT, "{'pattern': '^.$'}", {"'a'", "'😀'"}, {"'a\\n'", "'\\n'", "'ab'"}},
    {EVERY_DRAFT, "{'pattern': ''}", {"''", "'a'"}, {NULL}},
};

static const struct verdicts arrays[] = {
    {EVERY_DRAFT,
     "{'minItems': 1, 'maxItems': 2}",
     {"[1]", "[1, 2]", "{}", "'abc'"},
     {"[]", "[1, 2, 3]"}},
    {EVERY_DRAFT,
     "{'uniqueItems': true}",
     {"[]", "[1]", "['a', 'ab', 'b']", "[0, false, null, '', [], {}]", "[[1, 2], [2, 1]]",
      "[9007199254740992, 9007199254740993]", "['a\\u0000b', 'a\\u0000c']", "'aa'"},
     {"[1, 1.0]", "[0, -0.0]", "['a', 'b', 'a']", "[null, null]", "[true, false, true]",
      "[1e400, 10e399]", "[[300], [3e2]]", "[{'a': 1, 'b': 2}, {'b': 2, 'a': 1}]"}},
    {EVERY_DRAFT, "{'uniqueItems': false}", {"[1, 1]"}, {NULL}},
};

static const struct verdicts objects[] = {
    {EVERY_DRAFT,
     "{'minProperties': 1, 'maxProperties': 2}",
     {"{'a': 1}", "{'a': 1, 'b': 2}", "{'a': 1, 'b': 2, 'a': 3}", "[]"},
     {"{}", "{'a': 1, 'b': 2, 'c': 3}"}},
    {EVERY_DRAFT,
     "{'required': ['a', '']}",
     {"{'a': null, '': 0}", "[]", "'a'"},
     {"{}", "{'a': 1}", "{'a': 1, 'a': 2}", "{'a\\u0000': 1, '': 2}"}},
    {EVERY_DRAFT, "{'required': []}", {"{}"}, {NULL}},
    {EVERY_DRAFT, "{'required': ['a', 'a']}", {"{'a': 1}"}, {"{}"}},
    {EVERY_DRAFT,
     "{'required': ['a', 'b', 'c', 'a', 'd', 'e']}",
     {"{'e': 1, 'd': 1, 'c': 1, 'b': 1, 'a': 1}"},
     {"{'a': 1, 'b': 1, 'c': 1, 'd': 1, 'f': 1}"}},
    {SINCE_2019,
     "{'dependentRequired': {'a': ['b', 'c'], 'b': [], 'd': ['a']}}",
     {"{}", "{'b': 1}", "{'a': 1, 'b': 1, 'c': 1}", "['a']"},
     {"{'a': 1}", "{'a': 1, 'b': 1}", "{'d': 1}"}},
    {UNTIL_DRAFT7, "{'dependentRequired': {'a': ['b']}}", {"{'a': 1}"}, {NULL}},
};

START_TEST(type_admits_only_the_named_types)
{
    assert_verdicts(&types[_i]);
}
END_TEST

START_TEST(constants_are_compared_as_json)
{
    assert_verdicts(&constants[_i]);
}
END_TEST

START_TEST(numbers_are_judged_exactly)
{
    assert_verdicts(&numbers[_i]);
}
END_TEST

START_TEST(strings_are_judged_by_code_points)
{
    assert_verdicts(&strings[_i]);
}
END_TEST

START_TEST(arrays_are_bounded_and_unique)
{
    assert_verdicts(&arrays[_i]);
}
END_TEST

START_TEST(objects_are_bounded_and_have_their_members)
{
    assert_verdicts(&objects[_i]);
}
END_TEST

/* Either side of each size at which a keyword or the compiler changes its method. */
static const int sizes[] = {2, 4, 5, 6, 7, 12, 13, 32, 33, 64, 65, 127, 128, 129, 255, 256, 300};

/* The names "n0", "n1"... with `suffix` after each and commas between, less the one left out. */
static const char *names(int count, const char *suffix, int left_out)
{
    static char text[8000];
    size_t size = 0;
    for (int i = 0; i < count; i++) {
        if (i != left_out) {
            size += (size_t)snprintf(text + size, sizeof text - size, "%s'n%d'%s", size ? "," : "",
                                     i, suffix);
        }
    }
    return json("%s", text);
}

START_TEST(a_repeat_is_found_among_any_number_of_items)
{
    const char *items = names(sizes[_i], "", -1);
    ck_assert(accepts("{'uniqueItems': true}", json("[%s]", items)));
    items = names(sizes[_i], "", -1);
    ck_assert(!accepts("{'uniqueItems': true}", json("[%s, 'n1']", items)));
}
END_TEST

/* Each pair is equal, and the third looks like them at a glance. */
static const char *const look_alikes[][3] = {
    {"1", "1.0", "1.5"},
    {"0.5", "5e-1", "0.25"},
    {"1e30", "10e29", "1e31"},
    {"123456789012345678901234567890", "1234567890123456789012345678.900e2",
     "123456789012345678901234567891"},
    {"[0.123456789012345678901234567]", "[123456789012345678901234567e-27]",
     "[-0.123456789012345678901234567]"},
    {"{'a': 1, 'b': 'x'}", "{'b': 'x', 'a': 1.0}", "{'b': 1, 'a': 'x'}"},
    {"{'a': [1]}", "{'a': [1e0]}", "{'a': [2]}"},
    {"'the same start, A, and end'", "'the same start, \\u0041, and end'",
     "'the same start, B, and end'"},
};

START_TEST(only_equal_items_are_repeats)
{
    for (int i = 0; i < COUNT(look_alikes); i++) {
        for (int other = 1; other <= 2; other++) {
            const char *array = json("[%s, %s, %s]", look_alikes[i][0], names(sizes[_i], "", -1),
                                     look_alikes[i][other]);
            ck_assert(accepts("{'uniqueItems': true}", array) == (other == 2));
        }
    }
}
END_TEST

START_TEST(a_constant_is_found_among_any_number)
{
    int count = sizes[_i];
    const int left_out[] = {0, count / 2, count - 1};
    for (int i = 0; i < COUNT(left_out); i++) {
        for (int is_left_out = 0; is_left_out <= 1; is_left_out++) {
            const char *constants = names(count, "", is_left_out ? left_out[i] : -1);
            ck_assert(accepts(json("{'enum': [%s, 1]}", constants), json("'n%d'", left_out[i])) ==
                      !is_left_out);
        }
    }
}
END_TEST

/* Short ones are compared in another way than long ones. */
START_TEST(every_byte_of_a_constant_or_a_name_counts)
{
    char text[64] = {0};
    size_t size = (size_t)_i;
    memset(text, 'x', size);
    char schema[256];
    (void)snprintf(schema, sizeof schema,
                   "{'enum': ['%s', {'%s': 0}], 'properties': {'%s': {'const': 1}}}", text, text,
                   text);
    ck_assert(accepts(schema, json("'%s'", text)));
    ck_assert(!accepts(schema, json("{'%s': 0}", text)));
    char required[128];
    (void)snprintf(required, sizeof required, "{'required': ['%s']}", text);
    ck_assert(accepts(required, json("{'%s': 0}", text)));
    for (size_t i = 0; i <= size; i++) {
        text[i] = 'y';
        ck_assert(!accepts(schema, json("'%s'", text)));
        ck_assert(!accepts(required, json("{'%s': 0}", text)));
        text[i] = 'x';
    }
}
END_TEST

static bool has_all(const char *opening, const char *closing, int count, int left_out)
{
    const char *schema = json("%s[%s]%s", opening, names(count, "", -1), closing);
    return accepts(schema, json("{'key': 0, %s}", names(count, ": 0", left_out)));
}

START_TEST(a_missing_member_is_found_among_any_number_of_names)
{
    int count = sizes[_i];
    const int left_out[] = {-1, 0, count / 2, count - 1};
    for (int i = 0; i < COUNT(left_out); i++) {
        bool is_whole = left_out[i] < 0;
        ck_assert(has_all("{'required': ", "}", count, left_out[i]) == is_whole);
        ck_assert(has_all("{'dependentRequired': {'key': ", "}}", count, left_out[i]) == is_whole);
    }
}
END_TEST

START_TEST(many_dependencies_of_a_wide_object_take_linear_work)
{
    enum { WIDTH = 300 };
    voc_registry_set_limit(registry, VOC_LIMIT_WORK, WIDTH * WIDTH / 4);
    voc_registry_set_limit(registry, VOC_LIMIT_WORK_PER_VALUE, 0);
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    const char *schema = json("{'dependentRequired': {%s}}", names(WIDTH, ":['n299']", -1));
    ck_assert(accepts(schema, json("{%s}", names(WIDTH, ": 0", -1))));
}
END_TEST

void add_validation_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "validation");
    tcase_add_loop_test(tests, type_admits_only_the_named_types, 0, COUNT(types));
    tcase_add_loop_test(tests, constants_are_compared_as_json, 0, COUNT(constants));
    tcase_add_loop_test(tests, numbers_are_judged_exactly, 0, COUNT(numbers));
    tcase_add_loop_test(tests, strings_are_judged_by_code_points, 0, COUNT(strings));
    tcase_add_loop_test(tests, arrays_are_bounded_and_unique, 0, COUNT(arrays));
    tcase_add_loop_test(tests, objects_are_bounded_and_have_their_members, 0, COUNT(objects));
    tcase_add_test(tests, many_dependencies_of_a_wide_object_take_linear_work);
    tcase_add_loop_test(tests, only_equal_items_are_repeats, 0, COUNT(sizes));
    tcase_add_loop_test(tests, a_constant_is_found_among_any_number, 0, COUNT(sizes));
    tcase_add_loop_test(tests, every_byte_of_a_constant_or_a_name_counts, 0, 36);
    tcase_add_loop_test(tests, a_repeat_is_found_among_any_number_of_items, 0, COUNT(sizes));
    tcase_add_loop_test(tests, a_missing_member_is_found_among_any_number_of_names, 0,
                        COUNT(sizes));
}
