/* Putting defaults into an instance. */
#ifndef FILL_FILL_H
#define FILL_FILL_H

#include "evaluate/context.h"

/* What lasts from one filling to the next. All zeros is a new one. */
struct filled {
    voc_value value;        /* the last instance that gained defaults... */
    const voc_value *given; /* ...and what it was made from */
    struct arena arena;     /* for the additions and the copies in it */
    /* What defaults.c has found out depends on the schema alone. */
    struct arena known_arena;
    struct table known;
};

/* The instance with its defaults, or NULL after an error. */
const voc_value *fill(voc_context *context, struct filled *filled, const voc_value *instance);

void filled_free(struct filled *filled);

#endif
