/* The hot loop over an object's members. It is written once and inlined into its variants. */
#include "evaluate/slots.h"

__attribute__((noinline)) const struct slot *find_long_slot(const struct members *members,
                                                            const voc_value *name)
{
    for (uint32_t i = name->tag >> TAG_HASH_SHIFT;; i++) {
        const struct slot *slot = slot_at(members, members->places[i & members->place_mask]);
        if (slot == &members->no_slot ||
            ((slot->tag | TAG_HASHED) == name->tag && slot->size == name->size &&
             same_bytes(slot->long_text, voc_text(name), name->size))) {
            return slot;
        }
    }
}

bool run_unnamed(voc_context *context, const voc_value *instance, const void *data)
{
    const struct unnamed *unnamed = data;
    uint64_t matched = 0;
    for (uint32_t i = 0; i < unnamed->pattern_count; i++) {
        const struct pattern_edge *pattern = &unnamed->patterns[i];
        if (voc_match(context, pattern->regex, instance - 1)) {
            matched |= (uint64_t)1 << i;
            if (!passes(context, &pattern->edge, instance)) {
                return false;
            }
        }
    }
    for (uint32_t i = 0; i < unnamed->other_count; i++) {
        const struct other_edge *other = &unnamed->others[i];
        if (!(matched & other->unless) && !passes(context, &other->edge, instance)) {
            return false;
        }
    }
    return true;
}

/* Whether a member that has no slot counts as evaluated. */
__attribute__((noinline)) static bool
is_unnamed_marked(voc_context *context, const struct unnamed *unnamed, const voc_value *name)
{
    uint64_t matched = 0;
    for (uint32_t i = 0; i < unnamed->pattern_count; i++) {
        if (voc_match(context, unnamed->patterns[i].regex, name)) {
            matched |= (uint64_t)1 << i;
            if (unnamed->patterns[i].edge.marks) {
                return true;
            }
        }
    }
    for (uint32_t i = 0; i < unnamed->other_count; i++) {
        if (!(matched & unnamed->others[i].unless) && unnamed->others[i].edge.marks) {
            return true;
        }
    }
    return false;
}

/* A costly member, which waits until its object's cheap checks have passed. */
struct waiting {
    const struct step *step;
    const voc_member *member;
};

enum { MOST_WAITING = 8 };

/* Runs the costly members that come after the last of a full list. */
__attribute__((noinline)) static bool unlisted_pass(voc_context *context,
                                                    const struct members *members,
                                                    const voc_member *last, const voc_member *end)
{
    for (const voc_member *member = last + 1; member < end; member++) {
        if (voc_is(&member->value, TYPE_CONTAINER)) {
            const struct edge *edge = &find_slot(members, &member->name, has_short_name)->edge;
            if (voc_is(&member->value, edge->costly) && !passes(context, edge, &member->value)) {
                return false;
            }
        }
    }
    return true;
}

/* What is a constant in each variant. */
struct variant {
    text_comparer *compare;
    bool has_costly;
};

/* An array of plain items is the most common child that needs a look, so it is spared the call. */
INLINE bool child_passes(voc_context *context, const struct step *step, const voc_value *child)
{
    return step->run == run_plain_items ? plain_items_pass(context, child, step->data)
                                        : run_step(context, step, child);
}

/* Names are unique, so counting the required ones that are there is enough. */
INLINE bool pass_members(voc_context *context, const voc_value *object,
                         const struct members *members, uint64_t *evaluated, struct variant variant)
{
    uint32_t missing = members->required_count;
    if (voc_size(object) == 0) {
        return missing == 0;
    }
    struct waiting listed[MOST_WAITING];
    size_t waiting = 0;
    const voc_member *member = object->as.members;
    const voc_member *end = member + voc_size(object);
    do {
        const struct slot *slot = find_slot(members, &member->name, variant.compare);
        const struct edge *edge = &slot->edge;
        voc_kind kind = voc_kind_of(&member->value);
        missing -= slot->is_required;
        if (!(edge->accepts >> kind & 1)) {
            const struct step *step = &edge->plan->by_kind[kind];
            if (!(variant.has_costly && edge->costly >> kind & 1)) {
                if (!child_passes(context, step, &member->value)) {
                    return false;
                }
            } else if (LIKELY(waiting < MOST_WAITING)) {
                listed[waiting++] = (struct waiting){step, member};
            }
        }
        if (evaluated && (slot == &members->no_slot && members->needs_name
                              ? is_unnamed_marked(context, &members->unnamed, &member->name)
                              : edge->marks)) {
            set_bit(evaluated, (size_t)(member - object->as.members));
        }
    } while (++member < end);
    if (missing != 0) {
        return false;
    }
    for (size_t i = 0; i < waiting; i++) {
        if (!run_step(context, listed[i].step, &listed[i].member->value)) {
            return false;
        }
    }
    return LIKELY(waiting < MOST_WAITING) ||
           unlisted_pass(context, members, listed[waiting - 1].member, end);
}

static inline bool every_member_passes(voc_context *context, const voc_value *instance,
                                       const void *data)
{
    const struct edge *edge = &((const struct members *)data)->no_slot.edge;
    return voc_size(instance) == 0 ||
           all_pass(context, edge, &instance->as.members->value, voc_size(instance), 2);
}

bool run_every_member(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), every_member_passes);
}

INLINE bool pass_and_mark(voc_context *context, const voc_value *instance, const void *data,
                          text_comparer *compare)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_members(context, instance, data, marks->evaluated,
                              (struct variant){compare, .has_costly = true});
    context->marks = marks;
    return valid;
}

static bool members_pass_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_and_mark(context, instance, data, has_short_name);
}

bool run_members_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass_marking);
}

/* The careful way need not be fast, so one function serves it for all the variants below. */
static bool members_pass(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, NULL,
                        (struct variant){has_short_name, .has_costly = true});
}

INLINE bool run_variant(voc_context *context, const voc_value *instance, const void *data,
                        struct variant variant)
{
    return context_is_clear(context, 1 + voc_size(instance))
               ? pass_members(context, instance, data, NULL, variant)
               : run_carefully(context, instance, data, members_pass);
}

bool run_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass);
}

bool run_members_in_order(voc_context *context, const voc_value *instance, const void *data)
{
    return run_variant(context, instance, data, (struct variant){has_short_name, false});
}

#if HAVE_WIDE_VECTORS

bool run_members_avx512(voc_context *context, const voc_value *instance, const void *data)
{
    return run_variant(context, instance, data, (struct variant){has_short_name_avx512, true});
}

bool run_members_marking_avx512(voc_context *context, const voc_value *instance, const void *data)
{
    return context_is_clear(context, 1 + voc_size(instance))
               ? pass_and_mark(context, instance, data, has_short_name_avx512)
               : run_carefully(context, instance, data, members_pass_marking);
}

bool run_members_in_order_avx512(voc_context *context, const voc_value *instance, const void *data)
{
    return run_variant(context, instance, data, (struct variant){has_short_name_avx512, false});
}

#endif
