/* What an explanation found, as lists for callers. */
#ifndef REPORT_RESULT_H
#define REPORT_RESULT_H

#include "explain/recorder.h"

#include <vocable/report.h>

struct voc_result {
    voc_context *context;
    struct recorder *recorder;
    struct list failures;    /* of voc_finding */
    struct list assertions;  /* of struct unit */
    struct list annotations; /* of voc_finding */
    size_t omitted;
    bool is_brief; /* see VOC_EXPLAIN_BRIEF */
};

/* Fills the result from the tree that the context has just recorded. Errors stick. */
bool result_gather(voc_result *result, voc_context *context, unsigned flags);

/* Whether annotations under a subschema's unit are about a value of the instance. */
bool unit_may_annotate(const struct unit *unit);

/* Whether a failed unit is a reason for its parent's failure. */
bool unit_is_reason(const struct unit *unit);

#endif
