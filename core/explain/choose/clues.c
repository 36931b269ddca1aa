/*
 * Clues to the branch that was meant, beyond the tags that the compiler finds. A clue is a scalar
 * near the choice's instance that one branch refuses and another tests and accepts: the first item
 * of a tuple, an operator that must match a pattern, a constant one level down.
 */
#include "explain/choose/complaint.h"

#include "graph/links.h"
#include "value/child.h"

enum { DEEPEST_CLUE = 3, MOST_CLUES = 8 };

/* `values[0]` is the choice's instance, and each of the others a child of the one before. */
struct way {
    const voc_value *values[DEEPEST_CLUE + 1];
    size_t length;
    const struct unit *complaint;
};

static const voc_value *end_of(const struct way *way)
{
    return way->values[way->length];
}

static bool find_way(const struct unit *keyword, const struct unit *complaint, struct way *way)
{
    *way = (struct way){.length = complaint->depth - keyword->depth, .complaint = complaint};
    if (way->length == 0 || way->length > DEEPEST_CLUE || complaint->is_derived ||
        voc_is(complaint->instance, TYPE_CONTAINER)) {
        return false;
    }
    for (const struct unit *unit = complaint; unit && unit->depth >= keyword->depth;
         unit = unit->depth == keyword->depth ? NULL : unit_outer(unit)) {
        way->values[unit->depth - keyword->depth] = unit->instance;
    }
    for (size_t i = 0; i < way->length; i++) {
        const voc_value *container = way->values[i];
        size_t index = container ? child_index(container, way->values[i + 1]) : VOC_NOT_FOUND;
        if (index == VOC_NOT_FOUND || child_at(container, index) != way->values[i + 1]) {
            return false;
        }
    }
    return true;
}

/* What the facts of a branch say about the value at the end of a way. */
struct demand {
    const struct way *way;
    size_t level;
    bool is_tested; /* for more than its type */
    const voc_set *constants;
};

static void follow(struct demand *demand, const voc_subschema *subschema);

/* None of the kinds of fact that are asked for has patterns, so no context is needed. */
static void follow_child(struct demand *demand, const struct closure *closure, enum fact_kind kind)
{
    const voc_value *container = demand->way->values[demand->level];
    const voc_value *child = demand->way->values[++demand->level];
    const struct child_key key = {child_name(container, child), child_index(container, child)};
    for (struct fact_search each = facts_in(closure, kind, FACTS_COMPLETE); next_fact(&each);) {
        size_t cursor = 0;
        const voc_subschema *subschema = fact_next_for_child(each.fact, NULL, key, &cursor);
        if (subschema) {
            follow(demand, subschema);
        }
    }
    demand->level--;
}

static void follow(struct demand *demand, const voc_subschema *subschema)
{
    const voc_value *value = demand->way->values[demand->level];
    if (demand->level == demand->way->length) {
        demand->is_tested |= !voc_is(value, subschema->summary.accepts);
        demand->constants = demand->constants ? demand->constants : subschema->summary.constants;
        return;
    }
    struct closure closure;
    closure_gather(&closure, subschema, LINKS_CERTAIN);
    if (voc_is(value, VOC_TYPE_OBJECT)) {
        follow_child(demand, &closure, FACT_MEMBERS);
    } else {
        follow_child(demand, &closure, FACT_PREFIX_ITEMS);
        follow_child(demand, &closure, FACT_ITEMS);
    }
}

static bool complains_of(const struct candidate *candidate, const voc_value *value)
{
    const struct list *units = &candidate->complaints.units;
    for (size_t i = 0; i < units->count; i++) {
        if (((const struct unit *)units->items[i])->instance == value) {
            return true;
        }
    }
    return false;
}

struct weighing {
    voc_context *context;
    struct candidate *candidates;
    size_t count;
    int *votes;              /* by candidate: 1 if it accepts the value, -1 if it refuses it */
    const voc_set **allowed; /* by candidate: the constants that it allows there */
};

/* Returns whether every candidate refuses the value for not being one of its constants. */
static bool weigh(const struct weighing *weighing, const struct way *way)
{
    bool is_accepted = false;
    bool is_refused = false;
    bool has_constants = false;
    bool all_want_others = true;
    for (size_t i = 0; i < weighing->count; i++) {
        const struct candidate *candidate = &weighing->candidates[i];
        struct demand demand = {.way = way};
        if (!candidate->excluding &&
            voc_spend(weighing->context, SMALL_CLOSURE + candidate->complaints.units.count)) {
            follow(&demand, candidate->unit->subschema);
        }
        int vote = !demand.is_tested ? 0 : complains_of(candidate, end_of(way)) ? -1 : 1;
        weighing->votes[i] = vote;
        weighing->allowed[i] = demand.constants;
        is_accepted |= vote > 0;
        is_refused |= vote < 0;
        has_constants |= demand.constants != NULL;
        all_want_others &=
            candidate->excluding || (vote < 0 && demand.constants &&
                                     voc_set_find(demand.constants, end_of(way)) == VOC_NOT_FOUND);
    }
    for (size_t i = 0; is_accepted && is_refused && i < weighing->count; i++) {
        struct candidate *candidate = &weighing->candidates[i];
        *(has_constants ? &candidate->constant_clues : &candidate->other_clues) +=
            weighing->votes[i];
    }
    return all_want_others;
}

static size_t gather_ways(const struct unit *keyword, const struct candidate *candidates,
                          size_t count, struct way *ways)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const struct list *units = &candidates[i].complaints.units;
        size_t size = candidates[i].excluding ? 0 : units->count;
        for (size_t j = 0; j < size && j < MOST_CLUES && found < MOST_CLUES; j++) {
            bool is_new = find_way(keyword, units->items[j], &ways[found]);
            for (size_t k = 0; is_new && k < found; k++) {
                is_new = end_of(&ways[k]) != end_of(&ways[found]);
            }
            found += is_new;
        }
    }
    return found;
}

struct wrong_constant weigh_clues(voc_context *context, const struct unit *keyword,
                                  struct candidate *candidates, size_t count)
{
    struct arena *arena = &recorder_of(context)->arena;
    struct way ways[MOST_CLUES];
    size_t way_count = gather_ways(keyword, candidates, count, ways);
    struct wrong_constant wrong = {0};
    for (size_t i = 0; i < way_count; i++) {
        struct weighing weighing = {context, candidates, count,
                                    arena_array(arena, count, sizeof *weighing.votes),
                                    arena_array(arena, count, sizeof *weighing.allowed)};
        if (!weighing.votes || !weighing.allowed) {
            context_out_of_memory(context);
        } else if (weigh(&weighing, &ways[i]) && !wrong.unit) {
            wrong = (struct wrong_constant){ways[i].complaint, weighing.allowed};
        }
    }
    return wrong;
}
