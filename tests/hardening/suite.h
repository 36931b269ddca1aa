/* The tests of limits, blow-ups and stacks, which make one program. */
#ifndef HARDENING_SUITE_H
#define HARDENING_SUITE_H

#include "registry/fixture.h"

#include <stdlib.h>
#include <string.h>

/* `middle` inside `depth` pairs of `before` and `after`, with " for '. The caller frees it. */
char *nest(size_t depth, const char *before, const char *middle, const char *after);

/*
 * A schema with the members `root`, and 60 definitions that each apply the next twice through
 * `keyword`. The first is "#/$defs/0". The caller frees it.
 */
char *doubling(const char *root, const char *keyword, const char *last);

/* Takes over the text. Gives NULL, and fills in `error`, if the schema is refused. */
voc_validator *try_validator(char *schema);

void add_blow_up_tests(TCase *tests);
void add_limit_tests(TCase *tests);
void add_stack_tests(TCase *tests);
void add_union_tests(TCase *tests);

#endif
