/*
 * What a dialect asks of a schema beyond its one meta-schema: its house rules, and the loose parts
 * (see catalog.h). Keywords declare where their subschemas are, so each can be checked on its own.
 * This file finds the subschemas to check, and the caller does the checking.
 */
#ifndef REFERENCE_RULES_H
#define REFERENCE_RULES_H

#include "reference/index.h"

/* One resource that is being checked, in its document or in a copy of that. */
struct checked {
    const struct catalog *catalog;
    const struct resource *resource;
    const voc_value *values; /* the root of the document, or of the copy */
};

/* The document's own value for one that is being checked; the resource's root for any other. */
const voc_value *checked_original(const struct checked *checked, const voc_value *value);

/* Whether a dialect asks for more than its meta-schema: house rules, or loose parts. */
bool has_further_rules(const struct language *language);

typedef bool schema_check(void *state, const voc_value *schema);

/*
 * Calls `check` for each schema object that the part must judge, until one call returns false. With
 * no part, as for house rules, that is every schema object. `root` is the resource's, in a copy.
 *
 * A part must not judge a keyword that the dialect has removed or replaced, so in the copy such a
 * member goes by another name while `check` looks.
 */
bool check_subschemas(const struct checked *checked, const struct loose_part *part, voc_value *root,
                      schema_check *check, void *state);

/*
 * Whether the value has a member that goes by another name. A rule about the members of a schema
 * object together may miss that one, as draft 4's misses `minimum` beside `exclusiveMinimum`.
 */
bool has_hidden_member(const struct checked *checked, const voc_value *value);

#endif
