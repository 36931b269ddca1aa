/* Growing runs of bytes. */
#include "buffer.h"

#include "run/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { LEAST_CAPACITY = 256 };

static _Noreturn void exit_for_lack_of_memory(void)
{
    fputs("vocable: error: out of memory\n", stderr);
    _Exit(STATUS_UNJUDGED);
}

void *or_exit(void *memory)
{
    if (!memory) {
        exit_for_lack_of_memory();
    }
    return memory;
}

bool buffer_try_reserve(struct buffer *buffer, size_t extra)
{
    if (buffer->bytes && extra <= buffer->capacity - buffer->size) {
        return true;
    }
    if (extra > SIZE_MAX / 2 - buffer->size) {
        return false;
    }
    size_t capacity = buffer->capacity + buffer->capacity / 2 + LEAST_CAPACITY;
    if (capacity < buffer->size + extra) {
        capacity = buffer->size + extra;
    }
    char *bytes = realloc(buffer->bytes, capacity);
    if (!bytes) {
        return false;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

void buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (!buffer_try_reserve(buffer, extra)) {
        exit_for_lack_of_memory();
    }
}

void buffer_repeat(struct buffer *buffer, char byte, size_t count)
{
    buffer_reserve(buffer, count);
    memset(buffer->bytes + buffer->size, byte, count);
    buffer->size += count;
}

void buffer_number(struct buffer *buffer, uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_append(buffer, digits + start, sizeof digits - start);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0) {
        exit_for_lack_of_memory();
    }
    va_end(arguments);
    buffer_puts(buffer, text);
    free(text);
}

char *buffer_text(struct buffer *buffer)
{
    buffer_reserve(buffer, 1);
    buffer->bytes[buffer->size] = '\0';
    return buffer->bytes;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}
