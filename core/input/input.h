/*
 * Cutting an input into the texts of its documents, and choosing whether to hold one or stream it.
 *
 *     origin -> bytes.c (decompressed) -> window.c (UTF-8) -> the syntax's `split` -> a piece
 */
#ifndef INPUT_INPUT_H
#define INPUT_INPUT_H

#include "input/bytes.h"
#include "input/lines.h"
#include "input/syntax.h"
#include "input/window.h"

enum input_stage {
    INPUT_CLOSED,
    INPUT_OPENED, /* nothing has been read */
    INPUT_READING,
    INPUT_AT_LINE,     /* in JSON Lines, the window starts with a line */
    INPUT_IN_LONG_LINE /* it starts inside one that was refused, whose rest is to be dropped */
};

/* All zeros is a new one, which is closed. It must not move. */
struct input {
    const voc_syntax *given_syntax;
    const voc_syntax *syntax; /* that one, or if it has the size of another release, the copy */
    voc_syntax syntax_copy;
    enum input_stage stage;
    bool is_first;        /* no document has been cut from it */
    bool answers_at_once; /* it does not wait for a second line, to learn if the first is alone */
    struct byte_source source;
    struct window window;
    enum line_end line_end;

    size_t lines_before;   /* the window */
    uint64_t bytes_before; /* likewise */
    uint64_t bytes_paid;   /* of the input, for which `repeats_left` has been raised */
    uint64_t repeats_left;

    bool has_failed; /* perhaps while it was read ahead, and then that is told in its turn */
    voc_error failure;
};

/* Leaves the last input for another, and reads nothing yet. A NULL syntax means JSON. */
void input_open(struct input *input, const voc_syntax *syntax, const struct origin *origin);
void input_free(struct input *input);

/* What input_next() has found. */
enum found {
    FOUND_END,
    FOUND_FAILURE, /* with the error. Only after a line that is too long does the input go on. */
    FOUND_PIECE,
    FOUND_STREAM /* JSON that is not to be held. Read `source`, and then call input_close(). */
};

/*
 * Cuts the next document, of at most `most_bytes`. Its text stays until the input's next use. JSON
 * is held only if it is known to have at most `most_held` bytes, or if that is UINT64_MAX. With a
 * failure or a stream, the piece has no text, but tells where the input stands.
 */
enum found input_next(struct input *input, uint64_t most_bytes, uint64_t most_held,
                      struct piece *piece, voc_error *error);

/* The same for an ordinary line of JSON Lines, with no call. If false, call input_next(). */
static inline bool input_next_line(struct input *input, struct piece *piece)
{
    struct window *window = &input->window;
    const char *end =
        input->stage == INPUT_AT_LINE ? lines_find_plain(window->text, window->size) : NULL;
    if (!end) {
        return false;
    }
    *piece = (struct piece){window->text, (size_t)(end - window->text),
                            .lines_before = input->lines_before++};
    window_advance(window, piece->size + 1);
    return true;
}

/*
 * Opens `part` on what comes next. Of JSON Lines it reads until a record is whole, and the part is
 * all the whole lines that have come, or the failure that was met. Of any other syntax the part is
 * the input itself. False at the end.
 */
bool input_take_part(struct input *input, uint64_t most_bytes, struct input *part);

void input_close(struct input *input);

/* --- single.c --- */

/*
 * Reads bytes, in any encoding and perhaps compressed, that must hold one document. `what` they
 * are, such as "a schema", is for the error if they hold more.
 */
const voc_value *syntax_read_one(const voc_syntax *syntax, voc_document *document,
                                 const char *bytes, size_t size, unsigned flags, const char *what,
                                 voc_error *error);

#endif
