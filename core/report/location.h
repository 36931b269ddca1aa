/* Where a unit stands: in the instance, along the way taken through the schema, and as a URI. */
#ifndef REPORT_LOCATION_H
#define REPORT_LOCATION_H

#include "explain/recorder.h"

/* Each appends its text. Only an instance location has names from the instance to mask. */
typedef void location_writer(const struct mask *mask, const struct unit *unit, struct buffer *out);
location_writer instance_location, keyword_location, absolute_location;

/*
 * Fills an empty buffer with a location, and returns its cost in the steps of VOC_LIMIT_WORK. Every
 * failure repeats the path to it, so the report on a deep instance can be far larger than its text.
 */
uint64_t write_location(const struct mask *mask, const struct unit *unit, location_writer *write,
                        struct buffer *out);

/*
 * The standard's formats place a message where its keyword applies, even if it is about a child.
 * One that `reword` wrote stands for failures that were at the child, so it stays there.
 */
static inline const struct unit *asserting_unit(const struct unit *unit)
{
    bool moves =
        unit->kind == UNIT_MESSAGE && !(unit->is_reworded && unit->parent->use->keyword->reword);
    return moves ? unit->parent : unit;
}

/* Whether a subschema stands under a sibling of the keyword that applied it. */
bool stands_under_sibling(const struct unit *unit);

/* The value of the schema that absolute_location() leads to. */
const voc_value *located_value(const struct unit *unit);

#endif
