/* The applicators that only draft 3 has. */
#ifndef APPLICATOR_DRAFT3_H
#define APPLICATOR_DRAFT3_H

#include <vocable/plugin.h>

extern const voc_keyword properties_draft3, required_draft3, extends;

#endif
