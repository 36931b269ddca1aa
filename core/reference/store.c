/* The documents that were added to a registry, and the meta-schemas that it has read. */
#include "reference/store.h"

#include "reference/uri.h"
#include "support/error.h"

struct addition {
    struct document *document; /* NULL once it is replaced */
    struct list names;
};

static void withdraw(struct store *store, struct addition *addition)
{
    for (size_t i = 0; i < addition->names.count; i++) {
        const char *name = addition->names.items[i];
        if (table_get(&store->added_by_uri, name) == addition) {
            table_remove(&store->added_by_uri, name, strlen(name));
        }
    }
    document_release(addition->document);
    addition->document = NULL;
}

struct store_mark store_mark(const struct store *store)
{
    return (struct store_mark){store->added.count, store->meta_schemas.count,
                               store->resolvers.count};
}

void store_rewind(struct store *store, const struct store_mark *mark)
{
    while (store->added.count > mark->added) {
        withdraw(store, store->added.items[--store->added.count]);
    }
    while (store->meta_schemas.count > mark->meta_schemas) {
        document_release(store->meta_schemas.items[--store->meta_schemas.count]);
    }
    while (store->resolvers.count > mark->resolvers) {
        const struct resolver *resolver = store->resolvers.items[--store->resolvers.count];
        if (resolver->table.close) {
            resolver->table.close(resolver->state);
        }
    }
}

void store_free(struct store *store)
{
    store_rewind(store, &(struct store_mark){0});
    table_free(&store->added_by_uri);
    cache_free(&store->cache);
    arena_free(&store->arena);
}

const char *store_generate_uri(struct store *store, struct arena *arena)
{
    const char *uri = NULL;
    do {
        uri = arena_printf(arena, URI_GENERATED_BASE "document-%zu", ++store->generated_uris);
    } while (uri && store_find_added(store, uri));
    return uri;
}

static struct addition *new_addition(struct store *store, const struct list *names)
{
    struct arena *arena = &store->arena;
    struct addition *addition = arena_array(arena, 1, sizeof *addition);
    for (size_t i = 0; addition && i < names->count; i++) {
        if (!list_push(&addition->names, arena, arena_string(arena, names->items[i]))) {
            return NULL;
        }
    }
    return table_reserve(&store->added_by_uri, names->count) &&
                   list_push(&store->added, arena, addition)
               ? addition
               : NULL;
}

const char *store_add(struct store *store, struct document *document, const struct list *names,
                      size_t own_count, bool replace, voc_error *error)
{
    for (size_t i = 0; i < own_count && !replace; i++) {
        const struct document *holder = store_find_added(store, names->items[i]);
        if (holder) {
            voc_error_set(error, VOC_ERROR_DUPLICATE_DOCUMENT, "the URI %s is already taken, by %s",
                          (const char *)names->items[i], holder->source.name);
            error_place(error, document->source.name, "");
            return NULL;
        }
    }
    struct addition *addition = new_addition(store, names);
    if (!addition) {
        error_out_of_memory(error);
        return NULL;
    }
    addition->document = document_hold(document);
    for (size_t i = 0; i < names->count; i++) {
        const char *name = addition->names.items[i];
        struct addition *holder = table_get(&store->added_by_uri, name);
        if (holder && holder != addition && i < own_count) {
            withdraw(store, holder);
            holder = NULL;
        }
        if (!holder) {
            table_put(&store->added_by_uri, name, addition);
        }
    }
    return list_at(&addition->names, 0);
}

struct document *store_find_added(const struct store *store, const char *uri)
{
    const struct addition *addition = table_get(&store->added_by_uri, uri);
    return addition ? addition->document : NULL;
}

bool store_find_meta_schema(struct store *store, struct catalog *catalog, const char *uri,
                            struct document **document, voc_error *error)
{
    const char *text = NULL;
    *document = NULL;
    if (!catalog_find_meta_schema(catalog, &uri, &text, error)) {
        return false;
    }
    for (size_t i = 0; text && i < store->meta_schemas.count; i++) {
        struct document *known = store->meta_schemas.items[i];
        if (strcmp(known->uri, uri) == 0) {
            *document = known;
        }
    }
    if (*document || !text) {
        return true;
    }
    struct source source = {0};
    struct limits limits = limits_default();
    if (!source_read(&source, uri, text, strlen(text), 0, &limits, error)) {
        return false;
    }
    struct document *read = document_new(&source, uri, error);
    if (!list_push(&store->meta_schemas, &store->arena, read)) {
        document_release(read);
        return error_out_of_memory(error);
    }
    read->is_checked = true;
    *document = read;
    return true;
}
