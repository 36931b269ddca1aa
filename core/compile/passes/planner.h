/* Turning facts into steps. Each step is made for one subschema and one kind of instance. */
#ifndef COMPILE_PASSES_PLANNER_H
#define COMPILE_PASSES_PLANNER_H

#include "compile/compiler.h"

/* The order of the steps in a sequence. Within a turn, the keywords' priorities decide. */
enum turn {
    TURN_CHEAP,
    TURN_NAMED, /* members and first items, which check their own cheap children first */
    TURN_COSTLY,
    TURN_COUNT
};

/* One thing that the instance must pass. */
struct part {
    const struct use *use;
    const struct fact *fact; /* NULL for a call of the use's validator */
    enum turn turn;
};

struct planner {
    struct compiler *compiler;
    const struct runners *runners;
    unsigned passes;
    voc_kind kind;
    bool is_marking; /* evaluated children must be marked */
    bool is_tried;   /* see voc_subschema */
    struct list parts;
};

/* --- splice.c --- */

/* Fills `parts` with the subschema's own, and with those of subschemas that can be spliced in. */
void gather_parts(struct planner *planner, const voc_subschema *subschema);

/* --- plan.c --- */

static inline struct step step_of(voc_validate_fn *run, const void *data)
{
    return (struct step){run, data};
}

/* The step of a subschema that is applied in place, and so is planned already. */
struct step plan_in_place(const struct planner *planner, const voc_subschema *subschema);

/* One step that runs all of these. */
struct step plan_all(const struct planner *planner, const struct step *steps, size_t count);

struct edge plan_edge(const struct planner *planner, const struct use *use,
                      const voc_subschema *child);

static inline bool part_is_about_members(const struct part *part)
{
    return part->fact && fact_traits[part->fact->kind].is_about_members;
}

static inline bool part_is_range(const struct part *part)
{
    return part->fact &&
           (part->fact->kind == FACT_BOUND || fact_traits[part->fact->kind].is_about_size);
}

/* --- constants.c --- */

/* Returns the set, made ready for many searches. */
const voc_set *plan_set(const struct planner *planner, const voc_set *set);

struct step plan_constants(const struct planner *planner, const voc_set *set);

/* --- items.c --- */

struct step plan_prefix(const struct planner *planner, const struct part *part);
struct step plan_items(const struct planner *planner, const struct part *part);

/* --- bounds.c --- */

/* One step for all such parts. */
struct step plan_range(const struct planner *planner);

/* What the parts say of the instance's size. */
struct size_range size_range_of(const struct planner *planner);

/* --- members.c --- */

/* One step for all parts about members. False if they cannot be merged at a fair cost. */
bool plan_members(struct planner *planner, struct step *step);

/* --- branches.c --- */

struct step plan_choice(struct planner *planner, const struct fact *fact);

struct step plan_condition(struct planner *planner, const struct fact *fact);

/* Whether it is a condition whose test has a tag, and that asks nothing if the test fails. */
bool part_is_case(const struct planner *planner, const struct part *part);

/* One step for all such parts. */
struct step plan_cases(struct planner *planner);

#endif
