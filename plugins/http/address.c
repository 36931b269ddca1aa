/* Schemes, and the list of allowed hosts. */
#include "address.h"

#include <string.h>
#include <strings.h>

static bool is_same(const char *part, size_t size, const char *text)
{
    return strlen(text) == size && strncasecmp(part, text, size) == 0;
}

/* An entry is "host" or "*.domain", and may end in ":port". */
static bool entry_allows(const char *entry, size_t size, const char *host, const char *port)
{
    const char *colon = memrchr(entry, ':', size);
    if (colon && entry[size - 1] != ']') {
        size_t name_size = (size_t)(colon - entry);
        if (!is_same(colon + 1, size - name_size - 1, port)) {
            return false;
        }
        size = name_size;
    }
    if (size > 2 && strncmp(entry, "*.", 2) == 0 && strlen(host) >= size) {
        return is_same(entry + 1, size - 1, host + strlen(host) - (size - 1));
    }
    return is_same(entry, size, host);
}

static bool list_allows(const char *list, const char *host, const char *port)
{
    while (*(list += strspn(list, LIST_SEPARATORS))) {
        size_t size = strcspn(list, LIST_SEPARATORS);
        if (entry_allows(list, size, host, port)) {
            return true;
        }
        list += size;
    }
    return false;
}

bool address_check(const struct settings *settings, const char *url, voc_error *error)
{
    if (!is_web(url)) {
        return voc_error_set(error, VOC_ERROR_IO, "only http and https are allowed");
    }
    struct origin origin;
    bool is_allowed = false;
    CURLUcode code = origin_read(&origin, url);
    if (code == CURLUE_OUT_OF_MEMORY) {
        out_of_memory(error);
    } else if (code != CURLUE_OK) {
        voc_error_set(error, VOC_ERROR_IO, "the URL is malformed");
    } else if (settings->hosts && !list_allows(settings->hosts, origin.host, origin.port)) {
        voc_error_set(error, VOC_ERROR_IO, "%s:%s is not in http-hosts", origin.host, origin.port);
    } else {
        is_allowed = true;
    }
    origin_free(&origin);
    return is_allowed;
}

/* A URL that names a user brings its own credentials. */
bool address_token(const struct settings *settings, const char *url, const char **token)
{
    *token = NULL;
    if (!settings->tokens || has_user(url)) {
        return true;
    }
    struct origin origin;
    CURLUcode code = origin_read(&origin, url);
    if (code == CURLUE_OK) {
        *token = tokens_find(settings->tokens, &origin);
    }
    origin_free(&origin);
    return code != CURLUE_OUT_OF_MEMORY;
}
