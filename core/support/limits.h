/* The values of every voc_limit. */
#ifndef SUPPORT_LIMITS_H
#define SUPPORT_LIMITS_H

#include <vocable/base.h>

enum { LIMIT_COUNT = VOC_LIMIT_FAILURES + 1 };

struct limits {
    uint64_t of[LIMIT_COUNT];
    unsigned are_set; /* a bit for each that has been, even if to its default */
};

struct limits limits_default(void);

/* Ignores a limit from a later release. */
void limits_set(struct limits *limits, voc_limit limit, uint64_t value);

static inline bool limits_is_set(const struct limits *limits, voc_limit limit)
{
    return limits->are_set >> limit & 1;
}

/* What the limit counts, for messages. */
const char *limit_unit(voc_limit limit);

#endif
