/* The last pass: a step for each subschema and kind, made from its parts. */
#include "compile/passes/planner.h"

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
        .costly = (uint8_t)(child->summary.costly & child->summary.admits & TYPE_CONTAINER),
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

static struct step plan_call(const struct planner *planner, const struct use *use)
{
    struct step call = step_of(use->validate, use->validate_data);
    ((struct use *)use)->planned_calls |= (uint8_t)(1U << planner->kind);
    bool may_mark = use->is_in_place || use_marks(use);
    return planner->is_marking && may_mark ? wrap(planner, planner->runners->marking, call, use)
                                           : call;
}

static struct step plan_part(struct planner *planner, const struct part *part)
{
    if (!part->fact) {
        return plan_call(planner, part->use);
    }
    switch (part->fact->kind) {
    case FACT_CONSTANTS:
        return plan_constants(planner, part->fact->set);
    case FACT_PREFIX_ITEMS:
        return plan_prefix(planner, part);
    case FACT_ITEMS:
        return plan_items(planner, part);
    case FACT_IN_PLACE:
        return plan_in_place(planner, part->fact->subschemas[0]);
    case FACT_CONDITION:
        return plan_condition(planner, part->fact);
    case FACT_ANY_OF:
    case FACT_ONE_OF:
        return plan_choice(planner, part->fact);
    case FACT_TYPES: /* settled by the kind */
    case FACT_BOUND: /* these four are in plan_range() */
    case FACT_LENGTH:
    case FACT_ITEM_COUNT:
    case FACT_MEMBER_COUNT:
    case FACT_REQUIRED: /* and these in plan_members() */
    case FACT_MEMBERS:
    case FACT_PATTERN_MEMBERS:
    case FACT_OTHER_MEMBERS:
        break;
    }
    return step_of(planner->runners->accept, NULL);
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

static enum turn turn_of(const struct planner *planner, const struct part *part)
{
    const struct fact *fact = part->fact;
    if (part->use->keyword->flags & VOC_KEYWORD_READS_MARKS || part_is_case(planner, part)) {
        return TURN_COSTLY;
    }
    if (!(costly_kinds(part->use, fact) & 1U << planner->kind)) {
        return TURN_CHEAP;
    }
    return part_is_about_members(part) || (fact && fact->kind == FACT_PREFIX_ITEMS) ? TURN_NAMED
                                                                                    : TURN_COSTLY;
}

/* The steps of a sequence while it is being made. */
struct draft {
    struct step *steps;
    size_t count;
    bool has_cases;
};

static void add_step(const struct planner *planner, struct draft *draft, struct step step)
{
    draft->steps[draft->count] = step;
    draft->count += step.run != planner->runners->accept;
}

/* All cases share one step. */
static void add_part(struct planner *planner, struct draft *draft, const struct part *part)
{
    bool is_case = part_is_case(planner, part);
    if (!(is_case && draft->has_cases)) {
        add_step(planner, draft, is_case ? plan_cases(planner) : plan_part(planner, part));
    }
    draft->has_cases |= is_case;
}

static struct step plan_sequence(struct planner *planner, const voc_subschema *subschema)
{
    struct step members = gather(planner, subschema);
    const struct list *parts = &planner->parts;
    struct draft draft = {
        .steps = compiler_scratch(planner->compiler, parts->count + 1, sizeof *draft.steps)};
    if (!draft.steps) {
        return members;
    }
    enum turn members_turn = TURN_CHEAP;
    bool has_call = false;
    bool has_items = false;
    size_t range_count = 0;
    for (size_t i = 0; i < parts->count; i++) {
        struct part *part = parts->items[i];
        part->turn = parts->count > 1 ? turn_of(planner, part) : TURN_CHEAP;
        has_call |= !part->fact;
        has_items |= part->fact && part->fact->kind == FACT_ITEMS;
        range_count += part_is_range(part);
        if (part_is_about_members(part) && part->turn != TURN_CHEAP) {
            members_turn = TURN_NAMED;
        }
    }
    /* The step for items checks the size too, so where it is the only other, it is enough. */
    if (range_count > 0 && !(has_items && parts->count == range_count + 1)) {
        add_step(planner, &draft, plan_range(planner));
    }
    for (enum turn turn = TURN_CHEAP; turn < TURN_COUNT; turn++) {
        if (turn == members_turn) {
            add_step(planner, &draft, members);
        }
        for (size_t i = 0; i < parts->count; i++) {
            const struct part *part = parts->items[i];
            if (part->turn == turn) {
                add_part(planner, &draft, part);
            }
        }
    }
    /* A validator's work is counted by the step around it, which is otherwise the sequence. */
    return draft.count == 1 && has_call
               ? wrap(planner, planner->runners->counted, draft.steps[0], NULL)
               : plan_all(planner, draft.steps, draft.count);
}

/* The step for a kind that the summary does not settle. */
static struct step plan_step(const struct planner *setting, const voc_subschema *subschema)
{
    struct planner planner = {
        .compiler = setting->compiler,
        .runners = setting->runners,
        .passes = setting->passes,
        .kind = setting->kind,
        .is_marking = setting->is_marking,
        .is_tried = subschema->is_tried,
    };
    const struct runners *runners = planner.runners;
    if (subschema->dynamic) {
        const voc_subschema *target = subschema->dynamic->only_target;
        return target ? plan_in_place(&planner, target)
                      : step_of(runners->dynamic[planner.is_marking], subschema->dynamic);
    }
    bool reads_marks = subschema->reads_marks & 1U << planner.kind;
    planner.is_marking |= reads_marks;

    struct arena_mark mark = arena_mark(&planner.compiler->scratch);
    struct step step = plan_sequence(&planner, subschema);
    arena_rewind(&planner.compiler->scratch, mark);

    if (reads_marks) {
        step = wrap(&planner, runners->own_marks, step, NULL);
    }
    return subschema->scope ? wrap(&planner, runners->in_scope, step, subschema->scope) : step;
}

/* Makes the steps for `kinds`. Most subschemas settle most kinds by their type alone. */
static void plan_kinds(struct planner *planner, const voc_subschema *subschema, unsigned kinds,
                       struct plan *plan)
{
    bool by_type = planner->passes & VOC_PASS_TYPES;
    unsigned admits = by_type ? subschema->summary.admits : VOC_TYPE_ANY;
    admits = subschema->is_false ? 0 : admits;
    unsigned accepts = by_type && !planner->is_marking ? subschema->summary.accepts : 0;
    const struct runners *runners = planner->runners;
    for (voc_kind kind = VOC_NULL; kind <= VOC_OBJECT; kind++) {
        if (kinds & 1U << kind) {
            plan->by_kind[kind] =
                step_of(admits & 1U << kind ? runners->accept : runners->reject, NULL);
        }
    }
    for (unsigned open = kinds & admits & ~accepts; open; open &= open - 1) {
        planner->kind = (voc_kind)__builtin_ctz(open);
        plan->by_kind[planner->kind] = plan_step(planner, subschema);
    }
}

/* Where the steps of a plan go: behind the guard, if the subschema has one. */
static struct plan *inner_plan(const voc_subschema *subschema, struct plan *plan)
{
    return subschema->guard ? &((struct guarded *)plan->by_kind[0].data)->plan : plan;
}

static void plan_subschema(struct compiler *compiler, voc_subschema *subschema)
{
    struct planner planner = {
        .compiler = compiler,
        .runners = compiler->runners,
        .passes = compiler->schema->options.passes,
    };
    struct plan *plain = inner_plan(subschema, &subschema->plan);
    plan_kinds(&planner, subschema, VOC_TYPE_ANY, plain);
    if (subschema->marking_plan) {
        struct plan *marking = inner_plan(subschema, subschema->marking_plan);
        *marking = *plain;
        planner.is_marking = true;
        plan_kinds(&planner, subschema, TYPE_CONTAINER & ~subschema->reads_marks, marking);
    }
}

/* This is done ahead, so that the others in a cycle have a step to lead back with. */
static void put_guard(struct compiler *compiler, const voc_subschema *subschema, struct plan *plan)
{
    struct guarded *guarded = plan ? compiler_alloc(compiler, 1, sizeof *guarded) : NULL;
    for (size_t kind = 0; guarded && kind < KIND_COUNT; kind++) {
        guarded->subschema = subschema;
        plan->by_kind[kind] = step_of(compiler->runners->guarded, guarded);
    }
}

static bool want_marking_plan(void *state, const voc_subschema *subschema)
{
    struct compiler *compiler = state;
    if (subschema->marking_plan) {
        return true;
    }
    ((voc_subschema *)subschema)->marking_plan = compiler_alloc(compiler, 1, sizeof(struct plan));
    return compiler_push_scratch(compiler, &compiler->marking, subschema);
}

/* Marks are kept only under a keyword that reads them, and only as far as it can see. */
static void reserve_marking_plans(struct compiler *compiler)
{
    for (size_t i = 0; i < compiler->subschemas.count; i++) {
        const voc_subschema *subschema = compiler->subschemas.items[i];
        if (subschema->reads_marks) {
            want_marking_plan(compiler, subschema);
        }
    }
    for (size_t i = 0; !compiler->has_failed && i < compiler->marking.count; i++) {
        const voc_subschema *subschema = compiler->marking.items[i];
        const struct dynamic_reference *reference = subschema->dynamic;
        follow_links(subschema, LINKS_IN_PLACE, want_marking_plan, compiler);
        if (reference && !reference->only_target) {
            want_marking_plan(compiler, reference->fallback);
            if (!reference->name->is_marking) {
                follow_dynamic(reference, want_marking_plan, compiler);
            }
            reference->name->is_marking = true;
        }
    }
}

bool plan_subschemas(struct compiler *compiler)
{
    reserve_marking_plans(compiler);
    for (size_t i = 0; compiler->schema->guard_count > 0 && i < compiler->ordered.count; i++) {
        voc_subschema *subschema = compiler->ordered.items[i];
        if (subschema->guard) {
            put_guard(compiler, subschema, &subschema->plan);
            put_guard(compiler, subschema, subschema->marking_plan);
        }
    }
    for (size_t i = 0; !compiler->has_failed && i < compiler->ordered.count; i++) {
        plan_subschema(compiler, compiler->ordered.items[i]);
    }
    return !compiler->has_failed;
}
