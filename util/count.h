/* Counting bytes of one sort in long text. */
#ifndef UTIL_COUNT_H
#define UTIL_COUNT_H

#include <stddef.h>
#include <stdint.h>

/* Batches of a fixed size, with a sum that fits a byte, let the compiler use vectors. */
static inline size_t count_bytes(const char *text, size_t size, uint8_t mask, uint8_t wanted)
{
    enum { BATCH = 240 };
    size_t count = 0;
    size_t at = 0;
    for (; size - at >= BATCH; at += BATCH) {
        uint8_t sum = 0;
#pragma GCC unroll 16
        for (size_t i = 0; i < BATCH; i++) {
            sum = (uint8_t)(sum + (((uint8_t)text[at + i] & mask) == wanted));
        }
        count += sum;
    }
    for (; at < size; at++) {
        count += ((uint8_t)text[at] & mask) == wanted;
    }
    return count;
}

static inline size_t count_newlines(const char *text, size_t size)
{
    return count_bytes(text, size, 0xFF, '\n');
}

#endif
