#ifndef GRAPH_SUITE_H
#define GRAPH_SUITE_H

#include "registry/fixture.h"

/* A new case whose `registry` knows the keywords of custom.h in every dialect. */
TCase *custom_case(Suite *suite, const char *name);

void add_enforcing_tests(Suite *suite);
void add_need_tests(Suite *suite);
void add_path_tests(Suite *suite);

#endif
