/* Work on a value with everything inside it. */
#ifndef VALUE_TREE_H
#define VALUE_TREE_H

#include "support/arena.h"

#include <vocable/value.h>

/*
 * A copy that borrows nothing, with every value and member name in one array. `values[0]` is the
 * root, so a value's index can stand for it in side tables, and its parent is one look-up away.
 */
struct flat_tree {
    voc_value *values;
    uint32_t *parents; /* the index of each one's array or object; 0 for the root */
    size_t count;
    size_t bytes; /* the memory that all of it takes */
};

/* False for lack of memory. */
bool tree_flatten(struct flat_tree *tree, const voc_value *root, struct arena *arena);

/* A copy that borrows nothing, or NULL. */
const voc_value *tree_copy(const voc_value *root, struct arena *arena);

/* Values that are voc_equal() agree. Adds the value's tree_weight() to `*weight`. */
uint64_t tree_hash(const voc_value *root, uint64_t key, uint64_t *weight);

/* The number of values and names, plus one for every 8 bytes of text. */
uint64_t tree_weight(const voc_value *root);

#endif
