/* The files of the disk cache. */
#include "cache.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SIGNATURE "vocable-http-cache 1"
#define FNV_BASIS UINT64_C(0xCBF29CE484222325)
#define FNV_PRIME UINT64_C(0x100000001B3)

enum { LONGEST_HEAD = 1 << 20 };

/* FNV-1a. It finds damage; it need not resist an attacker, since the folder is the user's own. */
static uint64_t checksum(uint64_t sum, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        sum = (sum ^ (unsigned char)bytes[i]) * FNV_PRIME;
    }
    return sum;
}

/* Two URIs may share a name. The file says whose it is. */
static bool find_path(const struct settings *settings, const char *uri, const char *suffix,
                      char path[PATH_MAX])
{
    if (!settings->cache) {
        return false;
    }
    uint64_t name = checksum(FNV_BASIS, uri, strlen(uri));
    int size = snprintf(path, PATH_MAX, "%s/%016" PRIx64 "%s", settings->cache, name, suffix);
    return size > 0 && size < PATH_MAX;
}

static char *read_file(const char *path, size_t most, size_t *size)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || (uint64_t)status.st_size > most) {
        return NULL;
    }
    FILE *file = fopen(path, "rbe");
    if (!file) {
        return NULL;
    }
    char *bytes = malloc((size_t)status.st_size + 1);
    *size = bytes ? fread(bytes, 1, (size_t)status.st_size, file) : 0;
    (void)fclose(file);
    return bytes;
}

/* Makes a string of the next line, and moves past it. Once one is missing, all the rest are. */
static const char *take_line(char **at, const char *end)
{
    char *line = *at;
    char *stop = memchr(line, '\n', (size_t)(end - line));
    if (!stop) {
        return NULL;
    }
    *stop = '\0';
    *at = stop + 1;
    return line;
}

static bool parse(char *at, const char *end, struct cache_entry *entry)
{
    const char *signature = take_line(&at, end);
    const char *sum = take_line(&at, end);
    if (!signature || !sum || strcmp(signature, SIGNATURE) != 0 ||
        strtoull(sum, NULL, 16) != checksum(FNV_BASIS, at, (size_t)(end - at))) {
        return false;
    }
    entry->uri = take_line(&at, end);
    entry->location = take_line(&at, end);
    entry->etag = take_line(&at, end);
    const char *expires = take_line(&at, end);
    if (!entry->uri || !expires) {
        return false;
    }
    entry->expires = strtoll(expires, NULL, 10);
    entry->body = at;
    entry->size = (size_t)(end - at);
    return true;
}

char *cache_read(const struct settings *settings, const char *uri, struct cache_entry *entry)
{
    char path[PATH_MAX];
    if (!find_path(settings, uri, "", path)) {
        return NULL;
    }
    size_t size = 0;
    char *bytes = read_file(path, settings->max_size + LONGEST_HEAD, &size);
    if (bytes && parse(bytes, bytes + size, entry) && strcmp(entry->uri, uri) == 0 &&
        entry->size <= settings->max_size) {
        return bytes;
    }
    free(bytes);
    return NULL;
}

/* A folder that cannot be made shows when the file is. */
static void make_parents(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
}

static bool write_entry(int descriptor, const struct cache_entry *entry)
{
    char *head = NULL;
    int size = asprintf(&head, "%s\n%s\n%s\n%" PRId64 "\n", entry->uri, entry->location,
                        entry->etag, entry->expires);
    if (size < 0) {
        return false;
    }
    uint64_t sum = checksum(checksum(FNV_BASIS, head, (size_t)size), entry->body, entry->size);
    bool done = dprintf(descriptor, SIGNATURE "\n%016" PRIx64 "\n%s", sum, head) > 0 &&
                write(descriptor, entry->body, entry->size) == (ssize_t)entry->size;
    free(head);
    return done;
}

/* There is no fsync(): if a crash cuts a file short, its checksum tells. */
void cache_write(const struct settings *settings, const struct cache_entry *entry)
{
    char path[PATH_MAX];
    char draft[PATH_MAX];
    if (!find_path(settings, entry->uri, "", path) ||
        !find_path(settings, entry->uri, ".XXXXXX", draft)) {
        return;
    }
    make_parents(path);
    int descriptor = mkostemp(draft, O_CLOEXEC);
    if (descriptor < 0) {
        return;
    }
    bool is_written = write_entry(descriptor, entry);
    if (close(descriptor) != 0 || !is_written || rename(draft, path) != 0) {
        (void)unlink(draft);
    }
}

void cache_remove(const struct settings *settings, const char *uri)
{
    char path[PATH_MAX];
    if (find_path(settings, uri, "", path)) {
        (void)unlink(path);
    }
}
