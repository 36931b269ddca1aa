/* UTF-8, as the reader checks it and as values hold it. */
#ifndef VALUE_UTF8_H
#define VALUE_UTF8_H

#include "support/hash.h"

#include <vocable/base.h>

/* The size of the well-formed character of two or more bytes at `at`, or 0. */
static inline size_t utf8_sequence(const char *at, const char *end)
{
    const uint8_t *bytes = (const uint8_t *)at;
    size_t size = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || (size_t)(end - at) < size) {
        return 0;
    }
    /* The second byte rules out overlong forms, surrogates, and what lies beyond U+10FFFF. */
    unsigned lowest = bytes[0] == 0xE0 ? 0xA0 : bytes[0] == 0xF0 ? 0x90 : 0x80;
    unsigned highest = bytes[0] == 0xED ? 0x9F : bytes[0] == 0xF4 ? 0x8F : 0xBF;
    bool is_valid = bytes[1] >= lowest && bytes[1] <= highest;
    for (size_t i = 2; i < size; i++) {
        is_valid &= (bytes[i] & 0xC0U) == 0x80U;
    }
    return is_valid ? size : 0;
}

/* The character that takes `size` bytes. */
static inline uint32_t utf8_decode(const char *at, size_t size)
{
    uint32_t code = (uint8_t)at[0] & (size == 1 ? 0xFFU : 0xFFU >> (size + 1));
    for (size_t i = 1; i < size; i++) {
        code = code << 6 | ((uint8_t)at[i] & 0x3FU);
    }
    return code;
}

/* Returns the size. A surrogate takes three bytes, as the code points around it do. */
static inline size_t utf8_encode(uint32_t code, char *out)
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size; i-- > 1; code >>= 6) {
        out[i] = (char)(0x80U | (code & 0x3FU));
    }
    out[0] = (char)(leads[size] | code);
    return size;
}

/* Whether a lone surrogate, which only an escape can have put there, starts at `at`. */
static inline bool utf8_is_surrogate(const char *at, const char *end)
{
    return end - at >= 3 && (uint8_t)at[0] == 0xED && (uint8_t)at[1] >= 0xA0;
}

/* Most strings are short and ASCII, and are settled by a few loads that may overlap. */
static inline bool utf8_is_ascii(const char *text, size_t size)
{
    uint64_t seen = 0;
    if (size >= 8) {
        for (size_t i = 0; i + 8 < size; i += 8) {
            seen |= load_64(text + i);
        }
        seen |= load_64(text + size - 8);
    } else if (size >= 4) {
        seen = load_32(text) | load_32(text + size - 4);
    } else if (size > 0) {
        seen = (uint8_t)(text[0] | text[size / 2] | text[size - 1]);
    }
    return !(seen & 0x8080808080808080U);
}

static inline bool utf8_is_valid(const char *at, size_t size, bool allows_surrogates)
{
    if (utf8_is_ascii(at, size)) {
        return true;
    }
    const char *end = at + size;
    for (size_t step = 0; at < end; at += step) {
        step = (int8_t)*at >= 0 ? 1 : utf8_sequence(at, end);
        if (step == 0 && allows_surrogates && utf8_is_surrogate(at, end) &&
            ((uint8_t)at[1] & 0xC0U) == 0x80U && ((uint8_t)at[2] & 0xC0U) == 0x80U) {
            step = 3;
        }
        if (step == 0) {
            return false;
        }
    }
    return true;
}

static inline bool is_lead_surrogate(uint32_t code)
{
    return code - 0xD800 < 0x400;
}

static inline bool is_trail_surrogate(uint32_t code)
{
    return code - 0xDC00 < 0x400;
}

static inline uint32_t join_surrogates(uint32_t lead, uint32_t trail)
{
    return 0x10000 + ((lead - 0xD800) << 10) + (trail - 0xDC00);
}

#endif
