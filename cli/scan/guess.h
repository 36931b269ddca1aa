/* Telling a syntax, or that there is none, by how a text starts. */
#ifndef CLI_SCAN_GUESS_H
#define CLI_SCAN_GUESS_H

#include <stdbool.h>
#include <stddef.h>

/*
 * "jsonc", "toml" or "yaml"; or NULL if the text is plainly not data. Malformed data is still data.
 * A NUL follows the `size` bytes of `head`. If data `is_expected`, only a script or a diff is none.
 */
const char *guess_syntax(const char *head, size_t size, bool is_expected);

#endif
