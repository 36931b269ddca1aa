/* Adding every schema file under a folder, in which one may be the meta-schema of another. */
#include "api/objects.h"

#include "support/error.h"
#include "support/folder.h"

#include <sys/stat.h>

static bool is_schema_file(const void *catalog, const char *path)
{
    return catalog_is_schema_file(catalog, path);
}

static bool read_all(voc_registry *registry, const char *path, struct arena *arena,
                     struct list *documents, voc_error *error)
{
    struct folder_search search = {arena, true, is_schema_file, &registry->catalog, .paths = {0}};
    struct stat status;
    bool done = stat(path, &status) == 0 && S_ISDIR(status.st_mode)
                    ? folder_list(&search, path, error)
                    : list_push(&search.paths, arena, path) || error_out_of_memory(error);
    for (size_t i = 0; done && i < search.paths.count; i++) {
        struct document *document =
            document_from_file(registry, NULL, search.paths.items[i], error);
        if (!document) {
            return false;
        }
        bool is_new = !store_find_added(&registry->store, document->uri);
        if (!is_new || !list_push(documents, arena, document)) {
            document_release(document);
            done = !is_new || error_out_of_memory(error);
        }
    }
    return done;
}

/* Adds the documents whose dialect is known by now, and leaves the others in the list. */
static bool add_round(voc_registry *registry, struct list *waiting, enum reach reach,
                      voc_error *error)
{
    size_t kept = 0;
    bool done = true;
    for (size_t i = 0; i < waiting->count; i++) {
        struct document *document = waiting->items[i];
        if (done && registry_add_unchecked(registry, document, reach, error)) {
            document_release(document);
        } else {
            done = done && reach == REACH_STORE && !error_is_fatal(error);
            waiting->items[kept++] = document;
        }
    }
    waiting->count = kept;
    return done;
}

bool voc_registry_add_path(voc_registry *registry, const char *path, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    struct arena arena = {0};
    struct list waiting = {0};
    voc_error failure;
    bool done = read_all(registry, path, &arena, &waiting, &failure);
    for (size_t before = SIZE_MAX; done && waiting.count < before;) {
        before = waiting.count;
        done = add_round(registry, &waiting, REACH_STORE, &failure);
    }
    /* The rest may be no schemas at all. An unknown dialect is an error once one is used. */
    done = done && add_round(registry, &waiting, REACH_STORE_OR_DEFAULT, &failure);
    for (size_t i = 0; i < waiting.count; i++) {
        document_release(waiting.items[i]);
    }
    arena_free(&arena);
    return registry_settle(registry, &mark, done) || error_copy(error, &failure);
}
