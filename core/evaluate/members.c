/* The hot loop over an object's members. It is written once and inlined into its variants. */
#include "evaluate/slots.h"

__attribute__((noinline)) const struct slot *seek_slot(const struct members *members,
                                                       const voc_value *name)
{
    for (uint32_t i = name->tag >> TAG_HASH_SHIFT;; i++) {
        uint32_t place = members->places[i & members->place_mask];
        const struct slot *slot = slot_at(members, place);
        if (place == 0 ||
            ((slot->tag | TAG_HASHED) == name->tag && slot->size == name->size &&
             same_bytes(name->size <= SHORT_NAME ? slot->short_text : slot->long_text,
                        voc_text(name), name->size))) {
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
static bool is_unnamed_marked(voc_context *context, const struct unnamed *unnamed,
                              const voc_value *name)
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

/* Names are unique, so counting the required ones that are there is enough. */
INLINE bool pass_members(voc_context *context, const voc_value *object,
                         const struct members *members, uint64_t *evaluated, text_comparer *compare)
{
    uint32_t missing = members->required_count;
    if (voc_size(object) == 0) {
        return missing == 0;
    }
    struct waiting listed[MOST_WAITING];
    struct waiting *free_place = listed;
    const voc_member *member = object->as.members;
    const voc_member *end = member + voc_size(object);
    do {
        const struct slot *slot = find_slot(members, &member->name, compare);
        const struct edge *edge = &slot->edge;
        voc_kind kind = voc_kind_of(&member->value);
        missing -= slot->is_required;
        if (!(edge->accepts >> kind & 1)) {
            const struct step *step = &edge->plan->by_kind[kind];
            if (!(edge->costly >> kind & 1)) {
                if (!run_step(context, step, &member->value)) {
                    return false;
                }
            } else if (LIKELY(free_place < listed + MOST_WAITING)) {
                *free_place++ = (struct waiting){step, member};
            }
        }
        if (evaluated && (slot == members->slots
                              ? is_unnamed_marked(context, &members->unnamed, &member->name)
                              : edge->marks)) {
            set_bit(evaluated, (size_t)(member - object->as.members));
        }
    } while (++member < end);
    if (missing != 0) {
        return false;
    }
    for (const struct waiting *each = listed; each < free_place; each++) {
        if (!run_step(context, each->step, &each->member->value)) {
            return false;
        }
    }
    return LIKELY(free_place < listed + MOST_WAITING) ||
           unlisted_pass(context, members, free_place[-1].member, end);
}

static inline bool every_member_passes(voc_context *context, const voc_value *instance,
                                       const void *data)
{
    const struct edge edge = ((const struct members *)data)->slots->edge;
    for (size_t i = 0, size = voc_size(instance); i < size; i++) {
        if (!passes(context, &edge, &voc_member_at(instance, i)->value)) {
            return false;
        }
    }
    return true;
}

bool run_every_member(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), every_member_passes);
}

static bool members_pass_marking(voc_context *context, const voc_value *instance, const void *data)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_members(context, instance, data, marks->evaluated, has_short_name);
    context->marks = marks;
    return valid;
}

bool run_members_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass_marking);
}

static bool members_pass(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, NULL, has_short_name);
}

bool run_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass);
}

#if HAVE_WIDE_VECTORS
bool run_members_avx512(voc_context *context, const voc_value *instance, const void *data)
{
    return context_is_clear(context, 1 + voc_size(instance))
               ? pass_members(context, instance, data, NULL, has_short_name_avx512)
               : run_carefully(context, instance, data, members_pass);
}
#endif
