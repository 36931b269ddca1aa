/* The part of an input that has been read and not yet used, as UTF-8. */
#ifndef INPUT_WINDOW_H
#define INPUT_WINDOW_H

#include "support/arena.h"

#include <vocable/syntax.h>

/* All zeros is a new one. Its buffers are kept from one input to the next. */
struct window {
    const char *text;
    size_t size;
    bool is_whole;       /* the input has no more than this */
    uint64_t bytes_read; /* from a stream, before they were decoded */

    const voc_syntax *syntax;
    voc_read_fn *read;
    void *state;
    size_t read_size; /* what it asks for at a time; the caller may change it */
    bool has_encoding;
    voc_encoding encoding;
    struct buffer raw;     /* bytes that wait to be decoded */
    struct buffer decoded; /* `text` is the end of it, unless the caller's own text serves */
};

/* Shows all of a text, in place of the stream that was opened last. False for lack of memory. */
bool window_open_text(struct window *window, const char *bytes, size_t size);

/* Shows nothing until it is widened. */
void window_open_stream(struct window *window, const voc_syntax *syntax, voc_read_fn *read,
                        void *state);

/* Reads once more from a stream that is not yet whole. The text may move. */
bool window_widen(struct window *window, voc_error *error);

/* Makes sure that the text stays where it is while it is widened, until it has `size` bytes. */
bool window_reserve(struct window *window, size_t size);

/* Drops the first bytes, which stay where they are until the window is widened. */
static inline void window_advance(struct window *window, size_t size)
{
    window->text += size;
    window->size -= size;
}

/* The text of a stream, to be changed in place. */
static inline char *window_own_text(struct window *window)
{
    return window->decoded.text + window->decoded.size - window->size;
}

/*
 * Makes the first bytes of a stream's window all that `heir` shows. They are not copied: the two
 * exchange their buffers. False for lack of memory.
 */
bool window_hand_over(struct window *window, size_t size, struct window *heir);

void window_free(struct window *window);

#endif
