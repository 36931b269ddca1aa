/* Making the voc_set of plugin.h. No choice of values makes building or finding slow. */
#ifndef VALUE_SET_H
#define VALUE_SET_H

#include "support/arena.h"
#include "support/hints.h"
#include "value/name.h"

#include <vocable/plugin.h>

enum { SHORT_STRING = 32, STRING_BUCKETS = 64 };

/*
 * A set's short strings, in chains. The numbers are their indexes plus one, and 0 ends a chain.
 * Most constants are short, and the strings of an instance carry no hash.
 */
struct string_index {
    uint8_t first[STRING_BUCKETS];
    uint8_t next[]; /* by number */
};

struct voc_set {
    const struct string_index *index; /* see set_index_strings(); or NULL */
    bool has_tried_index;
    bool hashes_as_names;
    const voc_value *first;
    size_t count;
    size_t stride;
    unsigned types;
    uint32_t mask;
    uint64_t secret;
    struct set_slot *slots; /* NULL for a few values */
};

/*
 * The set of `count` values that stand `stride` voc_values apart: 1 for items, 2 for member names.
 * They are borrowed. NULL for lack of memory.
 */
const voc_set *set_new(struct arena *arena, const voc_value *first, size_t count, size_t stride);

/*
 * Speeds up the search for short strings, if they fall into short chains. The stride must be 1, or
 * nothing is done. No other thread may be using the set. False for lack of memory.
 */
bool set_index_strings(const voc_set *set, struct arena *arena);

/* The kinds that an instance in the set can have. A whole number counts as both of its kinds. */
static inline unsigned set_types(const voc_set *set)
{
    return set->types;
}

static inline bool is_short_string(const voc_value *string)
{
    return string->size - 1 < SHORT_STRING;
}

static inline size_t bucket_of(const voc_value *short_string)
{
    const uint8_t *bytes = (const uint8_t *)voc_text(short_string);
    size_t size = voc_size(short_string);
    size_t last = bytes[size - 1];
    size_t before_last = bytes[size - 1 - (size > 1)]; /* for constants that end in a number */
    return (size + (size_t)2 * bytes[0] + 9 * last + 3 * before_last) % STRING_BUCKETS;
}

/* Whether two texts of this size, which is short, are the same. */
typedef bool short_comparer(const char *a, const char *b, size_t size);

/* voc_set_find() for a short string, in a set that has an index. */
INLINE size_t set_find_short(const voc_set *set, const voc_value *string, short_comparer *compare)
{
    const struct string_index *index = set->index;
    for (size_t number = index->first[bucket_of(string)]; number; number = index->next[number]) {
        const voc_value *each = &set->first[number - 1];
        if (each->size == string->size && compare(voc_text(each), voc_text(string), each->size)) {
            return number - 1;
        }
    }
    return VOC_NOT_FOUND;
}

/* voc_set_find() for a value that is known to be a string. */
size_t set_find_string(const voc_set *set, const voc_value *string);

#endif
