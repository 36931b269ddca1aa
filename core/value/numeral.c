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

/*
 * No two decimals of up to 15 digits read back as the same double, so the first that does is the
 * shortest. Both sides of the division are exact, so it rounds as reading would.
 */
static bool from_short_double(voc_value *number, double real)
{
    double power = 1;
    for (uint32_t decimals = 0; decimals <= 15 && fabs(real * power) < 1e15; decimals++) {
        int64_t digits = (int64_t)(real * power + (real < 0 ? -0.5 : 0.5));
        if ((double)digits / power == real && (decimals == 0 || digits % 10 != 0)) {
            voc_kind kind = decimals == 0 ? VOC_WHOLE : VOC_FRACTION;
            *number = (voc_value){kind, 0 - decimals, .as.integer = digits};
            return true;
        }
        power *= 10;
    }
    return false;
}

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
    return from_short_double(number, real) || from_printed_double(number, real);
}
