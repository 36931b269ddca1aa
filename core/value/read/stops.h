/*
 * A map of the bytes at which plain text stops: quotes, backslashes, control characters, and all
 * beyond ASCII. Each string starts where the last ended, so a vector search for its end would put
 * the whole latency of the vector unit on that chain. The map is made ahead, at full throughput.
 */
#ifndef VALUE_READ_STOPS_H
#define VALUE_READ_STOPS_H

#include "support/hash.h"
#include "support/hints.h"

#include <vocable/base.h>

#if defined(__SSE2__) || (defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
#define HAVE_VECTORS 1
#else
#define HAVE_VECTORS 0
#endif

enum {
    SHORTEST_MAPPED = 32, /* a text must have this many bytes */
    WINDOW = 2048,        /* the bytes that one map serves, as a place to start from */
    LOOKAHEAD = 56        /* the bits that one look at the map is sure to see */
};

/* A bit for each byte from `start`. The end of the text counts as a stop. */
struct stops {
    const char *start;
    char bits[(WINDOW + 128) / 8];
};

/* Maps the window that starts at `at`. It reads nothing past `end`, but may read before `at`. */
void map_stops(struct stops *stops, const char *at, const char *end);

/* The first stop from `at` on, which is not before the window. */
INLINE const char *next_stop(struct stops *stops, const char *at, const char *end)
{
    for (;; at += LOOKAHEAD) {
        size_t offset = (size_t)(at - stops->start);
        if (UNLIKELY(offset >= WINDOW)) {
            map_stops(stops, at, end);
            offset = 0;
        }
        uint64_t bits = load_64(stops->bits + offset / 8) >> offset % 8;
        if (LIKELY(bits != 0)) {
            return at + (unsigned)__builtin_ctzll(bits);
        }
    }
}

#endif
