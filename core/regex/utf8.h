/* Reading UTF-8 in which a lone surrogate may stand in its three-byte form. */
#ifndef REGEX_UTF8_H
#define REGEX_UTF8_H

#include <stdint.h>

/* Takes one code point. `*at` is before `end`, and stays within it even if the text is malformed.
 */
static inline uint32_t utf8_take(const unsigned char **at, const unsigned char *end)
{
    uint32_t lead = *(*at)++;
    if (lead < 0xC0) {
        return lead;
    }
    unsigned following = 1U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t point = lead & 0x3FU >> following;
    for (; following > 0 && *at < end; following--) {
        point = point << 6 | (*(*at)++ & 0x3FU);
    }
    return point > 0x10FFFF ? 0xFFFD : point;
}

#endif
