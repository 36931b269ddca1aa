/*
 * Who has a keyword that a dialect lacks. What is registered is asked first. Of a plugin that is
 * only installed, the build has left a list beside NAME.so, so no code is loaded: NAME.keywords has
 * on each line the name of a keyword that may assert.
 */
#include "registry/catalog.h"

#include "support/error.h"
#include "support/file.h"
#include "support/folder.h"

#define LIST_ENDING ".keywords"

enum { LARGEST_LIST = 1 << 20 };

/* --- Installed plugins --- */

static bool is_list(const void *state, const char *path)
{
    (void)state;
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, LIST_ENDING) == 0;
}

/* Of two plugins with one keyword, the first that is found keeps it. */
static bool add_names(struct catalog *catalog, const char *plugin, const struct buffer *list)
{
    const char *line = arena_string(&catalog->arena, buffer_text(list));
    bool done = line != NULL;
    while (done && *line) {
        size_t size = strcspn(line, "\r\n");
        done = size == 0 || table_find(&catalog->installed_keywords, line, size) ||
               table_insert(&catalog->installed_keywords, line, size, plugin);
        line += size + (line[size] != '\0');
    }
    return done;
}

/* A list counts only if it stands beside the file that its plugin's name would load. */
static bool read_list(struct catalog *catalog, const char *path, voc_error *error)
{
    const char *name = strrchr(path, '/') + 1;
    const char *plugin = arena_copy(&catalog->arena, name, strlen(name) - strlen(LIST_ENDING));
    if (!plugin) {
        return error_out_of_memory(error);
    }
    if (catalog_is_standard_plugin(catalog, plugin)) {
        return true;
    }
    struct buffer code = {0};
    struct buffer list = {0};
    bool done = file_read(path, VOC_LIMIT_SCHEMA_SIZE, LARGEST_LIST, &list, error) &&
                (list.size == 0 || catalog_find_plugin_file(catalog, plugin, &code, error));
    if (done && strncmp(buffer_text(&code), path, strlen(path) - strlen(LIST_ENDING)) == 0) {
        done = add_names(catalog, plugin, &list) || error_out_of_memory(error);
    }
    buffer_free(&code);
    buffer_free(&list);
    return done;
}

/* A folder or a list that cannot be read costs only warnings, so it stops no compilation. */
static bool read_lists(struct catalog *catalog)
{
    const struct list *folders = catalog_plugin_folders(catalog);
    struct arena arena = {0};
    struct folder_search search = {.arena = &arena, .is_wanted = is_list};
    voc_error error;
    bool done = folders != NULL;
    for (size_t i = 0; done && i < folders->count; i++) {
        done = folder_list(&search, folders->items[i], &error) || !error_is_fatal(&error);
    }
    for (size_t i = 0; done && i < search.paths.count; i++) {
        done = read_list(catalog, search.paths.items[i], &error) || !error_is_fatal(&error);
    }
    arena_free(&arena);
    return done;
}

/* --- Registered vocabularies --- */

/* The same test as that of plugins/template/list-keywords.c, which writes the lists. */
static bool may_assert(const voc_keyword *keyword)
{
    return keyword->validate || (keyword->parse && keyword->priority != VOC_PRIORITY_ANNOTATION);
}

/* The plugin as it was loaded, since one from a path may not be installed; or else the URI. */
static const char *joining_name(const struct catalog *catalog, const voc_vocabulary *vocabulary)
{
    for (size_t i = 0; i < catalog->plugins.count; i++) {
        const struct plugin *plugin = catalog->plugins.items[i];
        if (plugin->loaded_as && plugin_has(&plugin->table, vocabulary)) {
            return plugin->loaded_as;
        }
    }
    return vocabulary->uri;
}

bool catalog_find_owner(struct catalog *catalog, const voc_value *name, const char **owner)
{
    *owner = NULL;
    for (size_t i = 0; i < catalog->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = catalog->vocabularies.items[i];
        const struct keyword *keyword =
            vocabulary_keyword(vocabulary, voc_text(name), voc_size(name));
        if (keyword && catalog_is_standard_vocabulary(catalog, vocabulary->uri)) {
            *owner = NULL;
            return true;
        }
        if (keyword && !*owner && may_assert(&keyword->table)) {
            *owner = joining_name(catalog, vocabulary);
        }
    }
    if (*owner) {
        return true;
    }
    catalog->has_read_lists = catalog->has_read_lists || read_lists(catalog);
    *owner = table_find(&catalog->installed_keywords, voc_text(name), voc_size(name));
    return catalog->has_read_lists;
}
