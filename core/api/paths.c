/* Adding every schema file under a folder, in which one may be the meta-schema of another. */
#include "api/objects.h"

#include "reference/uri.h"
#include "support/error.h"
#include "support/folder.h"

#include <sys/stat.h>

static bool is_schema_file(const void *catalog, const char *path)
{
    return catalog_is_schema_file(catalog, path);
}

struct adding {
    voc_registry *registry;
    bool is_folder; /* which holds examples, drafts and copies beside the schemas that are meant */
    struct arena arena;
    struct list waiting; /* documents that are read, and not yet added */
    voc_error error;
};

/* Called with the file's error. In a folder, that waits for a schema that needs the file. */
static bool pass_over(struct adding *adding, const char *uri)
{
    if (!adding->is_folder || adding->error.code == VOC_ERROR_OUT_OF_MEMORY) {
        return false;
    }
    return store_add_unread(&adding->registry->store, uri, &adding->error) ||
           error_out_of_memory(&adding->error);
}

static bool read_one(struct adding *adding, const char *path)
{
    const char *uri = uri_from_path(&adding->arena, path, &adding->error);
    if (!uri || store_find_added(&adding->registry->store, uri)) {
        return uri != NULL;
    }
    struct document *document = document_from_file(adding->registry, uri, path, &adding->error);
    if (!document) {
        return pass_over(adding, uri);
    }
    if (!list_push(&adding->waiting, &adding->arena, document)) {
        document_release(document);
        return error_out_of_memory(&adding->error);
    }
    return true;
}

static bool read_folder(struct adding *adding, const char *folder)
{
    struct folder_search search = {&adding->arena, true, is_schema_file, &adding->registry->catalog,
                                   .paths = {0}};
    bool done = folder_list(&search, folder, &adding->error);
    for (size_t i = 0; done && i < search.paths.count; i++) {
        done = read_one(adding, search.paths.items[i]);
    }
    return done;
}

/* Adds the documents whose dialect is known by now, and leaves the others in the list. */
static bool add_round(struct adding *adding, enum reach reach)
{
    struct list *waiting = &adding->waiting;
    enum clash clash = adding->is_folder ? CLASH_WAITS : CLASH_FAILS;
    size_t kept = 0;
    bool done = true;
    for (size_t i = 0; i < waiting->count; i++) {
        struct document *document = waiting->items[i];
        if (done &&
            registry_add_unchecked(adding->registry, document, reach, clash, &adding->error)) {
            document_release(document);
            continue;
        }
        waiting->items[kept++] = document;
        done = done && (reach == REACH_STORE ? adding->error.code != VOC_ERROR_OUT_OF_MEMORY
                                             : pass_over(adding, document->uri));
    }
    waiting->count = kept;
    return done;
}

bool voc_registry_add_path(voc_registry *registry, const char *path, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    struct stat status;
    struct adding adding = {registry,
                            .is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode)};
    bool done = adding.is_folder ? read_folder(&adding, path) : read_one(&adding, path);
    for (size_t before = SIZE_MAX; done && adding.waiting.count < before;) {
        before = adding.waiting.count;
        done = add_round(&adding, REACH_STORE);
    }
    /* The rest may be no schemas at all. An unknown dialect is an error once one is used. */
    done = done && add_round(&adding, REACH_STORE_OR_DEFAULT);
    for (size_t i = 0; i < adding.waiting.count; i++) {
        document_release(adding.waiting.items[i]);
    }
    arena_free(&adding.arena);
    return registry_settle(registry, &mark, done) || error_copy(error, &adding.error);
}
