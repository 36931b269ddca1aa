/*
 * Where the reader puts values. Only one container is open at each depth, so with a stretch of
 * memory for each depth its children come to stand in a row, and nothing is copied when it closes.
 */
#ifndef VALUE_READ_LEVELS_H
#define VALUE_READ_LEVELS_H

#include "support/arena.h"

#include <vocable/value.h>

/* The first levels keep a stretch from one text to the next. Others come from the arena. */
enum { KEPT_LEVELS = 8, KEPT_VALUES = 130 };

struct level {
    voc_value *first; /* child of the open container */
    voc_value *top;   /* where the next value goes */
    voc_value *end;   /* below it there is room for two more values: a name and its value */
    voc_kind kind;    /* of the open container */
    uint32_t object_number;
    bool may_repeat; /* two of its names may be the same */
    uint32_t depth;
    uint32_t size; /* of the stretch, in values */
};

/* All zeros is a new one. */
struct levels {
    struct level *first; /* a container of no kind, whose one child is the root */
    struct level *end;   /* of those that this text has reached */
    size_t capacity;
    voc_value *kept;
};

/* These are false, or NULL, for lack of memory. */

bool levels_allocate(struct levels *levels);

/* Readies the first `count` levels, at most KEPT_LEVELS, for a new text. */
static inline bool levels_restart(struct levels *levels, size_t count)
{
    if (!levels->kept && !levels_allocate(levels)) {
        return false;
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < KEPT_LEVELS; i++) {
        levels->first[i].top = levels->kept + i * KEPT_VALUES;
        levels->first[i].end = levels->kept + (i + 1) * KEPT_VALUES - 1;
        levels->first[i].size = KEPT_VALUES;
    }
    levels->end = levels->first + count;
    return true;
}

/* Adds a level, and returns it. The others may move. */
struct level *levels_deepen(struct levels *levels, struct arena *arena);

/* Moves the children of the open container to a longer stretch. */
bool level_extend(struct level *level, struct arena *arena);

void levels_free(struct levels *levels);

#endif
