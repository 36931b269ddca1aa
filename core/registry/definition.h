/* Taking in the tables that plugins and applications define. */
#ifndef REGISTRY_DEFINITION_H
#define REGISTRY_DEFINITION_H

#include "support/list.h"

/* As sized_copy(), but a bad size is VOC_ERROR_INVALID_DEFINITION. `what` names the struct. */
bool definition_adopt(void *copy, size_t copy_size, const void *table, size_t size,
                      const char *what, voc_error *error);

/* The list, or an empty one for NULL. */
const void *definition_list(const void *list);

/* The items with a NULL after them, or NULL for lack of memory. */
const void *definition_list_from(const struct list *list, struct arena *arena);

bool definition_list_has(const char *const *strings, const char *string);

/* Whether it starts with the scheme of a URI, and a colon. */
bool starts_with_scheme(const char *text);

/* Whether it starts with a scheme, and holds no space or control character. */
bool is_absolute_uri(const char *uri);

#endif
