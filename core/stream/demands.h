/* What the subschemas that may apply to one large container ask of it, worked out from facts. */
#ifndef STREAM_DEMANDS_H
#define STREAM_DEMANDS_H

#include "evaluate/context.h"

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
    struct list names;     /* of voc_set: the members that keywords ask for by name */
    struct list required;  /* of voc_set: those whose misspellings a message would point out */
    const char *holder;    /* a keyword that needs the value as it is, or NULL */
    const char *keeper;    /* one that needs every child, though not all that is inside them */
    size_t prefix;         /* items that have subschemas of their own */
    size_t names_to_count; /* so many different names settle every bound on their number */
    const char *counter;   /* the keyword with that bound */
};

/*
 * `subschemas` are those that may be applied to the container. This adds all that they may apply in
 * place, whichever way their branches and conditions go. False for lack of memory.
 */
bool demands_gather(struct demands *demands, const struct list *subschemas, voc_kind kind,
                    bool wants_reasons);

/* Whether a member of this name matters even if it passes. */
bool demands_name(const struct demands *demands, const voc_value *name);

/* A keyword with one of the flags that the subschema can lead to, by name. It is never NULL. */
const char *keyword_under(const voc_subschema *subschema, unsigned flags);

/* Which child it is. */
struct key {
    const voc_value *name; /* NULL for an item */
    size_t index;
};

/* How many subschemas the rule can apply to one child. */
static inline size_t rule_width(const struct rule *rule)
{
    if (!rule->fact) {
        return rule->use->subschemas.count;
    }
    return rule->fact->kind == FACT_PATTERN_MEMBERS ? rule->fact->count : 1;
}

/* The slow half of rule_subschema(). */
const voc_subschema *rule_subschema_slowly(const struct rule *rule, voc_context *context,
                                           struct key key, size_t which);

/* One of those, or NULL if it is not for this child. Matching a name may fail the context. */
static inline const voc_subschema *rule_subschema(const struct rule *rule, voc_context *context,
                                                  struct key key, size_t which)
{
    if (rule->fact && rule->fact->kind == FACT_ITEMS) {
        return key.index >= rule->fact->first ? rule->fact->subschemas[0] : NULL;
    }
    return rule_subschema_slowly(rule, context, key, which);
}

#endif
