/* The resolver that serves a prefix of URIs from a folder. */
#include "reference/store.h"

#include "reference/uri.h"
#include "support/error.h"
#include "support/password.h"

struct map {
    const char *prefix; /* as messages show it: a password plays no part in matching */
    const char *folder; /* with no link or ".." in it, and a '/' at the end */
};

/* The rest of the URI, or NULL. "https://a/b" must not take in "https://a/bc". */
static const char *after_prefix(const struct map *map, const char *uri)
{
    size_t size = strlen(map->prefix);
    if (strncmp(uri, map->prefix, size) != 0) {
        return NULL;
    }
    if (strchr("/:-_.=", map->prefix[size - 1])) {
        return uri + size;
    }
    return uri[size] == '/' || uri[size] == ':' ? uri + size + 1 : NULL;
}

static void resolve_mapped(void *state, voc_request *request)
{
    const struct map *map = state;
    const char *uri = shown_copy(request->arena, request->uri);
    request->is_out_of_memory |= !uri;
    const char *rest = uri ? after_prefix(map, uri) : NULL;
    const char *path = rest ? request_decode_path(request, map->folder, rest) : NULL;
    if (path) {
        request_offer_variants(request, path, map->folder);
    }
}

bool store_add_map(struct store *store, const char *prefix, const char *folder, voc_error *error)
{
    struct arena *arena = &store->arena;
    struct map map = {.folder = fence_around(arena, folder, error)};
    if (!map.folder) {
        return false;
    }
    map.prefix = uri_resolve(arena, URI_GENERATED_BASE, prefix, strlen(prefix), error);
    if (!map.prefix) {
        return false;
    }
    map.prefix = shown_copy(arena, map.prefix);
    if (!map.prefix) {
        return error_out_of_memory(error);
    }
    const voc_resolver table = {
        .size = sizeof table,
        .name = arena_printf(arena, "map %s", map.prefix),
        .resolve = resolve_mapped,
    };
    void *state = arena_copy(arena, &map, sizeof map);
    if (!table.name || !state) {
        return error_out_of_memory(error);
    }
    return store_add_resolver(store, NULL, &table, state, error);
}
