/* The framework, through the public interface. */
#include "registry/cases.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("registry");
    add_error_tests(suite);
    add_dialect_tests(suite);
    add_keyword_tests(suite);
    add_service_tests(suite);
    add_meta_schema_tests(suite);
    add_ability_tests(suite);
    add_applicator_tests(suite);
    add_configuration_tests(suite);
    add_format_tests(suite);
    add_joining_tests(suite);
    add_loading_tests(suite);
    add_misuse_tests(suite);
    add_property_tests(suite);
    return suite;
}
