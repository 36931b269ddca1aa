/* Finding the items of an array that repeat an earlier one, with a hash table. */
#ifndef VOCABULARIES_REPEATS_H
#define VOCABULARIES_REPEATS_H

#include <string.h>
#include <vocable/plugin.h>

/* What a keyword takes for a repeat. `data` is the keyword's. */
struct sameness {
    uint32_t (*hash)(voc_context *context, const voc_value *item, const void *data);
    bool (*are_same)(voc_context *context, const voc_value *one, const voc_value *other,
                     const void *data);
    bool (*fail)(voc_context *context, const voc_value *item, size_t index, size_t earlier,
                 const void *data);
};

struct seen {
    uint32_t hash;
    uint32_t number; /* the index plus one; 0 in a free slot */
};

/* Each item costs a step. It stops at a limit, since past that all hashes are the same. */
static inline bool has_no_repeats(voc_context *context, const voc_value *array,
                                  const struct sameness *sameness, const void *data)
{
    size_t capacity = 8;
    while (capacity < 2 * voc_size(array)) {
        capacity *= 2;
    }
    struct seen *table = voc_scratch(context, capacity, sizeof *table);
    if (!table) {
        return false;
    }
    memset(table, 0, capacity * sizeof *table);
    bool valid = true;
    for (size_t i = 0; i < voc_size(array) && voc_proceed(context, valid) && voc_spend(context, 1);
         i++) {
        const voc_value *item = voc_item_at(array, i);
        uint32_t hash = sameness->hash(context, item, data);
        struct seen *slot = &table[hash & (capacity - 1)];
        while (slot->number &&
               !(slot->hash == hash &&
                 sameness->are_same(context, voc_item_at(array, slot->number - 1), item, data))) {
            slot = &table[(size_t)(slot - table + 1) & (capacity - 1)];
        }
        if (slot->number) {
            valid = sameness->fail(context, item, i, slot->number - 1, data);
        } else {
            *slot = (struct seen){hash, (uint32_t)i + 1};
        }
    }
    return valid;
}

#endif
