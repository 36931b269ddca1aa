/* Plans one pass over an array's items. */
#include "compile/passes/planner.h"

struct step plan_prefix(const struct planner *planner, const struct part *part)
{
    const struct fact *fact = part->fact;
    struct prefix *prefix =
        compiler_alloc(planner->compiler, 1, sizeof *prefix + fact->count * sizeof *prefix->edges);
    for (size_t i = 0; prefix && i < fact->count; i++) {
        prefix->edges[prefix->count++] = plan_edge(planner, part->use, fact->subschemas[i]);
    }
    return step_of(planner->runners->prefix[planner->is_marking], prefix);
}

struct step plan_items(const struct planner *planner, const struct part *part)
{
    const voc_subschema *child = part->fact->subschemas[0];
    struct size_range range = size_range_of(planner);
    struct items made = {part->fact->first, range.least, range.most,
                         plan_edge(planner, part->use, child)};
    struct items *items = compiler_alloc(planner->compiler, 1, sizeof *items);
    if (items) {
        *items = made;
    }
    bool is_plain = made.first == 0 && made.most == SIZE_MAX && !planner->is_marking &&
                    made.edge.accepts == (uint8_t)child->summary.admits;
    return step_of(is_plain ? planner->runners->plain_items
                            : planner->runners->items[planner->is_marking],
                   items);
}
