/* Finding the end of plain text and of white space. */
#ifndef VALUE_READ_SCAN_H
#define VALUE_READ_SCAN_H

#include "support/hints.h"
#include "value/document.h"

/* The first byte that stops.h calls a stop, or `end`. */
INLINE const char *scan_plain(voc_document *document, const char *at, const char *end,
                              bool is_mapped)
{
    if (is_mapped) {
        return next_stop(&document->stops, at, end);
    }
    while (at < end && (int8_t)*at >= ' ' && *at != '"' && *at != '\\') {
        at++;
    }
    return at;
}

/*
 * The top bit of the first byte of a word that has this value, on a little-endian machine; or 0.
 * Bits above that one may be set too.
 */
INLINE uint64_t find_in_word(uint64_t word, uint8_t byte)
{
    const uint64_t ones = 0x0101010101010101U;
    uint64_t differences = word ^ ones * byte;
    return (differences - ones) & ~differences & ones << 7;
}

INLINE bool is_blank(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

/* Skips spaces eight at a time, on a little-endian machine. It may leave some near the end. */
INLINE const char *skip_indent(const char *at, const char *end)
{
    for (; end - at >= 8; at += 8) {
        uint64_t others = load_64(at) ^ 0x2020202020202020U;
        if (others) {
            return at + (unsigned)__builtin_ctzll(others) / 8;
        }
    }
    return at;
}

/* The first byte that is no white space, or `end`. Long runs are the indents after line breaks. */
INLINE const char *scan_blanks(const char *at, const char *end, bool by_words)
{
    while (at < end && is_blank(*at)) {
        at = *at == '\n' && by_words ? skip_indent(at + 1, end) : at + 1;
    }
    return at;
}

/* In ASCII, the square and the curly brackets differ in one bit, and each closes two places on. */
static inline bool is_opener(char byte)
{
    return (byte | 0x20) == '{';
}

static inline bool is_closer(char byte)
{
    return (byte | 0x20) == '}';
}

static inline char closer_of(char opener)
{
    return (char)(opener + 2);
}

#endif
