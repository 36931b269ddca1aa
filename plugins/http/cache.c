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

/* A copy, which the caller frees, or NULL. */
static char *without_password(const char *url)
{
    char *copy = strdup(url);
    if (copy) {
        voc_hide_passwords(copy);
    }
    return copy;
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

/* --- Reading --- */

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

static bool take_expiry(char **at, const char *end, struct cache_entry *entry)
{
    const char *line = take_line(at, end);
    entry->expires = line ? strtoll(line, NULL, 10) : 0;
    return line != NULL;
}

static bool parse_format_1(char **at, const char *end, struct cache_entry *entry)
{
    const char *etag = take_line(at, end);
    entry->fields.values[FIELD_ETAG] = etag ? strdup(etag) : NULL;
    return entry->fields.values[FIELD_ETAG] && take_expiry(at, end, entry);
}

static bool parse_format_2(char **at, const char *end, struct cache_entry *entry)
{
    const char *line = take_expiry(at, end, entry) ? take_line(at, end) : NULL;
    while (line && *line) {
        line = fields_take_line(&entry->fields, line, strlen(line)) ? take_line(at, end) : NULL;
    }
    return line != NULL;
}

static bool parse(char *at, const char *end, struct cache_entry *entry)
{
    const char *signature = take_line(&at, end);
    const char *sum = take_line(&at, end);
    if (!signature || !sum ||
        strtoull(sum, NULL, 16) != checksum(FNV_BASIS, at, (size_t)(end - at))) {
        return false;
    }
    entry->uri = take_line(&at, end);
    entry->location = take_line(&at, end);
    bool done = (strcmp(signature, CACHE_SIGNATURE "1") == 0 && parse_format_1(&at, end, entry)) ||
                (strcmp(signature, CACHE_SIGNATURE "2") == 0 && parse_format_2(&at, end, entry));
    entry->body = at;
    entry->size = (size_t)(end - at);
    return done && entry->uri && entry->location;
}

void cache_entry_free(struct cache_entry *entry)
{
    fields_clear(&entry->fields);
    free(entry->memory);
    *entry = (struct cache_entry){0};
}

/* `key` is the URI as the file has it. */
static bool read_entry(const struct settings *settings, const char *key, struct cache_entry *entry)
{
    char path[PATH_MAX];
    if (!find_path(settings, key, "", path)) {
        return false;
    }
    size_t size = 0;
    entry->memory = read_file(path, settings->max_size + LONGEST_HEAD, &size);
    if (entry->memory && parse(entry->memory, entry->memory + size, entry) &&
        strcmp(entry->uri, key) == 0 && entry->size <= settings->max_size) {
        (void)utimensat(AT_FDCWD, path, NULL, 0); /* for cache_trim() */
        return true;
    }
    cache_entry_free(entry);
    return false;
}

static void remove_entry(const struct settings *settings, const char *key)
{
    char path[PATH_MAX];
    if (find_path(settings, key, "", path)) {
        (void)unlink(path);
    }
}

/* Format 1 kept passwords, and named a file by the URI with its password. */
static void rewrite_without_passwords(const struct settings *settings, const char *key,
                                      const struct cache_entry *entry)
{
    char *location = without_password(entry->location);
    bool is_renamed = strcmp(key, entry->uri) != 0;
    if (location && (is_renamed || strcmp(location, entry->location) != 0)) {
        struct cache_entry stale = *entry;
        stale.expires = 0;
        if (cache_write(settings, &stale) && is_renamed) {
            remove_entry(settings, entry->uri);
        }
    }
    free(location);
}

void cache_read(const struct settings *settings, const char *uri, struct cache_entry *entry)
{
    *entry = (struct cache_entry){0};
    char *key = without_password(uri);
    if (key && (read_entry(settings, uri, entry) ||
                (strcmp(key, uri) != 0 && read_entry(settings, key, entry)))) {
        rewrite_without_passwords(settings, key, entry);
    }
    free(key);
}

/* --- Writing --- */

/* A folder that cannot be made shows when the file is. */
static void make_parents(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
}

/* The lines between the checksum and the document, which the caller frees, or NULL. */
static char *write_head(const char *key, const struct cache_entry *entry)
{
    char *location = without_password(entry->location);
    char *head = NULL;
    size_t size = 0;
    FILE *out = location ? open_memstream(&head, &size) : NULL;
    bool done = out && fprintf(out, "%s\n%s\n%" PRId64 "\n", key, location, entry->expires) > 0;
    for (size_t i = 0; done && i < KEPT_FIELD_COUNT; i++) {
        const char *value = entry->fields.values[i];
        done = !value || fprintf(out, "%s: %s\n", field_names[i], value) > 0;
    }
    done = done && fputc('\n', out) != EOF;
    done = out && fclose(out) == 0 && done;
    free(location);
    if (!done) {
        free(head);
    }
    return done ? head : NULL;
}

static bool write_entry(int descriptor, const char *key, const struct cache_entry *entry)
{
    char *head = write_head(key, entry);
    if (!head) {
        return false;
    }
    uint64_t sum = checksum(checksum(FNV_BASIS, head, strlen(head)), entry->body, entry->size);
    bool done = dprintf(descriptor, CACHE_SIGNATURE "2\n%016" PRIx64 "\n%s", sum, head) > 0 &&
                write(descriptor, entry->body, entry->size) == (ssize_t)entry->size;
    free(head);
    return done;
}

/* There is no fsync(): if a crash cuts a file short, its checksum tells. */
static bool write_file(const struct settings *settings, const char *key,
                       const struct cache_entry *entry)
{
    char path[PATH_MAX];
    char draft[PATH_MAX];
    if (!find_path(settings, key, "", path) || !find_path(settings, key, ".XXXXXX", draft)) {
        return false;
    }
    make_parents(path);
    int descriptor = mkostemp(draft, O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    /* One that could never fit would only drive all the others out. */
    bool is_written = write_entry(descriptor, key, entry) &&
                      (uint64_t)lseek(descriptor, 0, SEEK_CUR) <= settings->cache_size;
    if (close(descriptor) != 0 || !is_written || rename(draft, path) != 0) {
        (void)unlink(draft);
        return false;
    }
    return true;
}

bool cache_write(const struct settings *settings, const struct cache_entry *entry)
{
    char *key = without_password(entry->uri);
    bool done = key && write_file(settings, key, entry);
    free(key);
    return done;
}

void cache_remove(const struct settings *settings, const char *uri)
{
    char *key = without_password(uri);
    if (key) {
        remove_entry(settings, key);
    }
    free(key);
}
