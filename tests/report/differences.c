/* Where a message has to clip a value, it says where that differs from the constant. */
#include "report/suite.h"

#include <string.h>

#define TEN "0123456789"
#define LONG TEN TEN TEN TEN TEN TEN TEN TEN
#define NEAR "...456789" TEN
#define BELLS "\\u0007\\u0007\\u0007\\u0007\\u0007\\u0007\\u0007\\u0007"

static const struct {
    const char *schema;
    const char *instance;
    const char *ending; /* of the message, from its first semicolon on */
} rows[] = {
    {"{'const': '" LONG "abc'}", "'" LONG "aXc'",
     "; they differ at character 82: expected '...56789" TEN "abc', found '...56789" TEN "aXc'"},
    {"{'const': '" LONG "'}", "'" LONG " '",
     "; they differ at character 81: expected '" NEAR "', found '" NEAR " '"},
    {"{'const': '" LONG "\\u00e9'}", "'" LONG "\\u00e8'",
     "; they differ at character 81: expected '" NEAR "\xC3\xA9', found '" NEAR "\xC3\xA8'"},
    {"{'const': '" BELLS BELLS "a'}", "'" BELLS BELLS "b'",
     "; they differ at character 17: expected '..." BELLS
     "\\u0007\\u0007\\u0007a', found '..." BELLS "\\u0007\\u0007\\u0007b'"},
    {"{'const': 1" LONG "1}", "1" LONG "2",
     "; they differ at character 82: expected " NEAR "1, found " NEAR "2"},

    {"{'const': {'a': '" LONG "', 'b': [1, {'c': 3}]}}", "{'b': [1, {'c': 4}], 'a': '" LONG "'}",
     "; they differ at '/b/1/c': expected 3, found 4"},
    {"{'const': ['" LONG "a']}", "['" LONG "b']",
     "; they differ at '/0', character 81: expected '" NEAR "a', found '" NEAR "b'"},
    {"{'const': {'a': '" LONG "', 'b/c': 1}}", "{'a': '" LONG "'}",
     "; they differ at '/b~1c': expected 1, found nothing"},
    {"{'const': ['" LONG "']}", "['" LONG "', null]",
     "; they differ at '/1': expected nothing, found null"},

    {"{'enum': ['" LONG "/first', '" LONG "/second', 3]}", "'" LONG "/secund'",
     "; the nearest differs at character 85: expected '...89" TEN "/second', found '...89" TEN
     "/secund'"},
    {"{'enum': [{'a': '" LONG "', 'b': 1, 'c': 1}, {'a': '" LONG "', 'b': 2, 'c': 2}]}",
     "{'a': '" LONG "', 'b': 2, 'c': 3}", "; the nearest differs at '/c': expected 2, found 3"},
    {"{'oneOf': [{'const': '" LONG "/first'}, {'const': '" LONG "/second'}]}", "'" LONG "/secund'",
     "; the nearest differs at character 85: expected '...89" TEN "/second', found '...89" TEN
     "/secund'"},

    /* The difference is in sight, or no constant is near. */
    {"{'const': 'a" LONG "'}", "'b" LONG "'", ""},
    {"{'const': [1, 2]}", "[1, 3]", ""},
    {"{'const': '" LONG "'}", "7", ""},
    {"{'enum': [['a'], ['b']]}", "['" LONG "']", ""},
};

START_TEST(a_message_says_where_long_values_differ)
{
    const voc_result *result = explain(rows[_i].schema, rows[_i].instance);
    const char *message = voc_result_failure_at(result, 0)->message;
    ck_assert_str_eq(strchrnul(message, ';'), json("%s", rows[_i].ending));
}
END_TEST

void add_difference_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "differences");
    tcase_add_loop_test(tests, a_message_says_where_long_values_differ, 0, COUNT(rows));
}
