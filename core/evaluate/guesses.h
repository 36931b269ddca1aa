/*
 * Programs write their objects alike each time: the same names, in the same order, with the same
 * white space. So the text from the end of one member's value to the start of the next is kept as a
 * guess. If it comes again, one comparison stands for scanning, hashing and looking up the name,
 * and for matching it against patterns.
 */
#ifndef EVALUATE_GUESSES_H
#define EVALUATE_GUESSES_H

#include "evaluate/slots.h"

enum { GUESS_COUNT = 512, LONGEST_GUESS = 40 };

/* A guess's owner is twice the number of its table of members, and this if no comma comes first. */
#define FOR_FIRST_MEMBER 1U

/* One line of the processor's cache. All zeros is a guess that is never right. */
struct guess {
    char text[LONGEST_GUESS];
    uint64_t mask;           /* a bit for each of those bytes */
    const struct edge *edge; /* to the member's value */
    uint32_t owner;          /* it holds for no other */
    uint16_t next;           /* the place of the guess for the member after it, in bytes */
    uint8_t size;
    uint8_t ordinal; /* as in a slot */
};

/* Slots stand in a row, so those of one table do not share guesses. Others may. */
INLINE uint16_t place_after_slot(const struct slot *slot)
{
    return (uint16_t)((uintptr_t)slot / sizeof *slot % GUESS_COUNT * sizeof(struct guess));
}

INLINE uint16_t place_after_name(const struct members *members, const voc_value *name)
{
    uint32_t hash = (name->tag >> TAG_HASH_SHIFT) + members->number;
    return (uint16_t)(hash % GUESS_COUNT * sizeof(struct guess));
}

INLINE struct guess *guess_at(struct guess *guesses, size_t place)
{
    return (void *)((char *)guesses + place);
}

/* A guess that would reach the end of the text is wrong, so there is a value to look at. */
INLINE bool is_right(const struct guess *guess, uint32_t owner, const char *at, const char *end,
                     bool has_avx512)
{
    if (guess->owner != owner || guess->size >= (size_t)(end - at)) {
        return false;
    }
#if HAVE_WIDE_VECTORS
    if (LIKELY(has_avx512)) {
        return same_masked_line(guess->text, at, guess->mask);
    }
#else
    (void)has_avx512;
#endif
    return same_bytes(guess->text, at, guess->size);
}

/* Gives a guess the text from `start` to `stop`, in a text that goes on to `end`. */
INLINE void keep_text(struct guess *guess, uint32_t owner, const char *start, const char *stop,
                      const char *end)
{
    size_t size = (size_t)(stop - start);
    guess->owner = size <= LONGEST_GUESS ? owner : 0;
    guess->size = (uint8_t)size;
    guess->mask = ((uint64_t)1 << size % 64) - 1;
    if (LIKELY(end - start >= LONGEST_GUESS)) {
        memcpy(guess->text, start, LONGEST_GUESS);
    } else {
        memcpy(guess->text, start, size);
    }
}

#endif
