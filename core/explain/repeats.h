/*
 * Several branches often fail for the same reasons: they apply one subschema to one value. A long
 * walk is therefore noted, and when it comes up again its unit points to the first. That keeps an
 * explanation polynomial. Short walks are simply repeated, so ordinary reports list every way.
 */
#ifndef EXPLAIN_REPEATS_H
#define EXPLAIN_REPEATS_H

#include "explain/recorder.h"

/* A walk that began at least this many units is worth noting. */
enum { LONG_WALK = 48 };

struct repeat {
    bool is_valid;
    struct unit *unit;     /* with the reasons; NULL if it passed, or if they were not kept */
    const uint64_t *marks; /* the children that it evaluated, or if it failed looked at; or NULL */
};

/* What the same walk came to before, or NULL. Its marks are added to the context's. */
const struct repeat *repeat_find(voc_context *context, const voc_subschema *subschema,
                                 const voc_value *value);

/* A copy of the marks, if the outer ones will want them when the walk comes up again. */
const uint64_t *repeat_copy_marks(voc_context *context, const struct marks *marks);

/* The marks must come from repeat_copy_marks(). Errors stick. */
void repeat_note(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                 struct repeat repeat);

void repeats_forget(struct recorder *recorder);

#endif
