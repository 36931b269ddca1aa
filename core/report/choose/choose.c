/* Walks a failed unit, and leaves out the failures that only repeat or follow from others. */
#include "report/choose/complaint.h"

static void append(struct complaints *all, struct complaints more, bool is_deeper)
{
    if (more.first) {
        *(all->last ? &all->last->next : &all->first) = more.first;
        all->last = more.last;
        all->depth = more.depth + is_deeper > all->depth ? more.depth + is_deeper : all->depth;
    }
    all->count += more.count;
    all->omitted += more.omitted;
}

static struct complaints just(voc_context *context, struct unit *unit)
{
    struct complaint *complaint = arena_array(&context->recorder->arena, 1, sizeof *complaint);
    if (!complaint) {
        context_out_of_memory(context);
    }
    if (!complaint || context->has_failed || !unit->message) {
        return (struct complaints){.omitted = 1};
    }
    complaint->unit = unit;
    return (struct complaints){.first = complaint, .last = complaint, .count = 1};
}

struct complaints complain_at(voc_context *context, struct unit *keyword, const voc_value *instance,
                              const char *message)
{
    struct unit *unit = arena_alloc(&context->recorder->arena, sizeof *unit);
    if (!unit) {
        context_out_of_memory(context);
        return (struct complaints){0};
    }
    *unit = (struct unit){
        .kind = UNIT_MESSAGE,
        .parent = keyword,
        .subschema = keyword->subschema,
        .use = keyword->use,
        .instance = instance,
        .message = message,
    };
    struct complaints complaints = just(context, unit);
    complaints.depth = instance != keyword->instance;
    return complaints;
}

__attribute__((noinline)) static struct complaints of_choice(voc_context *context,
                                                             struct unit *keyword)
{
    size_t count = 0;
    for (const struct unit *unit = keyword->first; unit; unit = unit->next) {
        count += unit->role == ROLE_TRIED;
    }
    struct candidate *candidates =
        arena_array(&context->recorder->arena, count, sizeof *candidates);
    if (!candidates) {
        context_out_of_memory(context);
        return (struct complaints){0};
    }
    struct candidate *next = candidates;
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->role == ROLE_TRIED) {
            next->unit = unit;
            append(&next->complaints, choose_complaints(context, unit),
                   unit->instance != keyword->instance);
            next++;
        }
    }
    return context->has_failed ? (struct complaints){0}
                               : choose_branch(context, keyword, candidates, count);
}

static bool states(const struct use *use, enum fact_kind kind)
{
    return use->is_complete && use->facts && !use->facts->next && use->facts->kind == kind;
}

/* The list of constants that a value is not among also says that it has the wrong type. */
static bool is_redundant(const struct unit *keyword)
{
    if (keyword->kind != UNIT_KEYWORD || !states(keyword->use, FACT_TYPES)) {
        return false;
    }
    for (const struct unit *other = keyword->parent->first; other; other = other->next) {
        if (!other->is_valid && other->first && states(other->use, FACT_CONSTANTS)) {
            return true;
        }
    }
    return false;
}

struct complaints choose_complaints(voc_context *context, struct unit *unit)
{
    if (unit->kind == UNIT_MESSAGE || unit->subschema->is_false) {
        return just(context, unit);
    }
    struct complaints all = {.omitted = unit->omitted};
    if (!context_enter(context, 1)) {
        return all;
    }
    for (struct unit *child = unit->first; child; child = child->next) {
        bool is_echo = child->kind == UNIT_SUBSCHEMA && child->is_echo;
        if (!child->is_valid && child->role == ROLE_APPLIED && !is_echo && !is_redundant(child)) {
            append(&all, choose_complaints(context, child), child->instance != unit->instance);
        }
    }
    bool is_choice = unit->has_tried && !unit->has_fitting;
    return is_choice && all.count + all.omitted == 0 ? of_choice(context, unit) : all;
}
