/* Going between paths and URIs. The caller frees each string that is returned. */
#ifndef CLI_SCAN_NAMES_H
#define CLI_SCAN_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* The path from the root, with no "." or ".." in it. `folder` is where a relative one starts. */
char *absolute_path(const char *folder, const char *path);

/* What follows the folder in a path, both being absolute; or NULL if the path is not in it. */
const char *path_inside(const char *folder, const char *path);

/* The file: URI of an absolute path. */
char *uri_of_path(const char *path);

/* The URI that a reference of `size` bytes stands for, where `base` is the URI of its file. */
char *uri_from(const char *base, const char *reference, size_t size);

/* Whether the word starts with a scheme, as in "https:" or "urn:". */
bool has_scheme(const char *word);

bool is_file_uri(const char *uri);

#endif
