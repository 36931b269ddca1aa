/* What an explanation found, as lists for callers. */
#ifndef REPORT_RESULT_H
#define REPORT_RESULT_H

#include "explain/recorder.h"
#include "fill/fill.h"

#include <vocable/report.h>

/* The validator sets `context`, `recorder` and `filled` once, and the rest to zero. */
struct voc_result {
    voc_context *context;
    struct recorder *recorder;
    struct list failures;    /* of voc_finding */
    struct list assertions;  /* of struct unit */
    struct list annotations; /* of voc_finding */
    struct list warnings;    /* of voc_finding */
    size_t omitted;
    size_t omitted_warnings;
    const struct filled *filled; /* the validator's */
    struct table
        places; /* the absolute locations written so far, for this result and earlier ones */
    struct arena places_arena;
    bool is_brief; /* see VOC_EXPLAIN_BRIEF */
};

/* Fills the result from the tree that has just been recorded. Errors stick. */
bool result_gather(voc_result *result, unsigned flags);

void result_free(voc_result *result);

/* Whether annotations under a subschema's unit are about a value of the instance. */
bool unit_may_annotate(const struct unit *unit);

/* Whether a failed unit is a reason for its parent's failure. */
bool unit_is_reason(const struct unit *unit);

#endif
