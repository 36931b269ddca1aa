/* Growing runs of bytes. Except in buffer_try_reserve(), lack of memory ends the command. */
#ifndef CLI_BUFFER_H
#define CLI_BUFFER_H

#include <vocable/base.h>

#include <string.h>

/* Zeroed, it is empty. It also serves as an array of any one type. */
struct buffer {
    char *bytes;
    size_t size;
    size_t capacity;
};

/* Returns `memory`, unless it is NULL. */
void *or_exit(void *memory);

/* These make room for `extra` more bytes. */
bool buffer_try_reserve(struct buffer *buffer, size_t extra);
void buffer_reserve(struct buffer *buffer, size_t extra);

static inline void buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size > buffer->capacity - buffer->size) {
        buffer_reserve(buffer, size);
    }
    if (size > 0) {
        memcpy(buffer->bytes + buffer->size, bytes, size);
        buffer->size += size;
    }
}

static inline void buffer_puts(struct buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

static inline void buffer_put(struct buffer *buffer, char byte)
{
    buffer_append(buffer, &byte, 1);
}

void buffer_repeat(struct buffer *buffer, char byte, size_t count);
void buffer_number(struct buffer *buffer, uint64_t number);
void buffer_printf(struct buffer *buffer, const char *format, ...) VOC_PRINTF(2, 3);

/* The bytes, followed by a NUL that is not counted. */
char *buffer_text(struct buffer *buffer);

/* Leaves it empty. */
void buffer_free(struct buffer *buffer);

#endif
