/*
 * The hot loop over an object's members. It is written once and inlined into its variants, so the
 * plain one pays nothing for marks or patterns.
 */
#include "evaluate/slots.h"

/* What is a constant in each variant. */
struct variant {
    bool has_unnamed; /* there are subschemas for members that have no slot */
    text_comparer *compare;
};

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

/* The costly members of one object, which wait until its cheap checks have passed. */
struct waiting {
    size_t count;
    const voc_member *first_unlisted; /* costly ones from here on must be looked up again */
    struct {
        const struct step *step;
        const voc_value *value;
    } listed[8];
};

INLINE void make_wait(struct waiting *waiting, const struct slot *slot, const voc_member *member)
{
    if (slot && !waiting->first_unlisted &&
        waiting->count < sizeof waiting->listed / sizeof *waiting->listed) {
        waiting->listed[waiting->count].step =
            &slot->edge.plan->by_kind[voc_kind_of(&member->value)];
        waiting->listed[waiting->count++].value = &member->value;
    } else if (!waiting->first_unlisted) {
        waiting->first_unlisted = member;
    }
}

static bool unlisted_pass(voc_context *context, const voc_value *object,
                          const struct members *members, const voc_member *member,
                          uint64_t *evaluated)
{
    for (; member < object->as.members + voc_size(object); member++) {
        const voc_value *value = &member->value;
        if (!voc_is(value, TYPE_CONTAINER)) {
            continue;
        }
        const struct slot *slot = find_slot(members, &member->name, has_same_text);
        bool is_marked = false;
        if (slot ? voc_is(value, slot->edge.costly) && !passes(context, &slot->edge, value)
                 : voc_is(value, members->costly_unnamed) &&
                       !passes_unnamed(context, members, member, &is_marked)) {
            return false;
        }
        if (evaluated && is_marked) {
            set_bit(evaluated, (size_t)(member - object->as.members));
        }
    }
    return true;
}

/* Names are unique, so counting the required ones that are there is enough. */
INLINE bool pass_members(voc_context *context, const voc_value *object,
                         const struct members *members, uint64_t *evaluated, struct variant variant)
{
    struct waiting waiting;
    waiting.count = 0;
    waiting.first_unlisted = NULL;
    uint32_t missing = members->required_count;
    /* An empty object's members may be NULL, to which C does not let even 0 be added. */
    const voc_member *end =
        voc_size(object) > 0 ? object->as.members + voc_size(object) : object->as.members;
    for (const voc_member *member = object->as.members; member < end; member++) {
        const voc_value *value = &member->value;
        const struct slot *slot = find_slot(members, &member->name, variant.compare);
        bool is_marked = slot && slot->edge.marks;
        missing -= slot ? slot->edge.is_required : 0;
        if (slot ? voc_is(value, slot->edge.accepts) : !variant.has_unnamed) {
            /* There is nothing to check. */
        } else if (voc_is(value, slot ? slot->edge.costly : members->costly_unnamed)) {
            make_wait(&waiting, slot, member);
        } else if (slot ? !run_plan(context, slot->edge.plan, value)
                        : !passes_unnamed(context, members, member, &is_marked)) {
            return false;
        }
        if (evaluated && is_marked) {
            set_bit(evaluated, (size_t)(member - object->as.members));
        }
    }
    bool valid = missing == 0;
    for (size_t i = 0; valid && i < waiting.count; i++) {
        valid = run_step(context, waiting.listed[i].step, waiting.listed[i].value);
    }
    return valid && (!waiting.first_unlisted ||
                     unlisted_pass(context, object, members, waiting.first_unlisted, evaluated));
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

bool run_every_member(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), every_member_passes);
}

static bool members_pass_marking(voc_context *context, const voc_value *instance, const void *data)
{
    struct marks *marks = context->marks;
    context->marks = NULL;
    bool valid = pass_members(context, instance, data, marks->evaluated,
                              (struct variant){true, has_same_text});
    context->marks = marks;
    return valid;
}

bool run_members_marking(voc_context *context, const voc_value *instance, const void *data)
{
    return run_counting(context, instance, data, 1 + voc_size(instance), members_pass_marking);
}

/* The careful way need not be fast, so one function serves it for all the variants below. */
static bool members_pass(voc_context *context, const voc_value *instance, const void *data)
{
    return pass_members(context, instance, data, NULL, (struct variant){true, has_same_text});
}

INLINE bool run_variant(voc_context *context, const voc_value *instance, const void *data,
                        struct variant variant)
{
    return context_is_clear(context, 1 + voc_size(instance))
               ? pass_members(context, instance, data, NULL, variant)
               : run_carefully(context, instance, data, members_pass);
}

bool run_named_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_variant(context, instance, data, (struct variant){false, has_same_text});
}

bool run_members(voc_context *context, const voc_value *instance, const void *data)
{
    return run_variant(context, instance, data, (struct variant){true, has_same_text});
}

#if HAVE_WIDE_VECTORS

FOR_AVX512 bool run_named_members_avx512(voc_context *context, const voc_value *instance,
                                         const void *data)
{
    return run_variant(context, instance, data, (struct variant){false, has_same_text_avx512});
}

FOR_AVX512 bool run_members_avx512(voc_context *context, const voc_value *instance,
                                   const void *data)
{
    return run_variant(context, instance, data, (struct variant){true, has_same_text_avx512});
}

#endif
