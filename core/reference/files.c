/*
 * Schema files. Whatever a reference causes to be read or listed, through
 * the file resolver, a map or a search for neighbours, is first let in by admit().
 */
#include "reference/store.h"

#include "reference/uri.h"
#include "support/error.h"
#include "support/file.h"
#include "support/folder.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

void request_answer_with_file(voc_request *request, const char *path)
{
    uint64_t most = request->options->limits.of[VOC_LIMIT_SCHEMA_SIZE];
    struct buffer bytes = {0};
    voc_error error;

    request->name = path;
    request->path = arena_string(request->arena, path);
    request->is_out_of_memory |= !request->path;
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

const char *fence_around(struct arena *arena, const char *folder, voc_error *error)
{
    char real[PATH_MAX];
    struct stat status;
    bool exists = realpath(folder, real) && stat(real, &status) == 0;
    if (!exists || !S_ISDIR(status.st_mode)) {
        error_io(error, folder, exists ? ENOTDIR : errno);
        return NULL;
    }
    const char *fence = arena_printf(arena, "%s%s", real, strcmp(real, "/") == 0 ? "" : "/");
    if (!fence) {
        error_out_of_memory(error);
    }
    return fence;
}

static bool is_inside(const char *real, const char *fence)
{
    size_t size = strlen(fence) - 1; /* without the slash, so that the folder itself is inside */
    return strncmp(real, fence, size) == 0 && (real[size] == '/' || real[size] == '\0');
}

/*
 * The path by which to open a file or folder, which may be kept in `real`; NULL if it is barred.
 * The fence of a map takes the place of the registry's own.
 */
static const char *admit(const struct options *options, const char *path, const char *fence,
                         char real[static PATH_MAX])
{
    if (!fence && !options->fences) {
        return path;
    }
    if (!realpath(path, real)) {
        return NULL;
    }
    if (fence) {
        return is_inside(real, fence) ? real : NULL;
    }
    for (const char *const *each = options->fences; *each; each++) {
        if (is_inside(real, *each)) {
            return path;
        }
    }
    return NULL;
}

void request_offer_file(voc_request *request, const char *path, const char *fence)
{
    char real[PATH_MAX];
    const char *admitted = admit(request->options, path, fence, real);
    struct stat status;
    if (!admitted) {
        /* What is outside gets the same words as what is missing, so a schema learns nothing. */
        voc_request_tried(request, "the file %s (not found inside the %s)", path,
                          fence ? "mapped folder" : "allowed folders");
    } else if (stat(admitted, &status) != 0) {
        voc_request_tried(request, "the file %s (%s)", admitted,
                          errno == EACCES ? "permission denied" : "not found");
    } else if (!S_ISREG(status.st_mode)) {
        /* A device or a pipe could block, or never end. */
        voc_request_tried(request, "the file %s (not a regular file)", admitted);
    } else {
        request->fence = fence;
        request_answer_with_file(request, admitted);
    }
}

void request_offer_variants(voc_request *request, const char *path, const char *fence)
{
    static const char *const extensions[] = {".json", ".yaml", ".yml"};
    request_offer_file(request, path, fence);
    size_t tried = request->tried.size;
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions && !request->is_answered; i++) {
        const char *variant = arena_printf(request->arena, "%s%s", path, extensions[i]);
        if (!variant) {
            request->is_answered = request->is_out_of_memory = true;
        } else if (catalog_is_schema_file(request->catalog, variant)) {
            request_offer_file(request, variant, fence);
        }
    }
    buffer_truncate(&request->tried, tried); /* one mention of the path is enough */
}

static bool is_schema_file(const void *catalog, const char *path)
{
    return catalog_is_schema_file(catalog, path);
}

bool list_schema_files(const voc_request *request, const char *folder, const char *fence,
                       struct arena *arena, struct list *paths)
{
    char real[PATH_MAX];
    struct folder_search search = {arena, false, is_schema_file, request->catalog, .paths = {0}};
    voc_error error;
    bool done = !admit(request->options, folder, fence, real) ||
                folder_list(&search, folder, &error) || error.code != VOC_ERROR_OUT_OF_MEMORY;
    *paths = search.paths;
    return done;
}

const char *request_decode_path(voc_request *request, const char *folder, const char *escaped)
{
    struct buffer decoded = {0};
    buffer_puts(&decoded, folder);
    uri_decode(escaped, strcspn(escaped, "?"), &decoded);
    size_t size = decoded.size;
    const char *path = buffer_finish(&decoded, request->arena);
    if (!path) {
        request->is_answered = request->is_out_of_memory = true;
    }
    return path && strlen(path) == size ? path : NULL;
}

const char *request_path_of_uri(voc_request *request, const char *uri)
{
    static const char *const starts[] = {"file:///", "file://localhost/", "file:/"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        size_t size = strlen(starts[i]);
        if (strncmp(uri, starts[i], size) == 0 && uri[size] != '/') {
            return request_decode_path(request, "/", uri + size);
        }
    }
    return NULL;
}

static void resolve_file(void *state, voc_request *request)
{
    (void)state;
    const char *path = request_path_of_uri(request, request->uri);
    if (path) {
        request_offer_file(request, path, NULL);
    }
}

bool store_add_file_resolver(struct store *store, voc_error *error)
{
    static const voc_resolver files = {
        .size = sizeof files, .name = "file", .resolve = resolve_file};
    return store_add_resolver(store, NULL, &files, NULL, error);
}

struct resolver *store_file_resolver(const struct store *store)
{
    for (size_t i = 0; i < store->resolvers.count; i++) {
        struct resolver *resolver = store->resolvers.items[i];
        if (resolver->table.resolve == resolve_file) {
            return resolver;
        }
    }
    return NULL;
}
