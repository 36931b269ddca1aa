/* Whom a URL leads to. libcurl's own parser says, so that it is who would really be contacted. */
#ifndef HTTP_ORIGIN_H
#define HTTP_ORIGIN_H

#include <curl/curl.h>
#include <vocable/base.h>

struct origin {
    bool is_secure;
    char *host;
    char *port; /* the scheme's own, if the URL has none */
};

/* Whether the scheme is http or https, and whether it is https. */
bool is_web(const char *url);
bool is_secure(const char *url);

/* The size of what comes before the path, as "https://user@host:1" does. */
size_t size_before_path(const char *url);

/* Whether a user's name or a password stands before the host. */
bool has_user(const char *url);

/* With no scheme, it is https. It needs origin_free() even after a failure. */
CURLUcode origin_read(struct origin *origin, const char *url);

void origin_free(struct origin *origin);

#endif
