/* Narrows a list of steps by one look-up: of a member's value, or of the instance itself. */
#ifndef COMPILE_PASSES_DISPATCH_H
#define COMPILE_PASSES_DISPATCH_H

#include "compile/passes/planner.h"

/* A step that can be left out for an instance that `subject` is sure to refuse. */
struct option {
    const voc_subschema *subject;
    struct step step;
};

struct dispatcher {
    struct planner *planner;
    /* The step for the options that are left, in their order. */
    struct step (*join)(const struct dispatcher *dispatcher, const struct list *options);
    bool exactly_one;      /* for `join` */
    bool takes_any_tag;    /* and not only a decisive one */
    const voc_value *name; /* of the member that was chosen; NULL for the instance itself */
};

/* Adds an option, in the compiler's scratch memory. */
void add_option(struct planner *planner, struct list *options, const voc_subschema *subject,
                struct step step);

/* The subject's first tag that has the chosen name, or that has any other. */
const struct tag *dispatch_tag(const struct dispatcher *dispatcher, const voc_subschema *subject,
                               bool has_the_name);

/* A look-up that leads to joined options; or where that does not pay, all of them joined. */
struct step plan_dispatch(struct dispatcher *dispatcher, const struct list *options);

#endif
