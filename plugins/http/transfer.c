/* Setting up libcurl's easy handles, and asking them what happened. */
#include "transfer.h"

#include <stdio.h>
#include <stdlib.h>

/* Adds nothing if there is no value. */
static bool add_header(struct transfer *transfer, const char *start, const char *value)
{
    char *header = NULL;
    if (!value || !*value) {
        return true;
    }
    if (asprintf(&header, "%s %s", start, value) < 0) {
        return false;
    }
    struct curl_slist *headers = curl_slist_append(transfer->headers, header);
    if (headers) {
        transfer->headers = headers;
    }
    free(header);
    return headers != NULL;
}

static bool add_conditions(struct transfer *transfer, const struct fields *kept)
{
    return add_header(transfer, "If-None-Match:", kept->values[FIELD_ETAG]) &&
           add_header(transfer, "If-Modified-Since:", kept->values[FIELD_LAST_MODIFIED]);
}

static bool add_headers(struct transfer *transfer, const struct transfer_order *order)
{
    return add_header(transfer,
                      "Accept:", "application/schema+json, application/json, */*;q=0.1") &&
           add_header(transfer, "Authorization: Bearer", order->token) &&
           (!order->kept || add_conditions(transfer, order->kept));
}

/* libcurl trusts both a file and a folder, and has a default for each. */
static CURLcode choose_trust(CURL *handle, const struct settings *settings)
{
    CURLcode code = CURLE_OK;
    if (settings->trusts_only_ca_file || settings->ca_folder) {
        code = curl_easy_setopt(handle, CURLOPT_CAPATH,
                                settings->trusts_only_ca_file ? NULL : settings->ca_folder);
    }
    if (code == CURLE_OUT_OF_MEMORY) { /* Otherwise, its TLS library takes no folder. */
        return code;
    }
    return settings->ca_file ? curl_easy_setopt(handle, CURLOPT_CAINFO, settings->ca_file)
                             : CURLE_OK;
}

static CURLcode allow_only_web(CURL *handle)
{
#if CURL_AT_LEAST_VERSION(7, 85, 0)
    return curl_easy_setopt(handle, CURLOPT_PROTOCOLS_STR, "http,https");
#else
    return curl_easy_setopt(handle, CURLOPT_PROTOCOLS, (long)(CURLPROTO_HTTP | CURLPROTO_HTTPS));
#endif
}

/* libcurl verifies certificates and host names unless it is told not to, and nothing here does. */
static CURLcode configure(struct transfer *transfer, const struct settings *settings,
                          const struct transfer_order *order)
{
    CURL *handle = transfer->handle;
    char agent[64];
    (void)snprintf(agent, sizeof agent, "vocable/%s", voc_version());
    const CURLcode codes[] = {
        allow_only_web(handle),
        curl_easy_setopt(handle, CURLOPT_URL, order->url),
        curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, order->timeout),
        curl_easy_setopt(handle, CURLOPT_PRIVATE, order->owner),
        curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L),
        curl_easy_setopt(handle, CURLOPT_USERAGENT, agent),
        curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, ""),
        curl_easy_setopt(handle, CURLOPT_HTTPHEADER, transfer->headers),
        curl_easy_setopt(handle, CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L),
        curl_easy_setopt(handle, CURLOPT_ERRORBUFFER, transfer->cause),
        curl_easy_setopt(handle, CURLOPT_HEADERFUNCTION, response_take_header),
        curl_easy_setopt(handle, CURLOPT_HEADERDATA, &transfer->response),
        curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, response_take_body),
        curl_easy_setopt(handle, CURLOPT_WRITEDATA, &transfer->response),
        choose_trust(handle, settings),
    };
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) {
        if (codes[i] != CURLE_OK) {
            return codes[i];
        }
    }
    return CURLE_OK;
}

bool transfer_start(struct transfer *transfer, CURLM *multi, const struct settings *settings,
                    const struct transfer_order *order, voc_error *error)
{
    transfer->response.max_size = settings->max_size;
    transfer->handle = curl_easy_init();
    if (!transfer->handle || !add_headers(transfer, order)) {
        return out_of_memory(error);
    }
    CURLcode code = configure(transfer, settings, order);
    if (code == CURLE_OUT_OF_MEMORY) {
        return out_of_memory(error);
    }
    if (code != CURLE_OK) {
        return voc_error_set(error, VOC_ERROR_IO, "libcurl: %s", curl_easy_strerror(code));
    }
    if (curl_multi_add_handle(multi, transfer->handle) != CURLM_OK) {
        return out_of_memory(error);
    }
    transfer->multi = multi;
    return true;
}

void *transfer_owner(CURL *handle)
{
    char *owner = NULL;
    (void)curl_easy_getinfo(handle, CURLINFO_PRIVATE, &owner);
    return owner;
}

long transfer_status(const struct transfer *transfer)
{
    long status = 0;
    (void)curl_easy_getinfo(transfer->handle, CURLINFO_RESPONSE_CODE, &status);
    return status;
}

const char *transfer_redirect(const struct transfer *transfer)
{
    char *url = NULL;
    (void)curl_easy_getinfo(transfer->handle, CURLINFO_REDIRECT_URL, &url);
    return url;
}

void transfer_end(struct transfer *transfer)
{
    if (transfer->multi) {
        (void)curl_multi_remove_handle(transfer->multi, transfer->handle);
    }
    curl_easy_cleanup(transfer->handle);
    curl_slist_free_all(transfer->headers);
    response_free(&transfer->response);
    *transfer = (struct transfer){0};
}
