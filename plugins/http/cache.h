/*
 * Documents kept on disk, a file for each URI. docs/http.md gives the formats, which every later
 * release must read. The cache is only a help: what fails here is as if nothing was kept.
 */
#ifndef HTTP_CACHE_H
#define HTTP_CACHE_H

#include "fields.h"
#include "settings.h"

/* How every file starts. The number of its format follows. */
#define CACHE_SIGNATURE "vocable-http-cache "

struct cache_entry {
    const char *uri;      /* as it was asked for */
    const char *location; /* where the redirects ended */
    int64_t expires;      /* in seconds since 1970 */
    struct fields fields;
    const char *body;
    size_t size;
    char *memory; /* of an entry that was read: what it points into */
};

/* Leaves all zeros unless there is a sound entry, which needs cache_entry_free(). */
void cache_read(const struct settings *settings, const char *uri, struct cache_entry *entry);

void cache_entry_free(struct cache_entry *entry);

/*
 * Passwords in its URLs are hidden. Other processes see the old entry or the new one, and never a
 * part. Returns whether it was written.
 */
bool cache_write(const struct settings *settings, const struct cache_entry *entry);

void cache_remove(const struct settings *settings, const char *uri);

/* Removes the files that were used longest ago, until the rest fit in http-cache-size. */
void cache_trim(const struct settings *settings);

#endif
