/* Applying a subschema on behalf of a keyword's validator. */
#include "evaluate/steps.h"
#include "explain/recorder.h"
#include "value/child.h"

static bool apply_with_marks(voc_context *context, const voc_subschema *subschema,
                             const voc_value *value)
{
    struct marks *marks = context->marks;
    const struct use *use = marks->use;
    if (value == marks->instance && use && use->is_in_place && subschema->marking_plan) {
        return run_apart(context, &subschema->marking_plan->by_kind[voc_kind_of(value)], value);
    }
    context->marks = NULL;
    bool valid = run_plan(context, &subschema->plan, value);
    context->marks = marks;

    size_t index = child_index(marks->instance, value);
    if (valid && use && use_marks(use) && index != VOC_NOT_FOUND &&
        value == child_at(marks->instance, index)) {
        set_bit(marks->evaluated, index);
    }
    return valid;
}

bool apply_for_verdict(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    if (!context_enter(context, 1)) {
        return false;
    }
    return context->marks ? apply_with_marks(context, subschema, value)
                          : run_plan(context, &subschema->plan, value);
}

bool voc_apply(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->recorder ? explain_application(context, subschema, value, ROLE_APPLIED)
                             : apply_for_verdict(context, subschema, value);
}

bool voc_try(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->recorder ? explain_application(context, subschema, value, ROLE_TRIED)
                             : apply_for_verdict(context, subschema, value);
}

bool voc_test(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->recorder ? explain_application(context, subschema, value, ROLE_TESTED)
                             : apply_for_verdict(context, subschema, value);
}

bool voc_explaining(const voc_context *context)
{
    return context->recorder && context->recorder->keeps & KEEP_FAILURES && !context->has_failed;
}

bool voc_exhaustive(const voc_context *context)
{
    return context->marks || (context->recorder && recorder_sees_all(context->recorder));
}
