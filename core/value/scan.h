/* Finding the end of plain text and of white space. */
#ifndef VALUE_SCAN_H
#define VALUE_SCAN_H

#include "value/document.h"

#define SCAN_INLINE static inline __attribute__((always_inline))

/* The first quote, backslash, control character or byte beyond ASCII; or `end`. */
SCAN_INLINE const char *scan_plain(const char *at, const char *end)
{
    const uint64_t ones = 0x0101010101010101U;
    /* Taking away sets the top bit of a byte that was too small. That tells if there is any. */
    for (; end - at >= 8; at += 8) {
        uint64_t word = load_64(at);
        uint64_t found = word | (word - ' ' * ones) | ((word ^ '"' * ones) - ones) |
                         ((word ^ '\\' * ones) - ones);
        if (found & 0x80 * ones) {
            break;
        }
    }
    while (at < end && (int8_t)*at >= ' ' && *at != '"' && *at != '\\') {
        at++;
    }
    return at;
}

SCAN_INLINE bool is_blank(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

/* The first byte that is no white space, or `end`. */
SCAN_INLINE const char *scan_blanks(const char *at, const char *end)
{
    while (at < end && is_blank(*at)) {
        at++;
    }
    return at;
}

#endif
