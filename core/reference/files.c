/* Schema files: answering with one, and the resolver of file: URIs. */
#include "reference/store.h"

#include "reference/uri.h"
#include "support/error.h"
#include "support/file.h"

#include <errno.h>
#include <sys/stat.h>

void request_answer_with_file(voc_request *request, const char *path)
{
    uint64_t most = request->options->limits.of[VOC_LIMIT_SCHEMA_SIZE];
    struct buffer bytes = {0};
    voc_error error;

    request->name = path;
    if (!file_read(path, VOC_LIMIT_SCHEMA_SIZE, most, &bytes, &error)) {
        voc_answer_error(request, &error);
    } else {
        const voc_syntax *syntax =
            syntax_by_extension(request->catalog->syntaxes, path, strlen(path));
        request_answer_in(request, syntax, buffer_text(&bytes), bytes.size);
    }
    request->name = request->uri;
    buffer_free(&bytes);
}

void request_offer_file(voc_request *request, const char *path)
{
    /* A device or a pipe could block, or never end. */
    struct stat status;
    if (stat(path, &status) != 0) {
        voc_request_tried(request, "the file %s (%s)", path,
                          errno == EACCES ? "permission denied" : "not found");
    } else if (!S_ISREG(status.st_mode)) {
        voc_request_tried(request, "the file %s (not a regular file)", path);
    } else {
        request_answer_with_file(request, path);
    }
}

bool store_decode_path(voc_request *request, const char *escaped, struct buffer *path)
{
    uri_decode(escaped, strcspn(escaped, "?"), path);
    if (path->failed) {
        request->is_answered = request->is_out_of_memory = true;
    }
    return !path->failed && strlen(buffer_text(path)) == path->size;
}

static void resolve_file(void *state, voc_request *request)
{
    (void)state;
    static const char *const starts[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        size_t size = strlen(starts[i]);
        if (strncmp(request->uri, starts[i], size) == 0 && request->uri[size] != '/') {
            struct buffer path = {0};
            if (store_decode_path(request, request->uri + size - 1, &path)) {
                request_offer_file(request, buffer_text(&path));
            }
            buffer_free(&path);
            return;
        }
    }
}

bool store_add_file_resolver(struct store *store, voc_error *error)
{
    static const voc_resolver files = {
        .size = sizeof files, .name = "file", .resolve = resolve_file};
    return store_add_resolver(store, NULL, &files, NULL, error);
}
