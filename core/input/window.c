#include "input/window.h"

#include "input/bytes.h"
#include "input/syntax.h"
#include "support/error.h"

#include <string.h>

enum { READ_SIZE = 64 << 10, BYTES_THAT_TELL_ENCODING = 4 };

void window_open_stream(struct window *window, const voc_syntax *syntax, voc_read_fn *read,
                        void *state)
{
    *window = (struct window){.text = "",
                              .syntax = syntax,
                              .read = read,
                              .state = state,
                              .read_size = READ_SIZE,
                              .raw = window->raw,
                              .decoded = window->decoded};
    buffer_clear(&window->raw);
    buffer_clear(&window->decoded);
}

static void show_decoded(struct window *window)
{
    window->text = buffer_text(&window->decoded);
    window->size = window->decoded.size;
}

/* Appends the whole characters among the bytes, and stores how many bytes those were. */
static bool decode(struct window *window, const char *bytes, size_t size, size_t *used)
{
    size_t before = window->decoded.size;
    char *out = buffer_extend(&window->decoded, 2 * size + 1);
    if (!out) {
        return false;
    }
    size_t written = voc_decode(window->encoding, bytes, size, used, out);
    if (window->is_whole && *used < size) {
        out[written++] = '\xFF'; /* half a character, which the syntax refuses in its place */
    }
    buffer_truncate(&window->decoded, before + written);
    return true;
}

bool window_open_text(struct window *window, const char *bytes, size_t size)
{
    window->is_whole = true;
    if (size == 0) {
        return true;
    }
    size_t mark = 0;
    window->encoding = syntax_encoding(window->syntax, bytes, size, &mark);
    if (window->encoding == VOC_UTF8) {
        window->text = bytes + mark;
        window->size = size - mark;
        return true;
    }
    size_t used = 0;
    bool done = decode(window, bytes + mark, size - mark, &used);
    show_decoded(window);
    window->is_whole = done;
    return done;
}

static void keep_last(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        memmove(buffer->text, buffer->text + buffer->size - size, size);
        buffer_truncate(buffer, size);
    }
}

static bool read_into(struct window *window, struct buffer *buffer, voc_error *error)
{
    size_t before = buffer->size;
    char *room = buffer_extend(buffer, window->read_size);
    if (!room) {
        return error_out_of_memory(error);
    }
    size_t count = 0;
    bool done =
        call_read_function(window->read, window->state, room, window->read_size, &count, error);
    buffer_truncate(buffer, before + (done ? count : 0));
    window->is_whole = done && count == 0;
    window->bytes_read += done ? count : 0;
    return done;
}

/* A first line such as "1\n" is known to be UTF-8, and must not wait for four bytes. */
static bool tells_encoding(const struct buffer *start)
{
    return start->size >= BYTES_THAT_TELL_ENCODING ||
           (start->size >= 2 && (signed char)start->text[0] > 0 && start->text[1] != '\0');
}

static bool decode_raw(struct window *window)
{
    struct buffer *raw = &window->raw;
    size_t mark = 0;
    if (!window->has_encoding) {
        if (!tells_encoding(raw) && !window->is_whole) {
            return true;
        }
        window->encoding = syntax_encoding(window->syntax, raw->text, raw->size, &mark);
        window->has_encoding = true;
    }
    size_t used = 0;
    bool done = decode(window, raw->text + mark, raw->size - mark, &used);
    keep_last(raw, raw->size - mark - used);
    return done;
}

bool window_widen(struct window *window, voc_error *error)
{
    keep_last(&window->decoded, window->size);
    bool done = window->has_encoding && window->encoding == VOC_UTF8
                    ? read_into(window, &window->decoded, error)
                    : read_into(window, &window->raw, error) &&
                          (decode_raw(window) || error_out_of_memory(error));
    show_decoded(window);
    window->is_whole = window->is_whole && done;
    return done;
}

/* The last read may go past the size, and decoding asks for twice its room. */
bool window_reserve(struct window *window, size_t size)
{
    keep_last(&window->decoded, window->size);
    bool done = buffer_reserve(&window->decoded, size + 3 * window->read_size);
    show_decoded(window);
    return done;
}

bool window_hand_over(struct window *window, size_t size, struct window *heir)
{
    struct buffer *rest = &heir->decoded;
    size_t rest_size = window->size - size;
    buffer_clear(rest);
    buffer_append(rest, window->text + size, rest_size);
    if (rest->failed) {
        return false;
    }
    struct buffer block = window->decoded;
    buffer_truncate(&block, block.size - rest_size);
    window->decoded = *rest;
    heir->decoded = block;
    heir->text = window->text;
    heir->size = size;
    heir->is_whole = true;
    show_decoded(window);
    return true;
}

void window_free(struct window *window)
{
    buffer_free(&window->raw);
    buffer_free(&window->decoded);
}
