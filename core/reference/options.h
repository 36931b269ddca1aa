/* The switches and limits under which documents are read and schemas are compiled. */
#ifndef REFERENCE_OPTIONS_H
#define REFERENCE_OPTIONS_H

#include "support/limits.h"

#include <vocable/vocable.h>

enum { OPTION_COUNT = VOC_OPTION_LINT + 1 };

struct options {
    bool on[OPTION_COUNT];
    struct limits limits;
    unsigned passes;
};

static inline unsigned options_read_flags(const struct options *options)
{
    return options->on[VOC_OPTION_UNIQUE_NAMES] ? VOC_READ_UNIQUE_NAMES : 0;
}

#endif
