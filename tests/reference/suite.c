/* Schemas spread over many documents, tested through the public interface. */
#include "reference/suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("references");
    add_document_tests(fixture_case(suite, "documents"));
    add_base_tests(fixture_case(suite, "bases"));
    add_resolver_tests(fixture_case(suite, "resolvers"));
    add_file_tests(fixture_case(suite, "files"));
    add_neighbour_tests(fixture_case(suite, "neighbours"));
    add_preloading_tests(fixture_case(suite, "preloading"));
    add_cache_tests(fixture_case(suite, "cache"));
    add_remote_tests(fixture_case(suite, "remote"));
    return suite;
}
