/* Where a unit stands: in the instance, along the way taken through the schema, and as a URI. */
#ifndef REPORT_LOCATION_H
#define REPORT_LOCATION_H

#include "evaluate/recorder.h"

/* Each appends its text. */
void instance_location(const struct unit *unit, struct buffer *out);
void keyword_location(const struct unit *unit, struct buffer *out);
void absolute_location(const struct unit *unit, struct buffer *out);

/* Whether a subschema stands under a sibling of the keyword that applied it. */
bool stands_under_sibling(const struct unit *unit);

#endif
