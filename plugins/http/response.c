/* Gathering a response's body, and the headers that govern caching (RFC 9111). */
#include "response.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_HEADER_BYTES = 256 * 1024, LONGEST_USEFUL_HEADER = 1024 };

/* What follows `name`, without white space before it, or NULL if the text starts otherwise. */
static char *after(char *text, const char *name)
{
    size_t size = strlen(name);
    return strncasecmp(text, name, size) == 0 ? text + size + strspn(text + size, " \t") : NULL;
}

static int64_t read_seconds(const char *text)
{
    long long seconds = strtoll(text + (*text == '"'), NULL, 10);
    if (seconds < 0) {
        return 0;
    }
    return seconds < INT32_MAX ? seconds : INT32_MAX;
}

static void take_cache_control(struct response *response, char *directives)
{
    char *rest = NULL;
    for (char *directive = strtok_r(directives, ", \t", &rest); directive;
         directive = strtok_r(NULL, ", \t", &rest)) {
        const char *seconds = after(directive, "max-age=");
        if (seconds) {
            response->max_age = read_seconds(seconds);
        }
        response->no_cache |= strcasecmp(directive, "no-cache") == 0;
        response->no_store |= strcasecmp(directive, "no-store") == 0;
    }
}

static void take_etag(struct response *response, const char *etag)
{
    size_t size = strlen(etag);
    if (size < sizeof response->etag) {
        memcpy(response->etag, etag, size + 1);
    }
}

static void take_field(struct response *response, char *field)
{
    char *directives = after(field, "cache-control:");
    const char *etag = after(field, "etag:");
    const char *age = after(field, "age:");
    if (directives) {
        take_cache_control(response, directives);
    } else if (etag) {
        take_etag(response, etag);
    } else if (age) {
        response->age = read_seconds(age);
    }
}

size_t response_take_header(char *line, size_t one, size_t size, void *data)
{
    (void)one;
    struct response *response = data;
    response->header_bytes += size;
    if (response->header_bytes > MOST_HEADER_BYTES) {
        response->refusal = REFUSAL_LARGE_HEADERS;
        return 0;
    }
    char field[LONGEST_USEFUL_HEADER];
    if (size < sizeof field) {
        memcpy(field, line, size);
        field[size] = '\0';
        field[strcspn(field, "\r\n")] = '\0';
        take_field(response, field);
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

int64_t response_lifetime(const struct response *response)
{
    bool is_stale = response->no_cache || response->age >= response->max_age;
    return is_stale ? 0 : response->max_age - response->age;
}

void response_free(struct response *response)
{
    free(response->body);
}
