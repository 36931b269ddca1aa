/*
 * Finding the default of an absent member. There is no value to test, so only the subschemas that
 * apply in place without any condition are searched. Answers are kept for each dynamic scope.
 */
#include "fill/filling.h"

#include "graph/links.h"

struct known_key {
    const void *about; /* a subschema, or a fact about members */
    uint64_t situation;
};

struct known {
    struct known_key key;
    const void *answer;
};

/* A new entry has the answer NULL, which also ends a cycle of references. NULL after an error. */
static struct known *look_up(voc_context *context, const void *about, bool *is_new)
{
    struct filled *filled = filling_of(context)->filled;
    const struct known blank = {{about, context->situation}, NULL};
    struct known *known = table_find(&filled->known, (const char *)&blank.key, sizeof blank.key);
    *is_new = !known;
    if (known) {
        return known;
    }
    known = arena_copy(&filled->known_arena, &blank, sizeof blank);
    if (!known ||
        !table_insert(&filled->known, (const char *)&known->key, sizeof known->key, known)) {
        context_out_of_memory(context);
        return NULL;
    }
    return known;
}

static const voc_subschema *find_giver(voc_context *context, const voc_subschema *subschema);

static const voc_subschema *search_in_place(voc_context *context, const voc_subschema *subschema)
{
    const voc_subschema *giver = NULL;
    for (struct fact_search each = facts_of(subschema, FACT_IN_PLACE, FACTS_WRAPPED);
         !giver && next_fact(&each);) {
        giver = find_giver(context, each.fact->subschemas[0]);
    }
    return giver;
}

static const voc_subschema *find_giver(voc_context *context, const voc_subschema *subschema)
{
    if (subschema->dynamic) {
        subschema = scope_target(context, subschema->dynamic);
    }
    if (subschema->default_value) {
        return subschema;
    }
    bool is_new = false;
    struct known *known = context_enter(context, 8) ? look_up(context, subschema, &is_new) : NULL;
    if (known && is_new) {
        if (subschema->scope) {
            scope_enter(context, subschema->scope, known);
        }
        known->answer = search_in_place(context, subschema);
        if (subschema->scope) {
            scope_leave(context, subschema->scope, known);
        }
    }
    return known ? known->answer : NULL;
}

const voc_subschema *const *givers_of_members(voc_context *context, const struct fact *members)
{
    bool is_new = false;
    struct known *known = look_up(context, members, &is_new);
    if (!known || !is_new) {
        return known ? known->answer : NULL;
    }
    const voc_subschema **givers =
        arena_array(&filling_of(context)->filled->known_arena, members->count, sizeof *givers);
    if (!givers) {
        context_out_of_memory(context);
        return NULL;
    }
    for (size_t i = 0; i < members->count; i++) {
        givers[i] = find_giver(context, members->subschemas[i]);
        known->answer = givers[i] ? givers : known->answer;
    }
    return known->answer;
}
