/* Finding an item in a list, or a key in a map: in turn, or by a hash table. */
#include "decimal.h"

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 29;
}

static uint64_t hash_text(struct cel_machine *machine, const struct cel_value *text, uint64_t hash)
{
    machine->steps += text->size / 16;
    for (size_t at = 0; at < text->size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, text->as.text + at,
               text->size - at < sizeof word ? text->size - at : sizeof word);
        hash = mix(hash, word);
    }
    return mix(hash, text->size);
}

/* Numbers that are equal are the same as doubles, whatever their kinds. */
static uint64_t hash_number(const struct cel_value *number, uint64_t seed)
{
    double real = cel_number_to_double(number);
    uint64_t bits = 0;
    if (real != 0) {
        memcpy(&bits, &real, sizeof bits);
    }
    return mix(seed, bits);
}

/* Equal values agree. It looks only so many levels deep, which is enough to tell most apart. */
static uint64_t hash_of(struct cel_machine *machine, const struct cel_value *value, uint64_t seed,
                        int levels)
{
    if (cel_is(value, IS_STRING | IS_BYTES)) {
        return hash_text(machine, value, seed);
    }
    if (cel_is(value, IS_NUMBER)) {
        return hash_number(value, seed);
    }
    if (cel_is(value, IS_TIMESTAMP | IS_DURATION)) {
        return mix(mix(seed, value->as.natural), value->size);
    }
    if (value->kind == CEL_OPTIONAL && value->as.inner) {
        return hash_of(machine, value->as.inner, seed, levels);
    }
    uint64_t hash = mix(seed, value->kind == CEL_BOOL ? value->as.truth : value->size);
    for (size_t i = 0;
         cel_is(value, IS_LIST | IS_MAP) && levels > 0 && i < value->size && cel_spend(machine, 4);
         i++) {
        bool is_list = value->kind == CEL_LIST;
        const struct cel_value key = is_list ? cel_uint(i) : cel_key_at(machine, value, i);
        const struct cel_value child = (is_list ? cel_item_at : cel_value_at)(machine, value, i);
        hash += hash_of(machine, &child, hash_of(machine, &key, seed, 0), levels - 1);
    }
    return hash;
}

static struct cel_value searched_at(struct cel_machine *machine, const struct cel_value *container,
                                    size_t position)
{
    return container->kind == CEL_LIST ? cel_item_at(machine, container, position)
                                       : cel_key_at(machine, container, position);
}

/* The place that has the value, or the free one where it belongs. NULL if the machine stops. */
static const uint32_t *place_of(struct cel_machine *machine, const struct cel_index *index,
                                const struct cel_value *wanted)
{
    enum { HASHED_LEVELS = 8 };
    for (uint64_t at = hash_of(machine, wanted, index->seed, HASHED_LEVELS); cel_spend(machine, 4);
         at++) {
        const uint32_t *place = &index->places[at & index->mask];
        if (*place == 0) {
            return place;
        }
        const struct cel_value there = searched_at(machine, index->container, *place - 1);
        if (cel_equal(machine, &there, wanted)) {
            return place;
        }
    }
    return NULL;
}

struct cel_index *cel_index_new(struct cel_machine *machine, const struct cel_value *container)
{
    size_t capacity = 4;
    while (capacity / 2 < container->size && capacity <= UINT32_MAX / 8) {
        capacity *= 2;
    }
    struct cel_index *index =
        cel_allocate(machine, 1, sizeof *index + capacity * sizeof *index->places);
    if (index) {
        /* The validator's secret key keeps an instance from being made to collide. */
        const voc_value anything = voc_make_text("cel", 3);
        index->container = container;
        index->seed = machine->context ? voc_hash(machine->context, &anything) : 0;
        index->mask = capacity - 1;
        memset(index->places, 0, capacity * sizeof *index->places);
    }
    return index;
}

bool cel_index_add(struct cel_machine *machine, struct cel_index *index, size_t position)
{
    const struct cel_value value = searched_at(machine, index->container, position);
    uint32_t *place = (uint32_t *)place_of(machine, index, &value);
    if (!place || *place != 0) {
        return false;
    }
    *place = (uint32_t)position + 1;
    return true;
}

const struct cel_index *cel_index_all(struct cel_machine *machine,
                                      const struct cel_value *container)
{
    struct cel_index *index = cel_index_new(machine, container);
    for (size_t i = 0; index && i < container->size && !machine->has_stopped; i++) {
        cel_index_add(machine, index, i);
    }
    return machine->has_stopped ? NULL : index;
}

static size_t find_name(struct cel_machine *machine, const voc_value *object,
                        const struct cel_value *name)
{
    machine->steps += voc_size(object) / 2;
    for (size_t i = 0; name->kind == CEL_STRING && i < voc_size(object); i++) {
        const voc_value *there = &voc_member_at(object, i)->name;
        if (cel_same_text(name, voc_text(there), voc_size(there))) {
            return i;
        }
    }
    return VOC_NOT_FOUND;
}

size_t cel_find(struct cel_machine *machine, const struct cel_value *container,
                const struct cel_index *index, const struct cel_value *wanted)
{
    if (index) {
        const uint32_t *place = place_of(machine, index, wanted);
        return place && *place != 0 ? *place - 1 : VOC_NOT_FOUND;
    }
    if (container->kind == CEL_MAP && container->json) {
        return find_name(machine, container->json, wanted);
    }
    for (size_t i = 0; i < container->size && cel_spend(machine, 2); i++) {
        const struct cel_value there = searched_at(machine, container, i);
        if (cel_equal(machine, &there, wanted)) {
            return i;
        }
    }
    return VOC_NOT_FOUND;
}

struct cel_value cel_make_map(struct cel_machine *machine, struct cel_value *entries, size_t count)
{
    const struct cel_value map = cel_container(CEL_MAP, entries, count);
    struct cel_index *index = count >= CEL_WORTH_INDEXING ? cel_index_new(machine, &map) : NULL;
    for (size_t i = 0; i < count && !machine->has_stopped; i++) {
        const struct cel_value *key = &entries[2 * i];
        int64_t whole = 0;
        if (!cel_is(key, IS_BOOL | IS_INT | IS_UINT | IS_STRING) &&
            !(key->kind == CEL_DECIMAL && cel_to_whole(key, &whole))) {
            return cel_fail(machine, "@ cannot be a key", key, 1);
        }
        if (index ? !cel_index_add(machine, index, i) : cel_find(machine, &map, NULL, key) != i) {
            return cel_fail(machine, "the key @ is repeated", key, 1);
        }
    }
    return map;
}
