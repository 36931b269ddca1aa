/* Sets of kinds in words. */
#ifndef VALUE_TYPES_H
#define VALUE_TYPES_H

#include "support/arena.h"

/* Appends JSON Schema's names for the VOC_TYPE_*: "object, string or null", or "nothing". */
void types_in_words(unsigned types, struct buffer *words);

/* What goes before the item at `index` in a list of choices. */
static inline const char *choice_separator(size_t index, size_t count)
{
    return index == 0 ? "" : index + 1 < count ? ", " : " or ";
}

#endif
