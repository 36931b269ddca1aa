/* The paths by which a keyword says where its value holds subschemas. */
#ifndef REGISTRY_SHAPE_H
#define REGISTRY_SHAPE_H

#include <vocable/value.h>

bool shape_is_valid(const char *shape);

/* Whether a step is read as a member's name, but looks like a try at "every item" or the like. */
bool shape_is_doubtful(const char *shape);

typedef bool shape_visitor(void *state, const voc_value *subschema);

/* Visits each object or boolean that a path leads to, until a visit returns false. */
bool shape_visit(const char *shape, const voc_value *value, shape_visitor *visit, void *state);

/* `steps` is the rest of the path, up to a space or the end. Returns whether to follow them. */
typedef bool shape_tracer(void *state, const voc_value *value, const char *steps);

/* Shows every value on the way along each path, the last included. */
void shape_trace(const char *shape, const voc_value *value, shape_tracer *trace, void *state);

#endif
