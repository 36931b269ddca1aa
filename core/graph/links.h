/* Which subschemas a subschema applies, and what their facts say. This only reads the graph. */
#ifndef GRAPH_LINKS_H
#define GRAPH_LINKS_H

#include "graph/schema.h"

/* Each of these includes those before it. */
enum links {
    LINKS_CERTAIN,  /* those that an object must pass as well, by complete facts */
    LINKS_INCLUDED, /* those that the instance must pass as well, by any facts */
    LINKS_IN_PLACE, /* those that may apply to the instance itself, as a branch does */
    LINKS_ALL       /* those that may apply to the instance, or to anything inside it */
};

/* Gets one subschema, and returns whether to go on. The next three return false if it does. */
typedef bool link_fn(void *state, const voc_subschema *to);

/* One step: it does not go on from the subschemas that it finds. One may come up twice. */
bool follow_links(const voc_subschema *from, enum links links, link_fn *follow, void *state);

/* Those that one keyword may apply in place. */
bool follow_in_place(const struct use *use, link_fn *follow, void *state);

/* Those that a dynamic reference may lead to. */
bool follow_dynamic(const struct dynamic_reference *reference, link_fn *follow, void *state);

/* --- Closures: all that some links lead to, in any number of steps --- */

enum { SMALL_CLOSURE = 64 };

/* It points into itself, so it cannot be copied. */
struct closure {
    struct list all; /* of voc_subschema: each once, in the order in which they were met */
    bool is_bounded;
    bool has_failed; /* for lack of memory */
    struct arena arena;
    struct table seen;  /* once they are more than SMALL_CLOSURE */
    uint64_t filter[8]; /* until then, a bit for each by its address; most new ones find it clear */
    void *few[SMALL_CLOSURE];
};

/*
 * Starts with one subschema, or with NULL. A bounded closure leaves out those past SMALL_CLOSURE.
 * It is for callers that can do with a part, cannot fail, and need not be freed.
 */
void closure_init(struct closure *closure, const voc_subschema *first, bool is_bounded);
void closure_free(struct closure *closure);

/* Adds one subschema to a closure, unless that has it. */
link_fn closure_add;

/* Adds all that the links lead to. False for lack of memory. */
bool closure_extend(struct closure *closure, enum links links);

/* A bounded closure, in one call. */
void closure_gather(struct closure *closure, const voc_subschema *first, enum links links);

/* Whether a complete fact gives a subschema for a member of this name. */
bool closure_knows(const struct closure *closure, const voc_value *name);

/* The name of a keyword with one of the flags that the subschema can lead to, or else "". */
const char *keyword_under(const voc_subschema *subschema, unsigned flags);

/*
 * --- Finding the facts of one kind ---
 *
 *     for (struct fact_search each = facts_of(subschema, FACT_REQUIRED, FACTS_STATED);
 *          next_fact(&each);) {
 *         ... each.fact ...
 *     }
 */

enum fact_source {
    FACTS_COMPLETE, /* of complete keywords that run on objects, or on arrays for such a kind */
    FACTS_STATED,   /* of any keyword */
    FACTS_WRAPPED   /* also of the keywords that those wrap, which may not hold for the wrapper */
};

struct fact_search {
    const struct fact *fact; /* the one that was found */
    const struct use *use;   /* that stated it */
    enum fact_kind kind;
    enum fact_source source;
    const voc_subschema *subschema;
    size_t uses_seen;
    const struct list *more; /* subschemas to go on with, or NULL */
    size_t more_seen;
};

static inline struct fact_search facts_of(const voc_subschema *subschema, enum fact_kind kind,
                                          enum fact_source source)
{
    return (struct fact_search){.kind = kind, .source = source, .subschema = subschema};
}

static inline struct fact_search facts_in(const struct closure *closure, enum fact_kind kind,
                                          enum fact_source source)
{
    return (struct fact_search){.kind = kind, .source = source, .more = &closure->all};
}

/* False past the last. */
bool next_fact(struct fact_search *search);

#endif
