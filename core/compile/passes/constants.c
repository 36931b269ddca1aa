/* Plans looking an instance up among constants. */
#include "compile/passes/planner.h"

#include "value/set.h"

const voc_set *plan_set(const struct planner *planner, const voc_set *set)
{
    if (!set_index_strings(set, planner->compiler->arena)) {
        compiler_out_of_memory(planner->compiler);
    }
    return set;
}

struct step plan_constants(const struct planner *planner, const voc_set *set)
{
    bool is_indexed = planner->kind == VOC_STRING && plan_set(planner, set)->index;
    return step_of(is_indexed ? planner->runners->indexed_strings : planner->runners->constants,
                   set);
}
