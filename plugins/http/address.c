/* Schemes, and the list of allowed hosts. */
#include "address.h"

#include <curl/curl.h>
#include <string.h>
#include <strings.h>

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

bool address_is_secure(const char *url)
{
    return starts_with(url, "https://");
}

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
    if (size > 2 && starts_with(entry, "*.") && strlen(host) >= size) {
        return is_same(entry + 1, size - 1, host + strlen(host) - (size - 1));
    }
    return is_same(entry, size, host);
}

static bool list_allows(const char *list, const char *host, const char *port)
{
    static const char separators[] = ", \t\n";
    while (*(list += strspn(list, separators))) {
        size_t size = strcspn(list, separators);
        if (entry_allows(list, size, host, port)) {
            return true;
        }
        list += size;
    }
    return false;
}

/* libcurl's own parser names the host, so that the list judges what would really be contacted. */
static CURLUcode find_host(const char *url, char **host, char **port)
{
    CURLU *parsed = curl_url();
    CURLUcode code = parsed ? curl_url_set(parsed, CURLUPART_URL, url, 0) : CURLUE_OUT_OF_MEMORY;
    if (code == CURLUE_OK) {
        code = curl_url_get(parsed, CURLUPART_HOST, host, 0);
    }
    if (code == CURLUE_OK) {
        code = curl_url_get(parsed, CURLUPART_PORT, port, CURLU_DEFAULT_PORT);
    }
    curl_url_cleanup(parsed);
    return code;
}

bool address_check(const struct settings *settings, const char *url, voc_error *error)
{
    if (!starts_with(url, "http://") && !address_is_secure(url)) {
        return voc_error_set(error, VOC_ERROR_IO, "only http and https are allowed");
    }
    char *host = NULL;
    char *port = NULL;
    bool is_allowed = false;
    CURLUcode code = find_host(url, &host, &port);
    if (code == CURLUE_OUT_OF_MEMORY) {
        out_of_memory(error);
    } else if (code != CURLUE_OK) {
        voc_error_set(error, VOC_ERROR_IO, "the URL is malformed");
    } else if (settings->hosts && !list_allows(settings->hosts, host, port)) {
        voc_error_set(error, VOC_ERROR_IO, "%s:%s is not in http-hosts", host, port);
    } else {
        is_allowed = true;
    }
    curl_free(host);
    curl_free(port);
    return is_allowed;
}
