/* What the compiler leaves for a verdict: for each kind of instance, one step to run. */
#ifndef GRAPH_PLAN_H
#define GRAPH_PLAN_H

#include <vocable/plugin.h>

enum { KIND_COUNT = VOC_OBJECT + 1 };

/* A keyword's own validator with its data, or one of the evaluator's with the data below. */
struct step {
    voc_validate_fn *run;
    const void *data;
};

struct plan {
    struct step by_kind[KIND_COUNT];
};

/* The way to a child's plan. For a kind in `accepts`, nothing has to run. */
struct edge {
    const struct plan *plan;
    uint8_t accepts;
    uint8_t costly; /* a child of these kinds waits until the cheap checks have passed */
    bool marks;     /* the child counts as evaluated */
};

struct sequence {
    size_t count; /* at least 2 */
    struct step steps[];
};

/* Several subschemas on one child. */
struct conjunction {
    size_t count;
    const struct plan *plans[];
};

enum { CACHE_LINE = 64, SHORT_NAME = 32 };

/* Where the first line of the processor's cache starts in some memory, which may be NULL. */
static inline void *first_whole_line(void *memory)
{
    return memory ? (char *)memory + (0 - (uintptr_t)memory) % CACHE_LINE : NULL;
}

/* All that is known of one member name, in one line of the processor's cache. */
struct slot {
    union {
        char short_text[SHORT_NAME];
        const char *long_text;
    };
    uint32_t tag;  /* the name's if it is short, and else one that no name has */
    uint32_t size; /* of the name */
    uint32_t mask; /* a bit for each byte of a short name */
    bool is_required;
    uint8_t ordinal; /* its number among the required, from 1, modulo 64; or 0 */
    struct edge edge;
};

struct pattern_edge {
    const voc_regex *regex;
    struct edge edge;
};

struct other_edge {
    uint64_t unless; /* a bit for each pattern that exempts a member */
    struct edge edge;
};

/* What applies to a name that has no slot. */
struct unnamed {
    uint32_t pattern_count;
    uint32_t other_count;
    const struct pattern_edge *patterns;
    const struct other_edge *others;
};

/* One pass over an object. The slots follow the places, in the same block of memory. */
struct members {
    struct slot no_slot; /* stands in for every name that has none */
    size_t place_mask;
    uint32_t required_count;
    uint32_t number; /* from 1, among the tables of its schema */
    struct unnamed unnamed;
    bool needs_name;   /* to tell which subschemas a member with no slot has */
    uint32_t places[]; /* of slots, in bytes from the start; open addressing, by a name's hash */
};

/* The first items, each with an edge of its own. */
struct prefix {
    size_t count;
    struct edge edges[];
};

/* Every item from `first` on, of an array that must have from `least` to `most`. */
struct items {
    size_t first;
    size_t least;
    size_t most;
    struct edge edge;
};

/* Of a string in characters, an array or an object. */
struct size_range {
    size_t least;
    size_t most;
};

/* The tightest bounds on a number. One that is NULL does not apply. */
struct number_range {
    int64_t least; /* the same bounds for an integer that fits, where `has_integers` */
    int64_t most;
    int64_t whole[2]; /* likewise the bounds themselves; an end of int64_t for none */
    bool has_integers;
    const voc_value *bounds[2]; /* lower, then upper */
    unsigned flags[2];
};

static inline bool bound_allows(const voc_value *bound, unsigned flags, const voc_value *number)
{
    int order = voc_number_compare(number, bound);
    return order == 0 ? !(flags & VOC_BOUND_EXCLUSIVE)
                      : (order < 0) == ((flags & VOC_BOUND_UPPER) != 0);
}

/* A member that an object must have, if it is required, with one of some constants. */
struct tag {
    voc_value name;
    const voc_set *constants;
    bool is_required;
    bool is_decisive; /* it tells this branch from another of the same choice */
};

struct branch {
    struct step step;
    const struct tag *tag; /* to check first, or NULL */
};

struct choice {
    size_t count;
    bool exactly_one;
    struct branch branches[];
};

/* Picks a step by the value of a member, or of the instance itself. */
struct dispatch {
    const voc_value *name; /* NULL for the instance */
    const voc_set *keys;
    const struct step *by_key;
    struct step other;
    struct step absent;
    bool is_self_checking; /* whatever passes the step of any key passes the whole */
};

struct condition {
    struct step test;
    struct step then;
    struct step otherwise;
};

/* A step that runs with something set up: a dynamic scope, or a keyword that may mark. */
struct wrapped {
    struct step step;
    const void *setting;
};

/* The plan of a subschema that may be entered again with the same instance, which is a cycle. */
struct guarded {
    const voc_subschema *subschema;
    struct plan plan;
};

/*
 * The evaluator's functions, by the data that they take. The compiler is handed them, and so does
 * not depend on the evaluator. Where there are two, the second also keeps marks.
 */
struct runners {
    voc_validate_fn *accept;
    voc_validate_fn *reject;
    voc_validate_fn *sequence;
    voc_validate_fn *conjunction;
    voc_validate_fn *constants;       /* voc_set */
    voc_validate_fn *indexed_strings; /* voc_set, with an index */
    voc_validate_fn *number_range;
    voc_validate_fn *length; /* size_range */
    voc_validate_fn *count;  /* size_range */
    voc_validate_fn *members[2];
    voc_validate_fn *members_in_order; /* members, of which not even the costly wait */
    voc_validate_fn *every_member;     /* members that all have one edge */
    voc_validate_fn *unnamed;          /* on the value of a member, which follows its name */
    voc_validate_fn *prefix[2];
    voc_validate_fn *items[2];
    voc_validate_fn *plain_items; /* items from the first, with no most, that only need a type */
    voc_validate_fn *choice[2];
    voc_validate_fn *condition[2];
    voc_validate_fn *dispatch;
    voc_validate_fn *dynamic[2]; /* struct dynamic_reference */
    voc_validate_fn *guarded;
    voc_validate_fn *counted;   /* wrapped: a keyword's validator that is in no sequence */
    voc_validate_fn *in_scope;  /* wrapped, with a struct scope */
    voc_validate_fn *marking;   /* wrapped, with a struct use */
    voc_validate_fn *own_marks; /* wrapped */
};

#endif
