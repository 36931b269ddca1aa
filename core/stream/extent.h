/* Measuring text without reading it: where a value ends, and how far a stretch moves the place. */
#ifndef STREAM_EXTENT_H
#define STREAM_EXTENT_H

#include <vocable/base.h>

/*
 * The search for the end of one value or comment, in text that comes bit by bit. It follows only
 * brackets, quotes and comments, and leaves it to the reader to find what is malformed. Set
 * `allows_comments`, and the rest to zero.
 */
struct extent {
    bool allows_comments;
    bool has_ended;
    uint8_t state;
    size_t depth;
};

/* Searches on through more text, and returns how much of it belongs to the value. */
size_t extent_search(struct extent *extent, const char *text, size_t size);

struct distance {
    size_t lines;   /* that end in the text */
    size_t columns; /* code points after the last of those */
};

struct distance distance_of(const char *text, size_t size);

#endif
