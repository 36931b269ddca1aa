#include "support/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *buffer_extend(struct buffer *buffer, size_t size)
{
    if (buffer->failed || size > SIZE_MAX / 4 - buffer->size) {
        buffer->failed = true;
        return NULL;
    }
    size_t needed = buffer->size + size + 1;
    if (needed > buffer->capacity) {
        size_t capacity = 2 * buffer->capacity + 128;
        capacity = capacity < needed ? needed : capacity;
        char *text = realloc(buffer->text, capacity);
        if (!text) {
            buffer->failed = true;
            return NULL;
        }
        buffer->text = text;
        buffer->capacity = capacity;
    }
    char *added = buffer->text + buffer->size;
    buffer->size += size;
    buffer->text[buffer->size] = '\0';
    return added;
}

void buffer_append(struct buffer *buffer, const char *bytes, size_t size)
{
    char *added = buffer_extend(buffer, size);
    if (added && size > 0) {
        memcpy(added, bytes, size);
    }
}

void buffer_puts(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, string, strlen(string));
}

void buffer_putc(struct buffer *buffer, char byte)
{
    buffer_append(buffer, &byte, 1);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *added = buffer_extend(buffer, size < 0 ? SIZE_MAX : (size_t)size);
    if (added) {
        va_start(arguments, format);
        (void)vsnprintf(added, (size_t)size + 1, format, arguments);
        va_end(arguments);
    }
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->text[size] = '\0';
    }
}

char *buffer_finish(struct buffer *buffer, struct arena *arena)
{
    char *copy = buffer->failed ? NULL : arena_copy(arena, buffer_text(buffer), buffer->size);
    buffer_free(buffer);
    return copy;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->text);
    *buffer = (struct buffer){0};
}
