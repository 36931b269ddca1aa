/* The steps that check a size or the bounds of a number. */
#include "evaluate/steps.h"
#include "value/thinning.h"

bool run_count(voc_context *context, const voc_value *instance, const void *data)
{
    const struct size_range *range = data;
    (void)context;
    return whole_size(instance) >= range->least && whole_size(instance) <= range->most;
}

/* A character takes one to four bytes, so the size often settles it with no counting. */
bool run_length(voc_context *context, const voc_value *instance, const void *data)
{
    const struct size_range *range = data;
    if (voc_size(instance) <= range->most && (voc_size(instance) + 3) / 4 >= range->least) {
        return true;
    }
    context->budget -= (int64_t)cost_of(instance);
    size_t length = voc_length(instance);
    return length >= range->least && length <= range->most;
}

bool run_number_range(voc_context *context, const voc_value *instance, const void *data)
{
    const struct number_range *range = data;
    if (range->has_integers && number_exponent(instance) == 0 && !(instance->tag & TAG_BIG)) {
        return instance->as.integer >= range->least && instance->as.integer <= range->most;
    }
    context->budget -= (int64_t)cost_of(instance);
    return (!range->bounds[0] || bound_allows(range->bounds[0], range->flags[0], instance)) &&
           (!range->bounds[1] || bound_allows(range->bounds[1], range->flags[1], instance));
}
