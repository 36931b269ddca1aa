/* What a server sends back, gathered within bounds. */
#ifndef HTTP_RESPONSE_H
#define HTTP_RESPONSE_H

#include "fields.h"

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
    struct fields fields;
    bool is_in_head; /* between a status line and the empty line after it */
};

/* libcurl's callbacks. `data` is the response. */
size_t response_take_header(char *line, size_t one, size_t size, void *data);
size_t response_take_body(char *bytes, size_t one, size_t size, void *data);

void response_free(struct response *response);

#endif
