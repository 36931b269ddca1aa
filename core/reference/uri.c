#include "reference/uri.h"

#include "support/ascii.h"
#include "support/error.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <uriparser/Uri.h>

/* Bases are copied into each resource under them, so their length multiplies. */
enum { LONGEST_URI = 8192 };

static bool is_escape(const char *text, size_t size)
{
    return size >= 3 && text[0] == '%' && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0;
}

/* RFC 3986's pchar, and the slash. */
static bool fits_path(char byte)
{
    int lower = byte | 0x20;
    return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9') ||
           (byte != '\0' && strchr("/-._~!$&'()*+,;=:@", byte));
}

static void put_escaped(struct buffer *out, char byte)
{
    buffer_printf(out, "%%%02X", (unsigned char)byte);
}

void uri_encode(const char *text, size_t size, struct buffer *encoded)
{
    size_t start = 0;
    for (size_t i = 0; i < size; i++) {
        if (!fits_path(text[i])) {
            buffer_append(encoded, text + start, i - start);
            put_escaped(encoded, text[i]);
            start = i + 1;
        }
    }
    buffer_append(encoded, text + start, size - start);
}

void uri_decode(const char *text, size_t size, struct buffer *decoded)
{
    size_t start = 0;
    for (size_t i = 0; i < size; i++) {
        if (is_escape(text + i, size - i)) {
            buffer_append(decoded, text + start, i - start);
            buffer_putc(decoded, (char)(hex_value(text[i + 1]) * 16 + hex_value(text[i + 2])));
            start = i + 3;
        }
    }
    buffer_append(decoded, text + start, size - start);
}

void uri_fragment(const char *reference, size_t size, struct buffer *fragment)
{
    const char *mark = memchr(reference, '#', size);
    if (mark) {
        uri_decode(mark + 1, size - (size_t)(mark + 1 - reference), fragment);
    }
}

/* Escapes what published schemas hold and uriparser refuses. Brackets may stay around a host. */
static void tidy(const char *reference, size_t size, struct buffer *out)
{
    size_t slashes = 0;
    bool in_authority = false;
    for (size_t i = 0; i < size; i++) {
        char byte = reference[i];
        if (byte == '/' || byte == '?') {
            slashes++;
            in_authority = byte == '/' && slashes == 2 && reference[i - 1] == '/';
        }
        bool is_bracket = byte == '[' || byte == ']';
        if (fits_path(byte) || byte == '?' || is_escape(reference + i, size - i) ||
            (is_bracket && in_authority)) {
            buffer_putc(out, byte);
        } else {
            put_escaped(out, byte);
        }
    }
}

static int write_uri(const UriUriA *uri, struct buffer *out)
{
    int size = 0;
    int status = uriToStringCharsRequiredA(uri, &size);
    if (status != URI_SUCCESS) {
        return status;
    }
    char *room = buffer_extend(out, (size_t)size);
    return room ? uriToStringA(room, uri, size + 1, NULL) : URI_ERROR_MALLOC;
}

static void *lend(UriMemoryManager *memory, size_t size)
{
    return arena_alloc(memory->userData, size);
}

static void take_back(UriMemoryManager *memory, void *block)
{
    (void)memory, (void)block;
}

/* Returns uriparser's status. It works in an arena, since normalising leaks when memory fails. */
static int combine(const char *base_text, const char *text, struct buffer *out)
{
    struct arena arena = {0};
    UriMemoryManager lender = {.malloc = lend, .free = take_back, .userData = &arena};
    UriMemoryManager memory;
    UriUriA base;
    UriUriA reference;
    UriUriA result;
    int status = uriCompleteMemoryManager(&memory, &lender);
    if (status == URI_SUCCESS) {
        status =
            uriParseSingleUriExMmA(&base, base_text, base_text + strlen(base_text), NULL, &memory);
    }
    if (status == URI_SUCCESS) {
        status = uriParseSingleUriExMmA(&reference, text, text + strlen(text), NULL, &memory);
    }
    if (status == URI_SUCCESS) {
        status = uriAddBaseUriExMmA(&result, &reference, &base, URI_RESOLVE_STRICTLY, &memory);
    }
    if (status == URI_SUCCESS) {
        status = uriNormalizeSyntaxExMmA(&result, UINT_MAX, &memory);
    }
    status = status == URI_SUCCESS ? write_uri(&result, out) : status;
    arena_free(&arena);
    return status;
}

static bool ends_with(const char *text, size_t size, const char *ending)
{
    return size >= strlen(ending) &&
           memcmp(text + size - strlen(ending), ending, strlen(ending)) == 0;
}

/* What uriparser leaves to the scheme: the default port and the empty path (section 6.2.3). */
static const char *normalise_scheme(struct arena *arena, const char *uri)
{
    bool is_secure = strncmp(uri, "https://", 8) == 0;
    if (!is_secure && strncmp(uri, "http://", 7) != 0) {
        return arena_string(arena, uri);
    }
    const char *authority = uri + (is_secure ? 8 : 7);
    const char *path = authority + strcspn(authority, "/?");
    const char *port = is_secure ? ":443" : ":80";
    size_t size = (size_t)(path - uri);
    if (ends_with(uri, size, port)) {
        size -= strlen(port);
    } else if (ends_with(uri, size, ":")) {
        size--;
    }
    return arena_printf(arena, "%.*s%s%s", (int)size, uri, *path == '/' ? "" : "/", path);
}

const char *uri_resolve(struct arena *arena, const char *base, const char *reference, size_t size,
                        voc_error *error)
{
    const char *mark = memchr(reference, '#', size);
    /* The message has the fragment too, or a password with a '#' in it would not look like one. */
    size_t fragment_size = mark ? size - (size_t)(mark - reference) : 0;
    size -= fragment_size;
    if (size == 0) {
        return base;
    }
    struct buffer tidied = {0};
    struct buffer combined = {0};
    int status = URI_ERROR_OUTPUT_TOO_LARGE;
    if (size <= LONGEST_URI) {
        tidy(reference, size, &tidied);
        status = tidied.failed ? URI_ERROR_MALLOC : combine(base, tidied.text, &combined);
    }
    const char *uri = NULL;
    if (status == URI_ERROR_OUTPUT_TOO_LARGE || combined.size > LONGEST_URI) {
        voc_error_set(error, VOC_ERROR_INVALID_REFERENCE, "a URI may have at most %d bytes",
                      LONGEST_URI);
    } else if (status != URI_SUCCESS && status != URI_ERROR_MALLOC) {
        voc_error_set(error, VOC_ERROR_INVALID_REFERENCE, "\"%s%.*s\" is not a URI reference",
                      buffer_text(&tidied),
                      (int)(fragment_size < LONGEST_URI ? fragment_size : LONGEST_URI),
                      reference + size);
    } else if (status != URI_SUCCESS || !(uri = normalise_scheme(arena, buffer_text(&combined)))) {
        error_out_of_memory(error);
    }
    buffer_free(&tidied);
    buffer_free(&combined);
    return uri;
}

/* What follows the scheme of a URI that has a host and a path, or NULL. */
static const char *from_host(const char *uri)
{
    const char *colon = strchr(uri, ':');
    const char *host = colon && strncmp(colon, "://", 3) == 0 ? colon + 3 : NULL;
    return host && host[strcspn(host, "/?")] == '/' ? host : NULL;
}

bool uri_way(const char *from, const char *to, struct buffer *way)
{
    from = from_host(from);
    to = from_host(to);
    size_t shared = 0; /* up to and with the last slash that both have */
    for (size_t i = 0; from && to && from[i] && from[i] != '?' && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    if (shared == 0) {
        return false;
    }
    buffer_puts(way, "./");
    for (from += shared; *from && *from != '?'; from++) {
        buffer_puts(way, *from == '/' ? "../" : "");
    }
    buffer_append(way, to + shared, strcspn(to + shared, "?"));
    return true;
}

bool uri_is_file(const char *uri)
{
    return strncmp(uri, "file:", 5) == 0;
}

const char *uri_from_path(struct arena *arena, const char *path, voc_error *error)
{
    struct buffer text = {0};
    buffer_puts(&text, "file://");
    if (path[0] != '/') {
        char folder[PATH_MAX];
        if (!getcwd(folder, sizeof folder)) {
            error_io(error, path, errno);
            buffer_free(&text);
            return NULL;
        }
        uri_encode(folder, strlen(folder), &text);
        buffer_puts(&text, strcmp(folder, "/") == 0 ? "" : "/");
    }
    for (const char *at = path; *at; at++) {
        if (at[0] != '/' || at[1] != '/') {
            uri_encode(at, 1, &text);
        }
    }
    const char *uri = NULL;
    if (text.failed) {
        error_out_of_memory(error);
    } else {
        uri = uri_resolve(arena, URI_GENERATED_BASE, text.text, text.size, error);
    }
    buffer_free(&text);
    return uri;
}
