/* The core's own questions about typed values. */
#ifndef REGISTRY_TYPED_H
#define REGISTRY_TYPED_H

#include <vocable/plugin.h>

/* Whether the type, which may be NULL or from an older plugin, has a `destroy`. */
bool typed_needs_destroying(const voc_type *type);

#endif
