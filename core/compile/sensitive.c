/* Finds the subschemas that can lead to a sensitive keyword. Secrets are sought only in those. */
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

static void reach(struct compiler *compiler, struct list *reached, voc_subschema *subschema)
{
    if (!subschema->leads_to_sensitive) {
        subschema->leads_to_sensitive = true;
        compiler_push_scratch(compiler, reached, subschema);
    }
}

bool find_ways_to_sensitive(struct compiler *compiler)
{
    const struct list *all = &compiler->subschemas;
    if (!compiler->schema->is_sensitive) {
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
        if (subschema->is_sensitive) {
            reach(compiler, &reached, subschema);
        }
    }
    compiler->visit += all->count;
    for (size_t i = 0; i < all->count && !compiler->has_failed; i++) {
        appliers.from = all->items[i];
        follow_links(appliers.from, LINKS_ALL, note_applier, &appliers);
    }
    for (size_t i = 0; i < reached.count && !compiler->has_failed; i++) {
        const struct list *from = &appliers.of[((voc_subschema *)reached.items[i])->visit];
        for (size_t j = 0; j < from->count; j++) {
            reach(compiler, &reached, from->items[j]);
        }
    }
    return !compiler->has_failed;
}
