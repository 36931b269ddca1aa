/* Reading and checking the http-* settings. */
#include "settings.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_TIMEOUT = 30000,
    DEFAULT_REDIRECTS = 10,
    DEFAULT_DOCUMENTS = 1000,
    DEFAULT_CONNECTIONS = 16,
    LARGEST_NUMBER = INT32_MAX /* fits a long and a size_t everywhere */
};

/* Leaves `*number` as it is if the setting is absent. */
static bool read_number(const voc_registry *registry, const char *name, size_t least,
                        size_t *number, voc_error *error)
{
    const char *text = voc_registry_setting(registry, name);
    if (!text) {
        return true;
    }
    char *end = NULL;
    errno = 0;
    unsigned long value = strtoul(text, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || errno || value < least ||
        value > LARGEST_NUMBER) {
        return voc_error_set(error, VOC_ERROR_CONFIGURATION,
                             "the setting %s must be a whole number from %zu to %d, not \"%s\"",
                             name, least, LARGEST_NUMBER, text);
    }
    *number = value;
    return true;
}

static bool read_text(const voc_registry *registry, const char *name, char **copy, voc_error *error)
{
    const char *text = voc_registry_setting(registry, name);
    *copy = text ? strdup(text) : NULL;
    return !text || *copy || out_of_memory(error);
}

/* The XDG specification says to ignore a relative path. */
static const char *absolute_variable(const char *name)
{
    const char *path = secure_getenv(name);
    return path && path[0] == '/' ? path : NULL;
}

static bool read_cache(const voc_registry *registry, char **cache, voc_error *error)
{
    const char *folder = voc_registry_setting(registry, "http-cache");
    const char *below = "";
    if (!folder) {
        folder = absolute_variable("XDG_CACHE_HOME");
        below = "/vocable/http";
    }
    if (!folder) {
        folder = absolute_variable("HOME");
        below = "/.cache/vocable/http";
    }
    if (!folder || !*folder || strcmp(folder, "off") == 0) {
        return true;
    }
    if (asprintf(cache, "%s%s", folder, below) < 0) {
        *cache = NULL;
        return out_of_memory(error);
    }
    return true;
}

bool settings_read(struct settings *settings, const voc_registry *registry, voc_error *error)
{
    uint64_t schema_size = voc_registry_limit(registry, VOC_LIMIT_SCHEMA_SIZE);
    settings->max_size = schema_size < LARGEST_NUMBER ? (size_t)schema_size : LARGEST_NUMBER;
    settings->max_redirects = DEFAULT_REDIRECTS;
    settings->max_documents = DEFAULT_DOCUMENTS;
    settings->connections = DEFAULT_CONNECTIONS;
    size_t timeout = DEFAULT_TIMEOUT;

    bool done = read_number(registry, "http-timeout", 1, &timeout, error) &&
                read_number(registry, "http-max-size", 1, &settings->max_size, error) &&
                read_number(registry, "http-max-redirects", 0, &settings->max_redirects, error) &&
                read_number(registry, "http-max-documents", 0, &settings->max_documents, error) &&
                read_number(registry, "http-connections", 1, &settings->connections, error) &&
                read_text(registry, "http-hosts", &settings->hosts, error) &&
                read_text(registry, "http-ca-file", &settings->ca_file, error) &&
                read_cache(registry, &settings->cache, error);
    settings->timeout = (long)timeout;
    return done;
}

void settings_free(struct settings *settings)
{
    free(settings->hosts);
    free(settings->ca_file);
    free(settings->cache);
}
