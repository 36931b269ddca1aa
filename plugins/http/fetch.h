/* Getting one document: from the disk cache, or through redirects and retries to a response. */
#ifndef HTTP_FETCH_H
#define HTTP_FETCH_H

#include "cache.h"
#include "transfer.h"

/* What all the fetches of a registry share. */
struct session {
    struct settings settings;
    CURLM *multi; /* holds the connections from one batch to the next */
    bool cache_has_grown;
};

/* All zeros is an idle fetch. It is idle again once it has answered its request. */
struct fetch {
    voc_request *request;
    struct session *session;

    struct transfer transfer;
    char *url;     /* of the current hop */
    int64_t asked; /* when, in seconds since 1970 */
    size_t redirects;
    size_t retries;

    /* These two are in milliseconds, on the monotonic clock. */
    int64_t deadline;
    int64_t retry_time; /* 0 unless it is waiting to ask again */

    /* What the hops so far allow the disk cache. */
    int64_t expires;
    bool is_unstorable;
    bool has_credentials;
    bool is_conditional; /* the request asks whether `kept` still holds, so 304 is an answer */

    struct cache_entry kept; /* all zeros unless the disk cache has a copy */
};

static inline bool fetch_is_idle(const struct fetch *fetch)
{
    return !fetch->request;
}

/* Starts an idle fetch, which may answer at once. It is the owner of its transfers. */
void fetch_start(struct fetch *fetch, voc_request *request, struct session *session);

/* Goes on after its transfer has finished. */
void fetch_continue(struct fetch *fetch, CURLcode outcome);

/* Asks again if it has waited long enough. Lowers `*milliseconds` to any wait that is left. */
void fetch_wake(struct fetch *fetch, int *milliseconds);

void fetch_fail(struct fetch *fetch, const voc_error *error);

#endif
