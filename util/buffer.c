#include "buffer.h"

#include <stdio.h>
#include <stdlib.h>

bool buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (buffer->text && extra < buffer->capacity - buffer->size) {
        return true;
    }
    if (extra > SIZE_MAX / 4 - buffer->size) {
        return false;
    }
    size_t needed = buffer->size + extra + 1;
    size_t capacity = buffer->capacity + buffer->capacity / 2 + 256;
    capacity = capacity < needed ? needed : capacity;
    char *text = realloc(buffer->is_borrowed ? NULL : buffer->text, capacity);
    if (!text) {
        return false;
    }
    if (buffer->is_borrowed && buffer->text) {
        memcpy(text, buffer->text, buffer->size);
    }
    text[buffer->size] = '\0';
    buffer->text = text;
    buffer->capacity = capacity;
    buffer->is_borrowed = false;
    return true;
}

bool buffer_grow(struct buffer *buffer, size_t extra)
{
    buffer->failed = buffer->failed || !buffer_reserve(buffer, extra);
    return !buffer->failed;
}

void buffer_repeat(struct buffer *buffer, char byte, size_t count)
{
    char *added = buffer_extend(buffer, count);
    if (added) {
        memset(added, byte, count);
    }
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

/* Several times as fast as vsnprintf(). It gives up at any conversion but %s and %zu. */
static bool print_simply(struct buffer *buffer, const char *format, va_list arguments)
{
    for (const char *at; *format; format = at + (at[1] == 's' ? 2 : 3)) {
        at = *format == '%' ? format : strchrnul(format, '%');
        buffer_append(buffer, format, (size_t)(at - format));
        if (*at == '\0') {
            break;
        }
        if (at[1] == 's') {
            const char *string = va_arg(arguments, const char *);
            buffer_puts(buffer, string ? string : "(null)");
        } else if (at[1] == 'z' && at[2] == 'u') {
            buffer_number(buffer, va_arg(arguments, size_t));
        } else {
            return false;
        }
    }
    return true;
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    size_t before = buffer->size;
    va_list again;
    va_copy(again, arguments);
    bool is_done = print_simply(buffer, format, again);
    va_end(again);
    if (is_done) {
        return;
    }
    buffer_truncate(buffer, before);
    va_copy(again, arguments);
    int size = vsnprintf(NULL, 0, format, arguments);
    char *added = buffer_extend(buffer, size < 0 ? SIZE_MAX : (size_t)size);
    if (added) {
        (void)vsnprintf(added, (size_t)size + 1, format, again);
    }
    va_end(again);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size < buffer->size) {
        buffer->size = size;
        buffer->text[size] = '\0';
    }
}

void buffer_free(struct buffer *buffer)
{
    if (!buffer->is_borrowed) {
        free(buffer->text);
    }
    *buffer = (struct buffer){0};
}
