#include "input/lines.h"

static bool is_blank_line(const char *text, size_t size)
{
    size_t at = 0;
    while (at < size && (text[at] == ' ' || text[at] == '\t' || text[at] == '\r')) {
        at++;
    }
    return at == size;
}

bool lines_split(voc_split *split, const char *text, size_t size, bool is_whole)
{
    static const char mark[] = {'\xEF', '\xBB', '\xBF'};
    for (;; split->start = ++split->end) {
        const char *newline = memchr(text + split->end, '\n', size - split->end);
        split->end = newline ? (size_t)(newline - text) : size;
        if (!newline && !is_whole) {
            return false;
        }
        while (split->end - split->start >= sizeof mark &&
               memcmp(text + split->start, mark, sizeof mark) == 0) {
            split->start += sizeof mark;
        }
        split->has_begun = !is_blank_line(text + split->start, split->end - split->start);
        if (split->has_begun || !newline) {
            return split->has_begun;
        }
    }
}

size_t lines_whole_size(const char *text, size_t size)
{
    const char *newline = memrchr(text, '\n', size);
    return newline ? (size_t)(newline + 1 - text) : 0;
}

/* A lone CR is white space in JSON, but between a closing and an opening bracket it cannot be. */
static enum line_end find_line_end(const char *text, size_t size)
{
    const char *newline = memchr(text, '\n', size);
    const char *end = newline ? newline : text + size;
    for (const char *at = text; (at = memchr(at, '\r', (size_t)(end - at))); at++) {
        if (at > text && at + 1 < end && (at[-1] == '}' || at[-1] == ']') &&
            (at[1] == '{' || at[1] == '[')) {
            return LINE_END_RETURN;
        }
    }
    return newline ? LINE_END_NEWLINE : LINE_END_UNKNOWN;
}

void lines_mend_ends(enum line_end *line_end, char *text, size_t old_size, size_t size)
{
    size_t mended = old_size;
    if (*line_end == LINE_END_UNKNOWN) {
        size_t start = old_size > LINE_END_CONTEXT ? old_size - LINE_END_CONTEXT : 0;
        *line_end = find_line_end(text + start, size - start);
        mended = 0;
    }
    for (size_t i = mended; *line_end == LINE_END_RETURN && i < size; i++) {
        if (text[i] == '\r') {
            text[i] = '\n';
        }
    }
}
