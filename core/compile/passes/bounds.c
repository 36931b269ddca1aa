/* Merges the facts about an instance's size, or about a number's bounds, into one step. */
#include "compile/passes/planner.h"

struct size_range size_range_of(const struct planner *planner)
{
    struct size_range range = {0, SIZE_MAX};
    for (size_t i = 0; i < planner->parts.count; i++) {
        const struct fact *fact = ((const struct part *)planner->parts.items[i])->fact;
        if (fact && fact_traits[fact->kind].is_about_size) {
            range.least = fact->least > range.least ? fact->least : range.least;
            range.most = fact->most < range.most ? fact->most : range.most;
        }
    }
    return range;
}

/* An exclusive bound moves by one, which is left to the general way at the ends of the range. */
static bool find_integer(struct number_range *range, size_t side, int64_t *integer)
{
    int64_t *whole = &range->whole[side];
    if (!range->bounds[side]) {
        *integer = *whole = side ? INT64_MAX : INT64_MIN;
        return true;
    }
    int64_t inwards = range->flags[side] & VOC_BOUND_EXCLUSIVE ? side ? -1 : 1 : 0;
    return voc_number_to_integer(range->bounds[side], whole) &&
           !__builtin_add_overflow(*whole, inwards, integer);
}

static void narrow(struct number_range *range, const struct fact *fact)
{
    size_t side = fact->bound_flags & VOC_BOUND_UPPER ? 1 : 0;
    if (!range->bounds[side] ||
        bound_allows(range->bounds[side], range->flags[side], fact->bound)) {
        range->bounds[side] = fact->bound;
        range->flags[side] = fact->bound_flags;
    }
}

static struct step plan_number_range(const struct planner *planner)
{
    struct number_range *range = compiler_alloc(planner->compiler, 1, sizeof *range);
    for (size_t i = 0; range && i < planner->parts.count; i++) {
        const struct fact *fact = ((const struct part *)planner->parts.items[i])->fact;
        if (fact && fact->kind == FACT_BOUND) {
            narrow(range, fact);
        }
    }
    if (range) {
        range->has_integers =
            find_integer(range, 0, &range->least) && find_integer(range, 1, &range->most);
    }
    return step_of(planner->runners->number_range, range);
}

struct step plan_range(const struct planner *planner)
{
    if (1U << planner->kind & VOC_TYPE_NUMBER) {
        return plan_number_range(planner);
    }
    struct size_range *range = compiler_alloc(planner->compiler, 1, sizeof *range);
    if (range) {
        *range = size_range_of(planner);
    }
    return step_of(planner->kind == VOC_STRING ? planner->runners->length : planner->runners->count,
                   range);
}
