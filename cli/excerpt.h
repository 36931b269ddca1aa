/* Showing the line on which something stands. */
#ifndef CLI_EXCERPT_H
#define CLI_EXCERPT_H

#include "buffer.h"

#include <vocable/vocable.h>

/* A stretch of a text. */
struct span {
    size_t offset;
    size_t size;
    size_t line;   /* from 1 */
    size_t column; /* from 1, in code points */
};

/* A text, and what must not be shown of it. */
struct quotable {
    const char *text;
    size_t size;
    const struct span *secrets;
    size_t secret_count;
    const voc_schema *redactor; /* or NULL */
};

/* In the columns of a terminal. */
struct underline {
    size_t indent;
    size_t width;
};

/* Writes the line on which the span starts: masked, clipped and escaped. */
struct underline excerpt_write(struct buffer *out, const struct quotable *source,
                               const struct span *span);

/* The span of the one character at a line and column. */
struct span span_at(const char *text, size_t size, size_t line, size_t column);

#endif
