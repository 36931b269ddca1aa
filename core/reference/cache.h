/* The documents that resolvers have loaded, bounded in size; the least recently used go first. */
#ifndef REFERENCE_CACHE_H
#define REFERENCE_CACHE_H

#include "reference/document.h"
#include "support/table.h"

#include <vocable/vocable.h>

/* All zeros is an empty cache. */
struct cache {
    struct table by_uri;
    struct cache_entry *newest;
    struct cache_entry *oldest;
    uint64_t bytes;
    voc_statistics statistics;
};

/* A borrowed document, or NULL. */
struct document *cache_find(struct cache *cache, const char *uri, const struct limits *limits);

/* Holds the document, unless it is too large. False for lack of memory. */
bool cache_add(struct cache *cache, const char *uri, struct document *document,
               const struct limits *limits);

/* Evicts until the cache fits its limit. */
void cache_trim(struct cache *cache, const struct limits *limits);

void cache_free(struct cache *cache);

/* A monotonic clock. */
uint64_t nanoseconds_now(void);

#endif
