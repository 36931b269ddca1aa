/* The functions that run a plan's steps. Each takes the data that plan.h gives for it. */
#ifndef EVALUATE_STEPS_H
#define EVALUATE_STEPS_H

#include "evaluate/context.h"
#include "value/child.h"
#include "value/number.h"

extern const struct runners evaluator_runners;

/* In children.c. */
voc_validate_fn run_every_member, run_named_members, run_members, run_members_marking;
voc_validate_fn run_items, run_items_marking;

/* In branches.c. */
voc_validate_fn run_choice, run_choice_marking, run_dispatch, run_condition, run_condition_marking;

/* In apply.c: what voc_apply() does when nothing is recorded. */
bool apply_for_verdict(voc_context *context, const voc_subschema *subschema,
                       const voc_value *value);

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

#endif
