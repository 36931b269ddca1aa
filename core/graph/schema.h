/* A compiled schema: a graph of subschemas, each with its parsed keywords and its plan. */
#ifndef GRAPH_SCHEMA_H
#define GRAPH_SCHEMA_H

#include "graph/fact.h"
#include "graph/plan.h"
#include "reference/index.h"

/* Parsing late counts, since it knows the values of the instance by their addresses. */
#define LOOKS_OUTSIDE (VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE)

/* One keyword in one schema object. */
struct use {
    const voc_keyword *keyword;
    const char *name;
    const voc_value *value;
    const void *data;          /* what its parser returned */
    voc_validate_fn *validate; /* NULL if there is nothing to check */
    const void *validate_data; /* that too, unless the validator is enforce_facts() */
    voc_validate_fn *warn;     /* see voc_use_warner(); it gets `data` */
    struct fact *facts;
    struct list subschemas;  /* all that its parser asked for */
    struct list references;  /* those of them that it reached by reference */
    uint8_t accepts;         /* by its facts, every instance of these kinds passes it */
    uint8_t planned_calls;   /* a verdict calls its validator for these kinds */
    bool looks_outside;      /* by its keyword's flags or its own, it needs the whole instance */
    bool is_complete;        /* its facts can stand in for its validator */
    const struct use *inner; /* the keyword of the same name that it wraps, or NULL */
    struct list *questions;  /* see questions.c; only while compiling */
    bool is_in_place;
    uint8_t leads_to;  /* LEADS_TO_* of its subschemas */
    bool wraps_warner; /* a keyword that it runs as its inner one can warn */
    bool steps_aside;  /* see voc_omit_on_return() */
    enum { USE_WAITING, USE_PARSING, USE_PARSED } state;
};

struct voc_inner {
    struct use use;
};

/* The dynamic anchors of one name. */
struct dynamic_name {
    size_t index; /* among those that are looked up while validating */
    bool is_used;
    bool is_looked_up;
    bool is_marking;     /* its targets have marking plans */
    struct list anchors; /* in the resources that evaluation can enter */
};

struct dynamic_reference {
    struct dynamic_name *name;
    const voc_subschema *fallback;
    const voc_subschema *only_target; /* if the dynamic scope cannot matter */
};

struct binding {
    size_t index; /* of the name */
    const voc_subschema *target;
};

/* What entering a resource adds to the dynamic scope. */
struct scope {
    size_t count;
    struct binding bindings[];
};

/* What follows from the facts of a subschema and of those that it applies in place. */
struct summary {
    unsigned admits;          /* no instance of another kind is valid */
    unsigned accepts;         /* every instance of these kinds is valid */
    unsigned descends;        /* for these kinds it applies subschemas to children... */
    unsigned costly;          /* ...and for these to any number of them, or to their children */
    const voc_set *constants; /* no other instance is valid; or NULL */
    struct tag *tags;         /* only of a branch or a test; the most telling first */
    size_t tag_count;
    bool has_tags_worked_out;
};

/* What a walk may find in a subschema, or in one that it can apply. */
enum { LEADS_TO_SENSITIVE = 1, LEADS_TO_WARNER = 2 };

struct voc_subschema {
    struct plan plan;
    struct plan *marking_plan; /* if it can run in place under a keyword that reads marks */

    const struct site *site; /* NULL for `always` and `never` */
    struct use *uses;        /* highest priority first */
    size_t use_count;
    const voc_value *default_value; /* see voc_state_default() */
    bool is_false;
    bool is_sensitive;
    bool rewords;
    bool is_tried;        /* it may fail in a valid instance, as under a branch of a choice */
    uint8_t leads_to;     /* LEADS_TO_* */
    unsigned reads_marks; /* for these kinds */
    uint32_t guard;       /* from 1, if it may be entered again with the same instance */
    const struct scope *scope;
    struct dynamic_reference *dynamic; /* set if it only stands for a dynamic reference's target */
    const char *unresolved;            /* set if it stands for a reference that leads nowhere */

    struct list in_place; /* the subschemas that it may apply to its own instance */
    struct summary summary;
    size_t depth; /* the longest chain of those; for order.c */
    size_t visit; /* for whichever pass is searching the graph */
};

/* All zeros but for `index`, `options` and `arena` is one that is ready to be compiled. */
struct compiled {
    struct arena arena;
    struct options options;
    struct index index;
    const voc_subschema *root;
    const char *uri;
    struct list regexes;
    struct list destroyed; /* of voc_typed: the values that need it */
    struct list redactors; /* keywords */
    struct list warnings;
    size_t dynamic_name_count;
    uint32_t guard_count;
    bool takes_costly_in_order; /* in some table; see `members_in_order` */
    uint32_t table_count;       /* of struct members */
    unsigned keyword_flags;     /* of all that are used */
    struct list formats;        /* of voc_format: the configured ones in use; see keep_formats() */
    struct list late_sites;     /* pairs: such a keyword, and a site in its dialect */
    const struct use *root_readers[2]; /* see needs.h */
    bool is_sensitive;
    bool has_defaults;
    bool has_warners; /* though the root may not lead to any */
};

static inline bool can_warn(const struct compiled *schema)
{
    return schema->root->leads_to & LEADS_TO_WARNER;
}

static inline bool use_can_warn(const struct use *use)
{
    return use->warn || use->wraps_warner;
}

static inline bool use_is_for(const struct use *use, unsigned types)
{
    return use->validate && use->keyword->scope & types;
}

/* A parser that names no type, and returns the keyword's value itself, has made plain JSON. */
static inline voc_typed use_typed(const struct use *use)
{
    bool is_plain = !use->keyword->type && use->data == use->value;
    return (voc_typed){is_plain ? voc_json_type() : use->keyword->type, use->data};
}

static inline bool use_marks(const struct use *use)
{
    return use->keyword->flags & (VOC_KEYWORD_MARKS | VOC_KEYWORD_READS_MARKS);
}

/* The use of a keyword of the dialect, or NULL. */
static inline struct use *subschema_use(const voc_subschema *subschema, const char *name)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        if (strcmp(subschema->uses[i].keyword->name, name) == 0) {
            return &subschema->uses[i];
        }
    }
    return NULL;
}

/* Whether the subschema accepts anything, by the look of it. */
static inline bool subschema_is_empty(const voc_subschema *subschema)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        if (subschema->uses[i].validate) {
            return false;
        }
    }
    return !subschema->is_false && !subschema->dynamic;
}

/* Appends the absolute location of a subschema, as a URI with a fragment. */
static inline void subschema_location(const voc_subschema *subschema, struct buffer *location)
{
    resource_location(subschema->site->resource, subschema->site->value, location);
}

#endif
