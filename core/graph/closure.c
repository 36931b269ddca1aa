#include "graph/closure.h"

static void add(struct closure *closure, const voc_subschema *subschema)
{
    for (size_t i = 0; i < closure->count; i++) {
        if (closure->items[i] == subschema) {
            return;
        }
    }
    if (closure->count < CLOSURE_CAPACITY) {
        closure->items[closure->count++] = subschema;
    }
}

static void visit_facts(const voc_subschema *subschema, enum fact_kind kind, fact_visitor *visit,
                        void *state)
{
    unsigned type = fact_traits[kind].about == VOC_TYPE_ARRAY ? VOC_TYPE_ARRAY : VOC_TYPE_OBJECT;
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        if (!use->is_complete || !use_is_for(use, type)) {
            continue;
        }
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            if (fact->kind == kind) {
                visit(state, fact);
            }
        }
    }
}

static void add_target(void *closure, const struct fact *fact)
{
    add(closure, fact->subschemas[0]);
}

void closure_gather(struct closure *closure, const voc_subschema *start, enum closure_reach reach)
{
    closure->count = 0;
    add(closure, start);
    for (size_t i = 0; i < closure->count; i++) {
        const voc_subschema *subschema = closure->items[i];
        if (reach == CLOSURE_CERTAIN && !subschema->dynamic) {
            visit_facts(subschema, FACT_IN_PLACE, add_target, closure);
            continue;
        }
        for (size_t j = 0; j < subschema->in_place.count && closure->count < CLOSURE_CAPACITY;
             j++) {
            add(closure, subschema->in_place.items[j]);
        }
    }
}

void closure_visit(const struct closure *closure, enum fact_kind kind, fact_visitor *visit,
                   void *state)
{
    for (size_t i = 0; i < closure->count; i++) {
        visit_facts(closure->items[i], kind, visit, state);
    }
}

struct search {
    const voc_value *name;
    bool is_found;
};

static void search_names(void *state, const struct fact *fact)
{
    struct search *search = state;
    search->is_found |= voc_set_find(fact->set, search->name) != VOC_NOT_FOUND;
}

bool closure_knows(const struct closure *closure, const voc_value *name)
{
    struct search search = {name, false};
    closure_visit(closure, FACT_MEMBERS, search_names, &search);
    return search.is_found;
}
