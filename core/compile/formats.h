/* The formats that a configuration file defines, each by a schema that a string must pass. */
#ifndef COMPILE_FORMATS_H
#define COMPILE_FORMATS_H

#include "registry/catalog.h"
#include "registry/configuration.h"

/* Adds all those of a file. The catalog keeps a copy of the file, for their schemas. */
bool configured_add_formats(struct catalog *catalog, const struct configuration *file,
                            voc_error *error);

#endif
