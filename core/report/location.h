/* Where a unit stands: in the instance, along the way taken through the schema, and as a URI. */
#ifndef REPORT_LOCATION_H
#define REPORT_LOCATION_H

#include "evaluate/recorder.h"

/* Each appends its text. */
void instance_location(const struct unit *unit, struct buffer *out);
void keyword_location(const struct unit *unit, struct buffer *out);
void absolute_location(const struct unit *unit, struct buffer *out);

/* The steps that a location took to write. Deep ones are what makes a report outgrow its input. */
uint64_t location_cost(const struct buffer *location);

/* The standard's formats place a message where its keyword applies, even if it is about a child. */
static inline const struct unit *asserting_unit(const struct unit *unit)
{
    return unit->kind == UNIT_MESSAGE ? unit->parent : unit;
}

/* Whether a subschema stands under a sibling of the keyword that applied it. */
bool stands_under_sibling(const struct unit *unit);

#endif
