/* Making schema documents from text, json-c objects and files, and adding them to a registry. */
#include "api/objects.h"

#include "reference/uri.h"
#include "support/error.h"

/* A request serves for the caller's own documents as it does for a resolver's. */
struct reading {
    struct arena arena;
    voc_request request;
};

static bool begin(struct reading *reading, voc_registry *registry, const char *uri,
                  const char *path, voc_error *error)
{
    struct arena *arena = &reading->arena;
    *arena = (struct arena){0};
    const char *base = NULL;
    if (uri) {
        base = uri_resolve(arena, URI_GENERATED_BASE, uri, strlen(uri), error);
    } else if (path) {
        base = uri_from_path(arena, path, error);
    } else if (!(base = store_generate_uri(&registry->store, arena))) {
        error_out_of_memory(error);
    }
    reading->request = request_new(base, &registry->catalog, &registry->options, arena);
    return base != NULL;
}

static struct document *end(struct reading *reading, voc_error *error)
{
    voc_request *request = &reading->request;
    struct document *document = request->uri ? request_finish(request, false, error) : NULL;
    request_free(request);
    arena_free(&reading->arena);
    return document;
}

struct document *document_from_text(voc_registry *registry, const char *uri, const char *text,
                                    size_t size, voc_error *error)
{
    struct reading reading;
    if (begin(&reading, registry, uri, NULL, error)) {
        voc_answer_text(&reading.request, text, size, 0);
    }
    return end(&reading, error);
}

struct document *document_from_json(voc_registry *registry, const char *uri,
                                    struct json_object *json, voc_error *error)
{
    struct reading reading;
    if (begin(&reading, registry, uri, NULL, error)) {
        voc_answer_json(&reading.request, json);
    }
    return end(&reading, error);
}

struct document *document_from_file(voc_registry *registry, const char *uri, const char *path,
                                    voc_error *error)
{
    struct reading reading;
    if (begin(&reading, registry, uri, path, error)) {
        request_answer_with_file(&reading.request, path);
    }
    return end(&reading, error);
}

struct addition_request {
    bool is_named; /* by the caller or by a path; otherwise its own identifier comes first */
    bool is_checked;
    enum clash clash;
    enum reach reach;
};

static bool push_name(struct list *names, struct arena *arena, const char *uri,
                      const struct resource *resource)
{
    const struct name name = {uri, resource->root};
    return list_push(names, arena, arena_copy(arena, &name, sizeof name));
}

static const char *store_indexed(voc_registry *registry, const struct indexed *home,
                                 const struct addition_request *request, struct arena *arena,
                                 voc_error *error)
{
    struct document *document = home->document;
    const struct resource *root = home->resources.items[0];
    const char *first = request->is_named ? document->uri : root->uri;
    const char *second = request->is_named ? root->uri : document->uri;
    struct list names = {0};
    bool done = push_name(&names, arena, first, root) && push_name(&names, arena, second, root);
    for (size_t i = 1; done && i < home->resources.count; i++) {
        const struct resource *resource = home->resources.items[i];
        done = push_name(&names, arena, resource->uri, resource);
    }
    if (!done) {
        error_out_of_memory(error);
        return NULL;
    }
    return store_add(&registry->store, document, &names, request->clash, error);
}

static const char *add(voc_registry *registry, struct document *document,
                       const struct addition_request *request, voc_error *error)
{
    struct arena arena = {0};
    struct index index = {&registry->catalog, &registry->store, &registry->options, &arena,
                          .reach = request->reach};
    const struct indexed *home = index_add(&index, document, error);
    const char *uri = NULL;
    if (home && (!request->is_checked || check_document(registry, home, error))) {
        uri = store_indexed(registry, home, request, &arena, error);
    } else if (home) {
        explain_refusal(registry, &index, error);
    }
    index_free(&index);
    arena_free(&arena);
    return uri;
}

bool registry_add_unchecked(voc_registry *registry, struct document *document, enum reach reach,
                            enum clash clash, voc_error *error)
{
    const struct addition_request request = {.is_named = true, .clash = clash, .reach = reach};
    return add(registry, document, &request, error) != NULL;
}

/* Takes over the document, or with none reports `failure`. */
static const char *add_for_caller(voc_registry *registry, struct document *document, bool is_named,
                                  unsigned flags, voc_error *failure, voc_error *error)
{
    const struct addition_request request = {
        is_named, true, flags & VOC_ADD_REPLACE ? CLASH_REPLACES : CLASH_FAILS, REACH_RESOLVERS};
    const char *uri = document ? add(registry, document, &request, failure) : NULL;
    if (!uri) {
        error_copy(error, failure);
    } else if (request.clash == CLASH_REPLACES) {
        forget_checkers(registry);
    }
    document_release(document);
    return uri;
}

const char *voc_registry_add_text(voc_registry *registry, const char *uri, const char *text,
                                  size_t size, unsigned flags, voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_text(registry, uri, text, size, &failure);
    return add_for_caller(registry, document, uri != NULL, flags, &failure, error);
}

const char *voc_registry_add_json(voc_registry *registry, const char *uri, struct json_object *json,
                                  unsigned flags, voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_json(registry, uri, json, &failure);
    return add_for_caller(registry, document, uri != NULL, flags, &failure, error);
}

const char *voc_registry_add_file(voc_registry *registry, const char *uri, const char *path,
                                  unsigned flags, voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_file(registry, uri, path, &failure);
    return add_for_caller(registry, document, true, flags, &failure, error);
}

const voc_value *voc_registry_fetch(voc_registry *registry, const char *uri, voc_error *error)
{
    struct store *store = &registry->store;
    struct arena arena = {0};
    struct index index = {&registry->catalog, store, &registry->options, &arena,
                          .reach = REACH_RESOLVERS};
    voc_error failure;
    const char *normal = uri_resolve(&arena, URI_GENERATED_BASE, uri, strlen(uri), &failure);
    struct document *document = normal ? index_fetch(&index, normal, &failure) : NULL;
    const voc_value *root = NULL;
    if (!document) {
        error_copy(error, &failure);
    } else if (list_push(&store->fetched, &store->arena, document)) {
        root = source_root(&document_hold(document)->source);
    } else {
        error_out_of_memory(error);
    }
    index_free(&index);
    arena_free(&arena);
    return root;
}
