/* Escaping: the last step before a user's text, which may hold any bytes, is shown. */
#ifndef TEXT_ESCAPE_H
#define TEXT_ESCAPE_H

#include "support/arena.h"

/* Where the text is going. Every destination gets its control characters escaped. */
enum {
    FOR_TERMINAL = 0x01,
    FOR_JSON = 0x02, /* the inside of a string, in a report or in a message */
    FOR_XML = 0x04,  /* text, or the inside of an attribute */
    FOR_URI_PATH = 0x08,
    FOR_GITHUB_MESSAGE = 0x10, /* the two parts of a workflow command */
    FOR_GITHUB_PROPERTY = 0x20,
    /* Added to one of those if GitHub's runner reads the output: it obeys "##[" anywhere. */
    IN_GITHUB_LOG = 0x40
};

void escape_bytes(struct buffer *out, unsigned destination, const char *text, size_t size);

static inline void escape(struct buffer *out, unsigned destination, const char *text)
{
    escape_bytes(out, destination, text, strlen(text));
}

/* How many bytes at the start of the text are ASCII that needs no escape. */
size_t count_plain(unsigned destination, const char *text, size_t size);

/* Writes only the first character, escaped if need be, and returns its size in `text`. */
size_t escape_character(struct buffer *out, unsigned destination, const char *text, size_t size);

static inline bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
