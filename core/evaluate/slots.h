/* Finding what a plan knows about a member's name. It is the hottest code of a verdict. */
#ifndef EVALUATE_SLOTS_H
#define EVALUATE_SLOTS_H

#include "evaluate/steps.h"
#include "support/processor.h"
#include "value/name.h"

/* Whether a name, whose tag and size are the slot's, has its text too. */
typedef bool text_comparer(const struct slot *slot, const voc_value *name);

INLINE bool has_same_text(const struct slot *slot, const voc_value *name)
{
    const char *own = name->size <= SLOT_HEAD ? slot->head : voc_text(&slot->name);
    return same_bytes(own, voc_text(name), name->size);
}

/* For a name at whose start eight bytes can be read, on a little-endian machine. */
INLINE bool has_same_padded_text(const struct slot *slot, const voc_value *name)
{
    size_t size = name->size;
    if (size > 16) {
        return has_same_text(slot, name);
    }
    size_t head = size < 8 ? size : 8;
    uint64_t first = load_64(voc_text(name)) ^ load_64(slot->head);
    uint64_t last = load_64(voc_text(name) + size - head) ^ load_64(slot->head + size - head);
    return ((first | last) & low_bytes(head)) == 0;
}

#if HAVE_WIDE_VECTORS
/* A masked load reads no byte beyond the name, so one way serves every size with no branch. */
FOR_AVX512 INLINE bool has_same_text_avx512(const struct slot *slot, const voc_value *name)
{
    if (__builtin_expect(name->size > SLOT_HEAD, 0)) {
        return has_same_text(slot, name);
    }
    __m256i text = _mm256_maskz_loadu_epi8(_bzhi_u32(UINT32_MAX, name->size), voc_text(name));
    return !_mm256_cmpneq_epi8_mask(text, _mm256_loadu_epi8(slot->head));
}
#endif

/* One word holds the tag and the size of a name. */
INLINE uint64_t tag_and_size(const voc_value *name)
{
    return name->tag | (uint64_t)name->size << 32;
}

/* NULL if the plan does not mention the name. */
INLINE const struct slot *find_slot(const struct members *members, const voc_value *name,
                                    text_comparer *compare)
{
    uint64_t wanted = tag_and_size(name);
    for (uint32_t i = (uint32_t)wanted >> TAG_HASH_SHIFT;; i++) {
        uint32_t place = members->places[i & members->place_mask];
        const struct slot *slot = (const void *)((const char *)members->slots + place);
        if (__builtin_expect(tag_and_size(&slot->name) == wanted && compare(slot, name), 1)) {
            return slot;
        }
        if (place == 0) {
            return NULL;
        }
    }
}

#endif
