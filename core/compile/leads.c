/*
 * Finds the subschemas that can lead to a sensitive keyword, and those that can lead to a warner.
 * The walks for secrets and for warnings enter only those.
 */
#include "compile/compiler.h"

/* The graph turned round: for each subschema, by its `visit`, those that can apply it. */
struct appliers {
    struct compiler *compiler;
    struct list *of;
    const voc_subschema *from; /* whose links are being followed */
};

static bool note_applier(void *state, const voc_subschema *to)
{
    const struct appliers *appliers = state;
    return compiler_push_scratch(appliers->compiler, &appliers->of[to->visit], appliers->from);
}

static unsigned own_leads(const voc_subschema *subschema)
{
    unsigned leads = subschema->is_sensitive ? LEADS_TO_SENSITIVE : 0;
    for (size_t i = 0; i < subschema->use_count; i++) {
        leads |= use_can_warn(&subschema->uses[i]) ? LEADS_TO_WARNER : 0;
    }
    return leads;
}

/* A subschema is listed again whenever it has something new to pass on to its appliers. */
static void reach(struct compiler *compiler, struct list *reached, voc_subschema *subschema,
                  unsigned leads)
{
    if (leads & ~subschema->leads_to) {
        subschema->leads_to |= (uint8_t)leads;
        compiler_push_scratch(compiler, reached, subschema);
    }
}

static void note_leads_of_uses(voc_subschema *subschema)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        struct use *use = &subschema->uses[i];
        for (size_t j = 0; j < use->subschemas.count; j++) {
            use->leads_to |= ((const voc_subschema *)use->subschemas.items[j])->leads_to;
        }
    }
}

bool find_leads(struct compiler *compiler)
{
    const struct list *all = &compiler->subschemas;
    if (!compiler->schema->is_sensitive && !compiler->schema->has_warners) {
        return true;
    }
    struct appliers appliers = {compiler,
                                compiler_scratch(compiler, all->count, sizeof *appliers.of), NULL};
    if (!appliers.of) {
        return false;
    }
    struct list reached = {0};
    for (size_t i = 0; i < all->count; i++) {
        voc_subschema *subschema = all->items[i];
        subschema->visit = i;
        reach(compiler, &reached, subschema, own_leads(subschema));
    }
    compiler->visit += all->count;
    for (size_t i = 0; i < all->count && !compiler->has_failed; i++) {
        appliers.from = all->items[i];
        follow_links(appliers.from, LINKS_ALL, note_applier, &appliers);
    }
    for (size_t i = 0; i < reached.count && !compiler->has_failed; i++) {
        const voc_subschema *to = reached.items[i];
        const struct list *from = &appliers.of[to->visit];
        for (size_t j = 0; j < from->count; j++) {
            reach(compiler, &reached, from->items[j], to->leads_to);
        }
    }
    for (size_t i = 0; i < reached.count && !compiler->has_failed; i++) {
        note_leads_of_uses(reached.items[i]);
    }
    return !compiler->has_failed;
}
