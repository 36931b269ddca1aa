/* The steps that check a size or the bounds of a number. */
#include "evaluate/steps.h"
#include "value/places/thinning.h"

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

__attribute__((noinline)) static bool is_in_range(voc_context *context, const voc_value *number,
                                                  const struct number_range *range)
{
    context->budget -= (int64_t)cost_of(number);
    return (!range->bounds[0] || bound_allows(range->bounds[0], range->flags[0], number)) &&
           (!range->bounds[1] || bound_allows(range->bounds[1], range->flags[1], number));
}

/* An overflow gives the nearest end of the range, which no number's digits pass. */
static int64_t scaled(int64_t bound, int64_t power)
{
    int64_t product = 0;
    return !__builtin_mul_overflow(bound, power, &product) ? product
           : bound < 0                                     ? INT64_MIN
                                                           : INT64_MAX;
}

/* A fraction never equals a whole bound, so it does not matter whether that is exclusive. */
bool run_number_range(voc_context *context, const voc_value *instance, const void *data)
{
    const struct number_range *range = data;
    uint32_t decimals = 0 - (uint32_t)number_exponent(instance);
    if (!range->has_integers || instance->tag & TAG_BIG || decimals > SMALL_DIGITS) {
        return is_in_range(context, instance, range);
    }
    int64_t digits = instance->as.integer;
    if (decimals == 0) {
        return digits >= range->least && digits <= range->most;
    }
    int64_t power = powers_of_ten[decimals];
    return digits >= scaled(range->whole[0], power) && digits <= scaled(range->whole[1], power);
}
