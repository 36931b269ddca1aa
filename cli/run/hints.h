/* What to do about an error, in terms of the command line. */
#ifndef CLI_HINTS_H
#define CLI_HINTS_H

#include "memory.h"

#include <vocable/vocable.h>

/* These return NULL, or a hint that may be kept in `storage`. */
const char *hint_for_instance(const voc_error *error, const voc_registry *registry,
                              const voc_syntax *syntax, const voc_document *document, size_t line,
                              struct buffer *storage);

/* For an error in setting up or compiling. `registry` may be NULL. */
const char *hint_for_schema(const voc_error *error, const voc_registry *registry,
                            struct buffer *storage);

/* For any error: a flag to paste, if raising a limit would help. `registry` may be NULL. */
const char *hint_for_limit(const voc_error *error, const voc_registry *registry,
                           struct buffer *storage);

#endif
