/* Reading and checking the http-* settings. */
#include "settings.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DEFAULT_TIMEOUT = 30000,
    DEFAULT_RETRIES = 3,
    DEFAULT_CACHE_SIZE = 256 << 20,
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

static bool copy_text(const char *text, char **copy, voc_error *error)
{
    *copy = text ? strdup(text) : NULL;
    return !text || *copy || out_of_memory(error);
}

/* These variables are set for all programs, so one that has been left behind is no error here. */
static const char *readable_variable(const char *name)
{
    const char *path = secure_getenv(name);
    return path && access(path, R_OK) == 0 ? path : NULL;
}

/* The curl command reads these variables, but libcurl does not. */
static bool read_trust(struct settings *settings, const voc_registry *registry, voc_error *error)
{
    const char *file = voc_registry_path_setting(registry, "http-ca-file");
    settings->trusts_only_ca_file = file != NULL;
    file = file ? file : readable_variable("CURL_CA_BUNDLE");
    file = file ? file : readable_variable("SSL_CERT_FILE");
    return copy_text(file, &settings->ca_file, error) &&
           copy_text(readable_variable("SSL_CERT_DIR"), &settings->ca_folder, error);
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
    if (folder && (!*folder || strcmp(folder, "off") == 0)) {
        return true;
    }
    folder = voc_registry_path_setting(registry, "http-cache");
    const char *below = "";
    if (!folder) {
        folder = absolute_variable("XDG_CACHE_HOME");
        below = "/vocable/http";
    }
    if (!folder) {
        folder = absolute_variable("HOME");
        below = "/.cache/vocable/http";
    }
    if (!folder) {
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
    settings->retries = DEFAULT_RETRIES;
    settings->cache_size = DEFAULT_CACHE_SIZE;
    size_t timeout = DEFAULT_TIMEOUT;

    bool done =
        read_number(registry, "http-timeout", 1, &timeout, error) &&
        read_number(registry, "http-max-size", 1, &settings->max_size, error) &&
        read_number(registry, "http-max-redirects", 0, &settings->max_redirects, error) &&
        read_number(registry, "http-max-documents", 0, &settings->max_documents, error) &&
        read_number(registry, "http-connections", 1, &settings->connections, error) &&
        read_number(registry, "http-retries", 0, &settings->retries, error) &&
        read_number(registry, "http-cache-size", 0, &settings->cache_size, error) &&
        copy_text(voc_registry_setting(registry, "http-hosts"), &settings->hosts, error) &&
        tokens_read(&settings->tokens, voc_registry_setting(registry, "http-tokens"), error) &&
        read_trust(settings, registry, error) && read_cache(registry, &settings->cache, error);
    settings->timeout = (long)timeout;
    return done;
}

void settings_free(struct settings *settings)
{
    free(settings->hosts);
    tokens_free(settings->tokens);
    free(settings->ca_file);
    free(settings->ca_folder);
    free(settings->cache);
}
