/* Numbers that do not come from the reader of JSON: from other text, and from doubles. */
#include "value/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Moves past one digit or more. */
static bool take_digits(const char **at, const char *end)
{
    const char *start = *at;
    while (*at < end && **at >= '0' && **at <= '9') {
        ++*at;
    }
    return *at > start;
}

static bool take(const char **at, const char *end, char byte)
{
    bool is_there = *at < end && **at == byte;
    *at += is_there;
    return is_there;
}

bool is_json_number(const char *text, size_t size)
{
    const char *end = text + size;
    take(&text, end, '-');
    if (!take(&text, end, '0') && !take_digits(&text, end)) {
        return false;
    }
    if (take(&text, end, '.') && !take_digits(&text, end)) {
        return false;
    }
    if (take(&text, end, 'e') || take(&text, end, 'E')) {
        if (!take(&text, end, '+')) {
            take(&text, end, '-');
        }
        return take_digits(&text, end) && text == end;
    }
    return text == end;
}

#ifdef __SIZEOF_INT128__

__extension__ typedef unsigned __int128 wide;

enum { SIGNIFICAND_BITS = 53, MOST_DECIMALS = 22, LONGEST_SHIFT = 120 };

/*
 * For all but very large and very small doubles; printing takes twenty times as long. A double is
 * `significand` / 2^`shift`. A decimal reads back as that double if it is less than half of 1 /
 * 2^`shift` away, and both sides of that test are whole numbers once they are multiplied out.
 */
static bool from_moderate_double(voc_value *number, double real)
{
    int exponent = 0;
    uint64_t significand = (uint64_t)(frexp(fabs(real), &exponent) * 0x1p53);
    int shift = SIGNIFICAND_BITS - exponent;
    /* Below a power of two, doubles stand twice as close. */
    bool must_be_exact = (significand & (significand - 1)) == 0;
    wide power = 1;
    for (uint32_t decimals = 0; decimals <= MOST_DECIMALS && shift > 0 && shift <= LONGEST_SHIFT;
         decimals++, power *= 10) {
        wide scaled = significand * power;
        wide below = scaled & (((wide)1 << shift) - 1);
        wide above = ((wide)1 << shift) - below;
        uint64_t digits = (uint64_t)(scaled >> shift);
        bool rounds_up = above < below || (above == below && digits % 2 == 1);
        wide distance = rounds_up ? above : below;
        if (2 * distance < power) {
            int64_t rounded = (int64_t)(digits + rounds_up);
            *number = (voc_value){decimals == 0 ? VOC_WHOLE : VOC_FRACTION, 0 - decimals,
                                  .as.integer = real < 0 ? -rounded : rounded};
            return distance == 0 || !must_be_exact;
        }
    }
    return false;
}

#else
#define from_moderate_double(number, real) false
#endif

/* The fewest digits that read back as the same double. The locale's point is left out. */
static bool from_printed_double(voc_value *number, double real)
{
    char printed[48];
    int decimals = fabs(real) < 2.3e-308 ? 0 : 14; /* fewer than 15 digits only gain zeros */
    do {
        (void)snprintf(printed, sizeof printed, "%.*e", decimals, real);
    } while (strtod(printed, NULL) != real && ++decimals <= 16);

    char text[48];
    size_t size = 0;
    const char *at = printed;
    for (; *at != 'e'; at++) {
        text[size] = *at;
        size += *at == '-' || (*at >= '0' && *at <= '9');
    }
    int written =
        snprintf(text + size, sizeof text - size, "e%ld", strtol(at + 1, NULL, 10) - decimals);
    return number_from_text(number, text, size + (size_t)written);
}

bool number_from_double(voc_value *number, double real)
{
    return from_moderate_double(number, real) || from_printed_double(number, real);
}
