/* Choosing the syntax of a file in a repository, where a name does not always say it. */
#ifndef CLI_SCAN_SYNTAXES_H
#define CLI_SCAN_SYNTAXES_H

#include <vocable/vocable.h>

/* Whether a file with this name is read for a schema of its own, even if no catalogue knows it. */
bool is_worth_reading(voc_registry *registry, const char *path);

/* Whether it is in a language that no syntax reads, although catalogues list it, such as JSON5. */
bool is_foreign(voc_registry *registry, const char *path);

/*
 * Stores the name of its syntax, or NULL to go by its extension. This may read the start of the
 * file, and is false if that is plainly not data. `pattern` is the catalogue's that matched, or
 * NULL.
 */
bool choose_syntax(voc_registry *registry, const char *path, const char *pattern,
                   const char **syntax);

#endif
