/*
 * The hot loop over an object's members. It is written once and inlined into its variants, so the
 * plain one pays nothing for marks.
 */
#include "evaluate/steps.h"

#include "value/name.h"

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

/* Judges the members from `first` up to `end` that pass_members() left for later. */
INLINE bool pass_costly_members(voc_context *context, const voc_value *object,
                                const struct members *members, size_t first, size_t end,
                                bool has_unnamed, uint64_t *evaluated)
{
    for (size_t i = first; i < end; i++) {
        const voc_member *member = voc_member_at(object, i);
        const voc_value *value = &member->value;
        if (!voc_is(value, TYPE_CONTAINER)) {
            continue;
        }
        const struct slot *slot = find_slot(members, &member->name);
        bool is_marked = false;
        if (slot ? voc_is(value, slot->edge.costly) && !run_plan(context, slot->edge.plan, value)
                 : has_unnamed && voc_is(value, members->costly_unnamed) &&
                       !passes_unnamed(context, members, member, &is_marked)) {
            return false;
        }
        if (evaluated && is_marked) {
            set_bit(evaluated, i);
        }
    }
    return true;
}

/*
 * Names are unique, so counting the required ones that are there is enough. A costly member waits
 * until that count and all cheap members have passed, whatever the order of the object.
 */
INLINE bool pass_members(voc_context *context, const voc_value *object,
                         const struct members *members, bool has_unnamed, uint64_t *evaluated)
{
    size_t size = voc_size(object);
    if (size < members->required_count) {
        return false;
    }
    uint32_t required = 0;
    size_t first_costly = size;
    size_t end_costly = 0;
    for (size_t i = 0; i < size; i++) {
        const voc_member *member = voc_member_at(object, i);
        const struct slot *slot = find_slot(members, &member->name);
        bool is_marked = slot && slot->edge.marks;
        required += slot && slot->edge.is_required;
        if (slot ? voc_is(&member->value, slot->edge.accepts) : !has_unnamed) {
            /* There is nothing to check. */
        } else if (voc_is(&member->value, slot ? slot->edge.costly : members->costly_unnamed)) {
            first_costly = first_costly < i ? first_costly : i;
            end_costly = i + 1;
        } else if (slot ? !run_plan(context, slot->edge.plan, &member->value)
                        : !passes_unnamed(context, members, member, &is_marked)) {
            return false;
        }
        if (evaluated && is_marked) {
            set_bit(evaluated, i);
        }
    }
    return required == members->required_count &&
           pass_costly_members(context, object, members, first_costly, end_costly, has_unnamed,
                               evaluated);
}

static inline bool every_member_passes(voc_context *context, const voc_value *instance,
                                       const void *data)
{
    const struct edge edge = ((const struct members *)data)->others->edge;
    for (size_t i = 0, size = voc_size(instance); i < size; i++) {
        if (!passes(context, &edge, &voc_member_at(instance, i)->value)) {
            return false;
        }
    }
    return true;
}

INLINE bool named_members_pass(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, false, NULL);
}

INLINE bool members_pass(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, true, NULL);
}

static bool members_pass_marking(voc_context *context, const voc_value *instance, const void *data)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_members(context, instance, data, true, marks->evaluated);
    context->marks = marks;
    return valid;
}

bool run_every_member(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), every_member_passes);
}

bool run_named_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), named_members_pass);
}

bool run_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass);
}

bool run_members_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass_marking);
}
