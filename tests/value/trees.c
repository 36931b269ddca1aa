/* Equality, pointers, lengths, printing, and values of one's own. */
#include "value/suite.h"

#include <stdio.h>

static const struct {
    const char *a;
    const char *b;
    bool are_equal;
} pairs[] = {
    {"{'a': 1, 'b': [1.0, {}]}", "{'b': [1, {}], 'a': 1e0}", true},
    {"{'a': 1, 'b': 2}", "{'b': 1, 'a': 2}", false},
    {"{'a': null}", "{'b': null}", false},
    {"[1, 2]", "[2, 1]", false},
    {"[]", "{}", false},
    {"0", "false", false},
    {"true", "false", false},
    {"'\\u0061'", "'a'", true},
    {"'a\\u0000b'", "'a\\u0000c'", false},
    {"'a long text, 1, and more'", "'a long text, 2, and more'", false},
};

START_TEST(equality_is_that_of_json_schema)
{
    ck_assert(voc_equal(value_of(pairs[_i].a), value_of(pairs[_i].b)) == pairs[_i].are_equal);
}
END_TEST

static const voc_value *wide_object(int first, int step, const char *extra_name)
{
    char text[4096];
    int size = snprintf(text, sizeof text, "{");
    for (int i = 0; i < 200; i++) {
        int number = first + step * i;
        size += snprintf(text + size, sizeof text - (size_t)size, "'%d': %d, ", number, number);
    }
    return value_of(json("%s'%s': 0}", text, extra_name));
}

START_TEST(wide_objects_are_equal_in_any_order)
{
    ck_assert(voc_equal(wide_object(0, 1, "x"), wide_object(199, -1, "x")));
    ck_assert(!voc_equal(wide_object(0, 1, "x"), wide_object(199, -1, "y")));
}
END_TEST

static const struct {
    const char *pointer;
    const char *target;
} pointers[] = {
    {"/a~1b/1", "2"}, {"/~0", "3"},      {"/", "4"},         {"/a~1b/01", NULL}, {"/a~1b/2", NULL},
    {"a", NULL},      {"/a~1b/-", NULL}, {"/~0/more", NULL}, {"/a", NULL},
};

START_TEST(follows_pointers)
{
    const char *pointer = pointers[_i].pointer;
    const voc_value *found =
        voc_at_pointer(value_of("{'a/b': [1, 2], '~': 3, '': 4}"), pointer, strlen(pointer));
    ck_assert_pstr_eq(found ? printed(found) : NULL, pointers[_i].target);
}
END_TEST

START_TEST(lengths_count_code_points)
{
    ck_assert_uint_eq(voc_length(value_of("'aé€😀\\u0000\\ud800 and so on'")), 16);
}
END_TEST

START_TEST(printing_clips_as_snprintf_does)
{
    char text[5];
    ck_assert_uint_eq(voc_print(value_of("[1, 'two']"), text, sizeof text), 9);
    ck_assert_str_eq(text, "[1,\"");
}
END_TEST

START_TEST(made_values_equal_read_ones)
{
    const voc_value items[] = {voc_make_null(), voc_make_boolean(true), voc_make_integer(-3)};
    const voc_member member = {voc_make_string("items", 5), voc_make_array(items, 3)};
    const voc_value object = voc_make_object(&member, 1);
    ck_assert(voc_equal(&object, value_of("{'items': [null, true, -3.0]}     \n            ")));
    ck_assert_ptr_eq(voc_find(&object, &member.name), &member.value);
    ck_assert_ptr_null(voc_get(&member.value, "items"));
}
END_TEST

void add_tree_tests(TCase *tests)
{
    tcase_add_loop_test(tests, equality_is_that_of_json_schema, 0, COUNT(pairs));
    tcase_add_test(tests, wide_objects_are_equal_in_any_order);
    tcase_add_loop_test(tests, follows_pointers, 0, COUNT(pointers));
    tcase_add_test(tests, lengths_count_code_points);
    tcase_add_test(tests, printing_clips_as_snprintf_does);
    tcase_add_test(tests, made_values_equal_read_ones);
}
