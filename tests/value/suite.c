#include "value/suite.h"

enum { KEPT = 8 };

static voc_document *documents[KEPT];
static char texts[KEPT][8192];
static size_t read_count;

const voc_value *try_read(const char *text, unsigned flags)
{
    size_t slot = ++read_count % KEPT;
    if (!documents[slot]) {
        succeeds(documents[slot] = voc_document_new(&error));
    }
    text = json("%s", text);
    memcpy(texts[slot], text, strlen(text));
    return voc_document_read(documents[slot], texts[slot], strlen(text), flags, &error);
}

const voc_value *value_of(const char *text)
{
    const voc_value *value = try_read(text, 0);
    ck_assert_msg(value, "%s: %s", text, error.message);
    return value;
}

voc_document *last_document(void)
{
    return documents[read_count % KEPT];
}

const char *printed(const voc_value *value)
{
    static char results[KEPT][8192];
    static size_t next;
    char *text = results[next++ % KEPT];
    ck_assert_uint_lt(voc_print(value, text, sizeof *results), sizeof *results);
    for (char *quote = strchr(text, '"'); quote; quote = strchr(quote, '"')) {
        *quote = '\'';
    }
    return text;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("values");
    add_reader_tests(test_case(suite, "reader"));
    add_vector_tests(test_case(suite, "vectors"));
    add_number_tests(test_case(suite, "numbers"));
    add_tree_tests(test_case(suite, "trees"));
    add_place_tests(test_case(suite, "places"));
    add_bridge_tests(test_case(suite, "json-c"));
    return suite;
}
