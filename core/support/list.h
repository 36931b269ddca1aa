/* A growing array of pointers in an arena. */
#ifndef SUPPORT_LIST_H
#define SUPPORT_LIST_H

#include "support/arena.h"

/* All zeros is an empty list. */
struct list {
    void **items;
    size_t count;
    size_t capacity;
};

/* Makes room for more. False for lack of memory. */
bool list_grow(struct list *list, struct arena *arena);

/* False for lack of memory, or if `item` is NULL, so that a failed allocation can be passed in. */
static inline bool list_push(struct list *list, struct arena *arena, const void *item)
{
    if (!item || (list->count == list->capacity && !list_grow(list, arena))) {
        return false;
    }
    list->items[list->count++] = (void *)item;
    return true;
}

/* Linear time. */
bool list_has(const struct list *list, const void *item);

/* NULL past the last. */
static inline void *list_at(const struct list *list, size_t index)
{
    return index < list->count ? list->items[index] : NULL;
}

#endif
