/* The plugin's settings, read from the registry once, when the plugin loads. */
#ifndef HTTP_SETTINGS_H
#define HTTP_SETTINGS_H

#include "tokens.h"

#include <vocable/vocable.h>

/* What may stand between the entries of a setting that is a list. */
#define LIST_SEPARATORS ", \t\r\n"

struct settings {
    char *hosts; /* NULL allows all */
    struct token *tokens;
    char *ca_file;   /* NULL for the system's file of certificates */
    char *ca_folder; /* NULL for the system's folder of them */
    bool trusts_only_ca_file;
    char *cache; /* the folder; NULL keeps nothing on disk */
    size_t cache_size;
    long timeout; /* in milliseconds, for one document with its redirects and retries */
    size_t retries;
    size_t max_size;
    size_t max_redirects;
    size_t max_documents;
    size_t connections;
};

/* `settings` starts as zeros, and needs settings_free() even after a failure. */
bool settings_read(struct settings *settings, const voc_registry *registry, voc_error *error);

void settings_free(struct settings *settings);

static inline bool out_of_memory(voc_error *error)
{
    voc_error_set(error, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
    return false;
}

#endif
