/* Walking a subschema: its keywords' own validators run, by priority, and each leaves a unit. */
#ifndef EXPLAIN_WALK_H
#define EXPLAIN_WALK_H

#include "explain/recorder.h"

/* The steps that a verdict may take before a walk is tried in its place: at first, and at least. */
enum { SHORT_VERDICT = 1024, SHORTEST_VERDICT = 64 };

/*
 * Fills in the unit of a subschema, which judges `value`. If the context has marks, they must be
 * that value's. `is_known_to_fail` says that a verdict has been had.
 */
bool walk_subschema(voc_context *context, struct unit *unit, const voc_value *value,
                    bool is_known_to_fail);

/* These two end the validation for a fault in a plugin, and return false. */
bool refuse_disagreement(voc_context *context, const voc_subschema *subschema);
bool refuse_unflagged(voc_context *context, const struct use *use);

/* Whether the error that has stuck tells only that one keyword could not be explained. */
bool may_pass_over_error(const voc_context *context);

/* Whether what is sure to pass, by its facts and the instance's kind, can be left out. */
static inline bool trusts_types(const voc_context *context)
{
    const struct recorder *recorder = context->recorder;
    return recorder->keeps == KEEP_FAILURES && !recorder->audits && !context->marks &&
           context->schema->options.passes & VOC_PASS_TYPES;
}

#endif
