/* A hash table from byte strings to pointers. Keys are borrowed, and cannot be made to collide. */
#ifndef SUPPORT_TABLE_H
#define SUPPORT_TABLE_H

#include <string.h>
#include <vocable/base.h>

/* All zeros is an empty table. */
struct table {
    struct table_slot *slots;
    size_t capacity;
    size_t count;
    uint64_t secret;
};

/* The value under the key, or NULL. */
void *table_find(const struct table *table, const char *key, size_t size);

/* Adds or replaces. `value` is not NULL. Only adding can fail, for lack of memory. */
bool table_insert(struct table *table, const char *key, size_t size, const void *value);

void table_remove(struct table *table, const char *key, size_t size);

/* Makes sure that adding `count` more keys cannot fail. */
bool table_reserve(struct table *table, size_t count);

void table_free(struct table *table);

static inline void *table_get(const struct table *table, const char *key)
{
    return table_find(table, key, strlen(key));
}

static inline bool table_put(struct table *table, const char *key, const void *value)
{
    return table_insert(table, key, strlen(key), value);
}

#endif
