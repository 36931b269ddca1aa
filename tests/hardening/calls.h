/* Each allocation fails in turn inside one call of the public interface. */
#ifndef HARDENING_CALLS_H
#define HARDENING_CALLS_H

#include "registry/fixture.h"

void add_call_tests(Suite *suite);

#endif
