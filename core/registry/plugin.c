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
static bool find_in(const char *folder, size_t size, const char *name, struct buffer *path)
{
    buffer_truncate(path, 0);
    buffer_append(path, folder, size);
    buffer_putc(path, '/');
    buffer_puts(path, name);
    buffer_puts(path, ".so");
    return folder[0] == '/' && !path->failed && access(path->text, F_OK) == 0;
}

static bool find_in_each(const char *folders, const char *name, struct buffer *path)
{
    while (folders && *folders) {
        size_t size = strcspn(folders, ":");
        if (find_in(folders, size, name, path)) {
            return true;
        }
        folders += size + (folders[size] == ':');
    }
    return false;
}

/*
 * Stores the plugin folder that stands beside the library, if that is not the configured one: the
 * library has then been moved, as into a Python package. A library that was loaded by a relative
 * path has none, since the current folder may have changed.
 */
static void find_moved_folder(struct buffer *folder)
{
    static const char configured[] = PLUGINDIR;
    const char *last_step = strrchr(configured, '/');
    Dl_info library;
    if (last_step && dladdr(configured, &library) && library.dli_fname &&
        library.dli_fname[0] == '/') {
        const char *path = library.dli_fname;
        buffer_append(folder, path, (size_t)(strrchr(path, '/') - path));
        buffer_puts(folder, last_step);
    }
    if (!folder->failed && strcmp(buffer_text(folder), configured) == 0) {
        buffer_truncate(folder, 0);
    }
}

static bool find_installed(const char *name, const char *moved, struct buffer *path,
                           voc_error *error)
{
    const char *folders = secure_getenv("VOCABLE_PLUGIN_PATH");
    if (find_in_each(folders, name, path) || find_in(moved, strlen(moved), name, path) ||
        find_in(PLUGINDIR, strlen(PLUGINDIR), name, path)) {
        return true;
    }
    if (path->failed) {
        return error_out_of_memory(error);
    }
    return voc_error_set(error, VOC_ERROR_PLUGIN_LOAD,
                         "cannot load the plugin \"%s\": there is no %s.so in %s%s%s%s%s (a path "
                         "needs a '/')",
                         name, name, folders ? folders : "", folders ? ":" : "", moved,
                         *moved ? ":" : "", PLUGINDIR);
}

static bool find_file(struct catalog *catalog, const char *name, struct buffer *path,
                      voc_error *error)
{
    if (strchr(name, '/')) {
        buffer_puts(path, name);
        return !path->failed || error_out_of_memory(error);
    }
    if (!catalog->moved_folder) {
        struct buffer moved = {0};
        find_moved_folder(&moved);
        catalog->moved_folder = buffer_finish(&moved, &catalog->arena);
    }
    return catalog->moved_folder ? find_installed(name, catalog->moved_folder, path, error)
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

static bool open_file(struct catalog *catalog, const char *path, const voc_plugin **table,
                      voc_error *error)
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
    return *table != NULL;
}

bool catalog_load_plugin(struct catalog *catalog, const char *name, const voc_plugin **table,
                         voc_error *error)
{
    *table = NULL;
    struct buffer path = {0};
    catalog->is_loading_standard = catalog_is_standard_plugin(catalog, name);
    bool done =
        find_file(catalog, name, &path, error) && open_file(catalog, path.text, table, error);
    catalog->is_loading_standard = false;
    buffer_free(&path);
    return done;
}
