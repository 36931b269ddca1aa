/* Getting one document: from the disk cache, or through redirects to a response. */
#ifndef HTTP_FETCH_H
#define HTTP_FETCH_H

#include "cache.h"
#include "transfer.h"

/* All zeros is an idle fetch. It is idle again once it has answered its request. */
struct fetch {
    voc_request *request;
    const struct settings *settings;
    CURLM *multi;

    struct transfer transfer;
    char *url; /* of the current hop */
    size_t redirects;
    bool is_detour; /* a redirect was temporary, so it must be asked about each time */
    long time_left;

    char *kept_memory; /* NULL unless the disk cache has a copy */
    struct cache_entry kept;
};

static inline bool fetch_is_idle(const struct fetch *fetch)
{
    return !fetch->request;
}

/* Starts an idle fetch, which may answer at once. It is the owner of its transfers. */
void fetch_start(struct fetch *fetch, voc_request *request, const struct settings *settings,
                 CURLM *multi);

/* Goes on after its transfer has finished. */
void fetch_continue(struct fetch *fetch, CURLcode outcome);

void fetch_fail(struct fetch *fetch, const voc_error *error);

#endif
