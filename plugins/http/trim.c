/* Keeping the disk cache within its size. A file's time of modification is its last use. */
#include "cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_SIZE = 16, DRAFT_NAME_SIZE = NAME_SIZE + sizeof ".XXXXXX" - 1 };

struct file {
    char name[DRAFT_NAME_SIZE + 1];
    struct timespec used;
    uint64_t size;
};

struct listing {
    struct file *files;
    size_t count;
    size_t capacity;
    uint64_t size; /* of all together */
};

/* Drafts count too, since a process that was killed may have left one. */
static bool has_our_name(const char *name)
{
    return strspn(name, "0123456789abcdef") == NAME_SIZE &&
           (name[NAME_SIZE] == '\0' || (name[NAME_SIZE] == '.' && strlen(name) == DRAFT_NAME_SIZE));
}

/* The user chooses the folder, and may keep other things in it. */
static bool has_our_signature(int folder, const char *name)
{
    char start[sizeof CACHE_SIGNATURE - 1];
    int file = openat(folder, name, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    bool is_ours = read(file, start, sizeof start) == (ssize_t)sizeof start &&
                   memcmp(start, CACHE_SIGNATURE, sizeof start) == 0;
    (void)close(file);
    return is_ours;
}

static bool add_file(struct listing *listing, const char *name, const struct stat *status)
{
    if (listing->count == listing->capacity) {
        size_t capacity = 2 * listing->capacity + 64;
        struct file *files = realloc(listing->files, capacity * sizeof *files);
        if (!files) {
            return false;
        }
        listing->files = files;
        listing->capacity = capacity;
    }
    struct file *file = &listing->files[listing->count++];
    *file = (struct file){.used = status->st_mtim, .size = (uint64_t)status->st_size};
    memcpy(file->name, name, strlen(name) + 1);
    listing->size += file->size;
    return true;
}

static bool list_files(DIR *folder, struct listing *listing)
{
    for (const struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        if (has_our_name(entry->d_name) &&
            fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
            S_ISREG(status.st_mode) && !add_file(listing, entry->d_name, &status)) {
            return false;
        }
    }
    return true;
}

static int compare_uses(const void *left, const void *right)
{
    const struct timespec *a = &((const struct file *)left)->used;
    const struct timespec *b = &((const struct file *)right)->used;
    if (a->tv_sec != b->tv_sec) {
        return a->tv_sec < b->tv_sec ? -1 : 1;
    }
    return (a->tv_nsec > b->tv_nsec) - (a->tv_nsec < b->tv_nsec);
}

void cache_trim(const struct settings *settings)
{
    DIR *folder = settings->cache ? opendir(settings->cache) : NULL;
    if (!folder) {
        return;
    }
    struct listing listing = {0};
    if (list_files(folder, &listing) && listing.files && listing.size > settings->cache_size) {
        qsort(listing.files, listing.count, sizeof *listing.files, compare_uses);
        for (size_t i = 0; i < listing.count && listing.size > settings->cache_size; i++) {
            if (has_our_signature(dirfd(folder), listing.files[i].name)) {
                (void)unlinkat(dirfd(folder), listing.files[i].name, 0);
            }
            listing.size -= listing.files[i].size;
        }
    }
    free(listing.files);
    (void)closedir(folder);
}
