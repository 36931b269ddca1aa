/* Each file adds its tests to the one suite. */
#ifndef REGISTRY_CASES_H
#define REGISTRY_CASES_H

#include "registry/fixture.h"

void add_ability_tests(Suite *suite);
void add_applicator_tests(Suite *suite);
void add_configuration_tests(Suite *suite);
void add_dialect_tests(Suite *suite);
void add_error_tests(Suite *suite);
void add_format_tests(Suite *suite);
void add_joining_tests(Suite *suite);
void add_keyword_tests(Suite *suite);
void add_loading_tests(Suite *suite);
void add_meta_schema_tests(Suite *suite);
void add_misuse_tests(Suite *suite);
void add_property_tests(Suite *suite);
void add_service_tests(Suite *suite);

#endif
