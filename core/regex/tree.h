/* A pattern as a tree, which the parser makes and the engines are built from. */
#ifndef REGEX_TREE_H
#define REGEX_TREE_H

#include "support/list.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define LAST_CODE_POINT 0x10FFFFU

/* As a count or a length. No string is this long, so larger counts mean the same. */
#define UNBOUNDED 0x7FFFFFFFU

struct range {
    uint32_t first;
    uint32_t last;
};

/* The code points that one character may be. All zeros is the empty set. */
struct charset {
    struct range *ranges; /* sorted and apart, once the set is in a node */
    size_t count;
    size_t capacity;
    struct list properties;  /* further members, in pcre2's words: "\p{Lu}" */
    struct list complements; /* further members: whatever one of these sets lacks */
    bool negated;            /* only with further members; otherwise the ranges are turned round */
};

enum node_kind {
    NODE_SET,
    NODE_SEQUENCE,
    NODE_CHOICE,
    NODE_REPEAT,
    NODE_GROUP, /* one that captures */
    NODE_BACKREFERENCE,
    NODE_START,
    NODE_END,
    NODE_WORD_BOUNDARY,
    NODE_LOOKAHEAD,
    NODE_LOOKBEHIND,
    NODE_ATOMIC, /* once its child has matched, no other way through the child is tried */
    NODE_CALL    /* of a subroutine; only lowering makes these */
};

struct node {
    enum node_kind kind;
    bool negated;        /* a boundary or a lookaround */
    bool lazy;           /* a repeat */
    bool ignores_case;   /* a backreference */
    bool shares_numbers; /* a choice whose branches each hold the same groups */
    uint32_t number;     /* of a group, backreference or call */
    uint32_t min;        /* a repeat's counts */
    uint32_t max;
    uint32_t shortest; /* bounds on the code points that it consumes */
    uint32_t longest;
    uint32_t weight; /* at least the bytes that pcre2 compiles it to */
    uint32_t copies; /* the largest product of the counts of nested repeats in it */
    union {
        const struct charset *set;
        struct node *child;
        struct list children; /* of a sequence or a choice */
    };
};

/* The ways to read a pattern's text. */
enum flavour {
    FLAVOUR_STRICT,  /* ECMA-262 with the `u` flag */
    FLAVOUR_BROWSER, /* the same, and what Annex B allows without that flag */
    FLAVOUR_FOREIGN, /* as Go reads it, and as PCRE or Java read what Go lacks */
    FLAVOUR_RE2      /* as Go reads it, and nothing more */
};

/* A part of a pattern's text, in bytes. */
struct pattern_part {
    size_t offset;
    size_t size;
};

/* The memory and the fate of one translation. Zero it, then set `error`, which may be NULL. */
struct tree {
    struct arena arena;
    voc_error *error;
    voc_code failure; /* the first; it sticks */
    enum flavour flavour;
    struct pattern_part unportable; /* the first that is worth a warning; empty if none is */
    size_t nodes;
    struct node *root;
    uint32_t groups;
    bool *referenced;  /* by a group's number */
    bool is_irregular; /* it has something that a plain automaton cannot do */
    bool is_delicate;  /* it has something that pcre2 may be unable to do */
    struct list subroutines;
};

/* Each of these records a failure and gives NULL. */
void *tree_fail(struct tree *tree, voc_code code, const char *format, ...) VOC_PRINTF(3, 4);
void *tree_out_of_memory(struct tree *tree);
void *tree_refuse(struct tree *tree, const char *construct);

/* Zeroed memory, or NULL after a failure. */
void *tree_alloc(struct tree *tree, size_t count, size_t size);
bool tree_push(struct tree *tree, struct list *list, const void *item);

/* Constructors give NULL after a failure, and when they are given NULL, so they can be nested. */
struct node *node_new(struct tree *tree, enum node_kind kind);
struct node *node_wrap(struct tree *tree, enum node_kind kind, struct node *child);
struct node *node_repeat(struct tree *tree, struct node *child, uint32_t min, uint32_t max);
struct node *node_set(struct tree *tree, struct charset *set);
struct node *node_pair(struct tree *tree, enum node_kind kind, struct node *a, struct node *b);

/* A lookahead or a lookbehind. */
struct node *node_look(struct tree *tree, enum node_kind kind, bool negated, struct node *child);

/* One character that is in the sorted ranges, or that is not. */
struct node *node_ranges(struct tree *tree, const struct range *ranges, size_t count,
                         bool complement);

/* Adds to a sequence or a choice, and returns that. */
struct node *node_add(struct tree *tree, struct node *parent, struct node *child);

/* The only child of a sequence or a choice that has just one; otherwise the node. */
struct node *node_unwrap(struct node *node);

bool charset_add(struct tree *tree, struct charset *set, uint32_t first, uint32_t last);

/* Whether any of these ranges, which are sorted and apart, has a point from `first` to `last`. */
static inline bool ranges_overlap(const struct range *ranges, size_t count, uint32_t first,
                                  uint32_t last)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (ranges[middle].last < first) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < count && ranges[low].first <= last;
}

/* Adds sorted ranges, or everything but them. */
bool charset_add_ranges(struct tree *tree, struct charset *set, const struct range *ranges,
                        size_t count, bool complement);

/* Adds the members of `other`, or everything but them. `other` must not be changed afterwards. */
bool charset_add_set(struct tree *tree, struct charset *set, struct charset *other,
                     bool complement);

/* Keeps only the members that `other` has, or only those that it lacks. Nothing may be added then.
 */
bool charset_intersect(struct tree *tree, struct charset *set, struct charset *other,
                       bool complement);

/* Adds the other cases of the characters in the ranges. The set is not negated. */
bool charset_fold(struct tree *tree, struct charset *set);

/* Likewise, and those of the characters that have the property, which is in pcre2's words. */
bool charset_fold_property(struct tree *tree, struct charset *set, const char *property);

/* Sorts and joins the ranges, and resolves `negated` where it can. */
bool charset_settle(struct tree *tree, struct charset *set);

/* --- The stages --- */

/* Sets `root`. */
bool tree_parse(struct tree *tree, const char *pattern, size_t size, enum flavour flavour);

/* Likewise, in the flavour that the pattern was written in. */
bool tree_parse_any(struct tree *tree, const char *pattern, size_t size);

/* Rewrites `root` into what pcre2 can run with ECMA-262's meaning. */
bool tree_lower(struct tree *tree);

/* For lowering: a lookbehind's body as a choice whose branches each have one length. */
struct node *tree_fix_lengths(struct tree *tree, struct node *body);

/* The callouts in emitted text, by which a match is metered. */
enum callout { CALLOUT_STEP, CALLOUT_BACKREFERENCE };

/* A lowered tree in pcre2's syntax. The text is in the tree's arena. */
const char *tree_emit(struct tree *tree);

#endif
