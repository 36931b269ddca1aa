/* Gathering a response's head and body. */
#include "response.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_HEADER_BYTES = 256 * 1024 };

/* libcurl also passes the heads of interim responses, such as 103, and the trailers of a body. */
size_t response_take_header(char *line, size_t one, size_t size, void *data)
{
    (void)one;
    struct response *response = data;
    response->header_bytes += size;
    if (response->header_bytes > MOST_HEADER_BYTES) {
        response->refusal = REFUSAL_LARGE_HEADERS;
        return 0;
    }
    if (size >= strlen("HTTP/") && memcmp(line, "HTTP/", strlen("HTTP/")) == 0) {
        fields_clear(&response->fields);
        response->is_in_head = true;
    } else if (size == 0 || *line == '\r' || *line == '\n') {
        response->is_in_head = false;
    } else if (response->is_in_head && !fields_take_line(&response->fields, line, size)) {
        response->refusal = REFUSAL_OUT_OF_MEMORY;
        return 0;
    }
    return size;
}

static bool make_room(struct response *response, size_t size)
{
    if (size <= response->capacity) {
        return true;
    }
    size_t capacity = size < response->max_size / 2 ? 2 * size : response->max_size;
    char *body = realloc(response->body, capacity);
    if (!body) {
        return false;
    }
    response->body = body;
    response->capacity = capacity;
    return true;
}

/* The bytes come decompressed, so the limit also stops a small download that swells. */
size_t response_take_body(char *bytes, size_t one, size_t size, void *data)
{
    (void)one;
    struct response *response = data;
    if (size > response->max_size - response->size) {
        response->refusal = REFUSAL_LARGE_BODY;
        return 0;
    }
    if (!make_room(response, response->size + size)) {
        response->refusal = REFUSAL_OUT_OF_MEMORY;
        return 0;
    }
    if (size > 0) {
        memcpy(response->body + response->size, bytes, size);
        response->size += size;
    }
    return size;
}

void response_free(struct response *response)
{
    fields_clear(&response->fields);
    free(response->body);
}
