/* Plans choices and conditions, and leaves out the branches that cannot pass. */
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

/* --- Conditions. Those that test one member for different constants share one look-up. --- */

struct step plan_condition(struct planner *planner, const struct fact *fact)
{
    const struct runners *runners = planner->runners;
    struct condition parts = {
        plan_in_place(planner, fact->subschemas[0]),
        plan_in_place(planner, fact->subschemas[1]),
        plan_in_place(planner, fact->subschemas[2]),
    };
    if (parts.test.run == runners->accept) {
        return parts.then;
    }
    if (parts.test.run == runners->reject) {
        return parts.otherwise;
    }
    struct condition *condition = compiler_alloc(planner->compiler, 1, sizeof *condition);
    if (condition) {
        *condition = parts;
    }
    return step_of(runners->condition[planner->is_marking], condition);
}

bool part_is_case(const struct planner *planner, const struct part *part)
{
    const struct fact *fact = part->fact;
    return planner->kind == VOC_OBJECT && planner->passes & VOC_PASS_DISPATCH && fact &&
           fact->kind == FACT_CONDITION && fact->subschemas[0]->summary.tag_count > 0 &&
           plan_in_place(planner, fact->subschemas[2]).run == planner->runners->accept;
}

static struct step run_all(const struct dispatcher *dispatcher, const struct list *options)
{
    struct step *steps =
        compiler_scratch(dispatcher->planner->compiler, options->count, sizeof *steps);
    for (size_t i = 0; steps && i < options->count; i++) {
        steps[i] = ((const struct option *)options->items[i])->step;
    }
    return plan_all(dispatcher->planner, steps, steps ? options->count : 0);
}

struct step plan_cases(struct planner *planner)
{
    struct dispatcher dispatcher = {planner, run_all, .takes_any_tag = true};
    struct list options = {0};
    for (size_t i = 0; i < planner->parts.count; i++) {
        const struct part *part = planner->parts.items[i];
        if (part_is_case(planner, part)) {
            add_option(planner, &options, part->fact->subschemas[0],
                       plan_condition(planner, part->fact));
        }
    }
    return plan_dispatch(&dispatcher, &options);
}
