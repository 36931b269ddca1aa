/*
 * Finding a wanted document beside the file that refers to it.
 *
 * A published schema has the URI of a web site, and so its references lead there, although the
 * files that they mean have been copied along with it. If order.json calls itself
 * https://example.com/v1/order.json, the way to https://example.com/common/item.json is
 * ../common/item.json, and the same way from the file leads to the copy.
 *
 * What is found depends on who asks, so it never goes into the registry's cache.
 */
#include "reference/index.h"

#include "reference/uri.h"
#include "support/error.h"

enum { BASE_COUNT = sizeof((struct referrer *)NULL)->bases / sizeof(const char *) };

/* One search. Once `has_failed` is set, the error is fatal and the rest does nothing. */
struct seeking {
    struct index *index;
    struct import *import;
    const struct referrer *referrer;
    struct arena arena;
    voc_request request;
    voc_error *error;
    bool has_failed;
};

/* The files of one folder that claim one URI. */
struct claim {
    const char *path;
    const char *rival; /* the second such file, or NULL */
};

static bool goes_on(const struct seeking *seeking)
{
    return !seeking->has_failed && !seeking->request.is_answered;
}

/* Passes on what was allocated, and makes the lack of it stick. */
static void *needed(struct seeking *seeking, void *memory)
{
    if (!memory) {
        seeking->has_failed = true;
        error_out_of_memory(seeking->error);
    }
    return memory;
}

/* --- By path --- */

/* The path of the file to which the way from `base` to the wanted URI leads, or NULL. */
static const char *follow_way(struct seeking *seeking, const char *base)
{
    struct buffer way = {0};
    if (!base || !uri_way(base, seeking->request.uri, &way)) {
        return NULL;
    }
    const char *text = needed(seeking, buffer_finish(&way, &seeking->arena));
    if (!text || strstr(text, "%2F")) { /* once decoded, that would be a step of its own */
        return NULL;
    }
    const char *uri = uri_resolve(&seeking->arena, seeking->referrer->document->file_uri, text,
                                  strlen(text), seeking->error);
    seeking->has_failed = !uri && error_is_fatal(seeking->error);
    return uri ? request_path_of_uri(&seeking->request, uri) : NULL;
}

static bool has_string(const char *const *strings, size_t count, const char *string)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(strings[i], string) == 0) {
            return true;
        }
    }
    return false;
}

/* Stores the different paths to which the bases lead, and returns their number. */
static size_t follow_ways(struct seeking *seeking, const char **paths)
{
    size_t count = 0;
    for (size_t i = 0; i < BASE_COUNT && goes_on(seeking); i++) {
        const char *path = follow_way(seeking, seeking->referrer->bases[i]);
        if (path && !has_string(paths, count, path)) {
            paths[count++] = path;
        }
    }
    return count;
}

/* --- By identifier --- */

/* NULL if the file is no document. */
static struct document *read_file(struct seeking *seeking, const char *path)
{
    struct arena arena = {0};
    struct document *document = NULL;
    const char *uri = uri_from_path(&arena, path, seeking->error);
    voc_request request =
        request_new(uri, seeking->index->catalog, seeking->index->options, &arena);
    if (uri) {
        request_offer_file(&request, path, seeking->referrer->document->fence);
    }
    if (request.is_answered || request.is_out_of_memory) {
        document = request_finish(&request, false, seeking->error);
    }
    bool has_error = !uri || request.is_answered || request.is_out_of_memory;
    seeking->has_failed |=
        !document && has_error && seeking->error->code == VOC_ERROR_OUT_OF_MEMORY;
    request_free(&request);
    arena_free(&arena);
    return document;
}

/* A URI holds no space, so no two keys agree by chance. */
static const char *claim_key(struct seeking *seeking, struct arena *arena, const char *uri,
                             const char *folder)
{
    return needed(seeking, arena_printf(arena, "%s %s", uri, folder));
}

static void note_claim(struct seeking *seeking, const char *uri, const char *folder,
                       const char *path)
{
    struct index *index = seeking->index;
    const char *key = claim_key(seeking, index->arena, uri, folder);
    struct claim *claim = key ? table_get(&index->claims, key) : NULL;
    if (claim) {
        claim->rival = claim->rival ? claim->rival : path;
    } else if (key) {
        claim = arena_copy(index->arena, &(struct claim){.path = path}, sizeof *claim);
        needed(seeking, claim && table_put(&index->claims, key, claim) ? claim : NULL);
    }
}

/* Reads the files of a folder, once in a compilation: a claim to the empty URI marks it as read. */
static void survey(struct seeking *seeking, const char *folder)
{
    struct index *index = seeking->index;
    const char *key = claim_key(seeking, &seeking->arena, "", folder);
    if (!key || table_get(&index->claims, key)) {
        return;
    }
    note_claim(seeking, "", folder, NULL);
    struct list paths = {0};
    if (!list_schema_files(&seeking->request, folder, seeking->referrer->document->fence,
                           index->arena, &paths)) {
        needed(seeking, NULL);
    }
    uint64_t most = index->options->limits.of[VOC_LIMIT_DOCUMENTS];
    for (size_t i = 0; i < paths.count && i < most && !seeking->has_failed; i++) {
        struct document *document = read_file(seeking, paths.items[i]);
        const char *uri = NULL;
        if (document && !index_claimed_uri(index, document, &uri, seeking->error)) {
            seeking->has_failed = true;
        } else if (uri) {
            note_claim(seeking, uri, folder, paths.items[i]);
        }
        document_release(document);
    }
}

static void warn_of_rival(struct seeking *seeking, const char *path)
{
    voc_request *request = &seeking->request;
    struct document *rival = read_file(seeking, path);
    if (rival && !voc_equal(source_root(&rival->source), source_root(&request->answer))) {
        voc_request_warn(request, RIVAL_WARNING, "URI", request->uri, path);
    }
    document_release(rival);
}

static void search_folder(struct seeking *seeking, const char *folder)
{
    voc_request *request = &seeking->request;
    survey(seeking, folder);
    const char *key = claim_key(seeking, &seeking->arena, request->uri, folder);
    const struct claim *claim = goes_on(seeking) ? table_get(&seeking->index->claims, key) : NULL;
    if (claim) {
        request_offer_file(request, claim->path, seeking->referrer->document->fence);
    }
    if (claim && claim->rival && source_root(&request->answer)) {
        warn_of_rival(seeking, claim->rival);
    }
    voc_request_tried(request, "the identifiers of the files in %s", folder);
}

/* Searches the folders of the paths, and then the referrer's own, where a URN has its only hope. */
static void search_folders(struct seeking *seeking, const char **paths, size_t count)
{
    const char *folders[BASE_COUNT + 1];
    size_t searched = 0;
    paths[count] = request_path_of_uri(&seeking->request, seeking->referrer->document->file_uri);
    for (size_t i = 0; i <= count && paths[i] && goes_on(seeking); i++) {
        size_t size = (size_t)(strrchr(paths[i], '/') + 1 - paths[i]);
        const char *folder = needed(seeking, arena_copy(&seeking->arena, paths[i], size));
        if (folder && !has_string(folders, searched, folder)) {
            folders[searched++] = folder;
            search_folder(seeking, folder);
        }
    }
}

/* --- The outcome --- */

static bool keep_error(struct seeking *seeking)
{
    struct import *import = seeking->import;
    if (seeking->error->code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    import->has_remote_error = false;
    import->error =
        needed(seeking, arena_copy(seeking->index->arena, seeking->error, sizeof(voc_error)));
    return !seeking->has_failed;
}

/* A file that the schema has under another URI already stays one document. */
static bool keep_document(struct seeking *seeking, struct document *document)
{
    struct index *index = seeking->index;
    struct import *import = seeking->import;
    struct resolver *resolver = store_file_resolver(index->store);
    struct document *known = table_get(&index->document_by_file, document->file_uri);
    resolver->statistics.loads += !known;
    document->resolver = resolver->table.name;
    if (import->error) {
        import->warning =
            needed(seeking, arena_printf(index->arena,
                                         "this file stands in for %s, which cannot be loaded: %s",
                                         import->summary.uri, import->error->message));
        import->error = NULL;
    }
    bool done = !seeking->has_failed && index_supply(index, import, known ? known : document,
                                                     VOC_ORIGIN_RESOLVER, seeking->error);
    document_release(document);
    return done;
}

static bool conclude(struct seeking *seeking)
{
    voc_request *request = &seeking->request;
    if (request->is_answered || request->is_out_of_memory) {
        struct document *document = request_finish(request, false, seeking->error);
        return document ? keep_document(seeking, document) : keep_error(seeking);
    }
    seeking->import->neighbours_tried =
        needed(seeking, arena_string(seeking->index->arena, buffer_text(&request->tried)));
    return !seeking->has_failed;
}

bool index_seek_neighbour(struct index *index, struct import *import,
                          const struct referrer *referrer, enum neighbour_search search,
                          voc_error *error)
{
    /* A remote document has no file. */
    if (!referrer->document->file_uri || index->reach != REACH_RESOLVERS ||
        !index_lacks(index, import) || !store_file_resolver(index->store)) {
        return true;
    }
    struct seeking seeking = {index, import, referrer, .error = error};
    voc_request *request = &seeking.request;
    *request = request_new(import->summary.uri, index->catalog, index->options, &seeking.arena);

    const char *paths[BASE_COUNT + 1];
    size_t count = follow_ways(&seeking, paths);
    for (size_t i = 0; i < count && goes_on(&seeking); i++) {
        request_offer_variants(request, paths[i], referrer->document->fence);
    }
    if (strstr(import->tried, buffer_text(&request->tried))) {
        buffer_truncate(&request->tried, 0); /* the file resolver has said so already */
    }
    if (search == SEARCH_BY_IDENTIFIER) {
        search_folders(&seeking, paths, count);
    }
    bool done = !seeking.has_failed && conclude(&seeking);
    request_free(request);
    arena_free(&seeking.arena);
    return done;
}
