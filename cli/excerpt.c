/* Excerpts of source text, and where the caret goes under them. */
#include "excerpt.h"

#include "escape.h"

#include <locale.h>
#include <pthread.h>
#include <wchar.h>

enum {
    WIDEST = 100,     /* characters in an excerpt */
    MOST_BEFORE = 60, /* of which so many may precede the caret, if the line is clipped */
    WINDOW = 1024,    /* bytes on each side of the caret: room for a secret beyond what is shown */
    TAB_WIDTH = 4
};

static locale_t unicode_locale;

static void open_unicode_locale(void)
{
    unicode_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
}

/* The output is UTF-8 whatever the user's locale. Loading ours costs, so it waits for a need. */
static size_t width_of(uint32_t character)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_unicode_locale);
    locale_t before = uselocale(unicode_locale);
    int width = wcwidth((wchar_t)character);
    uselocale(before);
    return width < 0 ? 1 : (size_t)width;
}

/* Returns the columns that the text takes. */
static size_t write_measured(struct buffer *out, const char *text, size_t size)
{
    size_t columns = 0;
    for (size_t at = 0; at < size;) {
        size_t start = at;
        while (at < size && text[at] >= ' ' && text[at] <= '~') {
            at++;
        }
        buffer_append(out, text + start, at - start);
        columns += at - start;
        if (at == size) {
            break;
        }
        uint32_t character;
        size_t length = decode_character(text + at, size - at, &character);
        size_t before = out->size;
        if (character == '\t') {
            buffer_repeat(out, ' ', TAB_WIDTH);
        } else {
            escape_bytes(out, FOR_TERMINAL, text + at, length);
        }
        bool is_itself = character != NO_CHARACTER && !is_control(character);
        columns += is_itself ? width_of(character) : out->size - before;
        at += length;
    }
    return columns;
}

static bool ends_line(char byte)
{
    return byte == '\n' || byte == '\r';
}

static size_t step_back(const char *text, size_t at, size_t characters)
{
    while (at > 0 && characters > 0) {
        characters -= !is_continuation(text[--at]);
    }
    return at;
}

/* Never goes past `end`, and takes off `*characters` as many as it passed. */
static size_t step_forward(const char *text, size_t at, size_t end, size_t *characters)
{
    for (; at<end && * characters> 0; --*characters) {
        do {
            at++;
        } while (at < end && is_continuation(text[at]));
    }
    return at;
}

/* `window` is a copy of the source from `start` on. Quotes stay, to show that it is a string. */
static void mask_secrets(const struct quotable *source, size_t start, char *window, size_t size)
{
    for (size_t i = 0; i < source->secret_count; i++) {
        const struct span *secret = &source->secrets[i];
        size_t end = secret->offset + secret->size;
        size_t at = secret->offset > start ? secret->offset : start;
        for (; at < end && at < start + size; at++) {
            bool is_edge = at == secret->offset || at + 1 == end;
            if (!is_edge || window[at - start] != '"') {
                window[at - start] = '*';
            }
        }
    }
    if (source->redactor) {
        voc_schema_redact(source->redactor, window, size);
    }
}

static struct underline write_clipped(struct buffer *out, const char *line, size_t size,
                                      size_t caret, size_t span_size)
{
    size_t room = WIDEST;
    size_t start = 0;
    size_t end = step_forward(line, 0, size, &room);
    if (end < size) {
        start = step_back(line, caret, MOST_BEFORE);
        room = WIDEST;
        end = step_forward(line, start, size, &room);
        start = step_back(line, start, room);
    }
    caret = caret < end ? caret : end;
    size_t span_end = span_size < end - caret ? caret + span_size : end;
    while (span_end < end && is_continuation(line[span_end])) {
        span_end++;
    }
    struct underline underline;
    underline.indent = start > 0 ? write_measured(out, "...", 3) : 0;
    underline.indent += write_measured(out, line + start, caret - start);
    underline.width = write_measured(out, line + caret, span_end - caret);
    write_measured(out, line + span_end, end - span_end);
    buffer_puts(out, end < size ? "..." : "");
    return underline;
}

struct underline excerpt_write(struct buffer *out, const struct quotable *source,
                               const struct span *span)
{
    const char *text = source->text;
    size_t caret = span->offset < source->size ? span->offset : source->size;
    size_t start = caret;
    while (start > 0 && caret - start < WINDOW && !ends_line(text[start - 1])) {
        start--;
    }
    size_t end = caret;
    while (end < source->size && end - caret < WINDOW && !ends_line(text[end])) {
        end++;
    }
    char window[2 * WINDOW] = {0};
    if (end > start) {
        memcpy(window, text + start, end - start);
    }
    mask_secrets(source, start, window, end - start);
    return write_clipped(out, window, end - start, caret - start, span->size);
}

struct span span_at(const char *text, size_t size, size_t line, size_t column)
{
    size_t at = 0;
    for (size_t passed = 1; passed < line && at < size; passed++) {
        const char *newline = memchr(text + at, '\n', size - at);
        at = newline ? (size_t)(newline + 1 - text) : size;
    }
    size_t characters = column > 0 ? column - 1 : 0;
    return (struct span){step_forward(text, at, size, &characters), 1, line, column};
}
