/* Each file adds its own case. */
#ifndef REPORT_SUITE_H
#define REPORT_SUITE_H

#include "registry/fixture.h"

void add_branch_tests(Suite *suite);
void add_difference_tests(Suite *suite);
void add_escaping_tests(Suite *suite);
void add_failure_tests(Suite *suite);
void add_output_tests(Suite *suite);
void add_secrecy_tests(Suite *suite);
void add_warning_tests(Suite *suite);
void add_writer_tests(Suite *suite);

#endif
