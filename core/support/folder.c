#include "support/folder.h"

#include "support/error.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool read_entries(struct arena *arena, const char *folder, struct list *paths,
                         voc_error *error)
{
    DIR *entries = opendir(folder);
    if (!entries) {
        return error_io(error, folder, errno);
    }
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    int number = 0;
    while (number == 0) {
        errno = 0;
        const struct dirent *entry = readdir(entries);
        if (!entry) {
            number = errno;
            break;
        }
        if (entry->d_name[0] != '.' &&
            !list_push(paths, arena, arena_printf(arena, "%s%s%s", folder, slash, entry->d_name))) {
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
        const char *path = paths.items[i];
        struct stat status;
        if (search->is_recursive && lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            done = folder_list(search, path, error);
        } else if (search->is_wanted(search->state, path) && stat(path, &status) == 0 &&
                   S_ISREG(status.st_mode)) {
            done = list_push(&search->paths, search->arena, path) || error_out_of_memory(error);
        }
    }
    return done;
}
