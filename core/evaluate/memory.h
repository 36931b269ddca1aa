/* The outcomes of costly steps, kept for one validation so that none is worked out twice. */
#ifndef EVALUATE_MEMORY_H
#define EVALUATE_MEMORY_H

#include "support/arena.h"

#include <vocable/value.h>

/* All that an outcome depends on. */
struct question {
    const void *step; /* its data, which no other step shares */
    const voc_value *instance;
    uint64_t situation;
};

struct recollection {
    struct question question;
    const uint64_t *marks; /* the children that it evaluated, or NULL */
    uint32_t round;        /* a slot from an earlier round is free */
    uint8_t worth;         /* the number of bits in its count of steps */
    bool is_valid;
};

/* All zeros is an empty one. */
struct memory {
    struct recollection *slots;
    size_t capacity;
    size_t count;
    uint32_t round;
    struct arena marks;
    size_t mark_words;
    int64_t covered; /* the steps that went into the outcomes that were kept */
};

/* NULL if it is not known. The outcome is valid until the next one is kept. */
const struct recollection *memory_find(const struct memory *memory,
                                       const struct question *question);

/*
 * Keeps an outcome that took `steps` in all, with a copy of its marks. When the memory is full, the
 * outcomes that took the fewest steps make room. False for lack of memory.
 */
bool memory_keep(struct memory *memory, struct recollection outcome, int64_t steps);

/* Takes constant time, and keeps the memory for the next validation. */
void memory_forget(struct memory *memory);

void memory_free(struct memory *memory);

#endif
