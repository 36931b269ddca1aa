/* The text that is left of a document while it is thinned, and reading values from that. */
#ifndef STREAM_REMAINS_H
#define STREAM_REMAINS_H

#include "support/arena.h"
#include "value/places/thinning.h"

/* All zeros is a new one. A lack of memory sticks in the buffers. */
struct remains {
    struct buffer text;
    struct buffer cuts;  /* of struct cut, in the order of the text */
    struct buffer holds; /* of voc_hold */
    struct arena arena;  /* for the notes on containers */
};

/* Empties it, and gives its memory back. */
void remains_free(struct remains *remains);

/* Appends text that is about to be cut, or as much of it as a cut keeps. */
void remains_add_margins(struct remains *remains, const char *text, size_t size);

/*
 * Makes a cut of the text from `start` on, or joins that to the cut which ends there. The line and
 * column are those of its end. Returns the size of the cut.
 */
size_t remains_cut(struct remains *remains, size_t start, size_t line, size_t column);

/*
 * Reads the text from `start` to `end`, less its cuts, and attaches `thinning`, which may be NULL.
 * The value lasts until the text changes.
 */
const voc_value *remains_read(struct remains *remains, size_t start, size_t end,
                              const struct thinning *thinning, voc_document *document,
                              unsigned flags, voc_error *error);

#endif
