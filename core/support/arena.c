#include "support/arena.h"

#include "../../util/pages.h"

#include <stdlib.h>
#include <string.h>

struct arena_block {
    struct arena_block *next;
    size_t capacity;
    _Alignas(ARENA_ALIGNMENT) char memory[];
};

#ifdef ARENA_SMALLEST_BLOCKS
/* For tests: each allocation gets a block from malloc(), so that each can be made to fail. */
enum { FIRST_BLOCK = ARENA_ALIGNMENT, LARGEST_BLOCK = ARENA_ALIGNMENT };
#else
/* Blocks double between these sizes: small arenas stay small, and large ones waste little. */
enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 32 << 20 };
#endif

static void free_blocks(struct arena_block *block)
{
    while (block) {
        struct arena_block *next = block->next;
        free(block);
        block = next;
    }
}

/*
 * Spare blocks wait in the order of their first use, so the same work fits them again. Those that
 * are too small are freed, which keeps the arena from growing with the number of its uses.
 */
static struct arena_block *take_spare(struct arena *arena, size_t size)
{
    while (arena->spare) {
        struct arena_block *block = arena->spare;
        arena->spare = block->next;
        if (block->capacity >= size) {
            return block;
        }
        free(block);
    }
    return NULL;
}

static struct arena_block *new_block(struct arena *arena, size_t size)
{
    size_t capacity = FIRST_BLOCK;
    if (arena->used && arena->used->capacity >= FIRST_BLOCK) {
        size_t last = arena->used->capacity;
        capacity = last < LARGEST_BLOCK / 2 ? 2 * last : LARGEST_BLOCK;
    }
    if (capacity < arena->expected) {
        capacity = arena->expected < LARGEST_BLOCK / 2 ? arena->expected & ~(ARENA_ALIGNMENT - 1)
                                                       : LARGEST_BLOCK;
    }
    arena->expected = 0;
    if (capacity < size) {
        capacity = size;
    }
    struct arena_block *block = malloc(sizeof *block + capacity);
    if (block) {
        block->capacity = capacity;
        prefer_huge_pages(block->memory, capacity);
    }
    return block;
}

void *arena_alloc_in_new_block(struct arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size = (size + ARENA_ALIGNMENT - 1) & ~(ARENA_ALIGNMENT - 1);
    struct arena_block *block = take_spare(arena, size);
    if (!block) {
        block = new_block(arena, size);
    }
    if (!block) {
        return NULL;
    }
    block->next = arena->used;
    arena->used = block;
    arena->next = block->memory + size;
    arena->end = block->memory + block->capacity;
    return block->memory;
}

void *arena_alloc_exactly(struct arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) & ~(ARENA_ALIGNMENT - 1);
    arena->spare = size <= SIZE_MAX / 2 ? malloc(sizeof *arena->spare + size) : NULL;
    if (!arena->spare) {
        return NULL;
    }
    *arena->spare = (struct arena_block){.capacity = size};
    return arena_alloc_in_new_block(arena, size);
}

void *arena_copy(struct arena *arena, const void *bytes, size_t size)
{
    char *copy = arena_alloc(arena, size + 1);
    if (copy) {
        if (size > 0) {
            memcpy(copy, bytes, size);
        }
        copy[size] = '\0';
    }
    return copy;
}

char *arena_string(struct arena *arena, const char *string)
{
    return arena_copy(arena, string, strlen(string));
}

char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
{
    char room[256];
    struct buffer text = buffer_on(room, sizeof room);
    buffer_vprintf(&text, format, arguments);
    return buffer_finish(&text, arena);
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_rewind(struct arena *arena, struct arena_mark mark)
{
    while (arena->used != mark.used) {
        struct arena_block *block = arena->used;
        arena->used = block->next;
        block->next = arena->spare;
        arena->spare = block;
    }
    arena->next = mark.next;
    arena->end = mark.used ? mark.used->memory + mark.used->capacity : NULL;
}

void arena_reset(struct arena *arena)
{
    struct arena_block *only = arena->used;
    if (only && !only->next) {
        arena->next = only->memory;
    } else {
        arena_rewind(arena, (struct arena_mark){0});
    }
}

void arena_free(struct arena *arena)
{
    free_blocks(arena->used);
    free_blocks(arena->spare);
    *arena = (struct arena){0};
}
