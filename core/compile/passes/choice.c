/* Plans a choice, leaving out the branches that cannot pass. */
#include "compile/passes/dispatch.h"

static struct step try_in_turn(const struct dispatcher *dispatcher, const struct list *options)
{
    const struct planner *planner = dispatcher->planner;
    if (options->count <= 1) {
        const struct option *only = list_at(options, 0);
        return only ? only->step : step_of(planner->runners->reject, NULL);
    }
    struct choice *choice = compiler_alloc(
        planner->compiler, 1, sizeof *choice + options->count * sizeof *choice->branches);
    bool has_tags = planner->kind == VOC_OBJECT && planner->passes & VOC_PASS_DISPATCH;
    for (size_t i = 0; choice && i < options->count; i++) {
        const struct option *option = options->items[i];
        choice->exactly_one = dispatcher->exactly_one;
        choice->branches[choice->count++] = (struct branch){
            option->step, has_tags ? dispatch_tag(dispatcher, option->subject, false) : NULL};
    }
    return step_of(planner->runners->choice[planner->is_marking], choice);
}

struct step plan_choice(struct planner *planner, const struct fact *fact)
{
    struct dispatcher dispatcher = {planner, try_in_turn, .exactly_one = fact->kind == FACT_ONE_OF};
    struct list options = {0};
    compiler_spend(planner->compiler, fact->count);
    for (size_t i = 0; i < fact->count; i++) {
        const voc_subschema *branch = fact->subschemas[i];
        if (branch->summary.admits & 1U << planner->kind) {
            add_option(planner, &options, branch, plan_in_place(planner, branch));
        }
    }
    return plan_dispatch(&dispatcher, &options);
}
