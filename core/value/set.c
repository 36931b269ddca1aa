/*
 * A few values are searched in turn, and more by a hash table. Strings use the hash that names
 * carry, unless that leaves a long run of taken slots; then they use a secret one, as the rest do.
 */
#include "value/set.h"

#include "value/tree.h"

enum { FEW_VALUES = 6, LONGEST_RUN = 48, LONGEST_CHAIN = 8 };

struct set_slot {
    uint32_t hash;
    uint32_t number; /* the index plus one; 0 in a free slot */
};

size_t voc_set_size(const voc_set *set)
{
    return set->count;
}

const voc_value *voc_set_at(const voc_set *set, size_t index)
{
    return &set->first[index * set->stride];
}

static inline uint32_t hash_string(const voc_set *set, const voc_value *string)
{
    return set->hashes_as_names ? string_name_tag(string) >> TAG_HASH_SHIFT
                                : (uint32_t)hash_bytes(string->as.text, string->size, set->secret);
}

static uint32_t hash_value(const voc_set *set, const voc_value *value)
{
    uint64_t weight = 0;
    return voc_is(value, VOC_TYPE_STRING) ? hash_string(set, value)
                                          : (uint32_t)tree_hash(value, set->secret, &weight);
}

static inline bool is_string(const voc_value *value, const voc_value *string)
{
    return value->size == string->size && voc_kind_of(value) == VOC_STRING &&
           same_bytes(value->as.text, string->as.text, string->size);
}

__attribute__((noinline)) static size_t find_without_index(const voc_set *set,
                                                           const voc_value *string)
{
    if (!set->slots) {
        for (size_t i = 0; i < set->count; i++) {
            if (is_string(voc_set_at(set, i), string)) {
                return i;
            }
        }
        return VOC_NOT_FOUND;
    }
    uint32_t hash = hash_string(set, string);
    for (uint32_t i = hash;; i++) {
        const struct set_slot *slot = &set->slots[i & set->mask];
        if (slot->number == 0) {
            return VOC_NOT_FOUND;
        }
        if (slot->hash == hash && is_string(voc_set_at(set, slot->number - 1), string)) {
            return slot->number - 1;
        }
    }
}

size_t set_find_string(const voc_set *set, const voc_value *string)
{
    return set->index && is_short_string(string) ? set_find_short(set, string, same_bytes)
                                                 : find_without_index(set, string);
}

/* The slot of the value, or the free one where it belongs; NULL after too many others. */
static struct set_slot *probe(const voc_set *set, const voc_value *value, uint32_t hash)
{
    for (uint32_t i = hash; !set->hashes_as_names || i - hash <= LONGEST_RUN; i++) {
        struct set_slot *slot = &set->slots[i & set->mask];
        if (slot->number == 0 ||
            (slot->hash == hash && voc_equal(voc_set_at(set, slot->number - 1), value))) {
            return slot;
        }
    }
    return NULL;
}

__attribute__((noinline)) static size_t find_other(const voc_set *set, const voc_value *value)
{
    if (!voc_is(value, set->types)) {
        return VOC_NOT_FOUND;
    }
    if (set->slots) {
        const struct set_slot *slot = probe(set, value, hash_value(set, value));
        return slot && slot->number ? slot->number - 1 : VOC_NOT_FOUND;
    }
    for (size_t i = 0; i < set->count; i++) {
        if (voc_equal(voc_set_at(set, i), value)) {
            return i;
        }
    }
    return VOC_NOT_FOUND;
}

size_t voc_set_find(const voc_set *set, const voc_value *value)
{
    return voc_kind_of(value) == VOC_STRING ? set_find_string(set, value) : find_other(set, value);
}

static bool fill(voc_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        uint32_t hash = hash_value(set, voc_set_at(set, i));
        struct set_slot *slot = probe(set, voc_set_at(set, i), hash);
        if (!slot) {
            return false;
        }
        if (slot->number == 0) {
            *slot = (struct set_slot){hash, (uint32_t)i + 1};
        }
    }
    size_t run = 0;
    for (size_t i = 0; set->count > LONGEST_RUN && i <= set->mask && run <= LONGEST_RUN; i++) {
        run = set->slots[i].number ? run + 1 : 0;
    }
    return run <= LONGEST_RUN;
}

const voc_set *set_new(struct arena *arena, const voc_value *first, size_t count, size_t stride)
{
    voc_set *set = count < UINT32_MAX / 4 ? arena_alloc(arena, sizeof *set) : NULL;
    if (!set) {
        return NULL;
    }
    *set = (voc_set){.first = first, .count = count, .stride = stride, .hashes_as_names = true};
    for (size_t i = 0; i < count; i++) {
        const voc_value *value = voc_set_at(set, i);
        set->types |= voc_is(value, VOC_TYPE_INTEGER) ? VOC_TYPE_INTEGER : 1U << voc_kind_of(value);
    }
    if (count <= FEW_VALUES) {
        return set;
    }
    size_t capacity = 16;
    while (capacity < 2 * count) {
        capacity *= 2;
    }
    set->mask = (uint32_t)(capacity - 1);
    set->secret = hash_secret();
    set->slots = arena_array(arena, capacity, sizeof *set->slots);
    if (set->slots && !fill(set)) {
        memset(set->slots, 0, capacity * sizeof *set->slots);
        set->hashes_as_names = false;
        fill(set);
    }
    return set->slots ? set : NULL;
}

/* The last go in first, so that a string which is there twice is found at its first index. */
static bool fill_index(struct string_index *index, const voc_set *set)
{
    uint8_t lengths[STRING_BUCKETS] = {0};
    for (size_t number = set->count; number > 0; number--) {
        const voc_value *value = voc_set_at(set, number - 1);
        if (voc_is(value, VOC_TYPE_STRING) && is_short_string(value)) {
            size_t bucket = bucket_of(value);
            index->next[number] = index->first[bucket];
            index->first[bucket] = (uint8_t)number;
            if (++lengths[bucket] > LONGEST_CHAIN) {
                return false;
            }
        }
    }
    return true;
}

bool set_index_strings(const voc_set *set, struct arena *arena)
{
    if (set->has_tried_index || set->stride != 1 || set->count > UINT8_MAX) {
        return true;
    }
    voc_set *own = (voc_set *)set;
    struct string_index *index = arena_array(arena, 1, sizeof *index + 1 + set->count);
    own->has_tried_index = true;
    own->index = index && fill_index(index, set) ? index : NULL;
    return index != NULL;
}
