/* The ways into an explanation. */
#ifndef EXPLAIN_EXPLAIN_H
#define EXPLAIN_EXPLAIN_H

#include "explain/recorder.h"

#include <vocable/report.h>

/* Whether a long visit is recorded only once, though every step is wanted. */
static inline bool shares_steps(unsigned flags)
{
    return flags & VOC_EXPLAIN_VERBOSE && flags & VOC_EXPLAIN_BRIEF &&
           !(flags & VOC_EXPLAIN_ANNOTATIONS);
}

/* Leaves the tree in `recorder->root`. False if the instance could not be judged. */
bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags);

/*
 * How many failures an explanation counts in a value that fails a subschema, once it has kept as
 * many as it may. The value is judged as if it were the root. Errors stick.
 */
size_t count_failures(voc_context *context, struct recorder *recorder,
                      const voc_subschema *subschema, const voc_value *value);

/* Whether a value, judged as if it were the root, gets a warning from a subschema. Errors stick. */
bool has_warnings(voc_context *context, struct recorder *recorder, const voc_subschema *subschema,
                  const voc_value *value);

#endif
