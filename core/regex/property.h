/* The characters that have a Unicode property. */
#ifndef REGEX_PROPERTY_H
#define REGEX_PROPERTY_H

#include "regex/tree.h"

/* Fills an empty set. `name` is pcre2's, such as "Lu" or "scx:Grek". */
bool property_members(struct tree *tree, struct charset *set, const char *name, bool ignores_case);

/* Likewise, for a category or a script, with nothing but ranges. It takes about a millisecond. */
bool property_ranges(struct tree *tree, struct charset *set, const char *name);

#endif
