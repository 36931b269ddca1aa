/*
 * Cutting a stream into documents. A marker at the start of a line is never content, so this needs
 * no parser, and a malformed document hides no other.
 */
#include "yaml.h"

/* The bits of `split->state`. */
enum {
    IN_BODY = 1,      /* past the document's comments and directives */
    IN_LINE = 2,      /* `split->end` is inside a line whose kind is known */
    IN_INDENT = 4,    /* or among the blanks at its start, or after its "..." */
    IN_LAST_LINE = 8, /* that line has the marker "..." */
};

/* Enough to tell a marker, even after a byte-order mark. */
enum { LOOK_AHEAD = 7 };

static bool is_break(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* Moves past the end of the current line. False if that has not been read yet. */
static bool finish_line(voc_split *split, const char *text, size_t size, bool is_whole)
{
    size_t at = split->end;
    while (at < size && !is_break(text[at])) {
        at++;
    }
    split->end = at;
    if (!is_whole && (at == size || (at + 1 == size && text[at] == '\r'))) {
        return false;
    }
    bool is_pair = at + 1 < size && text[at] == '\r' && text[at + 1] == '\n';
    split->end += at == size ? 0 : is_pair ? 2 : 1;
    split->state &= ~(uint64_t)IN_LINE;
    return true;
}

/* Looks at the start of a line, and returns whether that belongs to the next document. */
static bool starts_next(voc_split *split, const char *text, size_t size)
{
    const char *line = text + split->end;
    const char *end = text + size;
    /* A document may start with a byte-order mark, and does where files were joined. */
    bool has_mark = end - line >= 3 && memcmp(line, BYTE_ORDER_MARK, 3) == 0;
    if (split->state & IN_BODY && (has_mark || is_marker(line, end, "---"))) {
        return true;
    }
    if (has_mark && !split->has_begun) {
        split->start += split->start == split->end ? 3 : 0; /* Comments before it are kept. */
        split->end += 3;
    } else if (is_marker(line, end, "...")) {
        split->end += 3;
        split->state = IN_INDENT | IN_LAST_LINE;
    } else if (split->state & IN_BODY) {
        split->state |= IN_LINE;
    } else if (*line == '%') {
        split->has_begun = true;
        split->state |= IN_LINE;
    } else {
        split->state |= IN_INDENT;
    }
    return false;
}

/* What is not blank or a comment starts a body. After "...", the parser will refuse it. */
static void finish_indent(voc_split *split, const char *text, size_t size)
{
    while (split->end < size && (text[split->end] == ' ' || text[split->end] == '\t')) {
        split->end++;
    }
    if (split->end < size) {
        bool is_content = !is_break(text[split->end]) && text[split->end] != '#';
        split->has_begun |= is_content;
        split->state = (split->state & IN_LAST_LINE) | IN_LINE | (is_content ? IN_BODY : 0);
    }
}

static bool can_tell_line(const char *line, size_t size, bool is_whole)
{
    return size >= LOOK_AHEAD || is_whole || memchr(line, '\n', size);
}

bool split_stream(voc_split *split, const char *text, size_t size, bool is_whole)
{
    while (split->end < size) {
        if (split->state & IN_INDENT) {
            finish_indent(split, text, size);
        } else if (!(split->state & IN_LINE)) {
            if (!can_tell_line(text + split->end, size - split->end, is_whole)) {
                return false;
            }
            if (starts_next(split, text, size)) {
                return true;
            }
        } else if (!finish_line(split, text, size, is_whole)) {
            return false;
        } else if (split->state & IN_LAST_LINE) {
            if (split->has_begun) {
                return true;
            }
            *split = (voc_split){.start = split->end, .end = split->end};
        }
    }
    if (is_whole && !split->has_begun && split->state & IN_LAST_LINE) {
        split->start = size;
    }
    return is_whole && split->has_begun;
}
