/* What the subschemas that may apply to one large container ask of it, worked out from facts. */
#ifndef STREAM_DEMANDS_H
#define STREAM_DEMANDS_H

#include "evaluate/context.h"
#include "graph/links.h"
#include "graph/needs.h"

/* One way in which subschemas come to apply to children. */
struct rule {
    const struct use *use;
    const struct fact *fact; /* NULL if any subschema of `use` may apply to any child */
    size_t failing;          /* failures, at least, in the items that are kept */
    size_t omitted;          /* failures in those that are not */
    size_t pending;          /* failures in the child that is being judged */
};

/* All zeros is nothing. */
struct demands {
    struct arena arena;
    struct list rules;
    struct list names;    /* of voc_set: the members that keywords ask for by name */
    struct list required; /* of voc_set: those whose misspellings a message would point out */
    /* For each of these needs, the name of a keyword that has it, or NULL. See graph/needs.h. */
    const char *needed_by[NEED_VALUE + 1];
    size_t prefix;         /* items that have subschemas of their own */
    size_t names_to_count; /* so many different names settle every bound on their number */
    const char *counter;   /* the keyword with that bound */
};

/*
 * `subschemas` are those that may be applied to the container. This adds all that they may apply in
 * place, whichever way their branches and conditions go. False for lack of memory.
 */
bool demands_gather(struct demands *demands, struct closure *subschemas, voc_kind kind,
                    bool wants_reasons);

/* Whether a member of this name matters even if it passes. */
bool demands_name(const struct demands *demands, const voc_value *name);

/* As fact_next_for_child(). */
static inline const voc_subschema *rule_next_for_child(const struct rule *rule,
                                                       voc_context *context, struct child_key key,
                                                       size_t *cursor)
{
    return rule->fact ? fact_next_for_child(rule->fact, context, key, cursor)
                      : list_at(&rule->use->subschemas, (*cursor)++);
}

#endif
