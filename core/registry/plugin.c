/* Finding and opening shared objects, and registering what they describe. */
#include "registry/catalog.h"

#include "registry/definition.h"
#include "support/arena.h"
#include "support/error.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#define ENTRY_SYMBOL "voc_plugin_entry"

static bool add_dialects(struct catalog *catalog, const voc_plugin *plugin, voc_error *error)
{
    size_t first = catalog->dialects.count;
    for (const voc_dialect *const *dialect = plugin->dialects; *dialect; dialect++) {
        if (!catalog_declare_dialect(catalog, *dialect, error)) {
            return false;
        }
    }
    for (size_t i = first; i < catalog->dialects.count; i++) {
        if (!catalog_compose(catalog, catalog->dialects.items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool add_contents(struct catalog *catalog, voc_plugin *plugin, voc_error *error)
{
    for (const voc_vocabulary *const *table = plugin->vocabularies; *table; table++) {
        if (!catalog_add_vocabulary(catalog, *table, error)) {
            return false;
        }
    }
    for (const voc_format *const *table = plugin->formats; *table; table++) {
        if (!catalog_add_format(catalog, *table, error)) {
            return false;
        }
    }
    for (const voc_syntax *const *table = plugin->syntaxes; *table; table++) {
        if (!catalog_add_syntax(catalog, *table, NULL, error)) {
            return false;
        }
    }
    for (const voc_container *const *table = plugin->containers; *table; table++) {
        if (!catalog_add_container(catalog, *table, error)) {
            return false;
        }
    }
    return add_dialects(catalog, plugin, error);
}

static bool adopt(voc_plugin *copy, const voc_plugin *table, voc_error *error)
{
    if (table->abi != VOC_ABI_VERSION) {
        return voc_error_set(error, VOC_ERROR_ABI_MISMATCH,
                             "it is built for plugin ABI %lu, but this library has ABI %d",
                             (unsigned long)table->abi, VOC_ABI_VERSION);
    }
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_plugin", error)) {
        return false;
    }
    copy->size = sizeof *copy;
    copy->description = copy->description ? copy->description : "";
    copy->vocabularies = definition_list(copy->vocabularies);
    copy->dialects = definition_list(copy->dialects);
    copy->formats = definition_list(copy->formats);
    copy->containers = definition_list(copy->containers);
    copy->resolvers = definition_list(copy->resolvers);
    copy->syntaxes = definition_list(copy->syntaxes);
    return copy->name || voc_error_set(error, VOC_ERROR_INVALID_DEFINITION, "it has no name");
}

/* The entry owns `handle` from here on, even if it cannot be made. */
static const voc_plugin *add_plugin(struct catalog *catalog, const voc_plugin *table, void *handle,
                                    const char *origin, voc_error *error)
{
    struct plugin *plugin = arena_array(&catalog->arena, 1, sizeof *plugin);
    if (!list_push(&catalog->plugins, &catalog->arena, plugin)) {
        if (handle) {
            dlclose(handle);
        }
        error_out_of_memory(error);
        return NULL;
    }
    plugin->handle = handle;
    if (adopt(&plugin->table, table, error) && add_contents(catalog, &plugin->table, error)) {
        return &plugin->table;
    }
    error_prefix(error, "cannot load the plugin%s%s: ", origin ? " " : "", origin ? origin : "");
    return NULL;
}

const voc_plugin *catalog_add_plugin(struct catalog *catalog, const voc_plugin *table,
                                     voc_error *error)
{
    return add_plugin(catalog, table, NULL, NULL, error);
}

/* Folders that are not absolute are passed over: the current one must never supply code. */
static bool add_folder(struct catalog *catalog, const char *folder, size_t size)
{
    while (size > 1 && folder[size - 1] == '/') {
        size--;
    }
    return folder[0] != '/' || list_push(&catalog->plugin_folders, &catalog->arena,
                                         arena_copy(&catalog->arena, folder, size));
}

static bool add_variable_folders(struct catalog *catalog)
{
    for (const char *folders = secure_getenv("VOCABLE_PLUGIN_PATH"); folders && *folders;) {
        size_t size = strcspn(folders, ":");
        if (!add_folder(catalog, folders, size)) {
            return false;
        }
        folders += size + (folders[size] == ':');
    }
    return true;
}

/*
 * Adds the plugin folder that stands beside the library, if that is not the configured one: the
 * library has then been moved, as into a Python package. A library that was loaded by a relative
 * path has none, since the current folder may have changed.
 */
static bool add_moved_folder(struct catalog *catalog)
{
    static const char configured[] = PLUGINDIR;
    const char *last_step = strrchr(configured, '/');
    Dl_info library;
    if (!last_step || !dladdr(configured, &library) || !library.dli_fname ||
        library.dli_fname[0] != '/') {
        return true;
    }
    const char *path = library.dli_fname;
    const char *folder =
        arena_printf(&catalog->arena, "%.*s%s", (int)(strrchr(path, '/') - path), path, last_step);
    return folder &&
           (strcmp(folder, configured) == 0 || add_folder(catalog, folder, strlen(folder)));
}

const struct list *catalog_plugin_folders(struct catalog *catalog)
{
    if (catalog->plugin_folders.count > 0 ||
        (add_variable_folders(catalog) && add_moved_folder(catalog) &&
         add_folder(catalog, PLUGINDIR, strlen(PLUGINDIR)))) {
        return &catalog->plugin_folders;
    }
    catalog->plugin_folders.count = 0;
    return NULL;
}

static bool report_missing(const struct list *folders, const char *name, voc_error *error)
{
    voc_error_set(error, VOC_ERROR_PLUGIN_LOAD,
                  "cannot load the plugin \"%s\": there is no %s.so in ", name, name);
    for (size_t i = 0; i < folders->count; i++) {
        error_append(error, "%s%s", i > 0 ? ":" : "", (const char *)folders->items[i]);
    }
    return error_append(error, " (a path needs a '/')");
}

bool catalog_find_plugin_file(struct catalog *catalog, const char *name, struct buffer *path,
                              voc_error *error)
{
    if (strchr(name, '/')) {
        buffer_puts(path, name);
        return !path->failed || error_out_of_memory(error);
    }
    const struct list *folders = catalog_plugin_folders(catalog);
    for (size_t i = 0; folders && i < folders->count; i++) {
        buffer_truncate(path, 0);
        buffer_printf(path, "%s/%s.so", (const char *)folders->items[i], name);
        if (!path->failed && access(path->text, F_OK) == 0) {
            return true;
        }
    }
    return folders && !path->failed ? report_missing(folders, name, error)
                                    : error_out_of_memory(error);
}

static const voc_plugin *loaded_as(const struct catalog *catalog, const void *handle)
{
    for (size_t i = 0; i < catalog->plugins.count; i++) {
        const struct plugin *plugin = catalog->plugins.items[i];
        if (plugin->handle == handle) {
            return &plugin->table;
        }
    }
    return NULL;
}

static bool open_file(struct catalog *catalog, const char *name, const char *path,
                      const voc_plugin **table, voc_error *error)
{
    errno = 0;
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!handle) {
        /* The loader's words differ with where it was when memory ran out; errno does not. */
        bool is_out_of_memory = errno == ENOMEM;
        const char *cause = dlerror();
        return is_out_of_memory
                   ? error_out_of_memory(error)
                   : voc_error_set(error, VOC_ERROR_PLUGIN_LOAD, "cannot load the plugin %s: %s",
                                   path, cause ? cause : "dlopen() failed");
    }
    const voc_plugin *entry = dlsym(handle, ENTRY_SYMBOL);
    *table = loaded_as(catalog, handle);
    if (!entry || *table) {
        dlclose(handle);
        return entry || voc_error_set(error, VOC_ERROR_PLUGIN_LOAD,
                                      "cannot load the plugin %s: it is no Vocable plugin, since "
                                      "it does not export " ENTRY_SYMBOL,
                                      path);
    }
    *table = add_plugin(catalog, entry, handle, path, error);
    if (!*table) {
        return false;
    }
    struct plugin *plugin = (struct plugin *)*table; /* which is its first member */
    plugin->loaded_as = arena_string(&catalog->arena, name);
    return plugin->loaded_as || error_out_of_memory(error);
}

bool catalog_load_plugin(struct catalog *catalog, const char *name, const voc_plugin **table,
                         voc_error *error)
{
    *table = NULL;
    struct buffer path = {0};
    catalog->is_loading_standard = catalog_is_standard_plugin(catalog, name);
    bool done = catalog_find_plugin_file(catalog, name, &path, error) &&
                open_file(catalog, name, path.text, table, error);
    catalog->is_loading_standard = false;
    buffer_free(&path);
    return done;
}
