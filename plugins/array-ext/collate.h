/* The order of strings by code point. */
#ifndef ARRAY_EXT_COLLATE_H
#define ARRAY_EXT_COLLATE_H

#include <vocable/plugin.h>

/* Negative, zero or positive as `a` comes before `b`, with it or after it. */
int compare_strings(voc_context *context, const voc_value *a, const voc_value *b,
                    bool ignores_case);

#endif
