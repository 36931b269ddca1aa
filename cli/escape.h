/* Users' text, made harmless for the place where it is shown. It may hold any bytes. */
#ifndef CLI_ESCAPE_H
#define CLI_ESCAPE_H

#include "buffer.h"

#define NO_CHARACTER UINT32_MAX

/* Reads one character of UTF-8 and returns its size. A stray byte gives 1 and NO_CHARACTER. */
size_t decode_character(const char *text, size_t size, uint32_t *character);

static inline bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Whether a terminal would act on the character, rather than show it. */
bool is_control(uint32_t character);

enum escaping {
    FOR_TERMINAL,
    FOR_JSON, /* the inside of a string */
    FOR_XML,  /* text, or the inside of an attribute */
    FOR_URI_PATH,
    FOR_GITHUB_MESSAGE,
    FOR_GITHUB_PROPERTY
};

void escape_bytes(struct buffer *out, enum escaping escaping, const char *text, size_t size);
void escape(struct buffer *out, enum escaping escaping, const char *text);

#endif
