/*
 * The life of one request. Redirects are followed here and not by libcurl, so that the list of
 * hosts holds at each hop.
 */
#include "fetch.h"

#include "address.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    STATUS_OK = 200,
    STATUS_MOVED_PERMANENTLY = 301,
    STATUS_NOT_MODIFIED = 304,
    STATUS_PERMANENT_REDIRECT = 308,
    STATUS_FIRST_ERROR = 400,
    STATUS_NOT_FOUND = 404,
    STATUS_GONE = 410,
    STATUS_TOO_MANY_REQUESTS = 429,
    STATUS_FIRST_SERVER_ERROR = 500
};

/* --- Answering --- */

static void finish(struct fetch *fetch)
{
    transfer_end(&fetch->transfer);
    free(fetch->url);
    free(fetch->kept_memory);
    *fetch = (struct fetch){0};
}

void fetch_fail(struct fetch *fetch, const voc_error *error)
{
    voc_answer_error(fetch->request, error);
    finish(fetch);
}

static void answer(struct fetch *fetch, const struct cache_entry *entry)
{
    if (strcmp(entry->location, entry->uri) != 0) {
        voc_request_moved(fetch->request, entry->location);
    }
    voc_answer_text(fetch->request, entry->body, entry->size, VOC_READ_ANY_ENCODING);
    finish(fetch);
}

/* For a server that is down: a copy of any age is better than none. */
static void fall_back(struct fetch *fetch, const voc_error *error)
{
    if (fetch->kept_memory) {
        answer(fetch, &fetch->kept);
    } else {
        fetch_fail(fetch, error);
    }
}

/* --- Asking --- */

static bool has_copy_of_hop(const struct fetch *fetch)
{
    return fetch->kept_memory && strcmp(fetch->kept.location, fetch->url) == 0;
}

/* `url` may belong to the transfer that this one replaces. */
static void ask(struct fetch *fetch, const char *url)
{
    voc_error error;
    free(fetch->url);
    fetch->url = strdup(url);
    transfer_end(&fetch->transfer);
    if (!fetch->url) {
        out_of_memory(&error);
        fetch_fail(fetch, &error);
        return;
    }
    const struct transfer_order order = {
        .url = fetch->url,
        .etag = has_copy_of_hop(fetch) ? fetch->kept.etag : "",
        .timeout = fetch->time_left > 0 ? fetch->time_left : 1, /* to libcurl, 0 is for ever */
        .owner = fetch,
    };
    if (!transfer_start(&fetch->transfer, fetch->multi, fetch->settings, &order, &error)) {
        fetch_fail(fetch, &error);
    }
}

void fetch_start(struct fetch *fetch, voc_request *request, const struct settings *settings,
                 CURLM *multi)
{
    const char *uri = voc_request_uri(request);
    struct cache_entry kept = {0};
    char *kept_memory = cache_read(settings, uri, &kept);

    /* It may have been kept under another list of hosts. */
    if (kept_memory && !address_check(settings, kept.location, NULL)) {
        free(kept_memory);
        kept_memory = NULL;
    }
    *fetch = (struct fetch){.request = request,
                            .settings = settings,
                            .multi = multi,
                            .time_left = settings->timeout,
                            .kept_memory = kept_memory,
                            .kept = kept};
    if (kept_memory && time(NULL) < kept.expires) {
        answer(fetch, &fetch->kept);
    } else {
        ask(fetch, uri);
    }
}

/* --- Redirects --- */

static bool may_follow(const struct fetch *fetch, const char *url, voc_error *error)
{
    voc_error cause;
    if (fetch->redirects == fetch->settings->max_redirects) {
        return voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                             "%s redirects more than %zu times (http-max-redirects)",
                             voc_request_uri(fetch->request), fetch->redirects);
    }
    if (!address_check(fetch->settings, url, &cause)) {
        return voc_error_set(error, cause.code, "it redirects to %s, but %s", url, cause.message);
    }
    if (address_is_secure(fetch->url) && !address_is_secure(url)) {
        return voc_error_set(error, VOC_ERROR_IO, "it redirects from https to the insecure %s",
                             url);
    }
    return true;
}

static void follow(struct fetch *fetch, long status, const char *url)
{
    voc_error error;
    if (!may_follow(fetch, url, &error)) {
        fetch_fail(fetch, &error);
        return;
    }
    fetch->redirects++;
    fetch->is_detour |= status != STATUS_MOVED_PERMANENTLY && status != STATUS_PERMANENT_REDIRECT;
    fetch->time_left -= transfer_milliseconds(&fetch->transfer);
    ask(fetch, url);
}

/* --- Documents --- */

/* A login page that came in the document's place must not be kept. */
static bool is_json(const struct cache_entry *entry)
{
    voc_document *document = voc_document_new(NULL);
    bool is_read = document && voc_document_read(document, entry->body, entry->size,
                                                 VOC_READ_ANY_ENCODING, NULL);
    voc_document_free(document);
    return is_read;
}

static void keep_and_answer(struct fetch *fetch, struct cache_entry entry)
{
    const struct response *response = &fetch->transfer.response;
    entry.expires = fetch->is_detour ? 0 : time(NULL) + response_lifetime(response);
    if (response->no_store) {
        cache_remove(fetch->settings, entry.uri);
    } else if (fetch->settings->cache && is_json(&entry)) {
        cache_write(fetch->settings, &entry);
    }
    answer(fetch, &entry);
}

static struct cache_entry received_entry(const struct fetch *fetch)
{
    const struct response *response = &fetch->transfer.response;
    return (struct cache_entry){.uri = voc_request_uri(fetch->request),
                                .location = fetch->url,
                                .etag = response->etag,
                                .body = response->body ? response->body : "",
                                .size = response->size};
}

/* --- Failures --- */

static void handle_bad_status(struct fetch *fetch, long status)
{
    voc_error error;
    voc_error_set(&error, VOC_ERROR_IO, "the server answered with status %ld%s%s", status,
                  fetch->redirects ? " at " : "", fetch->redirects ? fetch->url : "");
    if (status == STATUS_NOT_FOUND || status == STATUS_GONE) {
        cache_remove(fetch->settings, voc_request_uri(fetch->request));
    }
    if (status >= STATUS_FIRST_SERVER_ERROR || status == STATUS_TOO_MANY_REQUESTS) {
        fall_back(fetch, &error);
    } else {
        fetch_fail(fetch, &error);
    }
}

static void describe_breakdown(const struct fetch *fetch, CURLcode outcome, voc_error *error)
{
    const struct transfer *transfer = &fetch->transfer;
    enum refusal refusal = transfer->response.refusal;
    if (refusal == REFUSAL_OUT_OF_MEMORY || outcome == CURLE_OUT_OF_MEMORY) {
        out_of_memory(error);
    } else if (refusal == REFUSAL_LARGE_BODY) {
        voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED, "%s has more than %zu bytes (http-max-size)",
                      fetch->url, fetch->settings->max_size);
    } else if (refusal == REFUSAL_LARGE_HEADERS) {
        voc_error_set(error, VOC_ERROR_IO, "the response's headers are too large");
    } else if (outcome == CURLE_OPERATION_TIMEDOUT) {
        voc_error_set(error, VOC_ERROR_IO, "it did not arrive within %ld ms (http-timeout)",
                      fetch->settings->timeout);
    } else if (outcome == CURLE_PARTIAL_FILE) {
        voc_error_set(error, VOC_ERROR_IO, "the response was cut short, after %zu bytes",
                      transfer->response.size);
    } else {
        voc_error_set(error, VOC_ERROR_IO, "%s",
                      *transfer->cause ? transfer->cause : curl_easy_strerror(outcome));
    }
}

/* A bad certificate is not among these: the user must hear of it. */
static bool means_server_is_down(CURLcode outcome)
{
    switch (outcome) {
    case CURLE_COULDNT_RESOLVE_PROXY:
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_COULDNT_CONNECT:
    case CURLE_SSL_CONNECT_ERROR:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        return true;
    default:
        return false;
    }
}

static void handle_breakdown(struct fetch *fetch, CURLcode outcome)
{
    voc_error error;
    describe_breakdown(fetch, outcome, &error);
    if (means_server_is_down(outcome)) {
        fall_back(fetch, &error);
    } else {
        fetch_fail(fetch, &error);
    }
}

void fetch_continue(struct fetch *fetch, CURLcode outcome)
{
    long status = transfer_status(&fetch->transfer);
    const char *redirect = transfer_redirect(&fetch->transfer);
    if (outcome != CURLE_OK && status < STATUS_FIRST_ERROR) {
        handle_breakdown(fetch, outcome);
    } else if (status == STATUS_OK) {
        keep_and_answer(fetch, received_entry(fetch));
    } else if (status == STATUS_NOT_MODIFIED && has_copy_of_hop(fetch)) {
        keep_and_answer(fetch, fetch->kept);
    } else if (redirect) {
        follow(fetch, status, redirect);
    } else {
        handle_bad_status(fetch, status);
    }
}
