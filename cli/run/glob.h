/* Patterns for the names of files. */
#ifndef CLI_GLOB_H
#define CLI_GLOB_H

#include <stdbool.h>

/*
 * As in a shell, with ** for any number of folders, {a,b} for alternatives, and !(a|b), once in a
 * name, for anything else. A pattern with no '/' is compared with the last part of the path alone.
 */
bool glob_matches(const char *pattern, const char *path);

/* As git matches: with ** but no braces or !(...), and always against the whole path. */
bool glob_matches_plainly(const char *pattern, const char *path);

#endif
