#include "value/read/levels.h"

#include <stdlib.h>
#include <string.h>

/* Stretches double between these sizes, and beyond only for a container that needs it. */
enum { SHORTEST_STRETCH = 8, LONGEST_STRETCH = 16384 };

bool levels_allocate(struct levels *levels)
{
    if (!levels->first) {
        levels->capacity = 2 * (size_t)KEPT_LEVELS;
        levels->first = malloc(levels->capacity * sizeof *levels->first);
    }
    levels->kept = levels->first ? malloc(sizeof(voc_value[KEPT_LEVELS][KEPT_VALUES])) : NULL;
    for (uint32_t i = 0; levels->kept && i < KEPT_LEVELS; i++) {
        levels->first[i].depth = i;
        levels->first[i].kind = VOC_NULL;
    }
    return levels->kept != NULL;
}

struct level *levels_deepen(struct levels *levels, struct arena *arena)
{
    size_t count = (size_t)(levels->end - levels->first);
    if (count == levels->capacity) {
        struct level *moved = realloc(levels->first, 2 * count * sizeof *moved);
        if (!moved) {
            return NULL;
        }
        *levels = (struct levels){moved, moved + count, 2 * count, levels->kept};
    }
    *levels->end = (struct level){.depth = (uint32_t)count};
    return level_extend(levels->end, arena) ? levels->end++ : NULL;
}

bool level_extend(struct level *level, struct arena *arena)
{
    size_t count = level->first ? (size_t)(level->top - level->first) : 0;
    size_t size = level->size < LONGEST_STRETCH / 2 ? 2 * (size_t)level->size : LONGEST_STRETCH;
    size = (size > 2 * count ? size : 2 * count) + SHORTEST_STRETCH;
    voc_value *stretch =
        size < SIZE_MAX / sizeof *stretch ? arena_alloc(arena, size * sizeof *stretch) : NULL;
    if (!stretch) {
        return false;
    }
    if (count > 0) {
        memcpy(stretch, level->first, count * sizeof *stretch);
    }
    level->first = stretch;
    level->top = stretch + count;
    level->end = stretch + size - 1;
    level->size = size < LONGEST_STRETCH ? (uint32_t)size : LONGEST_STRETCH;
    return true;
}

void levels_free(struct levels *levels)
{
    free(levels->first);
    free(levels->kept);
    *levels = (struct levels){0};
}
