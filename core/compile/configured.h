/*
 * The keywords that a configuration file defines. Each expands to a schema, applied in place. These
 * are the steps, in their order, for one vocabulary of the file.
 */
#ifndef COMPILE_CONFIGURED_H
#define COMPILE_CONFIGURED_H

#include "reference/document.h"
#include "registry/catalog.h"
#include "registry/configuration.h"

#include <vocable/vocable.h>

bool configured_add(struct catalog *catalog, const struct configured_vocabulary *given,
                    voc_error *error);

/* Works out where its keywords hold subschemas, from what is known so far of those they use. */
bool configured_find_shapes(struct catalog *catalog, const struct configured_vocabulary *given,
                            bool *has_changed, voc_error *error);

/* For the keyword at this index, if it has a schema for its value: that schema, to be compiled. */
struct document *configured_value_schema(const struct catalog *catalog,
                                         const struct configured_vocabulary *given, size_t index,
                                         const struct limits *limits, voc_error *error);

/* Gives the keyword a validator of that schema. It is borrowed for as long as schemas compile. */
void configured_set_value_checker(const struct catalog *catalog,
                                  const struct configured_vocabulary *given, size_t index,
                                  voc_validator *checker);

#endif
