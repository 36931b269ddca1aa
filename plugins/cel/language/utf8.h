/* A string is UTF-8, and the language counts its code points. */
#ifndef CEL_UTF8_H
#define CEL_UTF8_H

#include <string.h>
#include <vocable/value.h>

static inline bool cel_continues(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static inline size_t cel_count_characters(const char *text, size_t size)
{
    const voc_value string = voc_make_text(text, size);
    return voc_length(&string);
}

/* The offset of the character after the one at `at`. */
static inline size_t cel_next_character(const char *text, size_t size, size_t at)
{
    do {
        at++;
    } while (at < size && cel_continues(text[at]));
    return at;
}

/* The code point of a whole character. */
static inline uint32_t cel_code_point(const char *character, size_t size)
{
    uint32_t point = (uint8_t)character[0] & (size == 1 ? 0x7FU : 0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        point = point << 6 | ((uint8_t)character[i] & 0x3FU);
    }
    return point;
}

/* Writes up to four bytes, and returns how many. */
static inline size_t cel_put_character(char *out, uint32_t point)
{
    size_t size = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, point >>= 6) {
        out[i] = (char)(0x80 | (point & 0x3F));
    }
    out[0] = (char)(size == 1 ? point : (0xF00U >> size & 0xFF) | point);
    return size;
}

/* The size of the character that some bytes start with, or 0 if they start with none. */
static inline size_t cel_well_formed_size(const char *bytes, size_t count)
{
    uint8_t first = (uint8_t)bytes[0];
    size_t size = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    uint32_t point = size <= count ? cel_code_point(bytes, size) : UINT32_MAX;
    char again[4];
    /* It is well formed if writing its code point gives the same bytes. */
    bool is_character = point <= 0x10FFFF && (point < 0xD800 || point > 0xDFFF) &&
                        cel_put_character(again, point) == size && memcmp(again, bytes, size) == 0;
    return is_character ? size : 0;
}

#endif
