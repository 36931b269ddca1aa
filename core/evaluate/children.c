/*
 * The hot loops: one pass over an object's members, or over an array's items. Each is written once
 * and inlined into its variants, so the plain one pays nothing for marks.
 */
#include "evaluate/steps.h"

#include "value/name.h"

#define INLINE static inline __attribute__((always_inline))

INLINE bool passes(voc_context *context, const struct edge *edge, const voc_value *child)
{
    return voc_is(child, edge->accepts) || run_plan(context, edge->plan, child);
}

INLINE const struct slot *find_slot(const struct members *members, const voc_value *name)
{
    for (uint32_t i = name->tag >> TAG_HASH_SHIFT;; i++) {
        const struct slot *slot = &members->slots[i & members->slot_mask];
        if (same_name(&slot->name, name)) {
            return slot;
        }
        if (slot->name.tag == 0) {
            return NULL;
        }
    }
}

/* A member whose name the schema does not mention. Sets `*is_marked` if it counts as evaluated. */
INLINE bool passes_unnamed(voc_context *context, const struct members *members,
                           const voc_member *member, bool *is_marked)
{
    uint64_t matched = 0;
    for (uint32_t i = 0; i < members->pattern_count; i++) {
        const struct pattern_edge *pattern = &members->patterns[i];
        if (voc_match(context, pattern->regex, &member->name)) {
            matched |= (uint64_t)1 << i;
            *is_marked |= pattern->edge.marks;
            if (!passes(context, &pattern->edge, &member->value)) {
                return false;
            }
        }
    }
    for (uint32_t i = 0; i < members->other_count; i++) {
        const struct other_edge *other = &members->others[i];
        if (!(matched & other->unless)) {
            *is_marked |= other->edge.marks;
            if (!passes(context, &other->edge, &member->value)) {
                return false;
            }
        }
    }
    return true;
}

/* Names are unique, so counting the required ones that are there is enough. */
INLINE bool pass_members(voc_context *context, const voc_value *object,
                         const struct members *members, bool has_unnamed, uint64_t *evaluated)
{
    size_t size = voc_size(object);
    if (!context_enter(context, 1 + size) || size < members->required_count) {
        return false;
    }
    uint32_t required = 0;
    for (size_t i = 0; i < size; i++) {
        const voc_member *member = voc_member_at(object, i);
        const struct slot *slot = find_slot(members, &member->name);
        bool is_marked = false;
        if (slot) {
            required += slot->edge.is_required;
            is_marked = slot->edge.marks;
            if (!passes(context, &slot->edge, &member->value)) {
                return false;
            }
        } else if (has_unnamed && !passes_unnamed(context, members, member, &is_marked)) {
            return false;
        }
        if (evaluated && is_marked) {
            set_bit(evaluated, i);
        }
    }
    return required == members->required_count;
}

bool run_every_member(voc_context *context, const voc_value *instance, const void *data)
{
    const struct edge edge = ((const struct members *)data)->others->edge;
    size_t size = voc_size(instance);
    if (!context_enter(context, 1 + size)) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        if (!passes(context, &edge, &voc_member_at(instance, i)->value)) {
            return false;
        }
    }
    return true;
}

bool run_named_members(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, false, NULL);
}

bool run_members(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, true, NULL);
}

bool run_members_marking(voc_context *context, const voc_value *instance, const void *data)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_members(context, instance, data, true, marks->evaluated);
    context->marks = marks;
    return valid;
}

INLINE bool pass_items(voc_context *context, const voc_value *array, const struct items *items,
                       uint64_t *evaluated)
{
    size_t end = voc_size(array) < items->end ? voc_size(array) : items->end;
    if (!context_enter(context, 1 + end)) {
        return false;
    }
    const struct edge *edge = items->edges;
    for (size_t i = items->first; i < end; i++, edge += items->stride) {
        if (!passes(context, edge, voc_item_at(array, i))) {
            return false;
        }
        if (evaluated && edge->marks) {
            set_bit(evaluated, i);
        }
    }
    return true;
}

bool run_items(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_items(context, instance, data, NULL);
}

bool run_items_marking(voc_context *context, const voc_value *instance, const void *data)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_items(context, instance, data, marks->evaluated);
    context->marks = marks;
    return valid;
}
