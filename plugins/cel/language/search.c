/* Finding an item in a list, or a key in a map: in turn, or by a hash table. */
#include "decimal.h"

enum { HASHED_LEVELS = 8 };

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 29;
}

static uint64_t hash_text(struct cel_machine *machine, const struct cel_value *text, uint64_t hash)
{
    if (!cel_spend(machine, text->size / 16)) {
        return hash;
    }
    size_t at = 0;
    for (uint64_t word = 0; text->size - at >= sizeof word; at += sizeof word) {
        memcpy(&word, text->as.text + at, sizeof word);
        hash = mix(hash, word);
    }
    uint64_t rest = text->size - at;
    for (; at < text->size; at++) {
        rest = rest << 8 | (uint8_t)text->as.text[at];
    }
    return mix(hash, rest);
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
    if (value->kind == CEL_OPTIONAL && value->as.inner && levels > 0) {
        return hash_of(machine, value->as.inner, seed, levels - 1);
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

static inline bool is_at(struct cel_machine *machine, const struct cel_value *container,
                         size_t position, const struct cel_value *wanted)
{
    struct cel_value room;
    const struct cel_value *there = &room;
    bool is_list = container->kind == CEL_LIST;
    if (!container->json) {
        there = &container->as.items[is_list ? position : 2 * position];
    } else {
        cel_read_json(machine,
                      is_list ? voc_item_at(container->json, position)
                              : &voc_member_at(container->json, position)->name,
                      &room);
    }
    return there->kind == CEL_STRING && wanted->kind == CEL_STRING
               ? cel_equal_texts(machine, there, wanted)
               : cel_equal(machine, there, wanted);
}

/*
 * The place that has the value, or the free one where it belongs. NULL if the machine stops.
 * `*tag` gets the bits of the hash that a place keeps. They spare a look at most other items, each
 * of which would miss the cache in a large list.
 */
static const uint32_t *place_of(struct cel_machine *machine, const struct cel_index *index,
                                const struct cel_value *wanted, uint32_t *tag)
{
    uint64_t hash = hash_of(machine, wanted, index->seed, HASHED_LEVELS);
    *tag = (uint32_t)(hash & ~index->mask);
    for (uint64_t at = hash; cel_spend(machine, 4); at++) {
        const uint32_t *place = &index->places[at & index->mask];
        if (*place == 0 || ((*place & ~index->mask) == *tag &&
                            is_at(machine, index->container, (*place & index->mask) - 1, wanted))) {
            return place;
        }
    }
    return NULL;
}

/* A power of two, so that a table of so many things is at most half full. */
static size_t capacity_for(size_t count)
{
    size_t capacity = 4;
    while (capacity / 2 < count && capacity <= UINT32_MAX / 8) {
        capacity *= 2;
    }
    return capacity;
}

/* The validator's secret key keeps an instance from being made to collide. */
static uint64_t new_seed(const struct cel_machine *machine)
{
    const voc_value anything = voc_make_text("cel", 3);
    return machine->context ? voc_hash(machine->context, &anything) : 0;
}

struct cel_index *cel_index_new(struct cel_machine *machine, const struct cel_value *container)
{
    size_t capacity = capacity_for(container->size);
    struct cel_index *index =
        cel_allocate(machine, 1, sizeof *index + capacity * sizeof *index->places);
    if (index) {
        index->container = container;
        index->seed = new_seed(machine);
        index->mask = capacity - 1;
        memset(index->places, 0, capacity * sizeof *index->places);
    }
    return index;
}

bool cel_index_add(struct cel_machine *machine, struct cel_index *index, size_t position)
{
    const struct cel_value value = searched_at(machine, index->container, position);
    uint32_t tag = 0;
    uint32_t *place = (uint32_t *)place_of(machine, index, &value, &tag);
    if (!place || *place != 0) {
        return false;
    }
    *place = tag | ((uint32_t)position + 1);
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
    bool may_be_there = name->kind == CEL_STRING && cel_spend(machine, voc_size(object) / 2);
    for (size_t i = 0; may_be_there && i < voc_size(object); i++) {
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
        uint32_t tag = 0;
        const uint32_t *place = place_of(machine, index, wanted, &tag);
        return place && *place != 0 ? (*place & index->mask) - 1 : VOC_NOT_FOUND;
    }
    if (container->kind == CEL_MAP && container->json) {
        return find_name(machine, container->json, wanted);
    }
    for (size_t i = 0; i < container->size && cel_spend(machine, 2); i++) {
        if (is_at(machine, container, i, wanted)) {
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

/* --- Chains --- */

struct cel_chains *cel_chains_new(struct cel_machine *machine, size_t count)
{
    size_t capacity = capacity_for(count);
    uint32_t *firsts = cel_allocate(machine, capacity, sizeof *firsts);
    struct cel_chains *chains =
        firsts ? cel_allocate(machine, 1, sizeof *chains + count * sizeof *chains->links) : NULL;
    if (chains) {
        *chains = (struct cel_chains){new_seed(machine), capacity - 1, CEL_END_OF_CHAIN, firsts};
        memset(firsts, 0xFF, capacity * sizeof *firsts); /* each is CEL_END_OF_CHAIN */
    }
    return chains;
}

void cel_chains_add(struct cel_machine *machine, struct cel_chains *chains, uint32_t position,
                    const struct cel_value *key)
{
    bool is_error = key->kind == CEL_ERROR;
    uint32_t hash = is_error ? 0 : (uint32_t)hash_of(machine, key, chains->seed, HASHED_LEVELS);
    uint32_t *first = is_error ? &chains->first_error : &chains->firsts[hash & chains->mask];
    chains->links[position] = (struct cel_link){hash, *first};
    *first = position;
}

/* Several hashes may share a chain. This passes over the others. */
static uint32_t skip_to(struct cel_machine *machine, const struct cel_chains *chains,
                        uint32_t position, uint32_t hash)
{
    for (; position != CEL_END_OF_CHAIN && chains->links[position].hash != hash; machine->steps++) {
        position = chains->links[position].next;
    }
    return position;
}

uint32_t cel_chains_first(struct cel_machine *machine, const struct cel_chains *chains,
                          const struct cel_value *wanted)
{
    uint32_t hash = (uint32_t)hash_of(machine, wanted, chains->seed, HASHED_LEVELS);
    return skip_to(machine, chains, chains->firsts[hash & chains->mask], hash);
}

uint32_t cel_chains_next(struct cel_machine *machine, const struct cel_chains *chains,
                         uint32_t position)
{
    return skip_to(machine, chains, chains->links[position].next, chains->links[position].hash);
}
