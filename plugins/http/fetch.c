/*
 * The life of one request. Redirects are followed here and not by libcurl, so that the list of
 * hosts holds at each hop, and a token goes to its own host alone.
 */
#include "fetch.h"

#include "address.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <vocable/syntax.h>

enum {
    STATUS_OK = 200,
    STATUS_TRANSFORMED = 203,
    STATUS_MOVED_PERMANENTLY = 301,
    STATUS_NOT_MODIFIED = 304,
    STATUS_PERMANENT_REDIRECT = 308,
    STATUS_FIRST_ERROR = 400,
    STATUS_UNAUTHORIZED = 401,
    STATUS_NOT_FOUND = 404,
    STATUS_REQUEST_TIMEOUT = 408,
    STATUS_GONE = 410,
    STATUS_TOO_MANY_REQUESTS = 429,
    STATUS_FIRST_SERVER_ERROR = 500
};

/* Unless the server says otherwise, a retry waits so many milliseconds, doubled each time. */
enum { FIRST_PAUSE = 200, MOST_DOUBLINGS = 6 };

static int64_t milliseconds_now(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* --- Answering --- */

static void finish(struct fetch *fetch)
{
    transfer_end(&fetch->transfer);
    free(fetch->url);
    cache_entry_free(&fetch->kept);
    *fetch = (struct fetch){0};
}

void fetch_fail(struct fetch *fetch, const voc_error *error)
{
    voc_answer_error(fetch->request, error);
    finish(fetch);
}

static bool is_json(const struct cache_entry *entry)
{
    voc_document *document = voc_document_new(NULL);
    bool is_read = document && voc_document_read(document, entry->body, entry->size,
                                                 VOC_READ_ANY_ENCODING, NULL);
    voc_document_free(document);
    return is_read;
}

/* A copy's URLs have no password. A path alone keeps that of the request, for references. */
static void tell_location(const struct fetch *fetch, const struct cache_entry *entry)
{
    if (strcmp(entry->location, entry->uri) == 0) {
        return;
    }
    size_t size = size_before_path(entry->uri);
    bool is_path_enough = strncmp(entry->location, entry->uri, size + 1) == 0 &&
                          entry->location[size] == '/' && entry->location[size + 1] != '/';
    voc_request_moved(fetch->request, entry->location + (is_path_enough ? size : 0));
}

/*
 * JSON is read as JSON, whatever the server calls it. Returns whether the document is worth
 * keeping: a login page that came in its place is not, although it may be a string in YAML.
 */
static bool answer(const struct fetch *fetch, const struct cache_entry *entry)
{
    tell_location(fetch, entry);
    if (is_json(entry)) {
        voc_answer_text(fetch->request, entry->body, entry->size, VOC_READ_ANY_ENCODING);
        return true;
    }
    const voc_value *value = voc_answer_bytes(fetch->request, entry->body, entry->size,
                                              entry->fields.values[FIELD_CONTENT_TYPE]);
    return value && voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN);
}

/* For a server that is down: a copy of any age is better than none. */
static void fall_back(struct fetch *fetch, const voc_error *error)
{
    if (!fetch->kept.memory) {
        fetch_fail(fetch, error);
        return;
    }
    voc_request_warn(fetch->request,
                     "using a stale copy from the disk cache, since %s cannot be fetched: %s",
                     fetch->kept.uri, error->message);
    answer(fetch, &fetch->kept);
    finish(fetch);
}

/* --- Asking --- */

static bool has_copy_of_hop(const struct fetch *fetch)
{
    char *url = fetch->kept.memory ? strdup(fetch->url) : NULL;
    if (!url) {
        return false;
    }
    voc_hide_passwords(url);
    bool has_copy =
        strcmp(fetch->kept.location, url) == 0 || strcmp(fetch->kept.location, fetch->url) == 0;
    free(url);
    return has_copy;
}

/* `url` may be the fetch's own, or belong to the transfer that this one replaces. */
static void ask(struct fetch *fetch, const char *url)
{
    const struct session *session = fetch->session;
    voc_error error;
    char *copy = strdup(url);
    free(fetch->url);
    fetch->url = copy;
    transfer_end(&fetch->transfer);
    const char *token = NULL;
    if (!copy || !address_token(&session->settings, copy, &token)) {
        out_of_memory(&error);
        fetch_fail(fetch, &error);
        return;
    }
    fetch->has_credentials |= token || has_user(copy);
    fetch->is_conditional = has_copy_of_hop(fetch);
    fetch->asked = time(NULL);
    int64_t time_left = fetch->deadline - milliseconds_now();
    const struct transfer_order order = {
        .url = copy,
        .kept = fetch->is_conditional ? &fetch->kept.fields : NULL,
        .token = token,
        .timeout = time_left > 0 ? (long)time_left : 1, /* to libcurl, 0 is for ever */
        .owner = fetch,
    };
    if (!transfer_start(&fetch->transfer, session->multi, &session->settings, &order, &error)) {
        fetch_fail(fetch, &error);
    }
}

/* A copy that was fetched without a token need not be what the server gives to one. */
static bool may_skip_asking(const struct fetch *fetch)
{
    const char *token = NULL;
    return fetch->kept.memory && time(NULL) < fetch->kept.expires &&
           address_token(&fetch->session->settings, fetch->kept.location, &token) && !token;
}

void fetch_start(struct fetch *fetch, voc_request *request, struct session *session)
{
    const struct settings *settings = &session->settings;
    *fetch = (struct fetch){.request = request,
                            .session = session,
                            .deadline = milliseconds_now() + settings->timeout,
                            .expires = INT64_MAX};
    cache_read(settings, voc_request_uri(request), &fetch->kept);

    /* It may have been kept under another list of hosts. */
    if (fetch->kept.memory && !address_check(settings, fetch->kept.location, NULL)) {
        cache_entry_free(&fetch->kept);
    }
    if (may_skip_asking(fetch)) {
        answer(fetch, &fetch->kept);
        finish(fetch);
    } else {
        ask(fetch, voc_request_uri(request));
    }
}

/* A copy stands for all the responses that led to it, so it lasts no longer than any of them. */
static void heed_caching_rules(struct fetch *fetch, int64_t unstated_expiry)
{
    const struct fields *fields = &fetch->transfer.response.fields;
    int64_t expires = fields_expiry(fields, fetch->asked, time(NULL), unstated_expiry);
    fetch->expires = expires < fetch->expires ? expires : fetch->expires;
    fetch->is_unstorable |= fields_forbid_storing(fields);
}

/* --- Redirects --- */

static bool may_follow(const struct fetch *fetch, const char *url, voc_error *error)
{
    const struct settings *settings = &fetch->session->settings;
    voc_error cause;
    if (fetch->redirects == settings->max_redirects) {
        return voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                             "%s redirects more than %zu times (http-max-redirects)",
                             voc_request_uri(fetch->request), fetch->redirects);
    }
    if (!address_check(settings, url, &cause)) {
        return voc_error_set(error, cause.code, "it redirects to %s, but %s", url, cause.message);
    }
    if (is_secure(fetch->url) && !is_secure(url)) {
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
    bool is_permanent = status == STATUS_MOVED_PERMANENTLY || status == STATUS_PERMANENT_REDIRECT;
    heed_caching_rules(fetch, is_permanent ? INT64_MAX : 0);
    ask(fetch, url);
}

/* --- Documents --- */

/*
 * The cache keeps no trace of credentials, so the server is left to judge them each time. Nor can a
 * date tell one user's document from another's, or two changes within one second.
 */
static void answer_and_keep(struct fetch *fetch, const char *body, size_t size)
{
    struct session *session = fetch->session;
    heed_caching_rules(fetch, 0);
    struct cache_entry entry = {.uri = voc_request_uri(fetch->request),
                                .location = fetch->url,
                                .expires = fetch->has_credentials ? 0 : fetch->expires,
                                .fields = fetch->transfer.response.fields,
                                .body = body ? body : "",
                                .size = size};
    if (fetch->has_credentials || !fields_date_is_strong(&entry.fields, time(NULL))) {
        entry.fields.values[FIELD_LAST_MODIFIED] = NULL;
    }
    bool is_worth_keeping = answer(fetch, &entry);
    if (fetch->is_unstorable) {
        cache_remove(&session->settings, entry.uri);
    } else if (is_worth_keeping && cache_write(&session->settings, &entry)) {
        session->cache_has_grown |= body != fetch->kept.body;
    }
    finish(fetch);
}

/* --- Retries --- */

/* Returns whether there is a retry left, and time to wait for it. */
static bool plan_retry(struct fetch *fetch)
{
    int64_t seconds = fields_retry_delay(&fetch->transfer.response.fields, time(NULL));
    size_t doublings = fetch->retries < MOST_DOUBLINGS ? fetch->retries : MOST_DOUBLINGS;
    int64_t pause = seconds >= 0 ? seconds * 1000 : (int64_t)FIRST_PAUSE << doublings;
    int64_t retry_time = milliseconds_now() + pause;
    if (fetch->retries == fetch->session->settings.retries || retry_time >= fetch->deadline) {
        return false;
    }
    fetch->retries++;
    fetch->retry_time = retry_time;
    transfer_end(&fetch->transfer);
    return true;
}

void fetch_wake(struct fetch *fetch, int *milliseconds)
{
    if (fetch->retry_time == 0) {
        return;
    }
    int64_t left = fetch->retry_time - milliseconds_now();
    if (left <= 0) {
        fetch->retry_time = 0;
        ask(fetch, fetch->url);
    }
    if (left < *milliseconds) {
        *milliseconds = left > 0 ? (int)left : 0;
    }
}

/* --- Failures --- */

static void describe_status(const struct fetch *fetch, long status, voc_error *error)
{
    char tries[64] = "";
    if (fetch->retries > 0) {
        (void)snprintf(tries, sizeof tries, ", after %zu tries", fetch->retries + 1);
    }
    const char *advice = "";
    if (status == STATUS_UNAUTHORIZED) {
        advice = fetch->has_credentials ? "; it refuses the credentials"
                                        : "; it wants credentials (http-tokens)";
    }
    voc_error_set(error, VOC_ERROR_IO, "the server answered with status %ld%s%s%s%s", status,
                  fetch->redirects ? " at " : "", fetch->redirects ? fetch->url : "", tries,
                  advice);
}

static void handle_bad_status(struct fetch *fetch, long status)
{
    bool may_pass = status >= STATUS_FIRST_SERVER_ERROR || status == STATUS_TOO_MANY_REQUESTS ||
                    status == STATUS_REQUEST_TIMEOUT;
    if (may_pass && plan_retry(fetch)) {
        return;
    }
    voc_error error;
    describe_status(fetch, status, &error);
    if (status == STATUS_NOT_FOUND || status == STATUS_GONE) {
        cache_remove(&fetch->session->settings, voc_request_uri(fetch->request));
    }
    if (may_pass) {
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
                      fetch->url, fetch->session->settings.max_size);
    } else if (refusal == REFUSAL_LARGE_HEADERS) {
        voc_error_set(error, VOC_ERROR_IO, "the response's headers are too large");
    } else if (outcome == CURLE_OPERATION_TIMEDOUT) {
        voc_error_set(error, VOC_ERROR_IO, "it did not arrive within %ld ms (http-timeout)",
                      fetch->session->settings.timeout);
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
    struct response *response = &fetch->transfer.response;
    long status = transfer_status(&fetch->transfer);
    const char *redirect = transfer_redirect(&fetch->transfer);
    if (outcome != CURLE_OK && status < STATUS_FIRST_ERROR) {
        handle_breakdown(fetch, outcome);
    } else if (status == STATUS_OK || status == STATUS_TRANSFORMED) {
        answer_and_keep(fetch, response->body, response->size);
    } else if (status == STATUS_NOT_MODIFIED && fetch->is_conditional) {
        fields_complete(&response->fields, &fetch->kept.fields);
        answer_and_keep(fetch, fetch->kept.body, fetch->kept.size);
    } else if (redirect) {
        follow(fetch, status, redirect);
    } else {
        handle_bad_status(fetch, status);
    }
}
