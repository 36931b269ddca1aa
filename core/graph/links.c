#include "graph/links.h"

/* --- Facts --- */

static bool is_trusted(const struct fact_search *search, const struct use *use)
{
    bool is_for_arrays = fact_traits[search->kind].about == VOC_TYPE_ARRAY;
    return search->source != FACTS_COMPLETE ||
           (use->is_complete && use_is_for(use, is_for_arrays ? VOC_TYPE_ARRAY : VOC_TYPE_OBJECT));
}

static const struct use *next_use(struct fact_search *search)
{
    if (search->source == FACTS_WRAPPED && search->use && search->use->inner) {
        return search->use->inner;
    }
    while (!search->subschema || search->uses_seen == search->subschema->use_count) {
        search->subschema = search->more ? list_at(search->more, search->more_seen++) : NULL;
        search->uses_seen = 0;
        if (!search->subschema) {
            return NULL;
        }
    }
    return &search->subschema->uses[search->uses_seen++];
}

bool next_fact(struct fact_search *search)
{
    const struct fact *fact = search->fact ? search->fact->next : NULL;
    while (!fact || fact->kind != search->kind || !is_trusted(search, search->use)) {
        if (fact) {
            fact = fact->next;
        } else if ((search->use = next_use(search))) {
            fact = search->use->facts;
        } else {
            return false;
        }
    }
    search->fact = fact;
    return true;
}

/* --- Links --- */

static bool follow_list(const struct list *subschemas, link_fn *follow, void *state)
{
    bool goes_on = true;
    for (size_t i = 0; goes_on && i < subschemas->count; i++) {
        goes_on = follow(state, subschemas->items[i]);
    }
    return goes_on;
}

bool follow_in_place(const struct use *use, link_fn *follow, void *state)
{
    bool goes_on = true;
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        for (size_t i = 0; goes_on && fact_traits[fact->kind].is_in_place && i < fact->count; i++) {
            goes_on = follow(state, fact->subschemas[i]);
        }
    }
    return goes_on && (!(use->keyword->flags & VOC_KEYWORD_IN_PLACE) ||
                       follow_list(&use->subschemas, follow, state));
}

bool follow_dynamic(const struct dynamic_reference *reference, link_fn *follow, void *state)
{
    if (reference->only_target) {
        return follow(state, reference->only_target);
    }
    const struct list *anchors = &reference->name->anchors;
    bool goes_on = follow(state, reference->fallback);
    for (size_t i = 0; goes_on && i < anchors->count; i++) {
        goes_on = follow(state, ((const struct anchor *)anchors->items[i])->site->compiled);
    }
    return goes_on;
}

bool follow_links(const voc_subschema *from, enum links links, link_fn *follow, void *state)
{
    bool goes_on = true;
    if (links == LINKS_ALL) {
        for (size_t i = 0; goes_on && i < from->use_count; i++) {
            goes_on = follow_list(&from->uses[i].subschemas, follow, state);
        }
        return goes_on && (!from->dynamic || follow_dynamic(from->dynamic, follow, state));
    }
    if (links == LINKS_IN_PLACE || from->dynamic) {
        return follow_list(&from->in_place, follow, state);
    }
    struct fact_search each =
        facts_of(from, FACT_IN_PLACE, links == LINKS_CERTAIN ? FACTS_COMPLETE : FACTS_STATED);
    while (goes_on && from->in_place.count > 0 && next_fact(&each)) {
        goes_on = follow(state, each.fact->subschemas[0]);
    }
    return goes_on;
}

/* --- Closures --- */

void closure_init(struct closure *closure, const voc_subschema *first, bool is_bounded)
{
    closure->all = (struct list){closure->few, 0, SMALL_CLOSURE};
    closure->is_bounded = is_bounded;
    closure->has_failed = false;
    closure->arena = (struct arena){0};
    closure->seen = (struct table){0};
    memset(closure->filter, 0, sizeof closure->filter);
    if (first) {
        closure_add(closure, first);
    }
}

void closure_free(struct closure *closure)
{
    table_free(&closure->seen);
    arena_free(&closure->arena);
}

static bool add_to_small(struct closure *closure, const voc_subschema *subschema)
{
    /* No two subschemas overlap, so neighbours in memory get different bits. */
    size_t bit = (uintptr_t)subschema / sizeof *subschema % (8 * sizeof closure->filter);
    uint64_t *word = &closure->filter[bit / 64];
    bool may_have = *word >> bit % 64 & 1;
    *word |= (uint64_t)1 << bit % 64;
    return (may_have && list_has(&closure->all, subschema)) ||
           list_push(&closure->all, &closure->arena, subschema);
}

/* The table's keys point into the list. An arena keeps the old array of a list that has grown. */
static bool add_to_large(struct closure *closure, const voc_subschema *subschema)
{
    struct list *all = &closure->all;
    while (closure->seen.count < all->count) {
        void *const *key = &all->items[closure->seen.count];
        if (!table_insert(&closure->seen, (const char *)key, sizeof *key, *key)) {
            return false;
        }
    }
    return table_find(&closure->seen, (const char *)&subschema, sizeof(void *)) ||
           list_push(all, &closure->arena, subschema);
}

bool closure_add(void *state, const voc_subschema *to)
{
    struct closure *closure = state;
    if (closure->all.count < SMALL_CLOSURE) {
        return add_to_small(closure, to);
    }
    closure->has_failed |= !closure->is_bounded && !add_to_large(closure, to);
    return !closure->is_bounded && !closure->has_failed;
}

bool closure_extend(struct closure *closure, enum links links)
{
    size_t done = 0;
    while (done < closure->all.count &&
           follow_links(closure->all.items[done], links, closure_add, closure)) {
        done++;
    }
    return !closure->has_failed;
}

void closure_gather(struct closure *closure, const voc_subschema *first, enum links links)
{
    closure_init(closure, first, true);
    closure_extend(closure, links);
}

bool closure_knows(const struct closure *closure, const voc_value *name)
{
    for (struct fact_search each = facts_in(closure, FACT_MEMBERS, FACTS_COMPLETE);
         next_fact(&each);) {
        if (voc_set_find(each.fact->set, name) != VOC_NOT_FOUND) {
            return true;
        }
    }
    return false;
}

const char *keyword_under(const voc_subschema *subschema, unsigned flags)
{
    struct closure closure;
    const char *name = NULL;
    closure_init(&closure, subschema, false);
    for (size_t i = 0; !name && i < closure.all.count; i++) {
        const voc_subschema *each = closure.all.items[i];
        for (size_t j = 0; !name && j < each->use_count; j++) {
            name = each->uses[j].keyword->flags & flags ? each->uses[j].name : NULL;
        }
        follow_links(each, LINKS_ALL, closure_add, &closure);
    }
    closure_free(&closure);
    return name ? name : "";
}
