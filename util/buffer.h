/*
 * Text that grows, or an array of any one type. Running out of memory sticks: later calls do
 * nothing, so callers check `failed` once, at the end.
 *
 * The command compiles this too, and defines BUFFER_LAST_RESORT as a function that ends it instead.
 */
#ifndef UTIL_BUFFER_H
#define UTIL_BUFFER_H

#include <stdarg.h>
#include <string.h>
#include <vocable/base.h>

#ifdef BUFFER_LAST_RESORT
_Noreturn void BUFFER_LAST_RESORT(void);
#endif

/* All zeros is an empty buffer. */
struct buffer {
    char *text; /* NULL, or `size` bytes and a NUL */
    size_t size;
    size_t capacity;
    bool failed;
    bool is_borrowed; /* `text` is still the array that buffer_on() was given */
};

/* An empty buffer that uses the caller's array, and the heap only if it outgrows that. */
static inline struct buffer buffer_on(char *array, size_t size)
{
    array[0] = '\0';
    return (struct buffer){.text = array, .capacity = size, .is_borrowed = true};
}

/* Makes room for `extra` more bytes and a NUL, without adding them. A failure does not stick. */
bool buffer_reserve(struct buffer *buffer, size_t extra);

/* The slow half of buffer_extend(). */
bool buffer_grow(struct buffer *buffer, size_t extra);

/* Makes the text longer by `size` uninitialised bytes, and returns them or NULL. */
static inline char *buffer_extend(struct buffer *buffer, size_t size)
{
    bool fits = buffer->text && size < buffer->capacity - buffer->size && !buffer->failed;
    if (!fits && !buffer_grow(buffer, size)) {
#ifdef BUFFER_LAST_RESORT
        BUFFER_LAST_RESORT();
#endif
        return NULL;
    }
    char *added = buffer->text + buffer->size;
    buffer->size += size;
    added[size] = '\0';
    return added;
}

static inline void buffer_append(struct buffer *buffer, const void *bytes, size_t size)
{
    char *added = buffer_extend(buffer, size);
    if (added && size > 0) {
        memcpy(added, bytes, size);
    }
}

static inline void buffer_puts(struct buffer *buffer, const char *string)
{
    buffer_append(buffer, string, strlen(string));
}

static inline void buffer_putc(struct buffer *buffer, char byte)
{
    buffer_append(buffer, &byte, 1);
}

void buffer_repeat(struct buffer *buffer, char byte, size_t count);
void buffer_number(struct buffer *buffer, uint64_t number);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments) VOC_PRINTF(2, 0);
void buffer_printf(struct buffer *buffer, const char *format, ...) VOC_PRINTF(2, 3);

/* Makes the text no longer than `size`. */
void buffer_truncate(struct buffer *buffer, size_t size);

/* Empties the buffer and forgets any failure, but keeps the memory. */
static inline void buffer_clear(struct buffer *buffer)
{
    buffer_truncate(buffer, 0);
    buffer->failed = false;
}

static inline const char *buffer_text(const struct buffer *buffer)
{
    return buffer->text ? buffer->text : "";
}

void buffer_free(struct buffer *buffer);

#endif
