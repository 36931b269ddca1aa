/* Compares the failures that a person would be shown with the ones written down for a case. */
#ifndef REPORT_GOLDEN_H
#define REPORT_GOLDEN_H

#include "registry/fixture.h"

struct golden {
    const char *schema;
    const char *instance;
    const char *failures[6]; /* each is "#instance/location #keyword/location: message" */
};

void assert_failures(const struct golden *row);

#endif
