/* Plans choices and conditions, leaving out the branches that cannot pass. */
#include "compile/planner.h"

#include "value/name.h"
#include "value/set.h"

/* Fewer branches than this are tried in turn as quickly as one is looked up. */
enum { FEWEST_TO_DISPATCH = 2, FEWEST_CONSTANTS_TO_DISPATCH = 3 };

struct chooser {
    struct planner *planner;
    struct compiler *compiler;
    bool exactly_one;
    const voc_value *name; /* of the member to dispatch by; NULL for the instance itself */
};

/* A branch's first decisive tag with that name, or with any other. */
static const struct tag *tag_of(const voc_subschema *branch, const voc_value *name, bool is_same)
{
    for (size_t i = 0; i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        if (tag->is_decisive && (name && same_name(&tag->name, name)) == is_same) {
            return tag;
        }
    }
    return NULL;
}

/* The step that tries these branches in turn. */
static struct step try_in_turn(const struct chooser *chooser, const struct list *branches)
{
    const struct planner *planner = chooser->planner;
    if (branches->count <= 1) {
        return branches->count ? plan_in_place(planner, branches->items[0])
                               : step_of(planner->runners->reject, NULL);
    }
    struct choice *choice = compiler_alloc(
        chooser->compiler, 1, sizeof *choice + branches->count * sizeof *choice->branches);
    bool is_guarded = planner->kind == VOC_OBJECT && planner->passes & VOC_PASS_DISPATCH;
    for (size_t i = 0; choice && i < branches->count; i++) {
        choice->exactly_one = chooser->exactly_one;
        choice->branches[choice->count++] = (struct branch){
            plan_in_place(planner, branches->items[i]),
            is_guarded ? tag_of(branches->items[i], chooser->name, false) : NULL,
        };
    }
    return step_of(planner->runners->choice[planner->is_marking], choice);
}

static const voc_set *keys_of(const struct chooser *chooser, const voc_subschema *branch)
{
    if (!chooser->name) {
        return branch->summary.constants;
    }
    const struct tag *tag = tag_of(branch, chooser->name, true);
    return tag ? tag->constants : NULL;
}

static size_t count_keyed(const struct chooser *chooser, const struct list *branches,
                          size_t *key_count)
{
    size_t keyed = 0;
    *key_count = 0;
    for (size_t i = 0; i < branches->count; i++) {
        const voc_set *keys = keys_of(chooser, branches->items[i]);
        keyed += keys != NULL;
        *key_count += keys ? voc_set_size(keys) : 0;
    }
    return keyed;
}

/* Picks, among the tags of the first branch that has any, the name that most branches share. */
static void choose_name(struct chooser *chooser, const struct list *branches)
{
    const voc_value *best = NULL;
    size_t best_count = 0;
    for (size_t i = 0; i < branches->count && best_count < FEWEST_TO_DISPATCH; i++) {
        const struct summary *summary = &((const voc_subschema *)branches->items[i])->summary;
        for (size_t j = 0;
             j < summary->tag_count && compiler_spend(chooser->compiler, branches->count); j++) {
            size_t key_count = 0;
            chooser->name = &summary->tags[j].name;
            size_t count = count_keyed(chooser, branches, &key_count);
            if (count > best_count) {
                best = chooser->name;
                best_count = count;
            }
        }
    }
    chooser->name = best_count >= FEWEST_TO_DISPATCH ? best : NULL;
}

static const voc_set *unite_keys(const struct chooser *chooser, const struct list *branches,
                                 size_t key_count)
{
    voc_value *values = compiler_alloc(chooser->compiler, key_count, sizeof *values);
    size_t count = 0;
    for (size_t i = 0; values && i < branches->count; i++) {
        const voc_set *keys = keys_of(chooser, branches->items[i]);
        for (size_t j = 0; keys && j < voc_set_size(keys); j++) {
            values[count++] = *voc_set_at(keys, j);
        }
    }
    const voc_set *all = values ? set_new(chooser->compiler->arena, values, count, 1) : NULL;
    if (!all) {
        compiler_out_of_memory(chooser->compiler);
    }
    return all;
}

/* The branches that each value of the key leaves open, in their order. */
struct candidates {
    struct list *by_key;
    size_t *last_added; /* for each key, so that a branch which repeats one counts once */
    struct list other;
    struct list absent;
};

static void sort_branch(const struct chooser *chooser, const voc_set *all,
                        struct candidates *candidates, const voc_subschema *branch, size_t number)
{
    struct compiler *compiler = chooser->compiler;
    const voc_set *own = keys_of(chooser, branch);
    const voc_set *keys = own ? own : all;
    for (size_t i = 0; i < voc_set_size(keys); i++) {
        size_t key = voc_set_find(all, voc_set_at(keys, i));
        if (candidates->last_added[key] != number) {
            candidates->last_added[key] = number;
            compiler_push_scratch(compiler, &candidates->by_key[key], branch);
        }
    }
    if (!own) {
        compiler_push_scratch(compiler, &candidates->other, branch);
    }
    if (chooser->name && !(own && tag_of(branch, chooser->name, true)->is_required)) {
        compiler_push_scratch(compiler, &candidates->absent, branch);
    }
}

static struct step dispatch_among(const struct chooser *chooser, const struct list *branches,
                                  size_t key_count)
{
    struct compiler *compiler = chooser->compiler;
    const voc_set *keys = unite_keys(chooser, branches, key_count);
    struct dispatch *dispatch = compiler_alloc(compiler, 1, sizeof *dispatch);
    struct step *by_key = compiler_alloc(compiler, key_count, sizeof *by_key);
    struct candidates candidates = {
        .by_key = compiler_scratch(compiler, key_count, sizeof *candidates.by_key),
        .last_added = compiler_scratch(compiler, key_count, sizeof *candidates.last_added),
    };
    if (keys && dispatch && by_key && candidates.by_key && candidates.last_added) {
        for (size_t i = 0; i < branches->count; i++) {
            sort_branch(chooser, keys, &candidates, branches->items[i], i + 1);
        }
        for (size_t i = 0; i < key_count; i++) {
            by_key[i] = try_in_turn(chooser, &candidates.by_key[i]);
        }
        *dispatch =
            (struct dispatch){chooser->name, keys, by_key, try_in_turn(chooser, &candidates.other),
                              try_in_turn(chooser, &candidates.absent)};
    }
    return step_of(chooser->planner->runners->dispatch, dispatch);
}

struct step plan_choice(struct planner *planner, const struct fact *fact)
{
    struct chooser chooser = {planner, planner->compiler, fact->kind == FACT_ONE_OF, NULL};
    struct list branches = {0};
    compiler_spend(chooser.compiler, fact->count);
    for (size_t i = 0; i < fact->count; i++) {
        if (fact->subschemas[i]->summary.admits & 1U << planner->kind) {
            compiler_push_scratch(chooser.compiler, &branches, fact->subschemas[i]);
        }
    }
    if (planner->passes & VOC_PASS_DISPATCH && branches.count >= FEWEST_TO_DISPATCH) {
        if (planner->kind == VOC_OBJECT) {
            choose_name(&chooser, &branches);
        }
        size_t key_count = 0;
        size_t keyed = count_keyed(&chooser, &branches, &key_count);
        bool pays = chooser.name || keyed >= FEWEST_CONSTANTS_TO_DISPATCH;
        size_t cost = key_count * (1 + branches.count - keyed);
        if (pays && (int64_t)cost < chooser.compiler->effort) {
            compiler_spend(chooser.compiler, cost);
            return dispatch_among(&chooser, &branches, key_count);
        }
        chooser.name = NULL;
    }
    return try_in_turn(&chooser, &branches);
}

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
