/*
 * Who has a keyword that a dialect lacks. What is registered is asked first. Of a plugin that is
 * only installed, the build has left a list beside NAME.so, so no code is loaded: NAME.keywords has
 * on each line the name of a keyword that may assert.
 */
#include "registry/catalog.h"

#include "support/error.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#define LIST_ENDING ".keywords"

enum { LARGEST_LIST = 1 << 20 };

/*
 * --- Installed plugins ---
 *
 * Many schemas have an unknown keyword, and for a small one these system calls are a good part of
 * its compilation. So there are as few as can be. A folder or a list that cannot be read costs only
 * warnings, so it stops no compilation: these give false only for lack of memory.
 */

struct installed {
    const char *folder;
    const char *plugin;
    const char *names; /* the text of its list */
};

static bool read_list(struct catalog *catalog, const char *folder, int opened, const char *name)
{
    int file = openat(opened, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return errno != ENOMEM;
    }
    char part[1024];
    struct buffer text = {0};
    ssize_t count = sizeof part;
    while (count == sizeof part && text.size < LARGEST_LIST && !text.failed) {
        count = read(file, part, sizeof part);
        buffer_append(&text, part, count > 0 ? (size_t)count : 0);
    }
    close(file);
    struct arena *arena = &catalog->arena;
    const struct installed list = {folder,
                                   arena_copy(arena, name, strlen(name) - strlen(LIST_ENDING)),
                                   buffer_finish(&text, arena)};
    return list.plugin && list.names &&
           list_push(&catalog->installed, arena, arena_copy(arena, &list, sizeof list));
}

static bool is_wanted(const struct catalog *catalog, const char *name)
{
    char plugin[NAME_MAX + 1] = "";
    const char *dot = strrchr(name, '.');
    return dot && dot > name && strcmp(dot, LIST_ENDING) == 0 &&
           !catalog_is_standard_plugin(catalog, memcpy(plugin, name, (size_t)(dot - name)));
}

static bool read_lists_in(struct catalog *catalog, const char *folder)
{
    DIR *entries = opendir(folder);
    if (!entries) {
        return errno != ENOMEM;
    }
    bool done = true;
    for (const struct dirent *entry; done && (entry = readdir(entries));) {
        done = !is_wanted(catalog, entry->d_name) ||
               read_list(catalog, folder, dirfd(entries), entry->d_name);
    }
    closedir(entries);
    return done;
}

static bool read_lists(struct catalog *catalog)
{
    const struct list *folders = catalog_plugin_folders(catalog);
    bool done = folders != NULL;
    catalog->installed.count = 0;
    for (size_t i = 0; done && i < folders->count; i++) {
        done = read_lists_in(catalog, folders->items[i]);
    }
    return done;
}

static bool has_line(const char *text, const voc_value *name)
{
    for (size_t size = 0; *text; text += size + (text[size] != '\0')) {
        size = strcspn(text, "\r\n");
        if (size > 0 && size == voc_size(name) && memcmp(text, voc_text(name), size) == 0) {
            return true;
        }
    }
    return false;
}

/*
 * A list counts only if it stands beside the file that its plugin's name would load. Of two plugins
 * with one keyword, the first by folder and then by name has it.
 */
static bool find_installed(struct catalog *catalog, const voc_value *name, const char **owner)
{
    const struct installed *best = NULL;
    struct buffer path = {0};
    voc_error error;
    bool done = true;
    for (size_t i = 0; done && i < catalog->installed.count; i++) {
        const struct installed *each = catalog->installed.items[i];
        if ((best && (each->folder != best->folder || strcmp(each->plugin, best->plugin) > 0)) ||
            !has_line(each->names, name)) {
            continue;
        }
        if (!catalog_find_plugin_file(catalog, each->plugin, &path, &error)) {
            done = !error_is_fatal(&error);
        } else if (strrchr(path.text, '/') == path.text + strlen(each->folder) &&
                   strncmp(path.text, each->folder, strlen(each->folder)) == 0) {
            best = each;
        }
    }
    buffer_free(&path);
    *owner = best ? best->plugin : NULL;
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
    return catalog->has_read_lists && find_installed(catalog, name, owner);
}
