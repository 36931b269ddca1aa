/* Finding what a plan knows about a member's name. It is the hottest code of a verdict. */
#ifndef EVALUATE_SLOTS_H
#define EVALUATE_SLOTS_H

#include "evaluate/steps.h"
#include "support/processor.h"
#include "value/name.h"

/* Whether a text starts with the slot's name, which is short. That many bytes can be read. */
typedef bool text_comparer(const struct slot *slot, const char *text);

INLINE bool has_short_name(const struct slot *slot, const char *text)
{
    return same_bytes(slot->short_text, text, slot->size);
}

#if HAVE_WIDE_VECTORS
INLINE bool has_short_name_avx512(const struct slot *slot, const char *text)
{
    return same_masked_bytes(slot->short_text, text, slot->mask);
}
#endif

/* One word holds the tag and the size of a name. */
INLINE uint64_t tag_and_size(uint32_t tag, uint32_t size)
{
    return tag | (uint64_t)size << 32;
}

INLINE const struct slot *slot_at(const struct members *members, uint32_t place)
{
    return (const void *)((const char *)members + place);
}

/* find_slot() for a name that is not short. */
const struct slot *find_long_slot(const struct members *members, const voc_value *name);

/* `no_slot` if the plan does not mention the name. */
INLINE const struct slot *find_slot(const struct members *members, const voc_value *name,
                                    text_comparer *compare)
{
    uint64_t wanted = tag_and_size(name->tag, name->size);
    for (size_t i = (uint32_t)wanted >> TAG_HASH_SHIFT;; i++) {
        i &= members->place_mask;
        const struct slot *slot = slot_at(members, members->places[i]);
        if (LIKELY(tag_and_size(slot->tag, slot->size) == wanted &&
                   compare(slot, voc_text(name)))) {
            return slot;
        }
        if (slot == &members->no_slot) {
            return LIKELY(wanted >> 32 <= SHORT_NAME) ? slot : find_long_slot(members, name);
        }
    }
}

#endif
