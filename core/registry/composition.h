/* Working out which keywords a dialect has, and its meta-schema. */
#ifndef REGISTRY_COMPOSITION_H
#define REGISTRY_COMPOSITION_H

#include "registry/catalog.h"

/* The definition need not be registered. Its strings must last as long as the arena. */
struct composition *composition_new(struct catalog *catalog, const voc_dialect *definition,
                                    struct arena *arena, voc_error *error);

/* The keyword that a member's name is, or NULL. */
static inline const struct keyword *composition_keyword(const struct composition *composition,
                                                        const voc_value *name)
{
    return keywords_find(&composition->keywords, name);
}

/* Whether `without` takes a keyword of this name out of the dialect. */
static inline bool composition_removes(const struct composition *composition, const voc_value *name)
{
    const char *const *removed = composition->table.without;
    while (*removed && !voc_is_text(name, *removed)) {
        removed++;
    }
    return *removed != NULL;
}

/* The vocabulary that has the template for meta-schemas, or NULL. */
const voc_vocabulary *composition_core(const struct composition *composition);

/* In join.c. The dialect with the joined vocabularies. NULL is passed on, and keeps its error. */
const struct composition *composition_joined(const struct catalog *catalog,
                                             const struct composition *composition,
                                             voc_error *error);

/*
 * In join.c. The dialect of an expansion: `dialect`, with its gaps filled from the vocabulary of
 * the keyword, which may be NULL, and from the custom ones of the dialect where the keyword is
 * used. `catalog` is asked for the joined vocabularies if `has_joined` is set. NULL for lack of
 * memory.
 */
struct composition *composition_for_expansion(const struct catalog *catalog, bool has_joined,
                                              const struct composition *dialect,
                                              const voc_vocabulary *vocabulary,
                                              const struct composition *user, struct arena *arena);

/* In meta_schema.c. Sets `table.meta_schema`, unless there is nothing to make one from. */
bool composition_add_meta_schema(struct catalog *catalog, const struct dialect *dialect,
                                 struct composition *composition, voc_error *error);

#endif
