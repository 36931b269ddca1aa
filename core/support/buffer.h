/* Text that grows on the heap. Running out of memory sticks, so callers check once, at the end. */
#ifndef SUPPORT_BUFFER_H
#define SUPPORT_BUFFER_H

#include "support/arena.h"

/* All zeros is an empty buffer. */
struct buffer {
    char *text; /* NULL, or `size` bytes and a NUL */
    size_t size;
    size_t capacity;
    bool failed;
};

/* Makes the text longer by `size` uninitialised bytes, and returns them or NULL. */
char *buffer_extend(struct buffer *buffer, size_t size);

void buffer_append(struct buffer *buffer, const char *bytes, size_t size);
void buffer_puts(struct buffer *buffer, const char *string);
void buffer_putc(struct buffer *buffer, char byte);
void buffer_printf(struct buffer *buffer, const char *format, ...) VOC_PRINTF(2, 3);

/* Makes the text no longer than `size`. */
void buffer_truncate(struct buffer *buffer, size_t size);

static inline const char *buffer_text(const struct buffer *buffer)
{
    return buffer->text ? buffer->text : "";
}

/* Frees the buffer, and returns a copy of its text in the arena, or NULL if anything failed. */
char *buffer_finish(struct buffer *buffer, struct arena *arena);

void buffer_free(struct buffer *buffer);

#endif
