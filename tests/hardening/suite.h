/* The tests of limits, blow-ups and stacks, which make one program. */
#ifndef HARDENING_SUITE_H
#define HARDENING_SUITE_H

#include "registry/fixture.h"

#include <stdlib.h>
#include <string.h>

/* `middle` inside `depth` pairs of `before` and `after`, with " for '. The caller frees it. */
char *nest(size_t depth, const char *before, const char *middle, const char *after);

/* Takes over the text. Gives NULL, and fills in `error`, if the schema is refused. */
voc_validator *try_validator(char *schema);

void add_blow_up_tests(TCase *tests);
void add_limit_tests(TCase *tests);
void add_stack_tests(TCase *tests);

#endif
