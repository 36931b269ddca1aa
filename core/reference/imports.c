/* Finding the documents that references name, each once, and as many at a time as can be. */
#include "reference/index.h"

#include "reference/uri.h"
#include "support/error.h"

#define STORE_PLACES "its own resources, the built-in meta-schemas, the added documents, the cache"

bool index_may_refer(const struct document *referrer, const char *uri, voc_error *error)
{
    return !referrer || !referrer->is_remote || !uri_is_file(uri) ||
           voc_error_set(error, VOC_ERROR_INVALID_REFERENCE,
                         "a remote document may not refer to the local file %s", uri);
}

bool index_supply(struct index *index, struct import *import, struct document *document,
                  voc_origin origin, voc_error *error)
{
    if (!document) {
        return true;
    }
    import->document = document;
    import->summary.origin = origin;
    import->summary.resolver = document->resolver;
    import->summary.remote = document->is_remote;
    return index_hold(index, document, error);
}

static bool look_in_meta_schemas(struct index *index, struct import *import, voc_error *error)
{
    struct document *document = NULL;
    return store_find_meta_schema(index->store, index->catalog, import->summary.uri, &document,
                                  error) &&
           index_supply(index, import, document, VOC_ORIGIN_BUILT_IN, error);
}

static bool look_in_added(struct index *index, struct import *import, voc_error *error)
{
    const char *uri = import->summary.uri;
    const struct obstacle *obstacle = store_find_obstacle(index->store, uri);
    if (obstacle && obstacle->error) {
        import->error = obstacle->error;
        return true;
    }
    import->warning = obstacle ? obstacle->warning : NULL;
    return index_supply(index, import, store_find_added(index->store, uri), VOC_ORIGIN_ADDED,
                        error);
}

static bool meta_schemas_come_last(const struct index *index)
{
    return index->options->on[VOC_OPTION_META_SCHEMAS_LAST];
}

/* Starts an import, and looks where nothing has to be loaded. */
static struct import *open_import(struct index *index, const char *uri,
                                  const struct document *referrer, voc_error *error)
{
    uint64_t most = index->options->limits.of[VOC_LIMIT_DOCUMENTS];
    if (index->imports.count >= most) {
        error_limit(error, VOC_LIMIT_DOCUMENTS, most);
        return NULL;
    }
    struct import *import = arena_array(index->arena, 1, sizeof *import);
    if (!import || !table_put(&index->import_by_uri, uri, import)) {
        error_out_of_memory(error);
        return NULL;
    }
    import->summary = (voc_reference){.uri = uri, .referrer = referrer ? referrer->uri : NULL};
    import->tried = STORE_PLACES;
    bool done = (list_push(&index->imports, index->arena, import) || error_out_of_memory(error)) &&
                (meta_schemas_come_last(index) || look_in_meta_schemas(index, import, error));
    return done && (import->document || look_in_added(index, import, error)) ? import : NULL;
}

static bool take_answer(struct index *index, struct import *import, voc_request *request,
                        const struct resolver *resolver, voc_error *error)
{
    if (!resolver && !request->is_out_of_memory) {
        import->tried = arena_printf(index->arena, STORE_PLACES "%s", buffer_text(&request->tried));
        return import->tried || error_out_of_memory(error);
    }
    bool is_remote = resolver && resolver->table.flags & VOC_RESOLVER_REMOTE;
    struct document *document = request_finish(request, is_remote, error);
    if (!document || !resolver) {
        import->error = arena_copy(index->arena, error, sizeof *error);
        import->has_remote_error = is_remote;
        return (import->error && error->code != VOC_ERROR_OUT_OF_MEMORY) ||
               error_out_of_memory(error);
    }
    document->resolver = resolver->table.name;
    bool done = index_supply(index, import, document, VOC_ORIGIN_RESOLVER, error) &&
                (cache_add(&index->store->cache, request->uri, document, &index->options->limits) ||
                 error_out_of_memory(error));
    document_release(document);
    return done;
}

static bool ask_resolvers(struct index *index, const struct list *imports, voc_error *error)
{
    size_t count = imports->count;
    voc_request *requests = arena_array(index->arena, count, sizeof *requests);
    struct resolver **answerers = arena_array(index->arena, count, sizeof *answerers);
    if (!requests || !answerers) {
        return error_out_of_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        const struct import *import = imports->items[i];
        requests[i] =
            request_new(import->summary.uri, index->catalog, index->options, index->arena);
    }
    bool done = store_resolve(index->store, requests, answerers, count, index->arena) ||
                error_out_of_memory(error);
    for (size_t i = 0; i < count; i++) {
        done = done && take_answer(index, imports->items[i], &requests[i], answerers[i], error);
        request_free(&requests[i]);
    }
    return done;
}

/* The rest of the look-up order, for imports that are still without a document. */
static bool fetch(struct index *index, const struct list *imports, voc_error *error)
{
    struct list missed = {0};
    for (size_t i = 0; index->reach == REACH_RESOLVERS && i < imports->count; i++) {
        struct import *import = imports->items[i];
        struct document *cached =
            cache_find(&index->store->cache, import->summary.uri, &index->options->limits);
        if (cached ? !index_supply(index, import, cached, VOC_ORIGIN_CACHE, error)
                   : !list_push(&missed, index->arena, import)) {
            return error_out_of_memory(error);
        }
    }
    if (missed.count > 0 && !ask_resolvers(index, &missed, error)) {
        return false;
    }
    for (size_t i = 0; meta_schemas_come_last(index) && i < imports->count; i++) {
        struct import *import = imports->items[i];
        if (!import->document && !look_in_meta_schemas(index, import, error)) {
            return false;
        }
    }
    return true;
}

/* What a remote document claims for a part of itself counts only if nothing else has that URI. */
bool index_lacks(const struct index *index, const struct import *import)
{
    const struct resource *held = table_get(&index->resource_by_uri, import->summary.uri);
    const struct document *holder = held ? held->home->document : NULL;
    return !import->document && (!import->error || import->has_remote_error) &&
           (!holder || (holder->is_remote && strcmp(holder->uri, import->summary.uri) != 0));
}

struct import *index_import(struct index *index, const char *uri, const struct document *referrer,
                            voc_error *error)
{
    struct import *import = table_get(&index->import_by_uri, uri);
    if (import) {
        return import;
    }
    import = open_import(index, uri, referrer, error);
    struct list one = {.items = (void *[]){import}, .count = 1};
    return import && (!index_lacks(index, import) || fetch(index, &one, error)) ? import : NULL;
}

/* A document that cannot be indexed is an error only once a reference that is used leads there. */
static bool index_imported(struct index *index, struct import *import, voc_error *error)
{
    if (import->document && !import->indexed) {
        import->indexed = index_add_part(index, import->document, import->container, error);
        return import->indexed || !error_is_fatal(error);
    }
    return true;
}

/* Opens an import for each reference not yet seen, and lists those that need loading. */
static bool gather_wave(struct index *index, struct list *wanted, voc_error *error)
{
    while (index->references_loaded < index->references.count) {
        struct reference_use *use = index->references.items[index->references_loaded++];
        const struct resource *from = use->site->resource;
        const char *uri = uri_resolve(index->arena, from->uri, voc_text(use->reference),
                                      voc_size(use->reference), error);
        if (!uri && error_is_fatal(error)) {
            return false;
        }
        if (!uri || table_get(&from->home->by_uri, uri) ||
            !index_may_refer(from->home->document, uri, error)) {
            continue;
        }
        use->uri = uri;
        if (table_get(&index->import_by_uri, uri)) {
            continue;
        }
        struct import *import = open_import(index, uri, from->home->document, error);
        if (!import) {
            return false;
        }
        import->container = from->home->container;
        if (index_lacks(index, import) && !list_push(wanted, index->arena, import)) {
            return error_out_of_memory(error);
        }
    }
    return true;
}

static bool load_wave(struct index *index, voc_error *error)
{
    size_t first = index->imports.count;
    struct list wanted = {0};
    if (!gather_wave(index, &wanted, error) || !fetch(index, &wanted, error)) {
        return false;
    }
    for (size_t i = first, end = index->imports.count; i < end; i++) {
        if (!index_imported(index, index->imports.items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool seek(struct index *index, struct import *import, const struct resource *from,
                 enum neighbour_search search, voc_error *error)
{
    const struct document *document = from->home->document;
    const struct resource *root = from->home->resources.items[0];
    const struct referrer referrer = {document, {from->uri, root->uri, document->uri}};
    import->seeker = from;
    return index_seek_neighbour(index, import, &referrer, search, error);
}

/* A reference that nothing uses must not cost a whole folder, so this goes by path only. */
static bool seek_wave(struct index *index, voc_error *error)
{
    while (index->references_sought < index->references_loaded) {
        const struct reference_use *use = index->references.items[index->references_sought++];
        const struct resource *from = use->site->resource;
        struct import *import = use->uri ? table_get(&index->import_by_uri, use->uri) : NULL;
        if (import && import->seeker != from &&
            !(seek(index, import, from, SEARCH_BY_PATH, error) &&
              index_imported(index, import, error))) {
            return false;
        }
    }
    return true;
}

/* Neighbours wait until nothing more can be loaded, since any document may hold a wanted URI. */
bool index_preload(struct index *index, voc_error *error)
{
    bool done = true;
    while (done && index->references_sought < index->references.count) {
        done = index->references_loaded < index->references.count ? load_wave(index, error)
                                                                  : seek_wave(index, error);
    }
    return done;
}

static void report_missing(const struct index *index, const struct import *import, voc_error *error)
{
    const voc_error *cause = import->error;
    const char *uri = import->summary.uri;
    if (!cause) {
        const char *unread = store_unread_file(index->store);
        voc_error_set(error, VOC_ERROR_UNRESOLVED_REFERENCE, "nothing supplies %s; tried %s%s%s%s",
                      uri, import->tried, import->neighbours_tried ? import->neighbours_tried : "",
                      unread ? "; it may be in a file that could not be added, such as " : "",
                      unread ? unread : "");
        error_mark_missing(error, uri);
    } else if (cause->code == VOC_ERROR_SYNTAX || cause->code == VOC_ERROR_DUPLICATE_DOCUMENT ||
               error_is_fatal(cause)) {
        error_copy(error, cause);
    } else {
        voc_error_set(error, VOC_ERROR_UNRESOLVED_REFERENCE, "cannot load %s: %s", uri,
                      cause->message);
        error_mark_missing(error, uri);
    }
}

struct document *index_fetch(struct index *index, const char *uri, voc_error *error)
{
    const struct import *import = index_import(index, uri, NULL, error);
    if (import && !import->document) {
        report_missing(index, import, error);
    }
    return import ? import->document : NULL;
}

/* Whether it is like "item.json" or "./common/item.json": no scheme, no root and no way up. */
static bool leads_down(const char *reference, size_t size)
{
    const char *hash = memchr(reference, '#', size);
    size = hash ? (size_t)(hash - reference) : size;
    return size > 0 && reference[0] != '/' && !memchr(reference, ':', size) &&
           !memmem(reference, size, "../", 3);
}

/*
 * The last resort. Some sets, such as glTF's extensions, refer by a bare name to a file in another
 * folder, and expect tools to have a search path. The added files serve as that.
 */
static bool seek_added(struct index *index, struct import *import, const char *reference,
                       size_t size, voc_error *error)
{
    if (!index_lacks(index, import) || !leads_down(reference, size)) {
        return true;
    }
    const char *rooted = uri_resolve(index->arena, "file:///", reference, size, error);
    if (!rooted) {
        return false;
    }
    const struct document *rival = NULL;
    struct document *document =
        store_find_by_ending(index->store, rooted + strlen("file://"), &rival);
    if (rival) {
        import->warning = arena_printf(index->arena, RIVAL_WARNING, "name",
                                       rooted + strlen("file:///"), rival->source.name);
    }
    return (!rival || import->warning || error_out_of_memory(error)) &&
           index_supply(index, import, document, VOC_ORIGIN_ADDED, error);
}

struct resource *index_find_resource(struct index *index, const struct resource *from,
                                     const char *uri, const char *reference, size_t size,
                                     voc_error *error)
{
    struct resource *resource = from ? table_get(&from->home->by_uri, uri) : NULL;
    const struct document *referrer = from ? from->home->document : NULL;
    if (resource || !index_may_refer(referrer, uri, error)) {
        return resource;
    }
    struct import *import = index_import(index, uri, referrer, error);
    if (!import || (from && !seek(index, import, from, SEARCH_BY_IDENTIFIER, error))) {
        return NULL;
    }
    if (referrer && !referrer->is_remote && !seek_added(index, import, reference, size, error)) {
        return NULL;
    }
    if (!import->document) {
        resource = table_get(&index->resource_by_uri, uri);
        if (!resource || resource->home->failure) {
            report_missing(index, import, error);
            return NULL;
        }
        return resource;
    }
    if (!import->indexed) {
        import->indexed =
            index_add_part(index, import->document, from ? from->home->container : NULL, error);
    }
    if (!import->indexed || !index_preload(index, error) ||
        !index_doubt_import(index, import, error)) {
        return NULL;
    }
    resource = table_get(&import->indexed->by_uri, uri);
    return resource ? resource : import->indexed->resources.items[0];
}
