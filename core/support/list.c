#include "support/list.h"

#include <string.h>

bool list_grow(struct list *list, struct arena *arena)
{
    size_t capacity = list->capacity ? 2 * list->capacity : 2;
    void **items = arena_alloc(arena, capacity * sizeof *items);
    if (!items) {
        return false;
    }
    if (list->count > 0) {
        memcpy(items, list->items, list->count * sizeof *items);
    }
    list->items = items;
    list->capacity = capacity;
    return true;
}

bool list_has(const struct list *list, const void *item)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == item) {
            return true;
        }
    }
    return false;
}
