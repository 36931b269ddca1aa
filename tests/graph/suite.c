#include "graph/suite.h"

#include "graph/custom.h"

static void join_custom_keywords(void)
{
    const voc_vocabulary *vocabulary = custom_vocabulary();
    add_vocabulary(vocabulary);
    succeeds(voc_registry_join(registry, vocabulary->uri, &error));
}

TCase *custom_case(Suite *suite, const char *name)
{
    TCase *tests = registry_case(suite, name);
    tcase_add_checked_fixture(tests, join_custom_keywords, NULL);
    return tests;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("graph");
    add_enforcing_tests(suite);
    add_need_tests(suite);
    add_path_tests(suite);
    return suite;
}
