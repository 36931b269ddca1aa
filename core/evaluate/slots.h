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
/*
 * A masked comparison reads no byte beyond the name, so one way serves every size with no branch.
 * With intrinsics, the caller would align its stack and clear the vector registers at each call.
 * It need not, since only AVX-512 can see the registers that are used here.
 */
INLINE bool has_short_name_avx512(const struct slot *slot, const char *text)
{
    bool is_same;
    __asm__("kmovd %[mask], %%k1\n\t"
            "vmovdqu8 %[name], %%ymm16\n\t"
            "vpcmpneqb %[text], %%ymm16, %%k1%{%%k1%}\n\t"
            "kortestd %%k1, %%k1"
            : "=@ccz"(is_same)
            : [mask] "m"(slot->mask), [name] "m"(slot->short_text), [text] "m"(*text)
#ifdef __AVX512F__
            : "k1", "xmm16"
#endif
    );
    return is_same;
}
#endif

/* One word holds the tag and the size of a name. */
INLINE uint64_t tag_and_size(uint32_t tag, uint32_t size)
{
    return tag | (uint64_t)size << 32;
}

INLINE const struct slot *slot_at(const struct members *members, uint32_t place)
{
    return (const void *)((const char *)members->slots + place);
}

/* The slow half of find_slot(), for a name that is long or is not at its first place. */
const struct slot *seek_slot(const struct members *members, const voc_value *name);

/* The first slot if the plan does not mention the name. */
INLINE const struct slot *find_slot(const struct members *members, const voc_value *name,
                                    text_comparer *compare)
{
    uint64_t wanted = tag_and_size(name->tag, name->size);
    uint32_t place = members->places[(uint32_t)wanted >> TAG_HASH_SHIFT & members->place_mask];
    const struct slot *slot = slot_at(members, place);
    if (LIKELY(tag_and_size(slot->tag, slot->size) == wanted && compare(slot, voc_text(name)))) {
        return slot;
    }
    return place == 0 ? slot : seek_slot(members, name);
}

#endif
