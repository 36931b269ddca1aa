/* Passing over printable ASCII eight bytes at a time. Each such byte is one column of one line. */
#ifndef SUPPORT_ASCII_H
#define SUPPORT_ASCII_H

#include "support/hash.h"

#include <stdbool.h>

/* Subtracting sets the top bit of a byte below ' ', and adding sets that of one above '~'. */
static inline bool are_8_printable(const char *text)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t bytes = load_64(text);
    return (((bytes - ' ' * ones) | (bytes + ones) | bytes) & 0x80 * ones) == 0;
}

/* The text starts with at least this many printable bytes. The caller looks at the rest. */
static inline size_t skip_printable(const char *text, size_t size)
{
    size_t at = 0;
    while (size - at >= 8 && are_8_printable(text + at)) {
        at += 8;
    }
    return size - at < 8 && at > 0 && are_8_printable(text + size - 8) ? size : at;
}

#endif
