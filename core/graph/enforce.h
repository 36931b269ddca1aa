/* Facts as a validator: for a keyword that has none of its own, or whose own cannot be called. */
#ifndef GRAPH_ENFORCE_H
#define GRAPH_ENFORCE_H

#include "graph/fact.h"
#include "support/list.h"

struct enforced {
    const struct fact *facts;
    struct list inners; /* of voc_inner. If there are any, they check the facts that they gave. */
};

/* Its data is a struct enforced. It makes only the calls that a plugin's validator could. */
voc_validate_fn enforce_facts;

#endif
