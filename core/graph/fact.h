/* A fact is what one voc_state_*() call said of every instance that its keyword accepts. */
#ifndef GRAPH_FACT_H
#define GRAPH_FACT_H

#include <vocable/plugin.h>

/* A new kind needs a row in `fact_traits`, and a case in each switch, which the compiler lists. */
enum fact_kind {
    FACT_TYPES,
    FACT_CONSTANTS,
    FACT_BOUND,
    FACT_LENGTH,
    FACT_ITEM_COUNT,
    FACT_MEMBER_COUNT,
    FACT_REQUIRED,
    FACT_MEMBERS,
    FACT_PATTERN_MEMBERS,
    FACT_OTHER_MEMBERS,
    FACT_PREFIX_ITEMS,
    FACT_ITEMS,
    FACT_IN_PLACE,
    FACT_ANY_OF,
    FACT_ONE_OF,
    FACT_CONDITION, /* the subschemas are the test, then and otherwise; none is NULL */
};

struct fact_traits {
    unsigned pass;         /* the VOC_PASS_* that lets it stand in for its keyword's validator */
    unsigned about;        /* the types of instance that it says something about */
    bool is_about_size;    /* it says no more than `least` and `most` */
    bool is_about_members; /* one pass over an object can serve it */
    bool lists_names;      /* its `set` has names of members that it asks for */
    bool descends;         /* its subschemas apply to the instance's children... */
    bool is_open_ended;    /* ...and to any number of them */
    bool is_in_place;      /* its subschemas apply to the instance itself... */
    bool is_choice;        /* ...as branches */
};

extern const struct fact_traits fact_traits[];

struct fact {
    struct fact *next;
    enum fact_kind kind;
    unsigned types;
    const voc_set *set; /* constants or names */
    const voc_subschema *const *subschemas;
    size_t count;
    const voc_regex *const *patterns;
    size_t pattern_count;
    size_t first; /* item */
    size_t least; /* characters, items or members */
    size_t most;
    const voc_value *bound;
    unsigned bound_flags; /* VOC_BOUND_* */
    bool is_inherited;    /* from an inner keyword, by voc_state_inner() */
};

/* Which child of a container is meant: a member by its name, or an item by its index. */
struct child_key {
    const voc_value *name; /* NULL for an item */
    size_t index;
};

/*
 * The next subschema that a fact applies to a child, or NULL past the last. `*cursor` starts as 0.
 * The fact must be about the container's type. The context serves only to match names against
 * patterns, which may fail it.
 */
const voc_subschema *fact_next_for_child(const struct fact *fact, voc_context *context,
                                         struct child_key key, size_t *cursor);

#endif
