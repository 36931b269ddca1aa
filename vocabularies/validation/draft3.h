/* The assertions that only draft 3 has. */
#ifndef VALIDATION_DRAFT3_H
#define VALIDATION_DRAFT3_H

#include <vocable/plugin.h>

extern const voc_keyword type_draft3, disallow, divisible_by;

#endif
