/* One GET request and its response. It follows no redirect. */
#ifndef HTTP_TRANSFER_H
#define HTTP_TRANSFER_H

#include "response.h"
#include "settings.h"

#include <curl/curl.h>

/* All zeros is an idle transfer. */
struct transfer {
    CURLM *multi;
    CURL *handle;
    struct curl_slist *headers;
    struct response response;
    char cause[CURL_ERROR_SIZE];
};

struct transfer_order {
    const char *url;
    const struct fields *kept; /* of the copy at hand, or NULL */
    const char *token;         /* or NULL */
    long timeout;              /* in milliseconds */
    void *owner;               /* for transfer_owner() */
};

/* Starts an idle transfer. It needs transfer_end() even after a failure. */
bool transfer_start(struct transfer *transfer, CURLM *multi, const struct settings *settings,
                    const struct transfer_order *order, voc_error *error);

void *transfer_owner(CURL *handle);

/* For a transfer that has finished. With no response, the status is 0. */
long transfer_status(const struct transfer *transfer);

/* The absolute URL that the response redirects to, or NULL. It lasts until transfer_end(). */
const char *transfer_redirect(const struct transfer *transfer);

/* Makes it idle again. */
void transfer_end(struct transfer *transfer);

#endif
