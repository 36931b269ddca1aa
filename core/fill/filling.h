/*
 * The instance is never changed. A walk runs the keywords that apply subschemas, so it goes
 * wherever a validation would, and notes in a side table the members that each object is to gain.
 * Every branch and condition therefore sees the instance as it was given. An added array or object
 * may lack members in its turn, so the walk is repeated, in rounds, until no such value is added.
 * Only then is the filled instance put together.
 */
#ifndef FILL_FILLING_H
#define FILL_FILLING_H

#include "fill/fill.h"
#include "walk/walk.h"

/* A member that an object is to gain. */
struct addition {
    struct addition *next;
    voc_member member;           /* an array or object here is a copy, with addresses of its own */
    const voc_subschema *giver;  /* the subschema that has the default */
    const struct addition *host; /* the addition that the object stands in, or NULL */
    size_t round;
    struct list
        subschemas; /* those that apply to it; with `situation`, they decide what it gains */
    uint64_t situation;
};

/* The additions of one object, in the order in which they were found. */
struct gains {
    const voc_value *object;
    struct addition *first;
    struct addition *last;
    size_t count;
};

/* The state of the visitor for defaults. */
struct filling {
    struct filled *filled;
    struct arena *arena; /* that of `filled` */
    struct table gains;  /* by the address of the object */
    size_t round;
    struct list unvisited;       /* the arrays and objects that this round has added */
    const struct addition *host; /* the one that is being visited, or NULL */
};

static inline struct filling *filling_of(const voc_context *context)
{
    return context->walk->state;
}

/* --- visitor.c. Here and below, errors stick. --- */

/* One walk with it is one round. */
extern const struct visitor default_visitor;

/* --- additions.c --- */

/* NULL if the object gains nothing so far. */
struct gains *gains_of(const struct filling *filling, const voc_value *object);

/* Gives the object the defaults of those members in a FACT_MEMBERS that it does not have yet. */
void add_absent_members(voc_context *context, const struct fact *members, const voc_value *object);

/* Notes that a subschema applies to an added array or object. */
void addition_note_subschema(voc_context *context, struct addition *addition,
                             const voc_subschema *subschema);

/* Fails if the addition, which has been visited, would hold another like itself without end. */
void refuse_if_endless(voc_context *context, const struct addition *addition);

/* --- defaults.c --- */

/*
 * For each subschema of a FACT_MEMBERS, the one that has its default, or NULL. The whole is NULL if
 * none has a default.
 */
const voc_subschema *const *givers_of_members(voc_context *context, const struct fact *members);

#endif
