/* Open addressing with linear probing, at most half full. */
#include "support/table.h"

#include "support/hash.h"

#include <stdlib.h>

struct table_slot {
    const char *key;
    size_t size;
    size_t hash;
    void *value; /* NULL in a free slot */
};

/* The slot that has the key, or the free one where it belongs. */
static struct table_slot *probe(const struct table *table, const char *key, size_t size,
                                size_t hash)
{
    for (size_t i = hash;; i++) {
        struct table_slot *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->value ||
            (slot->hash == hash && slot->size == size && memcmp(slot->key, key, size) == 0)) {
            return slot;
        }
    }
}

static struct table_slot *find_slot(const struct table *table, const char *key, size_t size)
{
    if (table->count == 0) {
        return NULL;
    }
    struct table_slot *slot = probe(table, key, size, (size_t)hash_bytes(key, size, table->secret));
    return slot->value ? slot : NULL;
}

void *table_find(const struct table *table, const char *key, size_t size)
{
    const struct table_slot *slot = find_slot(table, key, size);
    return slot ? slot->value : NULL;
}

bool table_reserve(struct table *table, size_t count)
{
    size_t needed = 2 * (table->count + count);
    if (needed <= table->capacity) {
        return true;
    }
    struct table grown = *table;
    if (table->capacity == 0) {
        grown.capacity = 16;
        grown.secret = hash_secret();
    }
    while (grown.capacity < needed) {
        grown.capacity *= 2;
    }
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < table->capacity; i++) {
        const struct table_slot *slot = &table->slots[i];
        if (slot->value) {
            *probe(&grown, slot->key, slot->size, slot->hash) = *slot;
        }
    }
    free(table->slots);
    *table = grown;
    return true;
}

bool table_insert(struct table *table, const char *key, size_t size, const void *value)
{
    bool is_full = 2 * table->count >= table->capacity;
    if (is_full && !find_slot(table, key, size) && !table_reserve(table, 1)) {
        return false;
    }
    size_t hash = (size_t)hash_bytes(key, size, table->secret);
    struct table_slot *slot = probe(table, key, size, hash);
    table->count += !slot->value;
    *slot = (struct table_slot){key, size, hash, (void *)value};
    return true;
}

void table_remove(struct table *table, const char *key, size_t size)
{
    struct table_slot *slot = find_slot(table, key, size);
    if (!slot) {
        return;
    }
    slot->value = NULL;
    table->count--;

    /* The rest of the run is placed again, so that no probe stops at the gap. */
    size_t mask = table->capacity - 1;
    for (size_t i = (size_t)(slot - table->slots) + 1; table->slots[i & mask].value; i++) {
        struct table_slot moved = table->slots[i & mask];
        table->slots[i & mask].value = NULL;
        *probe(table, moved.key, moved.size, moved.hash) = moved;
    }
}

void table_free(struct table *table)
{
    free(table->slots);
    *table = (struct table){0};
}
