#include "text/excerpt.h"

#include "graph/schema.h"
#include "support/ascii.h"
#include "text/escape.h"
#include "text/mask.h"
#include "value/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

enum {
    WIDEST = 100,     /* characters in an excerpt */
    MOST_BEFORE = 60, /* of which so many may precede the caret, if the line is clipped */
    REACH = EXCERPT_REACH,
    TAB_WIDTH = 4
};

_Static_assert(REACH >= 4 * WIDEST + REDACTION_MARGIN, "a character may have four bytes");

/* --- Masking --- */

/* `line` is a copy of the text at `source`. Quotes stay, to show that a secret is a string. */
static void mask_concealed(const struct censor *censor, const char *source, char *line, size_t size)
{
    uintptr_t start = (uintptr_t)source;
    for (size_t i = 0; i < censor->secret_count; i++) {
        uintptr_t first = (uintptr_t)(censor->secrets[i].text + censor->secrets[i].offset);
        uintptr_t end = first + censor->secrets[i].size;
        for (uintptr_t at = first > start ? first : start; at < end && at < start + size; at++) {
            bool is_edge = at == first || at + 1 == end;
            if (!is_edge || line[at - start] != '"') {
                line[at - start] = '*';
            }
        }
    }
}

/* Reads one byte, or an escape of an ASCII character such as \u0034, and returns its size. */
static inline size_t read_unescaped(const char *text, size_t size, char *byte)
{
    if (text[0] != '\\') {
        *byte = text[0];
        return 1;
    }
    if (size >= 6 && memcmp(text, "\\u00", 4) == 0 && text[4] >= '0' && text[4] <= '7' &&
        isxdigit((unsigned char)text[5])) {
        *byte = (char)strtol((const char[]){text[4], text[5], '\0'}, NULL, 16);
        return 6;
    }
    bool is_pair = size >= 2 && (text[1] == '/' || text[1] == '\\');
    *byte = text[is_pair];
    return is_pair ? 2 : 1;
}

/* Redactors are shown what escapes stand for, or one of those could hide a secret from them. */
static void mask_recognised(const struct compiled *schema, char *line, size_t size)
{
    if (!memchr(line, '\\', size)) {
        mask_text(schema, line, size);
        return;
    }
    char plain[2 * REACH];
    plain[0] = '\0';
    size_t count = 0;
    for (size_t at = 0; at < size; count++) {
        at += read_unescaped(line + at, size - at, &plain[count]);
    }
    mask_text(schema, plain, count);
    for (size_t at = 0, i = 0; i < count; i++) {
        char byte;
        size_t length = read_unescaped(line + at, size - at, &byte);
        if (byte != plain[i]) {
            memset(line + at, plain[i], length);
        }
        at += length;
    }
}

/* --- Escaping, and measuring what that gives --- */

struct quoting {
    struct buffer *out;
    unsigned destination;
    struct ruler *ruler;
};

/* The output is UTF-8 whatever the user's locale. Loading ours is slow, so it waits for a need. */
static size_t width_of(const struct quoting *quoting, uint32_t code)
{
    struct ruler *ruler = quoting->ruler;
    if (!ruler->is_open) {
        ruler->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
        ruler->is_open = ruler->locale || errno != ENOMEM;
        quoting->out->failed |= !ruler->is_open;
    }
    locale_t before = uselocale(ruler->locale);
    int width = wcwidth((wchar_t)code);
    uselocale(before);
    return width < 0 ? 1 : (size_t)width;
}

void ruler_free(struct ruler *ruler)
{
    if (ruler->locale) {
        freelocale(ruler->locale);
    }
}

/* Returns the columns that the text takes. */
static size_t write_measured(const struct quoting *quoting, const char *text, size_t size)
{
    struct buffer *out = quoting->out;
    size_t columns = 0;
    for (size_t at = 0; at < size && !out->failed;) {
        size_t before = out->size;
        size_t length = count_plain(quoting->destination, text + at, size - at);
        if (length > 0) {
            buffer_append(out, text + at, length);
        } else if (text[at] == '\t') {
            buffer_repeat(out, ' ', TAB_WIDTH);
            length = 1;
        } else {
            /* In a file, the bytes of a surrogate are no character, and are shown one by one. */
            size_t most = utf8_is_surrogate(text + at, text + size) ? 1 : size - at;
            length = escape_character(out, quoting->destination, text + at, most);
        }
        bool is_ascii = out->failed || (unsigned char)out->text[before] < 0x80;
        columns +=
            is_ascii ? out->size - before : width_of(quoting, utf8_decode(text + at, length));
        at += length;
    }
    return columns;
}

/* --- Clipping --- */

static size_t step_back(const char *text, size_t at, size_t characters)
{
    for (; at >= 8 && characters >= 8 && are_8_printable(text + at - 8); characters -= 8) {
        at -= 8;
    }
    while (at > 0 && characters > 0) {
        characters -= !is_continuation(text[--at]);
    }
    return at;
}

size_t skip_characters(const char *text, size_t at, size_t end, size_t *characters)
{
    size_t plain = count_printable(text + at, *characters < end - at ? *characters : end - at);
    size_t left = *characters - plain;
    at += plain;
    for (; left > 0 && at < end; left--) {
        do {
            at++;
        } while (at < end && is_continuation(text[at]));
    }
    *characters = left;
    return at;
}

/* The part of a line that is shown, in bytes, and the marked part inside that. */
struct window {
    size_t start;
    size_t caret;
    size_t marked_end;
    size_t end;
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* What the next gives if each byte of the window turns out to be a character. */
static struct window clip_bytes(size_t size, size_t caret, size_t marked)
{
    size_t start = size > WIDEST ? least(caret - least(caret, MOST_BEFORE), size - WIDEST) : 0;
    size_t end = least(size, start + WIDEST);
    return (struct window){start, caret, caret + least(marked, end - caret), end};
}

static struct window clip_characters(const char *line, size_t size, size_t caret, size_t marked)
{
    size_t room = WIDEST;
    size_t start = 0;
    size_t end = size <= WIDEST ? size : skip_characters(line, 0, size, &room);
    if (end < size) {
        start = step_back(line, caret, MOST_BEFORE);
        room = WIDEST;
        end = skip_characters(line, start, size, &room);
        start = step_back(line, start, room);
    }
    caret = least(caret, end);
    size_t marked_end = caret + least(marked, end - caret);
    while (marked_end < end && is_continuation(line[marked_end])) {
        marked_end++;
    }
    return (struct window){start, caret, marked_end, end};
}

static struct underline write_clipped(const struct quoting *quoting, const char *line, size_t size,
                                      size_t caret, size_t marked)
{
    struct window window = clip_bytes(size, caret, marked);
    size_t shown = window.end - window.start;
    bool is_plain = count_plain(quoting->destination, line + window.start, shown) == shown &&
                    (window.end == size || !is_continuation(line[window.end]));
    window = is_plain ? window : clip_characters(line, size, caret, marked);
    struct underline underline = {.indent = window.start > 0 ? strlen("...") : 0};
    if (window.start > 0) {
        buffer_puts(quoting->out, "...");
    }
    if (is_plain) {
        buffer_append(quoting->out, line + window.start, shown);
        underline.indent += window.caret - window.start;
        underline.width = window.marked_end - window.caret;
    } else {
        underline.indent +=
            write_measured(quoting, line + window.start, window.caret - window.start);
        underline.width =
            write_measured(quoting, line + window.caret, window.marked_end - window.caret);
        write_measured(quoting, line + window.marked_end, window.end - window.marked_end);
    }
    if (window.end < size) {
        buffer_puts(quoting->out, "...");
    }
    return underline;
}

/* Both search for each of the two bytes that end a line, which is faster than one loop. */
static const char *start_of_line(const char *first, const char *caret)
{
    for (const char *ending = "\n\r"; *ending; ending++) {
        const char *found = memrchr(first, *ending, (size_t)(caret - first));
        first = found ? found + 1 : first;
    }
    return first;
}

static const char *end_of_line(const char *caret, const char *last)
{
    for (const char *ending = "\n\r"; *ending; ending++) {
        const char *found = memchr(caret, *ending, (size_t)(last - caret));
        last = found ? found : last;
    }
    return last;
}

/* Whether it has "://", whose first slash may be escaped, and then more than a host's name. */
static bool may_hold_password(const char *line, size_t size)
{
    const char *end = line + size;
    for (const char *at = line; (at = memchr(at, '/', (size_t)(end - at))); at++) {
        if (at - line < 2 || at[-2] != ':' || (at[-1] != '/' && at[-1] != '\\')) {
            continue;
        }
        const char *stop = at + 1;
        while (stop < end && (*stop > '\\' || (*stop >= '-' && *stop <= '9' && *stop != '/'))) {
            stop++;
        }
        if (at[-1] == '\\' || (stop < end && *stop != '/' && *stop != '"')) {
            return true;
        }
    }
    return false;
}

struct underline write_excerpt(struct buffer *out, unsigned destination, struct ruler *ruler,
                               const struct censor *censor, const struct passage *passage)
{
    size_t before = passage->offset < passage->text_size ? passage->offset : passage->text_size;
    size_t after = passage->text_size - before;
    const char *caret = passage->text + before;
    const char *line = start_of_line(caret - (before < REACH ? before : REACH), caret);
    size_t size = (size_t)(end_of_line(caret, caret + (after < REACH ? after : REACH)) - line);
    before = (size_t)(caret - line);

    char copy[2 * REACH];
    bool is_sensitive = censor->schema && censor->schema->is_sensitive;
    if (is_sensitive || may_hold_password(line, size)) {
        memcpy(copy, line, size);
        mask_recognised(is_sensitive ? censor->schema : NULL, copy, size);
        mask_concealed(censor, line, copy, size);
        line = copy;
    }
    const struct quoting quoting = {out, destination, ruler};
    return write_clipped(&quoting, line, size, before, passage->size);
}
