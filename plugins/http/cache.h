/*
 * Documents kept on disk, a file for each URI. docs/references.md gives the format, which every
 * later release must read. The cache is only a help: what fails here is as if nothing was kept.
 */
#ifndef HTTP_CACHE_H
#define HTTP_CACHE_H

#include "settings.h"

struct cache_entry {
    const char *uri;      /* as it was asked for */
    const char *location; /* where the redirects ended */
    const char *etag;     /* "" if there is none */
    int64_t expires;      /* in seconds since 1970 */
    const char *body;
    size_t size;
};

/* Returns the memory that `entry` points into, which the caller frees; NULL if none is sound. */
char *cache_read(const struct settings *settings, const char *uri, struct cache_entry *entry);

/* Other processes see the old entry or the new one, and never a part. */
void cache_write(const struct settings *settings, const struct cache_entry *entry);

void cache_remove(const struct settings *settings, const char *uri);

#endif
