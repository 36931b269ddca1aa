/* The schema that a keyword expands to, with holes such as {"$value": "/0"} for its value. */
#ifndef REGISTRY_TEMPLATE_H
#define REGISTRY_TEMPLATE_H

#include "registry/catalog.h"

/* How many expansions may stand inside one another. */
enum { DEEPEST_EXPANSION = 64 };

/* The pointer of a hole, or NULL for any other value. */
const voc_value *template_hole(const voc_value *value);

/* The first value that looks like a hole and is none, with the reason; or NULL. */
const voc_value *template_fault(const voc_value *template, const char **reason);

/*
 * Where the keyword's value holds subschemas, as in voc_keyword: at the holes that stand for a
 * subschema, or for something that holds some. NULL for lack of memory.
 */
const char *template_shape(struct catalog *catalog, const struct composition *dialect,
                           const voc_value *template);

#endif
