/*
 * The library has several paths to a verdict, and the fast ones trust what keywords say of
 * themselves. A trial takes an instance down each of them, so that a keyword which misleads one is
 * found by its author.
 */
#ifndef CLI_TRIAL_H
#define CLI_TRIAL_H

#include "../run/memory.h"

#include <vocable/vocable.h>

enum { PASS_COUNT = 11 };

/* One schema, compiled with all of the optimisations, without each one, and with none. */
struct trial {
    voc_schema *schemas[1 + PASS_COUNT + 1];
    voc_validator *validator; /* for the first of those */
};

/*
 * Adds the schema to the registry under `uri`, in place of the last, and compiles it. The trial
 * must be ended either way.
 */
bool trial_begin(struct trial *trial, voc_registry *registry, const char *uri,
                 const voc_value *schema, voc_error *error);
void trial_end(struct trial *trial);

/* NULL if the instance could not be judged, or if a path or an audit contradicts the result. */
const voc_result *trial_judge(const struct trial *trial, const voc_value *instance,
                              voc_error *error);

/* Says which keyword fails where, and why. `failure` may be NULL, for none. */
void put_failure(struct buffer *out, const voc_finding *failure);

#endif
