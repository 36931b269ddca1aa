/* Goes through a failed unit, and leaves out the failures that repeat or follow from others. */
#include "explain/choose/complaint.h"

/* In steps, for the time and the memory. */
enum { COMPLAINT_COST = 4 };

void complaints_add(voc_context *context, struct complaints *complaints, struct unit *unit)
{
    if (voc_spend(context, COMPLAINT_COST) &&
        !list_push(&complaints->units, &recorder_of(context)->arena, unit)) {
        context_out_of_memory(context);
    }
    complaints->depth = unit->depth > complaints->depth ? unit->depth : complaints->depth;
}

/* Shared reasons can be counted along exponentially many ways. */
static void omit(struct complaints *complaints, size_t count)
{
    if (__builtin_add_overflow(complaints->omitted, count, &complaints->omitted)) {
        complaints->omitted = SIZE_MAX;
    }
}

static bool states(const struct use *use, enum fact_kind kind)
{
    const struct fact *fact = use->facts;
    while (fact && fact->kind == kind) {
        fact = fact->next;
    }
    return use->is_complete && use->facts && !fact;
}

bool is_redundant(const struct unit *keyword)
{
    if (keyword->kind != UNIT_KEYWORD || !states(keyword->use, FACT_TYPES)) {
        return false;
    }
    for (const struct unit *other = keyword->parent->first; other; other = other->next) {
        if (other->kind == UNIT_KEYWORD && !other->is_valid && other->first &&
            states(other->use, FACT_CONSTANTS)) {
            return true;
        }
    }
    return false;
}

/* Whether a unit is a mistake of its own, and not merely a branch that was tried. */
static bool is_mistake(const struct unit *unit)
{
    bool is_echo = unit->kind == UNIT_SUBSCHEMA && unit->is_echo;
    return !unit->is_valid && unit->role == ROLE_APPLIED && !is_echo && !is_redundant(unit);
}

/* One list of complaints in the making. A unit that has its `visit` is in it already. */
struct gathering {
    voc_context *context;
    size_t visit;
    struct complaints complaints;
};

static void gather(struct gathering *gathering, struct unit *unit);

static struct complaints complaints_of(voc_context *context, struct unit *unit)
{
    struct gathering gathering = {.context = context, .visit = ++recorder_of(context)->visits};
    gather(&gathering, unit);
    return gathering.complaints;
}

__attribute__((noinline)) static void decide(voc_context *context, struct unit *keyword)
{
    struct arena *arena = &recorder_of(context)->arena;
    size_t count = 0;
    for (const struct unit *unit = keyword->first; unit; unit = unit->next) {
        count += unit->role == ROLE_TRIED;
    }
    struct candidate *candidates = arena_array(arena, count, sizeof *candidates);
    struct decision *decision = arena_alloc(arena, sizeof *decision);
    if (!candidates || !decision) {
        context_out_of_memory(context);
        return;
    }
    struct candidate *next = candidates;
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->role == ROLE_TRIED) {
            next->unit = unit;
            next++->complaints = complaints_of(context, unit);
        }
    }
    if (!context->has_failed) {
        *decision = choose_branch(context, keyword, candidates, count);
        keyword->decision = decision;
    }
}

static void gather_choice(struct gathering *gathering, struct unit *keyword)
{
    if (!keyword->decision) {
        decide(gathering->context, keyword);
    }
    if (keyword->decision) {
        const struct complaints *shown = &keyword->decision->complaints;
        for (size_t i = 0; i < shown->units.count; i++) {
            gather(gathering, shown->units.items[i]);
        }
        omit(&gathering->complaints, shown->omitted);
    }
}

static void gather(struct gathering *gathering, struct unit *unit)
{
    unit = unit_with_reasons(unit);
    if (unit->visit == gathering->visit || !context_enter(gathering->context, 1)) {
        return;
    }
    unit->visit = gathering->visit;
    if (unit->message) {
        complaints_add(gathering->context, &gathering->complaints, unit);
        return;
    }
    omit(&gathering->complaints, unit->omitted);
    bool has_mistake = unit->omitted > 0;
    for (struct unit *child = unit->first; child; child = child->next) {
        if (is_mistake(child)) {
            has_mistake = true;
            gather(gathering, child);
        }
    }
    if (unit->has_tried && !unit->has_fitting && !has_mistake) {
        gather_choice(gathering, unit);
    }
}

/* Reasons that several branches share are moved under the one that is shown. */
static void settle(voc_context *context, struct unit *unit)
{
    if (unit->is_settled || !context_enter(context, 1)) {
        return;
    }
    unit_settle(unit);
    for (struct unit *child = unit->first; child; child = child->next) {
        if (is_mistake(child) || (unit->decision && child == unit->decision->branch)) {
            settle(context, child);
        }
    }
}

struct complaints choose_complaints(voc_context *context, struct unit *root)
{
    struct complaints complaints = complaints_of(context, root);
    if (recorder_of(context)->shared_count > 0) {
        settle(context, root);
    }
    return complaints;
}

struct complaints choose_complaints_under(voc_context *context, struct unit *keyword)
{
    bool is_listed = is_mistake(keyword) || (!keyword->is_valid && is_redundant(keyword));
    return is_listed ? complaints_of(context, keyword) : (struct complaints){0};
}
