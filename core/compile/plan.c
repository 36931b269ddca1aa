/* The last pass: a step for each subschema and kind, made from its parts. */
#include "compile/planner.h"

#include "value/child.h"

struct step plan_in_place(const struct planner *planner, const voc_subschema *subschema)
{
    const struct plan *plan = planner->is_marking ? subschema->marking_plan : &subschema->plan;
    return plan->by_kind[planner->kind];
}

struct edge plan_edge(const struct planner *planner, const struct use *use,
                      const voc_subschema *child)
{
    return (struct edge){
        .plan = &child->plan,
        .accepts = planner->passes & VOC_PASS_TYPES ? (uint8_t)child->summary.accepts : 0,
        .marks = use_marks(use),
    };
}

static struct step wrap(const struct planner *planner, voc_validate_fn *run, struct step step,
                        const void *setting)
{
    struct wrapped *wrapped = compiler_alloc(planner->compiler, 1, sizeof *wrapped);
    if (wrapped) {
        *wrapped = (struct wrapped){step, setting};
    }
    return step_of(run, wrapped);
}

static struct step plan_items(const struct planner *planner, const struct part *part)
{
    const struct fact *fact = part->fact;
    struct items *items = compiler_alloc(planner->compiler, 1, sizeof *items);
    struct edge *edges = compiler_alloc(planner->compiler, fact->count, sizeof *edges);
    if (items && edges) {
        for (size_t i = 0; i < fact->count; i++) {
            edges[i] = plan_edge(planner, part->use, fact->subschemas[i]);
        }
        *items = fact->kind == FACT_ITEMS ? (struct items){fact->first, SIZE_MAX, 0, edges}
                                          : (struct items){0, fact->count, 1, edges};
    }
    return step_of(planner->runners->items[planner->is_marking], items);
}

static struct step plan_call(const struct planner *planner, const struct use *use)
{
    struct step call = step_of(use->validate, use->data);
    bool may_mark = use->is_in_place || use_marks(use);
    return planner->is_marking && may_mark ? wrap(planner, planner->runners->marking, call, use)
                                           : call;
}

static struct step plan_part(struct planner *planner, const struct part *part)
{
    const struct runners *runners = planner->runners;
    if (!part->fact) {
        return plan_call(planner, part->use);
    }
    switch (part->fact->kind) {
    case FACT_CONSTANTS:
        return step_of(planner->kind == VOC_STRING ? runners->string_constants : runners->constants,
                       part->fact->set);
    case FACT_PREFIX_ITEMS:
    case FACT_ITEMS:
        return plan_items(planner, part);
    case FACT_IN_PLACE:
        return plan_in_place(planner, part->fact->subschemas[0]);
    case FACT_CONDITION:
        return plan_condition(planner, part->fact);
    default:
        return plan_choice(planner, part->fact);
    }
}

/* Gathers the parts, and makes the step for those about members if there are any. */
static struct step gather(struct planner *planner, const voc_subschema *subschema)
{
    struct step step = step_of(planner->runners->accept, NULL);
    gather_parts(planner, subschema);
    if (!plan_members(planner, &step)) {
        planner->passes &= ~VOC_PASS_MEMBERS;
        gather_parts(planner, subschema);
    }
    return step;
}

struct step plan_all(const struct planner *planner, const struct step *steps, size_t count)
{
    if (count <= 1) {
        return count ? steps[0] : step_of(planner->runners->accept, NULL);
    }
    struct sequence *sequence =
        compiler_alloc(planner->compiler, 1, sizeof *sequence + count * sizeof *steps);
    if (sequence) {
        sequence->count = count;
        memcpy(sequence->steps, steps, count * sizeof *steps);
    }
    return step_of(planner->runners->sequence, sequence);
}

/* Members come first, since they settle most verdicts. The other parts keep their order. */
static struct step plan_sequence(struct planner *planner, const voc_subschema *subschema)
{
    const struct runners *runners = planner->runners;
    struct step first = gather(planner, subschema);
    struct step *steps =
        compiler_scratch(planner->compiler, planner->parts.count + 1, sizeof *steps);
    if (!steps) {
        return first;
    }
    steps[0] = first;
    size_t count = first.run != runners->accept;
    bool has_cases = false;
    bool has_call = false;
    for (size_t i = 0; i < planner->parts.count; i++) {
        const struct part *part = planner->parts.items[i];
        bool is_case = part_is_case(planner, part);
        if (!part_is_about_members(part) && !(is_case && has_cases)) {
            steps[count] = is_case ? plan_cases(planner) : plan_part(planner, part);
            count += steps[count].run != runners->accept;
        }
        has_cases |= is_case;
        has_call |= !part->fact;
    }
    /* A sequence counts the work of the validators in it, by the instance's size. */
    bool needs_counting = count == 1 && has_call && planner->kind > VOC_BOOLEAN;
    return needs_counting ? wrap(planner, runners->counted, steps[0], NULL)
                          : plan_all(planner, steps, count);
}

static struct step plan_step(struct planner planner, const voc_subschema *subschema)
{
    const struct runners *runners = planner.runners;
    unsigned type = 1U << planner.kind;
    bool by_type = planner.passes & VOC_PASS_TYPES;
    if (subschema->is_false || (by_type && !(subschema->summary.admits & type))) {
        return step_of(runners->reject, NULL);
    }
    if (by_type && !planner.is_marking && subschema->summary.accepts & type) {
        return step_of(runners->accept, NULL);
    }
    if (subschema->dynamic) {
        const voc_subschema *target = subschema->dynamic->only_target;
        return target ? plan_in_place(&planner, target)
                      : step_of(runners->dynamic[planner.is_marking], subschema->dynamic);
    }
    bool reads_marks = subschema->reads_marks & type;
    planner.is_marking |= reads_marks;

    struct arena_mark mark = arena_mark(&planner.compiler->scratch);
    struct step step = plan_sequence(&planner, subschema);
    arena_rewind(&planner.compiler->scratch, mark);

    if (reads_marks) {
        step = wrap(&planner, runners->own_marks, step, NULL);
    }
    return subschema->scope ? wrap(&planner, runners->in_scope, step, subschema->scope) : step;
}

static void plan_subschema(struct compiler *compiler, voc_subschema *subschema)
{
    struct planner planner = {
        .compiler = compiler,
        .runners = compiler->runners,
        .passes = compiler->schema->options.passes,
    };
    for (planner.kind = VOC_NULL; planner.kind <= VOC_OBJECT; planner.kind++) {
        subschema->plan.by_kind[planner.kind] = plan_step(planner, subschema);
    }
    if (subschema->marking_plan) {
        *subschema->marking_plan = subschema->plan;
        planner.is_marking = true;
        for (planner.kind = VOC_ARRAY; planner.kind <= VOC_OBJECT; planner.kind++) {
            if (!(subschema->reads_marks & 1U << planner.kind)) {
                subschema->marking_plan->by_kind[planner.kind] = plan_step(planner, subschema);
            }
        }
    }
}

static void want_marking_plan(struct compiler *compiler, struct list *wanted,
                              const voc_subschema *subschema)
{
    if (!subschema->marking_plan) {
        ((voc_subschema *)subschema)->marking_plan =
            compiler_alloc(compiler, 1, sizeof(struct plan));
        compiler_push_scratch(compiler, wanted, subschema);
    }
}

/* Marks are kept only under a keyword that reads them, and only as far as it can see. */
static void reserve_marking_plans(struct compiler *compiler)
{
    struct list wanted = {0};
    for (size_t i = 0; i < compiler->subschemas.count; i++) {
        const voc_subschema *subschema = compiler->subschemas.items[i];
        if (subschema->reads_marks) {
            want_marking_plan(compiler, &wanted, subschema);
        }
    }
    for (size_t i = 0; !compiler->has_failed && i < wanted.count; i++) {
        const voc_subschema *subschema = wanted.items[i];
        for (size_t j = 0; j < subschema->in_place.count; j++) {
            want_marking_plan(compiler, &wanted, subschema->in_place.items[j]);
        }
        const struct dynamic_reference *reference = subschema->dynamic;
        if (reference && !reference->only_target) {
            want_marking_plan(compiler, &wanted, reference->fallback);
            struct dynamic_name *name = reference->name;
            for (size_t j = 0; !name->is_marking && j < name->anchors.count; j++) {
                const struct anchor *anchor = name->anchors.items[j];
                want_marking_plan(compiler, &wanted, anchor->site->compiled);
            }
            name->is_marking = true;
        }
    }
}

bool plan_subschemas(struct compiler *compiler)
{
    reserve_marking_plans(compiler);
    for (size_t i = 0; !compiler->has_failed && i < compiler->ordered.count; i++) {
        plan_subschema(compiler, compiler->ordered.items[i]);
    }
    return !compiler->has_failed;
}
