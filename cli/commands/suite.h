/* Files in the format of the official test suite: groups, each with a schema and its tests. */
#ifndef CLI_SUITE_H
#define CLI_SUITE_H

#include <vocable/vocable.h>

/* False if the value is not in that format. The error's pointer then leads to the first mistake. */
bool suite_check(const voc_value *groups, voc_error *error);

#endif
