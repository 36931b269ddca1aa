/* The keywords of a dialect by name. A member's name has its hash already, so finding is cheap. */
#ifndef REGISTRY_KEYWORDS_H
#define REGISTRY_KEYWORDS_H

#include "support/arena.h"
#include "value/name.h"

#include <vocable/plugin.h>

/* A pointer to `table` is a pointer to this. */
struct keyword {
    voc_keyword table;
    const voc_vocabulary *vocabulary;
    voc_value name; /* hashed */
};

/* Open addressing. All zeros is an empty one, and its memory is an arena's. */
struct keywords {
    const struct keyword **slots;
    uint32_t capacity;
    uint32_t count;
};

/* The slot that has the name, or the free one where it belongs. */
static inline const struct keyword **keywords_slot(const struct keywords *keywords,
                                                   const voc_value *name)
{
    for (uint32_t i = name->tag >> TAG_HASH_SHIFT;; i++) {
        const struct keyword **slot = &keywords->slots[i & (keywords->capacity - 1)];
        if (!*slot || same_name(&(*slot)->name, name)) {
            return slot;
        }
    }
}

/* The keyword that a member's name is, or NULL. */
static inline const struct keyword *keywords_find(const struct keywords *keywords,
                                                  const voc_value *name)
{
    return keywords->count > 0 ? *keywords_slot(keywords, name) : NULL;
}

/*
 * A plugin may run a keyword table of its own that it never registered, and so was never copied.
 * This gives the table itself if it can be used as it is. Otherwise it gives `room`, filled in as
 * registering would do it. NULL after an error in the table's size.
 */
const voc_keyword *keyword_in_full(const voc_keyword *table, voc_keyword *room, voc_error *error);

const struct keyword *keywords_get(const struct keywords *keywords, const char *name);

/* Adds it, or replaces the one of its name. False for lack of memory. */
bool keywords_put(struct keywords *keywords, struct arena *arena, const struct keyword *keyword);

#endif
