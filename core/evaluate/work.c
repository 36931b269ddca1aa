/* Counting steps: the limit on work, and the decision to start remembering outcomes. */
#include "evaluate/context.h"

#include "value/child.h"

enum {
    /* Fewer steps than this take microseconds, whatever they are spent on. */
    FIRST_REVIEW = 8192,
    /* Ordinary validations take one to five steps for each value. Many more means repetition. */
    ORDINARY_STEPS_PER_VALUE = 16
};

void work_reset(voc_context *context)
{
    bool may_remember = context->schema->options.passes & VOC_PASS_REMEMBER;
    context->work = (struct work){
        .allowance = clamp_steps(context->limits.of[VOC_LIMIT_WORK]),
        .review_at = may_remember ? FIRST_REVIEW : INT64_MAX,
        .stop_at = INT64_MAX,
    };
    work_resume(context, 0);
}

int64_t context_allowance(const voc_context *context)
{
    const uint64_t *limits = context->limits.of;
    uint64_t more = 0;
    if (__builtin_mul_overflow(tree_weight(context->root), limits[VOC_LIMIT_WORK_PER_VALUE],
                               &more)) {
        more = UINT64_MAX;
    }
    return clamp_steps(limits[VOC_LIMIT_WORK]) + clamp_steps(more);
}

/* The instance is weighed only once the fixed allowance is too small, which is rare. */
bool work_allows(voc_context *context, int64_t steps)
{
    struct work *work = &context->work;
    if (steps > work->allowance && !work->is_weighed) {
        work->is_weighed = true;
        work->allowance = context_allowance(context);
    }
    return steps <= work->allowance;
}

/* Takes the weight of what is inside a value from `left`, and stops once nothing is left. */
static int64_t weigh_against(const voc_value *value, int64_t left)
{
    if (!voc_is(value, TYPE_CONTAINER)) {
        return left - (voc_is(value, VOC_TYPE_STRING) ? (int64_t)voc_size(value) / 8 : 0);
    }
    left -= (int64_t)voc_size(value) * (voc_is(value, VOC_TYPE_OBJECT) ? 2 : 1);
    for (size_t i = 0; left > 0 && i < voc_size(value); i++) {
        left = weigh_against(child_at(value, i), left);
    }
    return left;
}

static bool interrupt(voc_context *context, enum interruption why)
{
    context->interruption = why;
    return context_fail(context);
}

void work_start_remembering(voc_context *context)
{
    context->work.review_at = INT64_MAX;
    context->is_remembering = true;
    context->stack_floor = UINTPTR_MAX; /* so that every step takes the careful way */
}

/*
 * Each review comes after twice as many steps as the last, and looks at one value for every
 * ORDINARY_STEPS_PER_VALUE of them at most, so a large document is never weighed whole for this.
 */
static void review(voc_context *context, int64_t done)
{
    context->work.review_at = 2 * done;
    if (weigh_against(context->root, done / ORDINARY_STEPS_PER_VALUE) > 0) {
        work_start_remembering(context);
    }
}

bool work_renew(voc_context *context)
{
    struct work *work = &context->work;
    int64_t done = work_done(context);
    if (context->root == &no_root) {
        work->allowance = work->review_at = work->stop_at = context->most_without_root;
    }
    if (done > work->stop_at) {
        return interrupt(context, INTERRUPTED_AS_TOO_LONG);
    }
    if (done > work->review_at) {
        review(context, done);
        /* The steps that are running did not note their instances, so they have to start again. */
        if (context->is_remembering && !context->walk) {
            return interrupt(context, INTERRUPTED_TO_REMEMBER);
        }
    }
    bool is_allowed = work_allows(context, done);
    work_resume(context, done);
    return is_allowed || context_limit(context, VOC_LIMIT_WORK, (uint64_t)work->allowance);
}

bool voc_spend(voc_context *context, uint64_t steps)
{
    if (!context->has_failed) {
        context->budget -= clamp_steps(steps);
    }
    return context->budget >= 0 || context_renew(context);
}
