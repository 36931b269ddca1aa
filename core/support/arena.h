/* A bump allocator. Everything in it is freed at once, so most code frees nothing. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include "../../util/buffer.h"

/* All zeros is an empty arena. */
struct arena {
    char *next;
    char *end;
    struct arena_block *used;  /* newest first */
    struct arena_block *spare; /* emptied, and kept for reuse */
    size_t expected;           /* the least size of the next new block */
};

/* A point to rewind to. */
struct arena_mark {
    char *next;
    struct arena_block *used;
};

/* Enough for pointers and 64-bit numbers. */
#define ARENA_ALIGNMENT ((size_t)8)

void *arena_alloc_in_new_block(struct arena *arena, size_t size);

/* Uninitialised memory, or NULL if there is none. A size of 0 is fine. */
static inline void *arena_alloc(struct arena *arena, size_t size)
{
    /* The room left is a multiple of the alignment, so rounding up cannot pass it. */
    if (size >= (uintptr_t)arena->end - (uintptr_t)arena->next) {
        return arena_alloc_in_new_block(arena, size);
    }
    char *memory = arena->next;
    arena->next += (size + ARENA_ALIGNMENT - 1) & ~(ARENA_ALIGNMENT - 1);
    return memory;
}

/* For an empty arena that may get nothing more: its block is no larger than `size`. */
void *arena_alloc_exactly(struct arena *arena, size_t size);

/* Advises that about `size` bytes are to come, so that they get one block. */
static inline void arena_expect(struct arena *arena, size_t size)
{
    arena->expected = size;
}

/* Zeroed memory for `count` elements. */
static inline void *arena_array(struct arena *arena, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total)) {
        return NULL;
    }
    void *memory = arena_alloc(arena, total);
    return memory ? memset(memory, 0, total) : NULL;
}

/* A copy of `size` bytes with a NUL after them. */
void *arena_copy(struct arena *arena, const void *bytes, size_t size);
char *arena_string(struct arena *arena, const char *string);
char *arena_printf(struct arena *arena, const char *format, ...) VOC_PRINTF(2, 3);
char *arena_vprintf(struct arena *arena, const char *format, va_list arguments) VOC_PRINTF(2, 0);

/* Frees the buffer, and returns a copy of its text in the arena, or NULL if anything failed. */
static inline char *buffer_finish(struct buffer *buffer, struct arena *arena)
{
    char *copy = buffer->failed ? NULL : arena_copy(arena, buffer_text(buffer), buffer->size);
    if (!buffer->is_borrowed) {
        buffer_free(buffer);
    }
    *buffer = (struct buffer){0};
    return copy;
}

static inline struct arena_mark arena_mark(const struct arena *arena)
{
    return (struct arena_mark){arena->next, arena->used};
}

/* Takes back what was allocated since the mark, and keeps the memory. */
void arena_rewind(struct arena *arena, struct arena_mark mark);

/* Takes everything back, and keeps the memory. */
void arena_reset(struct arena *arena);

/* Gives the memory up, and leaves the arena empty. */
void arena_free(struct arena *arena);

#endif
