/* The input of a document that is being thinned, with the place that has been reached in it. */
#ifndef STREAM_FEED_H
#define STREAM_FEED_H

#include "input/window.h"
#include "stream/extent.h"
#include "stream/remains.h"

/* An error sticks, and then the input seems to have ended. */
struct feed {
    struct window window;
    struct remains *remains; /* where the text that is taken goes */
    bool allows_comments;
    uint64_t most_in_all; /* bytes of the input */
    uint64_t most_held;   /* bytes of the remains, and of `held_aside` */
    uint64_t held_aside;

    uint64_t offset; /* of the window, as are the line and column */
    size_t line;
    size_t column;
    bool has_failed;
    voc_error error;
};

/* Makes that error stick, unless another has. Returns false. */
bool feed_out_of_memory(struct feed *feed);

/* Fails if the remains have run out of memory, or hold too much. False after any error. */
bool feed_check(struct feed *feed);

/* Reads until the window has so many bytes, or all that there are. False after an error. */
bool feed_fill(struct feed *feed, size_t size);

/* Moves on past the first bytes of the window, which have this distance. */
void feed_pass(struct feed *feed, size_t size, struct distance distance);

/* Moves the first bytes of the window to the remains. */
void feed_take(struct feed *feed, size_t size);

/* Takes white space and comments, and returns the next byte; NUL if there is none. */
char feed_peek(struct feed *feed);

/* The size of the value that starts the window, or SIZE_MAX if that is more than `most`. */
size_t feed_measure(struct feed *feed, size_t most);

/* Takes the value that starts the window, whatever its size. */
void feed_take_value(struct feed *feed);

void feed_take_rest(struct feed *feed);

/* Takes what an excerpt may show of the rest, and looks in the rest for a better error. */
void feed_finish(struct feed *feed);

#endif
