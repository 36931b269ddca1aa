/* Patterns for the names of files. */
#ifndef CLI_GLOB_H
#define CLI_GLOB_H

#include <stdbool.h>

/*
 * As in a shell, with ** for any number of folders and {a,b} for alternatives. A pattern with no
 * '/' is compared with the last part of the path alone.
 */
bool glob_matches(const char *pattern, const char *path);

#endif
