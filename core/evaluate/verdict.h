/* The ways into the evaluator: for a whole instance, and for a subschema that a keyword applies. */
#ifndef EVALUATE_VERDICT_H
#define EVALUATE_VERDICT_H

#include "evaluate/context.h"

/* The slow half of judge_root(). */
bool judge_root_again(voc_context *context, const struct plan *plan);

/* The result means nothing if `context->has_failed` is then set. */
static inline bool judge_root(voc_context *context, const struct plan *plan, const voc_value *root)
{
    context_begin(context, root);
    bool valid = run_plan(context, plan, root);
    return UNLIKELY(context->has_failed) ? judge_root_again(context, plan) : valid;
}

/* What voc_apply() does in a verdict. */
bool apply_for_verdict(voc_context *context, const voc_subschema *subschema,
                       const voc_value *value);

enum answer { ANSWER_PASSES, ANSWER_FAILS, ANSWER_TOO_LONG };

#define ANY_LENGTH (-1)

/*
 * A verdict in the middle of a walk. It gives up after `most_steps`, which may be
 * ANY_LENGTH. If the context has marks they must be the value's, and a pass adds to them.
 */
enum answer judge_part(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                       int64_t most_steps);

#endif
