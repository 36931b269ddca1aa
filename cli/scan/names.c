/* The library normalises URIs fully. This does enough to see that two files name one schema. */
#include "names.h"

#include "../run/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* Adds steps to a path, which ".." cannot make shorter than `root` bytes. */
static void follow(struct buffer *path, size_t root, const char *steps, size_t size)
{
    for (size_t at = 0, length = 0; at < size; at += length + 1) {
        const char *step = steps + at;
        const char *slash = memchr(step, '/', size - at);
        length = slash ? (size_t)(slash - step) : size - at;
        if (length == 2 && memcmp(step, "..", 2) == 0) {
            const char *last = strrchr(buffer_text(path) + root, '/');
            buffer_truncate(path, last ? (size_t)(last - path->text) : root);
        } else if (length > 1 || (length == 1 && *step != '.')) {
            buffer_putc(path, '/');
            buffer_append(path, step, length);
        }
    }
}

char *absolute_path(const char *folder, const char *path)
{
    struct buffer whole = {0};
    follow(&whole, 0, folder, *path == '/' ? 0 : strlen(folder));
    follow(&whole, 0, path, strlen(path));
    buffer_puts(&whole, whole.size == 0 ? "/" : "");
    return whole.text;
}

const char *path_inside(const char *folder, const char *path)
{
    size_t size = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, size) == 0 && path[size] == '/' ? path + size + 1 : NULL;
}

char *uri_of_path(const char *path)
{
    struct buffer uri = {0};
    buffer_puts(&uri, "file://");
    for (; *path; path++) {
        if (isalnum((unsigned char)*path) || strchr("/-._~!$&'()*+,;=:@", *path)) {
            buffer_putc(&uri, *path);
        } else {
            buffer_printf(&uri, "%%%02X", (unsigned char)*path);
        }
    }
    return uri.text;
}

bool has_scheme(const char *word)
{
    const char *at = word;
    while (isalnum((unsigned char)*at) || (*at != '\0' && strchr("+-.", *at))) {
        at++;
    }
    return isalpha((unsigned char)*word) && *at == ':';
}

/* RFC 3986, 5.2.2. */
static void resolve(struct buffer *uri, const char *base, const char *reference)
{
    size_t scheme = strcspn(base, ":") + 1;
    size_t root = strncmp(base + scheme, "//", 2) == 0
                      ? scheme + 2 + strcspn(base + scheme + 2, "/?#")
                      : scheme;
    size_t steps = strcspn(reference, "?#");
    if (strncmp(reference, "//", 2) == 0) {
        buffer_append(uri, base, scheme);
        steps = 0;
    } else if (steps == 0) {
        buffer_append(uri, base, strcspn(base, *reference == '?' ? "?#" : "#"));
    } else {
        const char *slash = memrchr(base + root, '/', strcspn(base + root, "?#"));
        buffer_append(uri, base, slash && *reference != '/' ? (size_t)(slash - base) : root);
        follow(uri, root, reference, steps);
        buffer_puts(uri, reference[steps - 1] == '/' ? "/" : "");
    }
    buffer_puts(uri, reference + steps);
}

char *uri_from(const char *base, const char *reference, size_t size)
{
    struct buffer written = {0};
    for (size_t i = 0; i < size; i++) {
        buffer_append(&written, reference[i] ? reference + i : "%00", reference[i] ? 1 : 3);
    }
    struct buffer uri = {0};
    if (has_scheme(buffer_text(&written))) {
        buffer_puts(&uri, buffer_text(&written));
    } else {
        resolve(&uri, base, buffer_text(&written));
    }
    buffer_truncate(&uri, uri.size - (uri.text[uri.size - 1] == '#'));
    buffer_free(&written);
    return uri.text;
}

bool is_file_uri(const char *uri)
{
    return strncasecmp(uri, "file:", 5) == 0;
}
