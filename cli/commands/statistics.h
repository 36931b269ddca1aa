/* What --stats writes to standard error. */
#ifndef CLI_STATISTICS_H
#define CLI_STATISTICS_H

#include <vocable/vocable.h>

/* The documents of the last compilation that were fetched, or not found. */
void show_references(const voc_registry *registry);

/* What the cache and each resolver have done. */
void show_resolvers(const voc_registry *registry);

#endif
