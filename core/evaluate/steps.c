/* The steps that stay on one instance and take no decision. */
#include "evaluate/steps.h"

#include "support/processor.h"
#include "value/child.h"

static bool run_accept(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return true;
}

static bool run_reject(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return false;
}

static inline bool all_steps_pass(voc_context *context, const voc_value *instance, const void *data)
{
    const struct sequence *sequence = data;
    const struct step *step = sequence->steps;
    const struct step *last = &step[sequence->count - 1];
    do {
        if (!run_step(context, step, instance)) {
            return false;
        }
    } while (++step < last);
    return run_step(context, last, instance);
}

static bool run_sequence(voc_context *context, const voc_value *instance, const void *data)
{
    const struct sequence *sequence = data;
    return run_counting(context, instance, data, sequence->count * cost_of(instance),
                        all_steps_pass);
}

static inline bool wrapped_passes(voc_context *context, const voc_value *instance, const void *data)
{
    const struct wrapped *wrapped = data;
    return run_step(context, &wrapped->step, instance);
}

static bool run_counted(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, cost_of(instance), wrapped_passes);
}

static inline bool all_plans_pass(voc_context *context, const voc_value *instance, const void *data)
{
    const struct conjunction *all = data;
    bool valid = true;
    for (size_t i = 0; valid && i < all->count; i++) {
        valid = run_plan(context, all->plans[i], instance);
    }
    return valid;
}

static bool run_conjunction(voc_context *context, const voc_value *instance, const void *data)
{
    const struct conjunction *all = data;
    return run_counting(context, instance, data, all->count, all_plans_pass);
}

static bool run_guarded(voc_context *context, const voc_value *instance, const void *data)
{
    const struct guarded *guarded = data;
    struct entry outer;
    if (!context_enter(context, 1) || !guard_enter(context, guarded->subschema, instance, &outer)) {
        return false;
    }
    bool valid = run_plan(context, &guarded->plan, instance);
    guard_leave(context, guarded->subschema, outer);
    return valid;
}

static bool run_dynamic(voc_context *context, const voc_value *instance, const void *data)
{
    return run_plan(context, &scope_target(context, data)->plan, instance);
}

static bool run_dynamic_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_plan(context, scope_target(context, data)->marking_plan, instance);
}

static bool run_in_scope(voc_context *context, const voc_value *instance, const void *data)
{
    const struct wrapped *wrapped = data;
    if (!context_enter(context, 1)) {
        return false;
    }
    scope_enter(context, wrapped->setting, &wrapped);
    bool valid = run_step(context, &wrapped->step, instance);
    scope_leave(context, wrapped->setting, &wrapped);
    return valid;
}

static bool run_marking(voc_context *context, const voc_value *instance, const void *data)
{
    const struct wrapped *wrapped = data;
    struct marks *marks = context->marks;
    marks->use = wrapped->setting;
    bool valid = run_step(context, &wrapped->step, instance);
    marks->use = NULL;
    return valid;
}

bool run_apart(voc_context *context, const struct step *step, const voc_value *instance)
{
    struct marks marks;
    if (!context_enter(context, 1) || !marks_open(context, &marks, instance)) {
        return false;
    }
    bool valid = run_step(context, step, instance);
    marks_close(context, &marks, valid && !context->has_failed);
    return valid;
}

static bool run_with_own_marks(voc_context *context, const voc_value *instance, const void *data)
{
    const struct wrapped *wrapped = data;
    return run_apart(context, &wrapped->step, instance);
}

#define COMMON_RUNNERS                                                                             \
    .accept = run_accept, .count = run_count, .length = run_length,                                \
    .number_range = run_number_range, .reject = run_reject, .sequence = run_sequence,              \
    .conjunction = run_conjunction, .constants = run_constants, .every_member = run_every_member,  \
    .unnamed = run_unnamed, .plain_items = run_plain_items,                                        \
    .prefix = {run_prefix, run_prefix_marking}, .items = {run_items, run_items_marking},           \
    .choice = {run_choice, run_choice_marking},                                                    \
    .condition = {run_condition, run_condition_marking}, .dispatch = run_dispatch,                 \
    .dynamic = {run_dynamic, run_dynamic_marking}, .guarded = run_guarded, .counted = run_counted, \
    .in_scope = run_in_scope, .marking = run_marking, .own_marks = run_with_own_marks

const struct runners *evaluator_runners(void)
{
#if HAVE_WIDE_VECTORS
    static const struct runners wide = {
        COMMON_RUNNERS, .indexed_strings = run_indexed_strings_avx512,
        .members_in_order = run_members_in_order_avx512,
        .members = {run_members_avx512, run_members_marking_avx512}};
    if (processor_has_avx512()) {
        return &wide;
    }
#endif
    static const struct runners portable = {COMMON_RUNNERS, .indexed_strings = run_indexed_strings,
                                            .members_in_order = run_members_in_order,
                                            .members = {run_members, run_members_marking}};
    return &portable;
}
