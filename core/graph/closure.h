/* The subschemas that apply to one instance together, by their facts. It only reads the graph. */
#ifndef GRAPH_CLOSURE_H
#define GRAPH_CLOSURE_H

#include "graph/schema.h"

/* Beyond this many, subschemas are left out: every user of a closure can do with a part of it. */
enum { CLOSURE_CAPACITY = 64 };

struct closure {
    size_t count;
    const voc_subschema *items[CLOSURE_CAPACITY];
};

enum closure_reach {
    CLOSURE_CERTAIN, /* those that an object must pass, by keywords with complete facts */
    CLOSURE_POSSIBLE /* also branches and conditions */
};

/* The first is `start` itself. */
void closure_gather(struct closure *closure, const voc_subschema *start, enum closure_reach reach);

typedef void fact_visitor(void *state, const struct fact *fact);

/* Visits the complete facts of one kind: for objects, unless that kind is about arrays. */
void closure_visit(const struct closure *closure, enum fact_kind kind, fact_visitor *visit,
                   void *state);

/* Whether a fact gives a subschema for a member of this name. */
bool closure_knows(const struct closure *closure, const voc_value *name);

#endif
