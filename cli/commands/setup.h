/* The registry that the options describe, and schemas compiled with it. */
#ifndef CLI_SETUP_H
#define CLI_SETUP_H

#include "../run/inputs.h"
#include "options.h"

#include <vocable/vocable.h>

/* NULL after an error, which has been shown. */
voc_registry *registry_from(const struct options *options);

/* What the operands stand for, from the one at `first`. With no registry they are schemas. */
struct inputs inputs_from(voc_registry *registry, const struct options *options, size_t first);

/* Compiles a path or a URI, with an optional #fragment. */
voc_schema *compile_operand(voc_registry *registry, const char *operand, voc_error *error);

/* The same for the first operand, showing any error, and the statistics if they are wanted. */
voc_schema *compile_first_operand(voc_registry *registry, const struct options *options);

#endif
