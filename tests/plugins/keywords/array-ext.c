/* uniqueKeys and ordering. The verdicts follow the vocabulary's specification and its examples. */
#include "plugins/keywords/suite.h"

#define ID "{'uniqueKeys': ['/id']}"
#define PAIR "{'uniqueKeys': ['/a', '/b/0']}"
#define SORTED(more) "{'ordering': [{'by': ''" more "}]}"
#define TWICE "{'ordering': [{'by': '/n'}, {'by': '/s', 'direction': 'desc'}]}"
#define CASELESS SORTED(", 'ignoreCase': true")

static const struct judged cases[] = {
    {ID, "[{'id': 8}, {'id': 12}, {'other': 8}, {'id': null}, {'id': '8'}]", ""},
    {ID, "{'id': 1}", ""},
    {ID, "[]", ""},
    {ID, "[{'id': 8, 'x': 1}, {'id': 12}, {'id': 8.0, 'x': 2}]",
     "#/2: expected a unique '/id', but the item at index 0 also has 8.0\n"},
    {ID, "[{}, 5]", "#/1: expected a unique '/id', but the item at index 0 also has none\n"},
    {ID, "[{'id': {'a': 1, 'b': 2}}, {'id': {'b': 2, 'a': 1}}]",
     "#/1: expected a unique '/id', but the item at index 0 also has {'b': 2, 'a': 1}\n"},
    {PAIR, "[{'a': 1, 'b': [2]}, {'a': 2, 'b': [1]}, {'a': 1}, {'b': [1]}, {'a': 1, 'b': [3]}]",
     ""},
    {PAIR, "[{'a': 1, 'b': [2, 3]}, {'a': 1, 'b': {'0': 2}}]",
     "#/1: expected a unique combination of ['/a', '/b/0'], but the item at index 0 has the "
     "same\n"},
    {"{'uniqueKeys': ['/a~1b/~0']}", "[{'a/b': {'~': 1}}, {'a/b': {'~': 2}}]", ""},
    {SORTED(""), "[-1, 2, 2.0, 2.5, 1e30, 1000000000000000000000000000001]", ""},
    {SORTED(""), "[1, 9, 2, 3]", "#/2: expected ascending order, found 2 after 9\n"},
    {SORTED(", 'direction': 'desc'"), "['b', 'b', 'ab', 'a', '']", ""},
    {SORTED(", 'direction': 'desc'"), "[5, 4, 6]",
     "#/2: expected descending order, found 6 after 4\n"},
    {SORTED(", 'culture': 'none'"), "['Z', 'a', '\\uff5e', '\\ud83d\\ude00']", ""},
    {SORTED(""), "['alpha', 'Beta']",
     "#/1: expected ascending order, found 'Beta' after 'alpha'\n"},
    {CASELESS, "['alpha', 'ALPHA', 'alphabet', 'Beta', 'c']", ""},
    {CASELESS, "['Beta', 'alpha']", "#/1: expected ascending order, found 'alpha' after 'Beta'\n"},
#ifdef HAVE_IDN2
    {CASELESS, "['\\u00e9a', '\\u00c9b', '\\u03c3', '\\u03c2', '\\u03a3']", ""},
#endif
    {SORTED(""), "[5, '6', 7]", "#/1: expected number at '' to order the item by, found '6'\n"},
    {SORTED(""), "[null]",
     "#/0: expected string or number at '' to order the item by, found null\n"},
    {TWICE, "[{'n': 1, 's': 'ipsum'}, {'n': 1, 's': 'Lorem'}, {'n': 2, 's': 'z'}]", ""},
    {TWICE, "[{'n': 1, 's': 'Lorem'}, {'n': 1, 's': 'ipsum'}]",
     "#/1: expected descending order of '/s', found 'ipsum' after 'Lorem'\n"},
    {TWICE, "[{'n': 1, 's': 'a'}, {'n': 2}, {'n': 0, 's': 'a'}]",
     "#/1: expected string at '/s' to order the item by, found nothing\n"
     "#/2: expected ascending order of '/n', found 0 after 1\n"},
    {"{'uniqueKeys': ['/id'], 'items': {'properties': {'id': {'secret': 1}}}}",
     "[{'id': 7}, {'id': 7}]",
     "#/1: expected a unique '/id', but the item at index 0 also has a hidden integer\n"},
};

START_TEST(the_item_at_fault_is_named)
{
    join("array-ext");
    join_secret();
    assert_judged(cases[_i]);
}
END_TEST

static const struct refused refusals[] = {
    {"{'uniqueKeys': []}", "one or more JSON Pointers"},
    {"{'uniqueKeys': '/id'}", "one or more JSON Pointers"},
    {"{'uniqueKeys': ['id']}", "one or more JSON Pointers"},
    {"{'uniqueKeys': ['0/id']}", "one or more JSON Pointers"},
    {"{'uniqueKeys': ['/~2']}", "one or more JSON Pointers"},
    {"{'ordering': []}", "one or more objects"},
    {"{'ordering': ['/a']}", "as their 'by'"},
    {SORTED(", 'direction': 'up'"), "'asc' or 'desc'"},
    {SORTED(", 'culture': 'en-US'"), "'culture' that is not supported"},
    {SORTED(", 'ignoreCase': 1"), "true or false"},
};

START_TEST(a_malformed_value_is_refused)
{
    join("array-ext");
    assert_refused(refusals[_i]);
}
END_TEST

START_TEST(the_dialect_has_both_keywords_and_their_parameters)
{
    succeeds(voc_registry_load_plugin(registry, "array-ext", &error));
    succeeds(
        voc_registry_set_dialect(registry, "https://json-everything.net/meta/array-ext", &error));
    assert_parameters(ID, "[{'id': 1}, {'id': 2}, {'id': 1}]",
                      "uniqueKeys {'i':2,'j':0,'keys':['/id']}");
    assert_parameters(SORTED(""), "[2, 1]", "ordering {'i':1,'j':0,'by':''}");
    ck_assert_ptr_null(try_compile("{'$defs': {'unused': {'ordering': [{}]}}}"));
}
END_TEST

/* The limit is passed a little way into the items, whose hashes are all the same from then on. */
START_TEST(the_search_for_repeats_ends_at_the_work_limit)
{
    enum { ITEMS = 200000 };
    static voc_value numbers[ITEMS];
    static voc_value items[ITEMS];
    for (size_t i = 0; i < ITEMS; i++) {
        numbers[i] = voc_make_integer((int64_t)i);
        items[i] = voc_make_array(&numbers[i], 1);
    }
    const voc_value array = voc_make_array(items, ITEMS);
    join("array-ext");
    voc_validator *validator = validator_for("{'uniqueKeys': ['/0']}");
    ck_assert_int_eq(voc_validate(validator, &array, &error), VOC_VALID);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, ITEMS + ITEMS / 4);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK_PER_VALUE, 0);
    ck_assert_int_eq(voc_validate(validator, &array, &error), VOC_UNJUDGED);
    ck_assert_int_eq(error.code, VOC_ERROR_LIMIT_EXCEEDED);
}
END_TEST

START_TEST(an_unknown_member_of_an_ordering_is_a_warning)
{
    join("array-ext");
    voc_schema *schema = try_compile("{'ordering': [{'by': '', 'order': 'desc'}]}");
    succeeds(schema);
    assert_contains(voc_schema_warning_at(schema, 0)->message, "heeds no members but");
    voc_schema_free(schema);
}
END_TEST

void add_array_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "array-ext");
    tcase_add_loop_test(tests, the_item_at_fault_is_named, 0, COUNT(cases));
    tcase_add_loop_test(tests, a_malformed_value_is_refused, 0, COUNT(refusals));
    tcase_add_test(tests, the_dialect_has_both_keywords_and_their_parameters);
    tcase_add_test(tests, the_search_for_repeats_ends_at_the_work_limit);
    tcase_add_test(tests, an_unknown_member_of_an_ordering_is_a_warning);
}
