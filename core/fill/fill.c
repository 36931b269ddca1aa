/* The rounds of one filling, and the instance that comes of them. */
#include "fill/filling.h"

#include "value/child.h"

static void run_rounds(voc_context *context, struct filling *filling, const voc_value *instance)
{
    do {
        const struct list visited = filling->unvisited;
        filling->unvisited = (struct list){0};
        repeats_forget(context->walk);
        walk_subschema(context,
                       &(struct visit){.subschema = context->schema->root, .value = instance});
        for (size_t i = 0; i < visited.count; i++) {
            refuse_if_endless(context, visited.items[i]);
        }
        filling->round++;
    } while (filling->unvisited.count > 0 && !context->has_failed);
}

/* Gives `copy` a row of children of its own, with what it gains at the end. */
static bool copy_row(voc_context *context, voc_value *copy, const struct gains *gains)
{
    bool is_array = voc_is(copy, VOC_TYPE_ARRAY);
    size_t width = is_array ? sizeof(voc_value) : sizeof(voc_member);
    size_t count = voc_size(copy);
    void *row = arena_array(filling_of(context)->arena, count + (gains ? gains->count : 0), width);
    if (!row) {
        return context_out_of_memory(context);
    }
    if (count > 0) {
        memcpy(row, copy->as.items, count * width);
    }
    for (const struct addition *each = gains ? gains->first : NULL; each; each = each->next) {
        ((voc_member *)row)[count++] = each->member;
    }
    *copy = is_array ? voc_make_array(row, count) : voc_make_object(row, count);
    return true;
}

/* The value with its additions. Whatever gains nothing is shared with the original. */
static voc_value assemble(voc_context *context, const voc_value *value, uint64_t depth)
{
    voc_value copy = *value;
    if (!voc_is(value, TYPE_CONTAINER) || !context_enter(context, 1)) {
        return copy;
    }
    uint64_t most_depth = context->limits.of[VOC_LIMIT_NESTING];
    const struct gains *gains = gains_of(filling_of(context), value);
    if (depth > most_depth) {
        context_limit(context, VOC_LIMIT_NESTING, most_depth);
        return copy;
    }
    bool has_row = gains && copy_row(context, &copy, gains);
    const struct addition *added = gains ? gains->first : NULL;
    for (size_t i = 0; i < voc_size(&copy) && !context->has_failed; i++) {
        const voc_value *child = NULL;
        if (added && i >= voc_size(value)) {
            child = &added->member.value;
            added = added->next;
        } else {
            child = child_at(value, i);
        }
        const voc_value filled = assemble(context, child, depth + 1);
        if (voc_is(child, TYPE_CONTAINER) && filled.as.items != child->as.items &&
            (has_row || (has_row = copy_row(context, &copy, NULL)))) {
            *(voc_value *)child_at(&copy, i) = filled;
        }
    }
    return copy;
}

const voc_value *fill(voc_context *context, struct filled *filled, const voc_value *instance)
{
    if (!context->schema->has_defaults || !voc_is(instance, TYPE_CONTAINER)) {
        return instance;
    }
    struct filling filling = {.filled = filled, .arena = &filled->arena};
    struct walk walk = {0};
    arena_reset(&filled->arena);
    walk_begin(context, &walk, &default_visitor, &filling, instance);
    run_rounds(context, &filling, instance);
    if (filling.gains.count > 0) {
        filled->given = instance;
        filled->value = assemble(context, instance, 1);
        instance = &filled->value;
    }
    context->walk = NULL;
    walk_free(&walk);
    table_free(&filling.gains);
    if (context->has_failed) {
        /* A search that was broken off has left wrong answers. */
        table_free(&filled->known);
        arena_reset(&filled->known_arena);
        return NULL;
    }
    return instance;
}

void filled_free(struct filled *filled)
{
    arena_free(&filled->arena);
    arena_free(&filled->known_arena);
    table_free(&filled->known);
}
