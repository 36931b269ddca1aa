/* The values of the Common Expression Language. Those of JSON are read where they stand. */
#ifndef CEL_VALUE_H
#define CEL_VALUE_H

#include <string.h>
#include <vocable/plugin.h>

enum cel_kind {
    CEL_ERROR, /* an error is a value, which most operations pass on */
    CEL_NULL,
    CEL_BOOL,
    CEL_INT,
    CEL_UINT,
    CEL_DOUBLE,
    CEL_DECIMAL,
    CEL_STRING,
    CEL_BYTES,
    CEL_LIST,
    CEL_MAP,
    CEL_TIMESTAMP,
    CEL_DURATION,
    CEL_TYPE,
    CEL_OPTIONAL,
    CEL_KIND_COUNT
};

/* Sets of kinds. */
enum {
    IS_NULL = 1 << CEL_NULL,
    IS_BOOL = 1 << CEL_BOOL,
    IS_INT = 1 << CEL_INT,
    IS_UINT = 1 << CEL_UINT,
    IS_DOUBLE = 1 << CEL_DOUBLE,
    IS_DECIMAL = 1 << CEL_DECIMAL,
    IS_STRING = 1 << CEL_STRING,
    IS_BYTES = 1 << CEL_BYTES,
    IS_LIST = 1 << CEL_LIST,
    IS_MAP = 1 << CEL_MAP,
    IS_TIMESTAMP = 1 << CEL_TIMESTAMP,
    IS_DURATION = 1 << CEL_DURATION,
    IS_TYPE = 1 << CEL_TYPE,
    IS_OPTIONAL = 1 << CEL_OPTIONAL,
    IS_NUMBER = IS_INT | IS_UINT | IS_DOUBLE | IS_DECIMAL,
    IS_ANY = (1 << CEL_KIND_COUNT) - 2
};

struct cel_value {
    uint8_t kind;
    bool is_big;     /* a decimal that is `as.big` */
    bool is_literal; /* it is written in the rule, and so is no secret */
    union {
        uint32_t size;    /* bytes of a string or of bytes; items of a list; entries of a map */
        int32_t exponent; /* a decimal that is not big is `as.integer` times ten to this power */
        int32_t nanos;    /* of a timestamp, after the seconds in `as.integer` */
    };
    union {
        bool truth;
        int64_t integer; /* also the nanoseconds of a duration, and the kind that a type is */
        uint64_t natural;
        double real;
        const char *text;
        const struct cel_value *items; /* of a list; of a map, keys and values in turn */
        const struct cel_value *inner; /* of an optional; NULL if it has none */
        const struct cel_digits *big;
        const struct cel_fault *fault;
    } as;
    const voc_value *json; /* what it was read from, or NULL. Such a list or map has no `items`. */
};

/* Why an evaluation failed. It is put into words only if a person is to see it. */
struct cel_fault {
    const char *reason;          /* static; each '@' in it stands for the next of the culprits */
    const struct cel_node *node; /* where it happened, or NULL if that is not yet known */
    size_t culprit_count;
    struct cel_value culprits[4];
};

struct cel_machine;

static inline bool cel_is(const struct cel_value *value, unsigned kinds)
{
    return kinds >> value->kind & 1;
}

static inline struct cel_value cel_error(const struct cel_fault *fault)
{
    return (struct cel_value){.kind = CEL_ERROR, .as.fault = fault};
}

static inline struct cel_value cel_bool(bool truth)
{
    return (struct cel_value){.kind = CEL_BOOL, .as.truth = truth};
}

static inline struct cel_value cel_int(int64_t integer)
{
    return (struct cel_value){.kind = CEL_INT, .as.integer = integer};
}

static inline struct cel_value cel_uint(uint64_t natural)
{
    return (struct cel_value){.kind = CEL_UINT, .as.natural = natural};
}

static inline struct cel_value cel_double(double real)
{
    return (struct cel_value){.kind = CEL_DOUBLE, .as.real = real};
}

/* These borrow what they are given. The machine's memory is too small for a size that would not
 * fit. */
static inline struct cel_value cel_text(enum cel_kind kind, const char *text, size_t size)
{
    return (struct cel_value){.kind = (uint8_t)kind, .size = (uint32_t)size, .as.text = text};
}

static inline struct cel_value cel_string(const char *text, size_t size)
{
    return cel_text(CEL_STRING, text, size);
}

static inline struct cel_value cel_container(enum cel_kind kind, const struct cel_value *items,
                                             size_t count)
{
    return (struct cel_value){.kind = (uint8_t)kind, .size = (uint32_t)count, .as.items = items};
}

static inline struct cel_value cel_none(void)
{
    return (struct cel_value){.kind = CEL_OPTIONAL};
}

/*
 * The same as `*value`, for one that has only just been made. Its fields were stored one by one,
 * and a processor stalls if it must load them in one piece so soon. Most results are of two kinds.
 */
static inline struct cel_value cel_pass_on(const struct cel_value *value)
{
    if (value->kind == CEL_BOOL && !value->json && !value->is_literal) {
        return cel_bool(value->as.truth);
    }
    if (value->kind == CEL_INT && !value->json && !value->is_literal) {
        return cel_int(value->as.integer);
    }
    return *value;
}

/* Whether the first and the last `width` bytes are the same. Those may overlap. */
static inline bool cel_same_ends(const char *a, const char *b, size_t size, size_t width)
{
    return memcmp(a, b, width) == 0 && memcmp(a + size - width, b + size - width, width) == 0;
}

/* Most names and constants are short, and a memcmp() of a fixed size needs no call. */
static inline bool cel_same_text(const struct cel_value *value, const char *text, size_t size)
{
    const char *own = value->as.text;
    if (value->size != size || size > 16) {
        return value->size == size && memcmp(own, text, size) == 0;
    }
    return size >= 8   ? cel_same_ends(own, text, size, 8)
           : size >= 4 ? cel_same_ends(own, text, size, 4)
           : size >= 2 ? cel_same_ends(own, text, size, 2)
                       : size == 0 || *own == *text;
}

/* --- value.c. Whatever makes a value gives an error if the machine has no more memory. --- */

/* Its name as a type, such as "int". */
const char *cel_kind_name(enum cel_kind kind);

struct cel_value cel_from_json(struct cel_machine *machine, const voc_value *json);

/* The slow half of cel_read_json(): a number whose digits do not fit in 64 bits. */
struct cel_value cel_from_long_number(struct cel_machine *machine, const voc_value *json);

/* An optional that has the value. An error is passed on. */
struct cel_value cel_some(struct cel_machine *machine, struct cel_value value);

/* An item of a list; and a key or a value of a map. */
struct cel_value cel_item_at(struct cel_machine *machine, const struct cel_value *list,
                             size_t index);
struct cel_value cel_key_at(struct cel_machine *machine, const struct cel_value *map, size_t index);
struct cel_value cel_value_at(struct cel_machine *machine, const struct cel_value *map,
                              size_t index);

/* Whether a number is whole and fits; if so it is stored. */
bool cel_to_whole(const struct cel_value *number, int64_t *integer);

/* --- compare.c --- */

bool cel_equal(struct cel_machine *machine, const struct cel_value *a, const struct cel_value *b);

enum cel_order { CEL_BELOW, CEL_SAME, CEL_ABOVE, CEL_UNORDERED /* NaN */, CEL_INCOMPARABLE };

enum cel_order cel_compare(struct cel_machine *machine, const struct cel_value *a,
                           const struct cel_value *b);

/* --- search.c --- */

/* A hash table over the items of a list, or the keys of a map. */
struct cel_index {
    const struct cel_value *container;
    uint64_t seed;
    size_t mask;
    uint32_t places[]; /* 0; or under the mask an item's index plus one, and above it its hash */
};

/* With fewer items than this, a search in turn is as quick. */
enum { CEL_WORTH_INDEXING = 12 };

/* An index with room for all of the container, and nothing in it yet. NULL for lack of memory. */
struct cel_index *cel_index_new(struct cel_machine *machine, const struct cel_value *container);

/* Adds one item or key, unless an equal one is there. Returns whether it is new. */
bool cel_index_add(struct cel_machine *machine, struct cel_index *index, size_t position);

/* An index of all of it. The container must outlast that. NULL for lack of memory. */
const struct cel_index *cel_index_all(struct cel_machine *machine,
                                      const struct cel_value *container);

/* The position of the first equal item or key, or VOC_NOT_FOUND. `index` may be NULL. */
size_t cel_find(struct cel_machine *machine, const struct cel_value *container,
                const struct cel_index *index, const struct cel_value *wanted);

/*
 * Positions in a container, chained by the hash of a key that each has. A chain is in ascending
 * order, and ends with CEL_END_OF_CHAIN. Positions whose key is an error have a chain of their own.
 */
struct cel_chains {
    uint64_t seed;
    size_t mask;
    uint32_t first_error;
    uint32_t *firsts; /* by hash */
    struct cel_link {
        uint32_t hash;
        uint32_t next;
    } links[]; /* by position */
};

#define CEL_END_OF_CHAIN UINT32_MAX

/* Empty chains for so many positions. NULL for lack of memory. */
struct cel_chains *cel_chains_new(struct cel_machine *machine, size_t count);

/* Add the positions in descending order. */
void cel_chains_add(struct cel_machine *machine, struct cel_chains *chains, uint32_t position,
                    const struct cel_value *key);

/* The chain from the first to the end has every position whose key is equal, and seldom another. */
uint32_t cel_chains_first(struct cel_machine *machine, const struct cel_chains *chains,
                          const struct cel_value *wanted);
uint32_t cel_chains_next(struct cel_machine *machine, const struct cel_chains *chains,
                         uint32_t position);

/* A map of `count` keys and values in turn; or an error, if a key is repeated or cannot be one. */
struct cel_value cel_make_map(struct cel_machine *machine, struct cel_value *entries, size_t count);

#endif
