/* Writing a value as compact JSON. */
#ifndef VALUE_PRINT_H
#define VALUE_PRINT_H

#include "support/arena.h"

#include <vocable/value.h>

/* Appends what voc_print() would write. */
void print_append(struct buffer *text, const voc_value *value);

#endif
