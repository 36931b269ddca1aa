/*
 * Tells cheap checks from costly ones, so that plans can do the cheap ones first. A check is cheap
 * if it looks no further than the instance's own members or first items. Most wrong branches of a
 * choice fail such a check, and so never descend.
 */
#include "compile/compiler.h"

#include "value/child.h"

static unsigned descending_kinds(const struct use *use, const struct fact *fact)
{
    if (!fact) {
        return use->subschemas.count > 0 ? VOC_TYPE_ANY : 0;
    }
    const struct fact_traits *traits = &fact_traits[fact->kind];
    unsigned kinds = traits->descends ? traits->about : 0;
    for (size_t i = 0; traits->is_in_place && i < fact->count; i++) {
        kinds |= fact->subschemas[i]->summary.descends;
    }
    return kinds;
}

unsigned costly_kinds(const struct use *use, const struct fact *fact)
{
    if (!fact) {
        return descending_kinds(use, NULL);
    }
    const struct fact_traits *traits = &fact_traits[fact->kind];
    unsigned kinds = 0;
    for (size_t i = 0; i < fact->count; i++) {
        const struct summary *summary = &fact->subschemas[i]->summary;
        bool is_endless = fact->kind == FACT_ITEMS && summary->admits != 0;
        if (traits->is_in_place) {
            kinds |= summary->costly;
        } else if (is_endless || summary->descends & summary->admits) {
            return traits->about;
        }
    }
    return kinds;
}

typedef unsigned estimate(const struct use *use, const struct fact *fact);

static unsigned of_all_keywords(const voc_subschema *subschema, estimate *of_part)
{
    unsigned kinds = 0;
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        unsigned own = use->is_complete ? 0 : of_part(use, NULL);
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            own |= of_part(use, fact);
        }
        kinds |= use->validate ? own & use->keyword->scope : 0;
    }
    return kinds;
}

/* --- Where putting the cheap checks first pays --- */

/* The subschemas that may fail in a valid instance. */
struct tried {
    struct compiler *compiler;
    struct list all;
};

/* Many dynamic references may share many targets, so meeting one again takes effort. */
static bool add_tried(void *state, const voc_subschema *subschema)
{
    struct tried *tried = state;
    if (subschema->is_tried) {
        return compiler_spend(tried->compiler, 1);
    }
    ((voc_subschema *)subschema)->is_tried = true;
    return compiler_push_scratch(tried->compiler, &tried->all, subschema);
}

/* How many of the fact's first subschemas may fail on a container that satisfies it. */
static size_t tried_count(const struct fact *fact)
{
    if (!fact_traits[fact->kind].is_choice) {
        return fact->kind == FACT_CONDITION;
    }
    unsigned admitted = 0;
    for (size_t i = 0; i < fact->count; i++) {
        unsigned admits = fact->subschemas[i]->summary.admits & TYPE_CONTAINER;
        if (admitted & admits) {
            return fact->count;
        }
        admitted |= admits;
    }
    return 0;
}

static void add_tried_by(struct tried *tried, const struct use *use)
{
    for (size_t i = 0; !use->is_complete && use->validate && i < use->subschemas.count; i++) {
        add_tried(tried, use->subschemas.items[i]);
    }
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        for (size_t i = tried_count(fact); i-- > 0;) {
            add_tried(tried, fact->subschemas[i]);
        }
    }
}

/* It takes two rounds: what is costly depends on whether the children's subschemas descend. */
void estimate_costs(struct compiler *compiler)
{
    const struct list *ordered = &compiler->ordered;
    struct tried tried = {.compiler = compiler};
    for (size_t i = 0; i < ordered->count; i++) {
        voc_subschema *subschema = ordered->items[i];
        const voc_subschema *target = subschema->dynamic ? subschema->dynamic->only_target : NULL;
        subschema->summary.descends |=
            target ? target->summary.descends : of_all_keywords(subschema, descending_kinds);
    }
    for (size_t i = 0; i < ordered->count; i++) {
        voc_subschema *subschema = ordered->items[i];
        const voc_subschema *target = subschema->dynamic ? subschema->dynamic->only_target : NULL;
        if (subschema->summary.descends) {
            subschema->summary.costly |=
                target ? target->summary.costly : of_all_keywords(subschema, costly_kinds);
            for (size_t j = 0; j < subschema->use_count; j++) {
                add_tried_by(&tried, &subschema->uses[j]);
            }
        }
    }
    /* What stands under a tried subschema is tried too. */
    for (size_t i = 0; i < tried.all.count; i++) {
        follow_links(tried.all.items[i], LINKS_ALL, add_tried, &tried);
    }
}
