/*
 * Finds the container of any value in a tree, from its address alone. The children of a container
 * stand in a row, so the table lists each container under the blocks of memory that its row covers.
 */
#ifndef VALUE_ANCESTRY_H
#define VALUE_ANCESTRY_H

#include <vocable/value.h>

/* All zeros is an empty one. */
struct ancestry {
    const voc_value **slots;
    size_t mask;
    size_t capacity; /* of the memory, which is kept from one tree to the next */
    bool is_built;
    bool is_ambiguous; /* two containers share their children, which no document's do */
};

/* Takes time and memory in proportion to the tree. False for lack of memory. */
bool ancestry_build(struct ancestry *ancestry, const voc_value *root);

/* The container of an item, member value or member name; NULL for the root or a stranger. */
const voc_value *ancestry_parent(const struct ancestry *ancestry, const voc_value *value);

static inline void ancestry_forget(struct ancestry *ancestry)
{
    ancestry->is_built = false;
}

void ancestry_free(struct ancestry *ancestry);

#endif
