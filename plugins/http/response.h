/* What a server sends back, gathered within bounds. */
#ifndef HTTP_RESPONSE_H
#define HTTP_RESPONSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Why a transfer was cut off from our side. */
enum refusal { REFUSAL_NONE, REFUSAL_LARGE_BODY, REFUSAL_LARGE_HEADERS, REFUSAL_OUT_OF_MEMORY };

/* Set `max_size`, and leave the rest zero. */
struct response {
    size_t max_size;
    enum refusal refusal;

    char *body;
    size_t size;
    size_t capacity;

    size_t header_bytes;
    char etag[256]; /* "" if there is none, or none that can be sent back */
    int64_t max_age;
    int64_t age;
    bool no_cache;
    bool no_store;
};

/* libcurl's callbacks. `data` is the response. */
size_t response_take_header(char *line, size_t one, size_t size, void *data);
size_t response_take_body(char *bytes, size_t one, size_t size, void *data);

/* The seconds for which the document may be used without asking again. */
int64_t response_lifetime(const struct response *response);

void response_free(struct response *response);

#endif
