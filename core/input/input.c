#include "input/input.h"

#include "../../util/count.h"
#include "support/error.h"
#include "support/sized.h"
#include "value/builder.h"

/* JSON Lines is read in blocks that take few calls, yet are still in the cache when judged. */
enum { BLOCK_SIZE = 256 << 10 };

static bool has_lines(const struct input *input)
{
    return input->syntax == &syntax_jsonl;
}

/* A program may pass a table of its own, which no registry has copied to this release's size. */
static bool take_syntax(struct input *input, const voc_syntax *syntax)
{
    static const struct sized_struct type = {"voc_syntax", sizeof(voc_syntax),
                                             .size_if_unset = SIZE_UP_TO(voc_syntax, flags)};
    input->syntax = input->given_syntax = syntax;
    if (syntax->size == sizeof *syntax) {
        return true;
    }
    bool done = sized_copy(&type, &input->syntax_copy, syntax, syntax->size, &input->failure);
    input->syntax = done ? &input->syntax_copy : &syntax_json;
    return done;
}

void input_open(struct input *input, const voc_syntax *syntax, const struct origin *origin)
{
    input->has_failed = !take_syntax(input, syntax ? syntax : &syntax_json);
    input->stage = INPUT_OPENED;
    input->is_first = true;
    input->answers_at_once = false;
    bytes_open(&input->source, origin);
    window_open_stream(&input->window, input->syntax, bytes_read, &input->source);
    if (has_lines(input)) {
        input->window.read_size = BLOCK_SIZE;
    }
    input->line_end = LINE_END_UNKNOWN;
    input->lines_before = 0;
    input->bytes_before = input->bytes_paid = 0;
    input->repeats_left = FREE_REPEATS;
}

void input_close(struct input *input)
{
    bytes_close(&input->source);
    input->stage = INPUT_CLOSED;
}

void input_free(struct input *input)
{
    bytes_free(&input->source);
    window_free(&input->window);
}

/* --- Reading. A failure sticks, and is kept in the input. --- */

/* Notes that the input has at least so many bytes, each of which lets it repeat some more. */
static void allow_repeats(struct input *input, uint64_t size)
{
    if (size > input->bytes_paid) {
        input->repeats_left += REPEATS_PER_BYTE * (size - input->bytes_paid);
        input->bytes_paid = size;
    }
}

/* Plain bytes of a known size are read in one go, and cut where they lie. */
static bool hold_all(struct input *input, uint64_t most)
{
    const struct flow *all = &input->source.flow;
    return bytes_fetch_all(&input->source, most, &input->failure) &&
           (window_open_text(&input->window, all->in, all->in_size) ||
            error_out_of_memory(&input->failure));
}

/* Starts on the input. False if it is to be streamed, which is decided here and nowhere else. */
static bool begin(struct input *input, uint64_t most_bytes, uint64_t most_held)
{
    struct byte_source *source = &input->source;
    input->stage = INPUT_READING;
    input->has_failed = input->has_failed || !bytes_begin(source, &input->failure);
    if (input->has_failed) {
        return true;
    }
    uint64_t expected = bytes_expected(source);
    bool is_json = input->syntax == &syntax_json || input->syntax == &syntax_jsonc;
    if (is_json && expected > most_held) {
        return false;
    }
    if (expected == UINT64_MAX) {
        return true;
    }
    allow_repeats(input, expected);
    if (!input->syntax->split) {
        input->has_failed = !hold_all(input, most_bytes);
    } else if (expected == source->flow.in_size && !has_lines(input)) {
        /* It has all come already. Lines go through the window even so, to mend their ends. */
        input->has_failed = !hold_all(input, expected + most_bytes);
    }
    return true;
}

static bool widen(struct input *input)
{
    struct window *window = &input->window;
    size_t old_size = window->size;
    input->has_failed = input->has_failed || !window_widen(window, &input->failure);
    if (has_lines(input) && window->size > old_size) {
        lines_mend_ends(&input->line_end, window_own_text(window), old_size, window->size);
    }
    return !input->has_failed;
}

/* --- Cutting --- */

static void pass_over(struct input *input, size_t size)
{
    struct window *window = &input->window;
    input->lines_before += syntax_count_lines(input->syntax, window->text, size);
    input->bytes_before += size;
    window_advance(window, size);
}

/* Drops all that comes before the next newline, in constant memory. */
static bool leave_long_line(struct input *input)
{
    struct window *window = &input->window;
    const char *newline = NULL;
    while (!(newline = memchr(window->text, '\n', window->size)) && !window->is_whole) {
        window_advance(window, window->size - LINE_END_CONTEXT);
        if (!widen(input)) {
            return false;
        }
    }
    window_advance(window, newline ? (size_t)(newline - window->text) : window->size);
    input->stage = INPUT_READING;
    return true;
}

/*
 * Whether a document that has not ended after so many bytes is sure to pass the limit. A line gets
 * some more, since it may yet turn out to be blank.
 */
static bool is_too_long(const struct input *input, size_t size, uint64_t most_bytes)
{
    return size > most_bytes + (has_lines(input) ? BLOCK_SIZE : 0);
}

/* Reads until the window starts with a whole document, and stores its size. */
static enum found find_document(struct input *input, uint64_t most_bytes, size_t *size,
                                voc_error *error)
{
    const struct window *window = &input->window;
    const voc_syntax *syntax = input->syntax;
    voc_split split = {0};
    enum line_end line_end = input->line_end;
    for (bool is_read = input->stage != INPUT_IN_LONG_LINE || leave_long_line(input); is_read;
         is_read = widen(input)) {
        if (line_end != input->line_end) {
            line_end = input->line_end;
            split.end = 0; /* what has been searched may have gained newlines */
        }
        bool is_found =
            syntax->split && syntax->split(&split, window->text, window->size, window->is_whole);
        pass_over(input, split.start);
        split.end -= split.start;
        split.start = 0;
        if (is_found || window->is_whole) {
            *size = is_found ? split.end : window->size;
            /* What is left is a document if the input would otherwise have none. */
            return is_found || (input->is_first && !has_lines(input)) ? FOUND_PIECE : FOUND_END;
        }
        if (is_too_long(input, window->size, most_bytes)) {
            input->stage = has_lines(input) ? INPUT_IN_LONG_LINE : INPUT_CLOSED;
            error_limit(error, VOC_LIMIT_DOCUMENT_SIZE, most_bytes);
            return FOUND_FAILURE;
        }
    }
    input->stage = INPUT_CLOSED;
    error_copy(error, &input->failure);
    return FOUND_FAILURE;
}

/* Whether it is certain that nothing follows the first `size` bytes. */
static bool is_last(struct input *input, size_t size, uint64_t most_bytes)
{
    const struct window *window = &input->window;
    if (has_lines(input) && input->answers_at_once && !input->source.is_sized) {
        return false;
    }
    voc_split split = {0};
    while (input->syntax->split) {
        input->syntax->split(&split, window->text + size, window->size - size, window->is_whole);
        if (split.has_begun || window->is_whole) {
            break;
        }
        if (is_too_long(input, window->size - size, most_bytes) || !widen(input)) {
            return false;
        }
    }
    return !split.has_begun;
}

enum found input_next(struct input *input, uint64_t most_bytes, uint64_t most_held,
                      struct piece *piece, voc_error *error)
{
    struct window *window = &input->window;
    *piece = (struct piece){.is_alone = input->is_first};
    if (input->stage == INPUT_CLOSED) {
        return FOUND_END;
    }
    if (input->stage == INPUT_OPENED && !begin(input, most_bytes, most_held)) {
        return FOUND_STREAM;
    }
    enum found found = find_document(input, most_bytes, &piece->size, error);
    piece->lines_before = input->lines_before;
    input->is_first = false;
    if (input->stage == INPUT_IN_LONG_LINE) {
        piece->is_alone = false;
    } else if (found != FOUND_PIECE) {
        input_close(input);
    } else {
        piece->is_alone = piece->is_alone && is_last(input, piece->size, most_bytes);
        piece->text = window->text;
        piece->repeats_left = &input->repeats_left;
        allow_repeats(input, input->bytes_before + window->size);
        if (piece->is_alone) {
            input_close(input);
        } else if (has_lines(input) && piece->size < window->size) {
            pass_over(input, piece->size + 1);
            input->stage = INPUT_AT_LINE;
        } else {
            pass_over(input, piece->size);
        }
    }
    return found;
}

static bool take_lines(struct input *input, uint64_t most_bytes, struct input *part)
{
    struct window *window = &input->window;
    if (input->stage == INPUT_OPENED) {
        begin(input, most_bytes, UINT64_MAX);
    }
    /* The part reads nothing, and has the path only to name it in errors. */
    input_open(part, input->syntax, &(struct origin){.path = input->source.origin.path});
    size_t first_size = 0;
    enum found found = find_document(input, most_bytes, &first_size, &part->failure);
    part->stage = INPUT_AT_LINE;
    part->answers_at_once = true;
    part->is_first = input->is_first && input->stage == INPUT_CLOSED;
    part->lines_before = input->lines_before;
    part->has_failed = found == FOUND_FAILURE;
    input->is_first = false;
    if (found == FOUND_PIECE) {
        size_t size =
            window->is_whole ? window->size : lines_whole_size(window->text, window->size);
        input->lines_before += count_newlines(window->text, size);
        if (window_hand_over(window, size, &part->window)) {
            return true;
        }
        part->has_failed = !error_out_of_memory(&part->failure);
    }
    if (input->stage != INPUT_IN_LONG_LINE) {
        input_close(input);
    }
    return found != FOUND_END;
}

bool input_take_part(struct input *input, uint64_t most_bytes, struct input *part)
{
    if (input->stage == INPUT_CLOSED ||
        (has_lines(input) && !take_lines(input, most_bytes, part))) {
        input_close(part);
        return false;
    }
    if (!has_lines(input)) {
        input_open(part, input->given_syntax, &input->source.origin);
        if (input->stage != INPUT_OPENED) {
            part->stage = INPUT_READING;
            part->has_failed = true;
            voc_error_set(&part->failure, VOC_ERROR_INVALID_ARGUMENT,
                          "only JSON Lines can be handed on once it has been read from");
        }
        input_close(input);
    }
    return true;
}
