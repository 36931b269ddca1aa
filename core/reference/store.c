/* The documents that were added to a registry, and the meta-schemas that it has read. */
#include "reference/store.h"

#include "reference/uri.h"
#include "support/error.h"

struct addition {
    struct document *document; /* NULL once it is replaced */
    struct list names;         /* of struct name */
};

static void withdraw(struct store *store, struct addition *addition)
{
    for (size_t i = 0; i < addition->names.count; i++) {
        const struct name *name = addition->names.items[i];
        if (table_get(&store->added_by_uri, name->uri) == addition) {
            table_remove(&store->added_by_uri, name->uri, strlen(name->uri));
        }
    }
    document_release(addition->document);
    addition->document = NULL;
}

struct store_mark store_mark(const struct store *store)
{
    return (struct store_mark){store->added.count, store->obstacles.count,
                               store->meta_schemas.count, store->resolvers.count};
}

void store_rewind(struct store *store, const struct store_mark *mark)
{
    while (store->added.count > mark->added) {
        withdraw(store, store->added.items[--store->added.count]);
    }
    store->obstacles.count = mark->obstacles;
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
    for (size_t i = 0; i < store->fetched.count; i++) {
        document_release(store->fetched.items[i]);
    }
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
        struct name name = *(const struct name *)names->items[i];
        name.uri = arena_string(arena, name.uri);
        if (!name.uri ||
            !list_push(&addition->names, arena, arena_copy(arena, &name, sizeof name))) {
            return NULL;
        }
    }
    return table_reserve(&store->added_by_uri, names->count) &&
                   list_push(&store->added, arena, addition)
               ? addition
               : NULL;
}

/* Copies the URI and the error; the warning is in the store's arena already. */
static bool add_obstacle(struct store *store, struct obstacle obstacle)
{
    struct arena *arena = &store->arena;
    obstacle.uri = arena_string(arena, obstacle.uri);
    obstacle.error = obstacle.error ? arena_copy(arena, obstacle.error, sizeof(voc_error)) : NULL;
    return obstacle.uri && (obstacle.error || obstacle.warning) &&
           list_push(&store->obstacles, arena, arena_copy(arena, &obstacle, sizeof obstacle));
}

static bool is_root(const struct document *document, const voc_value *value)
{
    return value == source_root(&document->source);
}

static const voc_value *value_named(const struct addition *addition, const char *uri)
{
    const struct name *name = addition->names.items[0];
    for (size_t i = 1; strcmp(name->uri, uri) != 0; i++) {
        name = addition->names.items[i];
    }
    return name->value;
}

/* Deals with a name that `holder` has already, unless the new document is to replace that. */
static bool settle_clash(struct store *store, const struct document *document,
                         const struct name *name, const struct addition *holder, enum clash clash,
                         voc_error *error)
{
    bool is_own = is_root(document, name->value);
    if (is_own && clash == CLASH_REPLACES) {
        return true;
    }
    voc_error_set(error, VOC_ERROR_DUPLICATE_DOCUMENT, "the URI %s is already taken, by %s",
                  name->uri, holder->document->source.name);
    error_place(error, document->source.name, "");
    if (is_own && clash == CLASH_FAILS) {
        return false;
    }
    const voc_value *held = value_named(holder, name->uri);
    if (voc_equal(held, name->value)) {
        return true;
    }
    struct obstacle obstacle = {.uri = name->uri, .holder = holder};
    if (is_own && is_root(holder->document, held)) {
        obstacle.error = error;
    } else {
        obstacle.warning =
            arena_printf(&store->arena, RIVAL_WARNING, "URI", name->uri, document->source.name);
    }
    return add_obstacle(store, obstacle) || error_out_of_memory(error);
}

const char *store_add(struct store *store, struct document *document, const struct list *names,
                      enum clash clash, voc_error *error)
{
    size_t obstacle_count = store->obstacles.count;
    bool done = true;
    for (size_t i = 0; done && i < names->count; i++) {
        const struct name *name = names->items[i];
        const struct addition *holder = table_get(&store->added_by_uri, name->uri);
        done = !holder || settle_clash(store, document, name, holder, clash, error);
    }
    struct addition *addition = done ? new_addition(store, names) : NULL;
    if (!addition) {
        store->obstacles.count = obstacle_count;
        if (done) {
            error_out_of_memory(error);
        }
        return NULL;
    }
    addition->document = document_hold(document);
    for (size_t i = 0; i < names->count; i++) {
        const struct name *name = addition->names.items[i];
        struct addition *holder = table_get(&store->added_by_uri, name->uri);
        if (holder && holder != addition && clash == CLASH_REPLACES &&
            is_root(document, name->value)) {
            withdraw(store, holder);
            holder = NULL;
        }
        if (!holder) {
            table_put(&store->added_by_uri, name->uri, addition);
        }
    }
    const struct name *first = list_at(&addition->names, 0);
    return first ? first->uri : NULL;
}

bool store_add_unread(struct store *store, const char *uri, const voc_error *cause)
{
    return add_obstacle(store, (struct obstacle){.uri = uri, .error = cause});
}

static bool still_stands(const struct store *store, const struct obstacle *obstacle)
{
    return obstacle->holder == table_get(&store->added_by_uri, obstacle->uri);
}

const char *store_unread_file(const struct store *store)
{
    for (size_t i = 0; i < store->obstacles.count; i++) {
        const struct obstacle *obstacle = store->obstacles.items[i];
        if (!obstacle->holder && still_stands(store, obstacle)) {
            return obstacle->error->source[0] ? obstacle->error->source : obstacle->uri;
        }
    }
    return NULL;
}

const struct obstacle *store_find_obstacle(const struct store *store, const char *uri)
{
    const struct obstacle *found = NULL;
    for (size_t i = 0; i < store->obstacles.count; i++) {
        const struct obstacle *obstacle = store->obstacles.items[i];
        bool is_worse = !found || (obstacle->error && !found->error);
        if (is_worse && strcmp(obstacle->uri, uri) == 0 && still_stands(store, obstacle)) {
            found = obstacle;
        }
    }
    return found;
}

struct document *store_find_added(const struct store *store, const char *uri)
{
    const struct addition *addition = table_get(&store->added_by_uri, uri);
    return addition ? addition->document : NULL;
}

/* How many steps the path of an added file has, or 0 unless its URI has the ending. */
static size_t depth_with_ending(const struct document *document, const char *ending)
{
    const char *uri = document && document->file_uri ? document->file_uri : "";
    size_t size = strlen(uri);
    if (size < strlen(ending) || strcmp(uri + size - strlen(ending), ending) != 0) {
        return 0;
    }
    size_t depth = 0;
    for (; *uri; uri++) {
        depth += *uri == '/';
    }
    return depth;
}

struct document *store_find_by_ending(const struct store *store, const char *ending,
                                      const struct document **rival)
{
    struct document *best = NULL;
    *rival = NULL;
    for (size_t i = 0; i < store->added.count; i++) {
        struct document *each = ((const struct addition *)store->added.items[i])->document;
        size_t depth = depth_with_ending(each, ending);
        if (depth == 0) {
            continue;
        }
        bool is_better = !best || depth < depth_with_ending(best, ending);
        if (best && !voc_equal(source_root(&best->source), source_root(&each->source))) {
            *rival = is_better ? best : each;
        }
        best = is_better ? each : best;
    }
    return best;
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
