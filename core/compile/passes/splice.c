/* Decides which keywords give way to their facts, and flattens subschemas that apply in place. */
#include "compile/passes/planner.h"

/* Deeper subschemas keep their own steps, which bounds the recursion here. */
enum { DEEPEST_SPLICE = 32 };

static bool gives_way(const struct planner *planner, const struct use *use)
{
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        if (!(planner->passes & fact_traits[fact->kind].pass)) {
            return false;
        }
    }
    return use->is_complete && planner->passes != 0;
}

/* Whether anything is left of the fact, given that the instance's kind is known and admitted. */
static bool matters(const struct planner *planner, const struct fact *fact)
{
    const struct fact_traits *traits = &fact_traits[fact->kind];
    if (!(traits->about & 1U << planner->kind)) {
        return false;
    }
    bool may_mark = planner->is_marking && (traits->descends || traits->is_in_place);
    bool is_settled = planner->passes & VOC_PASS_TYPES && fact_accepts(fact, 1U << planner->kind);
    return fact->kind != FACT_TYPES && (may_mark || !is_settled);
}

static void add_part(struct planner *planner, struct list *parts, const struct use *use,
                     const struct fact *fact)
{
    struct part *part = compiler_scratch(planner->compiler, 1, sizeof *part);
    if (part) {
        *part = (struct part){.use = use, .fact = fact};
        compiler_push_scratch(planner->compiler, parts, part);
    }
}

static struct list own_parts(struct planner *planner, const voc_subschema *subschema)
{
    struct list parts = {0};
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        if (!use_is_for(use, 1U << planner->kind)) {
            continue;
        }
        if (!gives_way(planner, use)) {
            add_part(planner, &parts, use, NULL);
            continue;
        }
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            if (matters(planner, fact)) {
                add_part(planner, &parts, use, fact);
            }
        }
    }
    return parts;
}

/* The subschema to splice in for a part, or NULL if it needs something set up around it. */
static voc_subschema *spliced(const struct planner *planner, const voc_subschema *root,
                              const struct part *part)
{
    if (!part->fact || part->fact->kind != FACT_IN_PLACE) {
        return NULL;
    }
    const voc_subschema *target = part->fact->subschemas[0];
    target = target->dynamic && !target->guard ? target->dynamic->only_target : target;
    bool stands_apart = target->guard || target->is_false ||
                        target->reads_marks & 1U << planner->kind ||
                        (target->scope && target->scope != root->scope);
    return stands_apart ? NULL : (voc_subschema *)target;
}

static void flatten(struct planner *planner, const voc_subschema *root, const struct list *parts,
                    size_t depth)
{
    struct compiler *compiler = planner->compiler;
    for (size_t i = 0; i < parts->count; i++) {
        const struct part *part = parts->items[i];
        voc_subschema *target = spliced(planner, root, part);
        if (target && target->visit == compiler->visit) {
            continue; /* validators are pure, so once is enough */
        }
        if (target && depth < DEEPEST_SPLICE && compiler_spend(compiler, 1 + target->use_count)) {
            target->visit = compiler->visit;
            struct list inner = own_parts(planner, target);
            compiler_spend(compiler, inner.count);
            flatten(planner, root, &inner, depth + 1);
        } else {
            compiler_push_scratch(compiler, &planner->parts, part);
        }
    }
}

/* An expansion has one user, and must be as fast as the same keywords written out there. */
static bool is_expansion(const struct part *part)
{
    const struct site *site =
        part->fact && part->fact->kind == FACT_IN_PLACE ? part->fact->subschemas[0]->site : NULL;
    return site && site->resource->home->expanded_in;
}

/* With one subschema in place and no members of its own, sharing that one's step is as fast. */
static bool pays_to_flatten(const struct list *parts)
{
    size_t in_place = 0;
    bool has_members = false;
    for (size_t i = 0; i < parts->count; i++) {
        const struct part *part = parts->items[i];
        in_place += part->fact && part->fact->kind == FACT_IN_PLACE;
        has_members |= part_is_about_members(part);
        if (parts->count > 1 && is_expansion(part)) {
            return true;
        }
    }
    return in_place + has_members > 1;
}

void gather_parts(struct planner *planner, const voc_subschema *subschema)
{
    struct list parts = own_parts(planner, subschema);
    if (pays_to_flatten(&parts)) {
        planner->parts = (struct list){0};
        planner->compiler->visit++;
        flatten(planner, subschema, &parts, 0);
    } else {
        planner->parts = parts;
    }
}
