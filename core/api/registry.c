/* Making a registry, adding to it, and setting it up. Each change is all or nothing. */
#include "api/objects.h"

#include "registry/definition.h"
#include "support/error.h"

#include <stdlib.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

const char *voc_version(void)
{
    return VERSION_TEXT(VOC_VERSION_MAJOR, VOC_VERSION_MINOR, VOC_VERSION_PATCH);
}

voc_registry *voc_registry_new_empty(voc_error *error)
{
    voc_registry *registry = calloc(1, sizeof *registry);
    if (!registry) {
        error_out_of_memory(error);
        return NULL;
    }
    atomic_init(&registry->holders, 1);
    registry->options.limits = limits_default();
    registry->options.passes = VOC_PASS_ALL;
    registry->store.cache.statistics.name = "cache";
    return registry;
}

voc_registry *voc_registry_new(voc_error *error)
{
    voc_registry *registry = voc_registry_new_empty(error);
    if (registry && !(catalog_add_standard(&registry->catalog, error) &&
                      registry_configure_system(registry, error))) {
        voc_registry_free(registry);
        return NULL;
    }
    return registry;
}

void registry_release(voc_registry *registry)
{
    if (registry && atomic_fetch_sub(&registry->holders, 1) == 1) {
        catalog_free(&registry->catalog);
        free(registry);
    }
}

static void forget_value_checkers(voc_registry *registry, size_t kept)
{
    while (registry->value_checkers.count > kept) {
        voc_validator_free(registry->value_checkers.items[--registry->value_checkers.count]);
    }
}

void voc_registry_free(voc_registry *registry)
{
    if (registry) {
        forget_checkers(registry);
        forget_value_checkers(registry, 0);
        store_free(&registry->store);
        arena_free(&registry->report_arena);
        registry_release(registry);
    }
}

struct registry_mark registry_mark(const voc_registry *registry)
{
    return (struct registry_mark){catalog_mark(&registry->catalog), store_mark(&registry->store),
                                  registry->options.file_settings.count,
                                  registry->schema_catalogs.count, registry->value_checkers.count};
}

bool registry_settle(voc_registry *registry, const struct registry_mark *mark, bool done)
{
    if (!done) {
        forget_checkers(registry);
        forget_value_checkers(registry, mark->value_checkers);
        store_rewind(&registry->store, &mark->store);
        catalog_rewind(&registry->catalog, &mark->catalog);
        registry->options.file_settings.count = mark->file_settings;
        registry->options.file_paths.count = mark->file_settings;
        registry->schema_catalogs.count = mark->schema_catalogs;
    }
    return done;
}

static bool add_resolvers(voc_registry *registry, const voc_plugin *plugin, voc_error *error)
{
    for (const voc_resolver *const *resolver = plugin->resolvers; *resolver; resolver++) {
        if (!store_add_resolver(&registry->store, registry, *resolver, NULL, error)) {
            return false;
        }
    }
    return true;
}

static const voc_plugin *load_plugin(voc_registry *registry, const char *name, voc_error *error)
{
    size_t count = registry->catalog.plugins.count;
    const voc_plugin *plugin = NULL;
    bool done =
        catalog_load_plugin(&registry->catalog, name, &plugin, error) &&
        (registry->catalog.plugins.count == count || add_resolvers(registry, plugin, error));
    return done ? plugin : NULL;
}

bool voc_registry_load_plugin(voc_registry *registry, const char *plugin, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    return registry_settle(registry, &mark, load_plugin(registry, plugin, error) != NULL);
}

/* One that the registry has under this name, wherever it came from; otherwise it is loaded. */
static const voc_plugin *find_plugin(voc_registry *registry, const char *name, voc_error *error)
{
    for (size_t i = registry->catalog.plugins.count; i-- > 0;) {
        const struct plugin *plugin = registry->catalog.plugins.items[i];
        if (strcmp(plugin->table.name, name) == 0) {
            return &plugin->table;
        }
    }
    return load_plugin(registry, name, error);
}

bool voc_registry_join(voc_registry *registry, const char *name, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    voc_error failure;
    bool done = false;
    if (is_absolute_uri(name)) {
        done = catalog_join_vocabulary(&registry->catalog, name, &failure);
    } else {
        const voc_plugin *plugin = find_plugin(registry, name, &failure);
        done = plugin && catalog_join_plugin(&registry->catalog, plugin, &failure);
    }
    return registry_settle(registry, &mark, done) || error_copy(error, &failure);
}

bool voc_registry_add_plugin(voc_registry *registry, const voc_plugin *plugin, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    const voc_plugin *added = catalog_add_plugin(&registry->catalog, plugin, error);
    return registry_settle(registry, &mark, added && add_resolvers(registry, added, error));
}

bool voc_registry_add_vocabulary(voc_registry *registry, const voc_vocabulary *vocabulary,
                                 voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    return registry_settle(registry, &mark,
                           catalog_add_vocabulary(&registry->catalog, vocabulary, error));
}

bool voc_registry_add_dialect(voc_registry *registry, const voc_dialect *dialect, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    struct dialect *declared = catalog_declare_dialect(&registry->catalog, dialect, error);
    return registry_settle(registry, &mark,
                           declared && catalog_compose(&registry->catalog, declared, error));
}

bool voc_registry_add_format(voc_registry *registry, const voc_format *format, voc_error *error)
{
    return catalog_add_format(&registry->catalog, format, error);
}

bool voc_registry_add_container(voc_registry *registry, const voc_container *container,
                                voc_error *error)
{
    return catalog_add_container(&registry->catalog, container, error);
}

bool voc_registry_add_resolver(voc_registry *registry, const voc_resolver *resolver, void *state,
                               voc_error *error)
{
    return store_add_resolver(&registry->store, registry, resolver, state, error);
}

bool voc_registry_add_file_resolver(voc_registry *registry, voc_error *error)
{
    return store_add_file_resolver(&registry->store, error);
}

bool voc_registry_add_map(voc_registry *registry, const char *prefix, const char *folder,
                          voc_error *error)
{
    return store_add_map(&registry->store, prefix, folder, error);
}

bool voc_registry_confine(voc_registry *registry, const char *const *folders, voc_error *error)
{
    if (!folders) {
        registry->options.fences = NULL;
        return true;
    }
    size_t count = 0;
    while (folders[count]) {
        count++;
    }
    struct arena *arena = &registry->catalog.arena;
    const char **fences = (const char **)arena_array(arena, count + 1, sizeof *fences);
    if (!fences) {
        return error_out_of_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        fences[i] = fence_around(arena, folders[i], error);
        if (!fences[i]) {
            return false;
        }
    }
    registry->options.fences = fences;
    /* The cache may hold files that are now out of bounds. */
    struct limits no_room = registry->options.limits;
    no_room.of[VOC_LIMIT_CACHE_SIZE] = 0;
    cache_trim(&registry->store.cache, &no_room);
    return true;
}

bool voc_registry_set_dialect(voc_registry *registry, const char *dialect, voc_error *error)
{
    struct dialect *found = catalog_dialect(&registry->catalog, dialect);
    if (!found) {
        return catalog_find_dialect(&registry->catalog, dialect, error) != NULL;
    }
    registry->catalog.default_dialect = found;
    registry->catalog.is_default_chosen = true;
    return true;
}

void voc_registry_set_option(voc_registry *registry, voc_option option, bool on)
{
    if ((size_t)option < OPTION_COUNT) {
        registry->options.on[option] = on;
    }
}

void voc_registry_set_limit(voc_registry *registry, voc_limit limit, uint64_t value)
{
    limits_set(&registry->options.limits, limit, value);
    cache_trim(&registry->store.cache, &registry->options.limits);
}

uint64_t voc_registry_limit(const voc_registry *registry, voc_limit limit)
{
    return (size_t)limit < LIMIT_COUNT ? registry->options.limits.of[limit] : 0;
}

void voc_registry_set_passes(voc_registry *registry, unsigned passes)
{
    registry->options.passes = passes;
}

bool registry_add_setting(voc_registry *registry, struct list *settings, const char *name,
                          const char *value, voc_error *error)
{
    struct arena *arena = &registry->catalog.arena;
    size_t count = settings->count;
    if (list_push(settings, arena, arena_string(arena, name)) &&
        list_push(settings, arena, arena_string(arena, value))) {
        return true;
    }
    settings->count = count;
    return error_out_of_memory(error);
}

bool voc_registry_set(voc_registry *registry, const char *name, const char *value, voc_error *error)
{
    return registry_add_setting(registry, &registry->options.settings, name, value, error);
}

const char *voc_registry_setting(const voc_registry *registry, const char *name)
{
    return options_setting(&registry->options, name);
}

const char *voc_registry_path_setting(const voc_registry *registry, const char *name)
{
    return options_path_setting(&registry->options, name);
}
