/* The resolver of http and https URIs, which runs a batch of fetches at the same time. */
#include "address.h"
#include "fetch.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_POLL = 1000 /* milliseconds; libcurl wakes sooner when it has work */ };

struct client {
    struct session session;
    void *uris; /* a tsearch() tree of all that were asked for */
    size_t uri_count;
};

struct batch {
    struct client *client;
    voc_request *const *requests;
    size_t count;
    size_t started;
    struct fetch *fetches;
    size_t fetch_count;
};

/* --- Which requests are taken on --- */

static int compare_uris(const void *a, const void *b)
{
    return strcmp(a, b);
}

/* A URI counts once, so that a long-lived registry can go on refreshing the same documents. */
static bool count_document(struct client *client, const char *uri, voc_error *error)
{
    if (tfind(uri, &client->uris, compare_uris)) {
        return true;
    }
    if (client->uri_count == client->session.settings.max_documents) {
        return voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                             "%s would be more than %zu remote documents (http-max-documents)", uri,
                             client->uri_count);
    }
    char *copy = strdup(uri);
    if (!copy || !tsearch(copy, &client->uris, compare_uris)) {
        free(copy);
        return out_of_memory(error);
    }
    client->uri_count++;
    return true;
}

/* A host that is off the list is "not mine": a later resolver may have the document. */
static bool take_on(struct client *client, voc_request *request)
{
    const char *uri = voc_request_uri(request);
    voc_error error;
    bool is_allowed = address_check(&client->session.settings, uri, &error);
    if (is_allowed && count_document(client, uri, &error)) {
        return true;
    }
    if (is_allowed || error.code == VOC_ERROR_OUT_OF_MEMORY) {
        voc_answer_error(request, &error);
    } else {
        voc_request_tried(request, "the network (%s)", error.message);
    }
    return false;
}

/* --- Running a batch --- */

/* Gives the idle fetches work, and says whether any is busy. */
static bool start_fetches(struct batch *batch)
{
    struct client *client = batch->client;
    bool is_busy = false;
    for (size_t i = 0; i < batch->fetch_count; i++) {
        struct fetch *fetch = &batch->fetches[i];
        while (fetch_is_idle(fetch) && batch->started < batch->count) {
            voc_request *request = batch->requests[batch->started++];
            if (take_on(client, request)) {
                fetch_start(fetch, request, &client->session);
            }
        }
        is_busy |= !fetch_is_idle(fetch);
    }
    return is_busy;
}

static CURLMcode advance(struct batch *batch)
{
    CURLM *multi = batch->client->session.multi;
    int patience = LONGEST_POLL;
    for (size_t i = 0; i < batch->fetch_count; i++) {
        fetch_wake(&batch->fetches[i], &patience);
    }
    int count = 0;
    CURLMcode code = curl_multi_poll(multi, NULL, 0, patience, NULL);
    if (code == CURLM_OK) {
        code = curl_multi_perform(multi, &count);
    }
    for (CURLMsg *message; code == CURLM_OK && (message = curl_multi_info_read(multi, &count));) {
        if (message->msg == CURLMSG_DONE) {
            fetch_continue(transfer_owner(message->easy_handle), message->data.result);
        }
    }
    return code;
}

static void abandon_fetches(struct batch *batch, CURLMcode code)
{
    voc_error error;
    voc_error_set(&error, code == CURLM_OUT_OF_MEMORY ? VOC_ERROR_OUT_OF_MEMORY : VOC_ERROR_IO,
                  "libcurl: %s", curl_multi_strerror(code));
    for (size_t i = 0; i < batch->fetch_count; i++) {
        if (!fetch_is_idle(&batch->fetches[i])) {
            fetch_fail(&batch->fetches[i], &error);
        }
    }
}

static void resolve_batch(void *state, voc_request *const *requests, size_t count)
{
    struct client *client = state;
    struct batch batch = {.client = client, .requests = requests, .count = count};
    batch.fetch_count =
        count < client->session.settings.connections ? count : client->session.settings.connections;
    batch.fetches = calloc(batch.fetch_count, sizeof *batch.fetches);
    if (!batch.fetches) {
        voc_error error;
        out_of_memory(&error);
        for (size_t i = 0; i < count; i++) {
            voc_answer_error(requests[i], &error);
        }
        return;
    }
    while (start_fetches(&batch)) {
        CURLMcode code = advance(&batch);
        if (code != CURLM_OK) {
            abandon_fetches(&batch, code);
        }
    }
    free(batch.fetches);
    if (client->session.cache_has_grown) {
        client->session.cache_has_grown = false;
        cache_trim(&client->session.settings);
    }
}

/* --- The plugin --- */

static void close_client(void *state)
{
    struct client *client = state;
    if (client) {
        (void)curl_multi_cleanup(client->session.multi);
        tdestroy(client->uris, free);
        settings_free(&client->session.settings);
        free(client);
    }
    curl_global_cleanup();
}

static bool open_client(voc_registry *registry, void **state, voc_error *error)
{
    CURLcode code = curl_global_init(CURL_GLOBAL_DEFAULT);
    if (code != CURLE_OK) {
        return voc_error_set(error, VOC_ERROR_PLUGIN_LOAD, "libcurl: %s", curl_easy_strerror(code));
    }
    struct client *client = calloc(1, sizeof *client);
    if (client) {
        client->session.multi = curl_multi_init();
    }
    bool is_open = client && client->session.multi
                       ? settings_read(&client->session.settings, registry, error)
                       : out_of_memory(error);
    if (!is_open) {
        close_client(client);
        return false;
    }
    *state = client;
    return true;
}

static const voc_resolver resolver = {.size = sizeof(voc_resolver),
                                      .name = "http",
                                      .flags = VOC_RESOLVER_REMOTE,
                                      .resolve_batch = resolve_batch,
                                      .open = open_client,
                                      .close = close_client};

VOC_PLUGIN(.name = "http", .description = "Loads schemas over HTTP and HTTPS",
           .resolvers = VOC_LIST(voc_resolver, &resolver));
