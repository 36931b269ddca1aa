/* Classes of ASCII characters, whatever the locale, and passing over many printable ones at once.
 */
#ifndef SUPPORT_ASCII_H
#define SUPPORT_ASCII_H

#include "support/hash.h"

#include <stdbool.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* The value of a hexadecimal digit, or -1 for any other byte. */
static inline int hex_value(int byte)
{
    if (byte >= '0' && byte <= '9') {
        return byte - '0';
    }
    int lower = byte | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Such a byte is one column of one line. */
static inline bool is_printable(unsigned char byte)
{
    return byte >= ' ' && byte <= '~';
}

/* Subtracting sets the top bit of a byte below ' ', and adding sets that of one above '~'. */
static inline bool are_8_printable(const char *text)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t bytes = load_64(text);
    return (((bytes - ' ' * ones) | (bytes + ones) | bytes) & 0x80 * ones) == 0;
}

static inline bool are_16_printable(const char *text)
{
#ifdef __SSE2__
    __m128i bytes = _mm_loadu_si128((const __m128i *)(const void *)text);
    return _mm_movemask_epi8(
               _mm_cmpgt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8(1)), _mm_set1_epi8(' '))) == 0xFFFF;
#else
    return are_8_printable(text) && are_8_printable(text + 8);
#endif
}

/* How many printable bytes the text starts with. */
static inline size_t count_printable(const char *text, size_t size)
{
    size_t at = 0;
    if (size >= 16) {
        while (at + 16 < size && are_16_printable(text + at)) {
            at += 16;
        }
        at = at + 16 >= size && are_16_printable(text + size - 16) ? size : at;
    } else if (size >= 8 && are_8_printable(text) && are_8_printable(text + size - 8)) {
        at = size;
    }
    while (at < size && is_printable((unsigned char)text[at])) {
        at++;
    }
    return at;
}

#endif
