#include "reference/cache.h"

#include <stdlib.h>
#include <time.h>

struct cache_entry {
    struct cache_entry *newer;
    struct cache_entry *older;
    struct document *document;
    uint64_t bytes;
    uint64_t loaded_at;
    char uri[]; /* as it was asked for, which a redirect makes differ from the document's */
};

uint64_t nanoseconds_now(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

static void unlink_entry(struct cache *cache, struct cache_entry *entry)
{
    if (entry == cache->newest) {
        cache->newest = entry->older;
    } else {
        entry->newer->older = entry->older;
    }
    if (entry == cache->oldest) {
        cache->oldest = entry->newer;
    } else {
        entry->older->newer = entry->newer;
    }
}

static void link_as_newest(struct cache *cache, struct cache_entry *entry)
{
    entry->newer = NULL;
    entry->older = cache->newest;
    if (cache->newest) {
        cache->newest->newer = entry;
    } else {
        cache->oldest = entry;
    }
    cache->newest = entry;
}

static void evict(struct cache *cache, struct cache_entry *entry)
{
    unlink_entry(cache, entry);
    table_remove(&cache->by_uri, entry->uri, strlen(entry->uri));
    cache->bytes -= entry->bytes;
    cache->statistics.evictions++;
    document_release(entry->document);
    free(entry);
}

struct document *cache_find(struct cache *cache, const char *uri, const struct limits *limits)
{
    struct cache_entry *entry = table_get(&cache->by_uri, uri);
    uint64_t most = limits->of[VOC_LIMIT_CACHE_AGE];
    if (entry && most > 0 && (nanoseconds_now() - entry->loaded_at) / 1000000 >= most) {
        evict(cache, entry);
        entry = NULL;
    }
    if (!entry) {
        cache->statistics.misses++;
        return NULL;
    }
    cache->statistics.hits++;
    unlink_entry(cache, entry);
    link_as_newest(cache, entry);
    return entry->document;
}

bool cache_add(struct cache *cache, const char *uri, struct document *document,
               const struct limits *limits)
{
    uint64_t bytes = document->source.tree.bytes + document->source.size;
    if (bytes > limits->of[VOC_LIMIT_CACHE_SIZE] || table_get(&cache->by_uri, uri)) {
        return true;
    }
    size_t size = strlen(uri) + 1;
    struct cache_entry *entry =
        table_reserve(&cache->by_uri, 1) ? malloc(sizeof *entry + size) : NULL;
    if (!entry) {
        return false;
    }
    memcpy(entry->uri, uri, size);
    entry->document = document_hold(document);
    entry->bytes = bytes;
    entry->loaded_at = nanoseconds_now();
    table_put(&cache->by_uri, entry->uri, entry);
    link_as_newest(cache, entry);
    cache->bytes += bytes;
    cache->statistics.loads++;
    cache_trim(cache, limits);
    return true;
}

void cache_trim(struct cache *cache, const struct limits *limits)
{
    while (cache->oldest && cache->bytes > limits->of[VOC_LIMIT_CACHE_SIZE]) {
        evict(cache, cache->oldest);
    }
}

void cache_free(struct cache *cache)
{
    while (cache->oldest) {
        evict(cache, cache->oldest);
    }
    table_free(&cache->by_uri);
}
