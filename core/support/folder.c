#include "support/folder.h"

#include "support/error.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct entry {
    const char *path;
    unsigned char type; /* a DT_*, which spares most entries a call of stat() */
};

static int compare_paths(const void *a, const void *b)
{
    return strcmp((*(const struct entry *const *)a)->path, (*(const struct entry *const *)b)->path);
}

static bool add_entry(struct arena *arena, struct list *entries, const char *folder,
                      const struct dirent *found)
{
    size_t size = strlen(folder) - (folder[strlen(folder) - 1] == '/');
    size_t name_size = strlen(found->d_name) + 1;
    struct entry *entry = arena_alloc(arena, sizeof *entry + size + 1 + name_size);
    if (entry) {
        char *path = (char *)(entry + 1);
        memcpy(mempcpy(mempcpy(path, folder, size), "/", 1), found->d_name, name_size);
        *entry = (struct entry){path, found->d_type};
    }
    return list_push(entries, arena, entry);
}

/* A link to a folder is not followed. */
static bool is_folder(const struct entry *entry)
{
    struct stat status;
    return entry->type == DT_DIR || (entry->type == DT_UNKNOWN &&
                                     lstat(entry->path, &status) == 0 && S_ISDIR(status.st_mode));
}

static bool is_file(const struct entry *entry)
{
    struct stat status;
    return entry->type == DT_REG || (stat(entry->path, &status) == 0 && S_ISREG(status.st_mode));
}

static bool read_entries(struct arena *arena, const char *folder, struct list *paths,
                         voc_error *error)
{
    DIR *entries = opendir(folder);
    if (!entries) {
        return error_io(error, folder, errno);
    }
    int number = 0;
    while (number == 0) {
        errno = 0;
        const struct dirent *entry = readdir(entries);
        if (!entry) {
            number = errno;
            break;
        }
        if (entry->d_name[0] != '.' && !add_entry(arena, paths, folder, entry)) {
            number = ENOMEM;
        }
    }
    closedir(entries);
    return number == 0 || error_io(error, folder, number);
}

bool folder_list(struct folder_search *search, const char *folder, voc_error *error)
{
    struct list paths = {0};
    bool done = read_entries(search->arena, folder, &paths, error);
    if (paths.count > 1) {
        qsort(paths.items, paths.count, sizeof *paths.items, compare_paths);
    }
    for (size_t i = 0; done && i < paths.count; i++) {
        const struct entry *entry = paths.items[i];
        const char *path = entry->path;
        if (search->is_recursive && is_folder(entry)) {
            done = folder_list(search, path, error);
        } else if (search->is_wanted(search->state, path) && is_file(entry)) {
            done = list_push(&search->paths, search->arena, path) || error_out_of_memory(error);
        }
    }
    return done;
}
