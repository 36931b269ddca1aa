/* The functions that run a plan's steps. Each takes the data that plan.h gives for it. */
#ifndef EVALUATE_STEPS_H
#define EVALUATE_STEPS_H

#include "evaluate/context.h"
#include "value/child.h"
#include "value/number.h"
#include "value/places/thinning.h"

/* The fastest that this processor can run. */
const struct runners *evaluator_runners(void);

/* In constants.c. */
voc_validate_fn run_constants, run_indexed_strings, run_indexed_strings_avx512;

/* In ranges.c. */
voc_validate_fn run_count, run_length, run_number_range;

/* In members.c. */
voc_validate_fn run_members, run_members_in_order, run_members_marking, run_every_member,
    run_unnamed;
voc_validate_fn run_members_avx512, run_members_in_order_avx512, run_members_marking_avx512;

/* In items.c. */
voc_validate_fn run_prefix, run_prefix_marking, run_items, run_plain_items, run_items_marking;

/* In branches.c. */
voc_validate_fn run_choice, run_choice_marking, run_dispatch, run_condition, run_condition_marking;

/* In remember.c: runs `run` once the limits allow it, unless its outcome is known. */
bool run_carefully(voc_context *context, const voc_value *instance, const void *data,
                   voc_validate_fn *run);

/*
 * Every step that can lead to several others is a call of this: it counts `cost` steps, and runs
 * `run`, which is inlined. Remembering outcomes costs this way nothing, not even a test.
 */
INLINE bool run_counting(voc_context *context, const voc_value *instance, const void *data,
                         size_t cost, voc_validate_fn *run)
{
    return context_is_clear(context, cost) ? run(context, instance, data)
                                           : run_carefully(context, instance, data, run);
}

/* Whether a child passes the subschemas at the end of an edge. */
INLINE bool passes(voc_context *context, const struct edge *edge, const voc_value *child)
{
    return edge->accepts >> voc_kind_of(child) & 1 || run_plan(context, edge->plan, child);
}

/* Whether each of `count` children passes. They stand `stride` values apart, and there is one. */
INLINE bool all_pass(voc_context *context, const struct edge *edge, const voc_value *child,
                     size_t count, size_t stride)
{
    const voc_value *last = child + (count - 1) * stride;
    const struct edge own = *edge;
    for (; child < last; child += stride) {
        if (!passes(context, &own, child)) {
            return false;
        }
    }
    return passes(context, &own, last);
}

/* The work is counted, but left for the next step to look at. */
INLINE bool plain_items_pass(voc_context *context, const voc_value *array,
                             const struct items *items)
{
    size_t size = voc_size(array);
    unsigned accepts = items->edge.accepts;
    context->budget -= (int64_t)size;
    for (size_t i = 0; i < size; i++) {
        if (!(accepts >> voc_kind_of(voc_item_at(array, i)) & 1)) {
            return false;
        }
    }
    return LIKELY(size >= items->least) || whole_size(array) >= items->least;
}

/* Runs a step with marks of its own, which join the current ones only if it passes. */
bool run_apart(voc_context *context, const struct step *step, const voc_value *instance);

/* The steps that it costs to look at a value once. */
static inline size_t cost_of(const voc_value *value)
{
    if (voc_is(value, TYPE_CONTAINER)) {
        return 1 + voc_size(value);
    }
    bool has_text = voc_kind_of(value) == VOC_STRING || value->tag & TAG_BIG;
    return 1 + (has_text ? voc_size(value) / 8 : 0);
}

/* The value of the member with a hashed name, or NULL. */
const voc_value *find_member(const voc_value *object, const voc_value *name);

/* Whether an object has the member with one of the tag's constants, or may lack it. */
bool tag_allows(const struct tag *tag, const voc_value *object);

/* The first decisive tag that rules a branch out for an instance, or NULL. */
const struct tag *tag_against(const voc_subschema *branch, const voc_value *instance);

#endif
