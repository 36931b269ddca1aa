#include "evaluate/verdict.h"

#include "evaluate/steps.h"

/*
 * Where nothing is tried, members are taken in their order, so one of them may run into a limit or
 * a cycle before a cheap check on another has had its turn. The careful way puts those first.
 */
static bool may_have_missed_verdict(const voc_context *context)
{
    voc_code code = context->error.code;
    return context->interruption == NOT_INTERRUPTED && !context->is_remembering &&
           context->schema->takes_costly_in_order &&
           (code == VOC_ERROR_LIMIT_EXCEEDED || code == VOC_ERROR_INVALID_REFERENCE);
}

/* The steps that were spent before remembering began are not held against the limit. */
bool judge_root_again(voc_context *context, const struct plan *plan)
{
    if (may_have_missed_verdict(context)) {
        work_start_remembering(context);
    } else if (context->interruption != INTERRUPTED_TO_REMEMBER) {
        return false;
    }
    context_recover(context);
    work_resume(context, 0);
    return run_plan(context, plan, context->root);
}

/* Applies a subschema to the instance that the marks are about, and adds to them if it passes. */
static bool apply_in_place(voc_context *context, const voc_subschema *subschema,
                           const voc_value *value)
{
    return run_apart(context, &subschema->marking_plan->by_kind[voc_kind_of(value)], value);
}

static bool apply_apart_from_marks(voc_context *context, const voc_subschema *subschema,
                                   const voc_value *value)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = run_plan(context, &subschema->plan, value);
    context->marks = marks;
    return valid;
}

static bool apply_with_marks(voc_context *context, const voc_subschema *subschema,
                             const voc_value *value)
{
    struct marks *marks = context->marks;
    const struct use *use = marks->use;
    if (value == marks->instance && use && use->is_in_place && subschema->marking_plan) {
        return apply_in_place(context, subschema, value);
    }
    bool valid = apply_apart_from_marks(context, subschema, value);
    size_t index = child_index(marks->instance, value);
    if (valid && use && use_marks(use) && index != VOC_NOT_FOUND &&
        value == child_at(marks->instance, index)) {
        set_bit(marks->evaluated, index);
    }
    return valid;
}

static inline bool apply(voc_context *context, const voc_subschema *subschema,
                         const voc_value *value)
{
    return context->marks ? apply_with_marks(context, subschema, value)
                          : run_plan(context, &subschema->plan, value);
}

/* Outcomes are remembered by address, and only the instance's own values keep theirs. */
__attribute__((noinline)) static bool
apply_carefully(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    if (!context_renew(context)) {
        return false;
    }
    uint64_t situation = context->situation;
    if (context->is_remembering && value != context->instance && value != context->root &&
        child_index(context->instance, value) == VOC_NOT_FOUND && !context_parent(context, value)) {
        situation_renew(context);
    }
    bool valid = apply(context, subschema, value);
    context->situation = situation;
    return valid;
}

bool apply_for_verdict(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context_is_clear(context, 1) ? apply(context, subschema, value)
                                        : apply_carefully(context, subschema, value);
}

static bool run_part(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->marks && subschema->marking_plan
               ? apply_in_place(context, subschema, value)
               : apply_apart_from_marks(context, subschema, value);
}

enum answer judge_part(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                       int64_t most_steps)
{
    if (context->has_failed) {
        return ANSWER_FAILS;
    }
    struct walk *walk = context->walk;
    int64_t start = work_done(context) + 1;
    context->walk = NULL;
    context->work.stop_at = most_steps == ANY_LENGTH ? INT64_MAX : start + most_steps;
    work_resume(context, start);
    bool valid = run_part(context, subschema, value);
    context->work.stop_at = INT64_MAX;

    enum interruption interruption = context->interruption;
    if (interruption != NOT_INTERRUPTED) {
        context_recover(context);
        work_resume(context, start + (interruption == INTERRUPTED_AS_TOO_LONG ? most_steps : 0));
    }
    if (interruption == INTERRUPTED_TO_REMEMBER) {
        valid = run_part(context, subschema, value);
    }
    context->walk = walk;
    if (interruption == INTERRUPTED_AS_TOO_LONG) {
        return ANSWER_TOO_LONG;
    }
    return valid && !context->has_failed ? ANSWER_PASSES : ANSWER_FAILS;
}
