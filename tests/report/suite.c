#include "report/suite.h"

Suite *test_suite(void)
{
    Suite *suite = suite_create("reports");
    add_branch_tests(suite);
    add_difference_tests(suite);
    add_escaping_tests(suite);
    add_failure_tests(suite);
    add_output_tests(suite);
    add_secrecy_tests(suite);
    add_warning_tests(suite);
    add_writer_tests(suite);
    return suite;
}
