/* Making the voc_set of plugin.h. No choice of values makes building or finding slow. */
#ifndef VALUE_SET_H
#define VALUE_SET_H

#include "support/arena.h"

#include <vocable/plugin.h>

/*
 * The set of `count` values that stand `stride` voc_values apart: 1 for items, 2 for member names.
 * They are borrowed. NULL for lack of memory.
 */
const voc_set *set_new(struct arena *arena, const voc_value *first, size_t count, size_t stride);

/* The kinds that an instance in the set can have. A whole number counts as both of its kinds. */
unsigned set_types(const voc_set *set);

/* voc_set_find() for a value that is known to be a string. */
size_t set_find_string(const voc_set *set, const voc_value *string);

#endif
