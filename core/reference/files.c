/* Schema files: the syntaxes that they are written in, and the resolver of file: URIs. */
#include "reference/store.h"

#include "reference/uri.h"
#include "registry/definition.h"
#include "support/error.h"
#include "support/file.h"

#include <errno.h>
#include <strings.h>
#include <sys/stat.h>

bool store_add_syntax(struct store *store, const voc_syntax *table, void *state, voc_error *error)
{
    struct syntax syntax = {.state = state};
    if (!definition_adopt(&syntax.table, sizeof *table, table, table->size, "voc_syntax", error)) {
        return false;
    }
    if (!syntax.table.extensions || !syntax.table.read) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a syntax needs extensions and a function");
    }
    struct arena *arena = &store->arena;
    return list_push(&store->syntaxes, arena, arena_copy(arena, &syntax, sizeof syntax)) ||
           error_out_of_memory(error);
}

static bool has_extension(const char *path, const char *extension)
{
    size_t size = strlen(path);
    size_t wanted = strlen(extension);
    return size >= wanted && strcasecmp(path + size - wanted, extension) == 0;
}

/* The last one added for the file's extension, or NULL. */
static const struct syntax *syntax_of(const struct store *store, const char *path)
{
    for (size_t i = store->syntaxes.count; i-- > 0;) {
        const struct syntax *syntax = store->syntaxes.items[i];
        for (const char *const *extension = syntax->table.extensions; *extension; extension++) {
            if (has_extension(path, *extension)) {
                return syntax;
            }
        }
    }
    return NULL;
}

bool store_knows_extension(const struct store *store, const char *path)
{
    return has_extension(path, ".json") || has_extension(path, ".jsonc") || syntax_of(store, path);
}

void store_answer_with_file(const struct store *store, voc_request *request, const char *path)
{
    const struct syntax *syntax = syntax_of(store, path);
    uint64_t most = request->options->limits.of[VOC_LIMIT_SCHEMA_SIZE];
    struct buffer bytes = {0};
    voc_error error;

    request->name = path;
    if (!file_read(path, VOC_LIMIT_SCHEMA_SIZE, most, &bytes, &error)) {
        voc_answer_error(request, &error);
    } else if (syntax) {
        syntax->table.read(syntax->state, request, buffer_text(&bytes), bytes.size);
    } else {
        voc_answer_text(request, buffer_text(&bytes), bytes.size,
                        has_extension(path, ".jsonc") ? VOC_READ_COMMENTS : 0);
    }
    if (!request->is_answered) {
        voc_error_set(&error, VOC_ERROR_SYNTAX, "the reader of its syntax gave no answer");
        voc_answer_error(request, &error);
    }
    request->name = request->uri;
    buffer_free(&bytes);
}

void store_offer_file(const struct store *store, voc_request *request, const char *path)
{
    /* A device or a pipe could block, or never end. */
    struct stat status;
    if (stat(path, &status) != 0) {
        voc_request_tried(request, "the file %s (%s)", path,
                          errno == EACCES ? "permission denied" : "not found");
    } else if (!S_ISREG(status.st_mode)) {
        voc_request_tried(request, "the file %s (not a regular file)", path);
    } else {
        store_answer_with_file(store, request, path);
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
    static const char *const starts[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        size_t size = strlen(starts[i]);
        if (strncmp(request->uri, starts[i], size) == 0 && request->uri[size] != '/') {
            struct buffer path = {0};
            if (store_decode_path(request, request->uri + size - 1, &path)) {
                store_offer_file(state, request, buffer_text(&path));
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
    return store_add_resolver(store, NULL, &files, store, error);
}
