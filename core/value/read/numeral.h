/* Reading the numbers that nearly all text has: up to 18 digits, and no exponent. */
#ifndef VALUE_READ_NUMERAL_H
#define VALUE_READ_NUMERAL_H

#include "value/number.h"
#include "value/read/scan.h"

/* The value of eight digits, each a byte from 0 to 9, the first lowest. Neighbours join in pairs.
 */
INLINE uint64_t value_of_eight(uint64_t word)
{
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    return (word * 10000 + (word >> 32)) & 0xFFFFFFFFU;
}

/* Appends the digits at `at` to `*digits`, and returns their end. */
INLINE const char *read_digits(const char *at, const char *end, uint64_t *digits)
{
    for (; at < end && (unsigned)(*at - '0') < 10; at++) {
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    }
    return at;
}

/* Likewise for a run that may be long, eight digits at a time, on a little-endian machine. */
INLINE const char *read_digits_by_words(const char *at, const char *end, uint64_t *digits)
{
    for (; end - at >= 8; at += 8) {
        uint64_t word = load_64(at) ^ 0x3030303030303030U;
        uint64_t above_nine = (word | (word + 0x7676767676767676U)) & 0x8080808080808080U;
        if (above_nine) {
            unsigned count = (unsigned)__builtin_ctzll(above_nine) / 8;
            *digits = *digits * (uint64_t)powers_of_ten[count] +
                      value_of_eight(word << 8 << 8 * (7 - count));
            return at + count;
        }
        *digits = *digits * 100000000 + value_of_eight(word);
    }
    return read_digits(at, end, digits);
}

/* The end of the number at `at`, which is before `end`; or NULL if it is of another form. */
INLINE const char *read_simple_number(const char *at, const char *end, bool by_words,
                                      voc_value *number)
{
    bool is_negative = *at == '-';
    const char *first = at + is_negative;
    uint64_t digits = 0;
    const char *point = read_digits(first, end, &digits);
    const char *stop = point;
    bool is_simple = point > first && (*first != '0' || point == first + 1);
    voc_kind kind = VOC_INTEGER;
    ptrdiff_t decimals = 0;
    if (point < end && *point == '.') {
        stop = by_words ? read_digits_by_words(point + 1, end, &digits)
                        : read_digits(point + 1, end, &digits);
        decimals = stop - point - 1;
        is_simple &= decimals > 0;
        for (; point[decimals] == '0'; decimals--) {
            digits /= 10;
        }
        kind = decimals > 0 ? VOC_FRACTION : VOC_WHOLE;
    }
    if (!is_simple || stop - first - (stop > point) > 18 || (stop < end && (*stop | 0x20) == 'e')) {
        return NULL;
    }
    *number = (voc_value){kind, (uint32_t)-decimals,
                          .as.integer = is_negative ? -(int64_t)digits : (int64_t)digits};
    return stop;
}

#endif
