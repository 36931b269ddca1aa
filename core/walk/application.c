/* voc_apply() and its kin. In a verdict they go to the evaluator, and on a walk to the visitor. */
#include "walk/walk.h"

#include "evaluate/steps.h"
#include "evaluate/verdict.h"
#include "value/child.h"

bool is_descendant(voc_context *context, const voc_value *value)
{
    const voc_value *visited = context->walk->visit->value;
    if (child_index(visited, value) != VOC_NOT_FOUND) {
        return true;
    }
    if (!voc_is(visited, TYPE_CONTAINER) || value == visited) {
        return false;
    }
    while (value && value != visited && voc_spend(context, 1)) {
        value = context_parent(context, value);
    }
    return value == visited;
}

bool application_passes(voc_context *context, const struct application *application)
{
    return judge_part(context, application->subschema, application->value, ANY_LENGTH) ==
           ANSWER_PASSES;
}

bool application_walk(voc_context *context, const struct application *application, unsigned manner)
{
    struct visit visit = {application->subschema, application->value, application->role,
                          application->is_derived, .manner = manner};
    if (!context_enter(context, 1)) {
        return false;
    }
    const struct repeat *repeat = repeat_find(context, visit.subschema, visit.value, manner);
    return repeat ? repeat->is_valid : walk_subschema(context, &visit);
}

bool walk_apply(voc_context *context, struct application *application)
{
    const voc_subschema *stand_in = application->subschema->dynamic ? application->subschema : NULL;
    struct marks *marks = context->marks;
    uint64_t situation = context->situation;
    struct entry outer = {0};
    if (stand_in) {
        if (!guard_enter(context, stand_in, application->value, &outer)) {
            return false;
        }
        application->stand_in = stand_in;
        application->subschema = scope_target(context, stand_in->dynamic);
    }
    context->marks = walk_marks_for(context, application->value);
    if (application->is_derived) {
        situation_renew(context);
    }
    bool valid = context->walk->visitor->apply(context, application);
    context->situation = situation;
    context->marks = marks;
    if (stand_in) {
        guard_leave(context, stand_in, outer);
    }
    return valid;
}

/* `index` is the value's among the children of the visited one, or VOC_NOT_FOUND. */
__attribute__((noinline)) static bool apply_and_mark(voc_context *context,
                                                     struct application *application, size_t index)
{
    struct walk *walk = context->walk;
    const struct use *use = walk->visit->use;
    struct marks *marks = context->marks;
    bool is_in_place = application->value == walk->visit->value;
    bool may_mark = marks && application->is_child && use_marks(use);
    application->is_derived = !is_in_place && !is_descendant(context, application->value);
    application->is_echo =
        may_mark && use->keyword->flags & VOC_KEYWORD_READS_MARKS && has_bit(marks->touched, index);
    bool valid = walk_apply(context, application);
    if (is_in_place && !use->is_in_place && valid && marks) {
        walk->unflagged = use;
        walk->unflagged_instance = application->value;
    }
    if (may_mark && (valid || application->role == ROLE_APPLIED)) {
        set_bit(valid ? marks->evaluated : marks->pending, index);
    }
    return valid;
}

__attribute__((noinline)) static bool apply_on_walk(voc_context *context,
                                                    const voc_subschema *subschema,
                                                    const voc_value *value, enum role role)
{
    const struct walk *walk = context->walk;
    const voc_value *visited = walk->visit->value;
    size_t index = child_index(visited, value);
    struct application application = {subschema, value, role,
                                      .is_child = index != VOC_NOT_FOUND &&
                                                  value == child_at(visited, index)};
    /* Most are to a child, and need nothing set up around them. */
    return application.is_child && !context->marks && !subschema->dynamic
               ? walk->visitor->apply(context, &application)
               : apply_and_mark(context, &application, index);
}

bool voc_apply(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->walk ? apply_on_walk(context, subschema, value, ROLE_APPLIED)
                         : apply_for_verdict(context, subschema, value);
}

bool voc_try(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->walk ? apply_on_walk(context, subschema, value, ROLE_TRIED)
                         : apply_for_verdict(context, subschema, value);
}

bool voc_test(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->walk ? apply_on_walk(context, subschema, value, ROLE_TESTED)
                         : apply_for_verdict(context, subschema, value);
}

bool voc_run_inner(voc_context *context, const voc_inner *inner, const voc_value *instance)
{
    if (!inner || !context_enter(context, cost_of(instance))) {
        return false;
    }
    const struct use *use = &inner->use;
    if (!voc_is(instance, use->keyword->scope)) {
        return true;
    }
    if (use->warn && context->walk && context->walk->visitor->warn) {
        context->walk->visitor->warn(context, use, instance);
    }
    return !use->validate || use->validate(context, instance, use->validate_data);
}

void voc_mark(voc_context *context, const voc_value *child)
{
    struct marks *marks = context->marks;
    size_t index = marks ? child_index(marks->instance, child) : VOC_NOT_FOUND;
    if (index != VOC_NOT_FOUND && marks->use && use_marks(marks->use)) {
        set_bit(marks->evaluated, index);
    }
    if (context->walk && context->walk->visitor->mark) {
        context->walk->visitor->mark(context, child);
    }
}

bool voc_explaining(const voc_context *context)
{
    return walk_goes_on(context);
}

bool voc_exhaustive(const voc_context *context)
{
    return context->marks || (context->walk && context->walk->visitor->is_exhaustive);
}
