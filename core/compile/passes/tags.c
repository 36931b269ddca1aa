/*
 * Finds the members whose constants tell the branches of a choice apart. Verdicts pick a branch by
 * them, explanations do not descend into a branch that they rule out, and reports use them to say
 * which branch was meant. The test of a condition has tags too.
 */
#include "compile/compiler.h"

#include "value/name.h"

enum { MOST_TAGS = 8 };

struct finder {
    struct compiler *compiler;
    struct tag tags[MOST_TAGS];
    size_t count;
};

/* Keeps the tags with the fewest constants, in that order. */
static void offer(struct finder *finder, const voc_value *name, const voc_set *constants)
{
    size_t at = finder->count;
    while (at > 0 && voc_set_size(finder->tags[at - 1].constants) > voc_set_size(constants)) {
        at--;
    }
    if (at == MOST_TAGS) {
        return;
    }
    finder->count += finder->count < MOST_TAGS;
    memmove(&finder->tags[at + 1], &finder->tags[at],
            (finder->count - 1 - at) * sizeof(struct tag));
    finder->tags[at] = (struct tag){.name = *name, .constants = constants};
    finder->tags[at].name.tag = string_name_tag(name);
}

static void offer_members(struct finder *finder, const struct fact *fact)
{
    if (!compiler_spend(finder->compiler, fact->count)) {
        return;
    }
    for (size_t i = 0; i < fact->count; i++) {
        const voc_value *name = voc_set_at(fact->set, i);
        const voc_set *constants = fact->subschemas[i]->summary.constants;
        if (constants && voc_is(name, VOC_TYPE_STRING)) {
            offer(finder, name, constants);
        }
    }
}

static void note_required(struct finder *finder, const struct fact *fact)
{
    for (size_t i = 0; i < finder->count; i++) {
        finder->tags[i].is_required |=
            voc_set_find(fact->set, &finder->tags[i].name) != VOC_NOT_FOUND;
    }
}

static void work_out_tags(struct compiler *compiler, voc_subschema *branch)
{
    struct summary *summary = &branch->summary;
    if (summary->has_tags_worked_out) {
        return;
    }
    summary->has_tags_worked_out = true;
    struct closure closure;
    struct finder finder = {.compiler = compiler};
    closure_gather(&closure, branch, LINKS_CERTAIN);
    struct fact_search each = facts_in(&closure, FACT_MEMBERS, FACTS_COMPLETE);
    while (next_fact(&each)) {
        offer_members(&finder, each.fact);
    }
    each = facts_in(&closure, FACT_REQUIRED, FACTS_COMPLETE);
    while (finder.count > 0 && next_fact(&each)) {
        note_required(&finder, each.fact);
    }
    summary->tags = compiler_alloc(compiler, finder.count, sizeof *summary->tags);
    if (summary->tags) {
        memcpy(summary->tags, finder.tags, finder.count * sizeof *summary->tags);
        summary->tag_count = finder.count;
    }
}

static bool same_constants(struct compiler *compiler, const voc_set *a, const voc_set *b)
{
    size_t size = voc_set_size(a);
    if (a == b || size != voc_set_size(b) || !compiler_spend(compiler, size)) {
        return a == b;
    }
    for (size_t i = 0; i < size; i++) {
        if (voc_set_find(b, voc_set_at(a, i)) == VOC_NOT_FOUND) {
            return false;
        }
    }
    return true;
}

/* What the branches of one choice say of one member name. */
struct rivalry {
    const struct tag *first;
    size_t branch_count;
    const voc_subschema *last_branch;
    bool constants_differ;
};

static struct rivalry *rivalry_of(struct compiler *compiler, struct table *names,
                                  const struct tag *tag)
{
    struct rivalry *rivalry = table_find(names, voc_text(&tag->name), voc_size(&tag->name));
    if (!rivalry) {
        rivalry = compiler_scratch(compiler, 1, sizeof *rivalry);
        if (!rivalry || !table_insert(names, voc_text(&tag->name), voc_size(&tag->name), rivalry)) {
            compiler_out_of_memory(compiler);
            return NULL;
        }
        rivalry->first = tag;
    }
    return rivalry;
}

static void count_rivals(struct compiler *compiler, struct table *names,
                         const voc_subschema *branch)
{
    for (size_t i = 0; i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        struct rivalry *rivalry = rivalry_of(compiler, names, tag);
        if (rivalry && rivalry->last_branch != branch) {
            rivalry->last_branch = branch;
            rivalry->branch_count++;
            rivalry->constants_differ |=
                !same_constants(compiler, rivalry->first->constants, tag->constants);
        }
    }
}

/* A tag decides if another branch has other constants there, or has none where it has just one. */
static void mark_decisive(const struct table *names, voc_subschema *branch, size_t rival_count)
{
    for (size_t i = 0; i < branch->summary.tag_count; i++) {
        struct tag *tag = &branch->summary.tags[i];
        const struct rivalry *rivalry =
            table_find(names, voc_text(&tag->name), voc_size(&tag->name));
        tag->is_decisive |= rivalry->constants_differ || (voc_set_size(tag->constants) == 1 &&
                                                          rivalry->branch_count < rival_count);
    }
}

static void examine_choice(struct compiler *compiler, const voc_subschema *const *branches,
                           size_t count)
{
    struct list rivals = {0};
    for (size_t i = 0; i < count; i++) {
        if (branches[i]->summary.admits & VOC_TYPE_OBJECT) {
            compiler_push_scratch(compiler, &rivals, branches[i]);
        }
    }
    struct table names = {0};
    for (size_t i = 0; rivals.count > 1 && i < rivals.count; i++) {
        work_out_tags(compiler, rivals.items[i]);
        count_rivals(compiler, &names, rivals.items[i]);
    }
    for (size_t i = 0; !compiler->has_failed && rivals.count > 1 && i < rivals.count; i++) {
        mark_decisive(&names, rivals.items[i], rivals.count);
    }
    table_free(&names);
}

static void examine_use(struct compiler *compiler, const struct use *use)
{
    /* A custom applicator that states nothing may well be a choice. */
    if (!use->facts) {
        examine_choice(compiler, (const voc_subschema *const *)use->subschemas.items,
                       use->subschemas.count);
    }
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        if (fact_traits[fact->kind].is_choice) {
            examine_choice(compiler, fact->subschemas, fact->count);
        } else if (fact->kind == FACT_CONDITION) {
            work_out_tags(compiler, (voc_subschema *)fact->subschemas[0]);
        }
    }
}

bool find_tags(struct compiler *compiler)
{
    for (size_t i = 0; i < compiler->ordered.count; i++) {
        const voc_subschema *subschema = compiler->ordered.items[i];
        for (size_t j = 0; subschema->in_place.count > 1 && j < subschema->use_count; j++) {
            if (subschema->uses[j].is_in_place) {
                examine_use(compiler, &subschema->uses[j]);
            }
        }
    }
    return !compiler->has_failed;
}
