/* The scheme, user, host and port of a URL. */
#include "origin.h"

#include <string.h>
#include <strings.h>

bool is_secure(const char *url)
{
    return strncasecmp(url, "https://", strlen("https://")) == 0;
}

bool is_web(const char *url)
{
    return is_secure(url) || strncasecmp(url, "http://", strlen("http://")) == 0;
}

size_t size_before_path(const char *url)
{
    size_t size = strcspn(url, "/");
    size += strspn(url + size, "/");
    return size + strcspn(url + size, "/?#");
}

bool has_user(const char *url)
{
    return memchr(url, '@', size_before_path(url)) != NULL;
}

CURLUcode origin_read(struct origin *origin, const char *url)
{
    *origin = (struct origin){.is_secure = is_secure(url) || !is_web(url)};
    CURLU *parsed = curl_url();
    CURLUcode code = parsed ? curl_url_set(parsed, CURLUPART_URL, url, CURLU_DEFAULT_SCHEME)
                            : CURLUE_OUT_OF_MEMORY;
    if (code == CURLUE_OK) {
        code = curl_url_get(parsed, CURLUPART_HOST, &origin->host, 0);
    }
    if (code == CURLUE_OK) {
        code = curl_url_get(parsed, CURLUPART_PORT, &origin->port, CURLU_DEFAULT_PORT);
    }
    curl_url_cleanup(parsed);
    return code;
}

void origin_free(struct origin *origin)
{
    curl_free(origin->host);
    curl_free(origin->port);
}
