/* The tests of the plugins cel, data, array-ext and messages, and of OpenAPI's directions. */
#ifndef PLUGINS_KEYWORDS_SUITE_H
#define PLUGINS_KEYWORDS_SUITE_H

#include "registry/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A schema, an instance, and each failure as "#place: message\n". A valid instance has "". */
struct judged {
    const char *schema;
    const char *instance;
    const char *failures;
};

/* Checks the verdict too, and that both are the same with no optimising. */
void assert_judged(struct judged expected);

/* The keyword and the parameters of the first failure, as "minimum {'limit':1}". */
void assert_parameters(const char *schema, const char *instance, const char *expected);

struct refused {
    const char *schema;
    const char *reason;
};

void assert_refused(struct refused expected);

void join(const char *plugin);

/* Adds the keyword "secret", whose instance is concealed. */
void join_secret(void);

void add_array_tests(Suite *suite);
void add_cel_tests(Suite *suite);
void add_data_tests(Suite *suite);
void add_direction_tests(Suite *suite);
void add_message_tests(Suite *suite);

#endif
