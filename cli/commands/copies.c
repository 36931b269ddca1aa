/* This only feeds a hint, so it reads little, gives up early, and guesses without parsing. */
#include "copies.h"

#include <dirent.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { MOST_ENTRIES = 5000, MOST_DEPTH = 6, HEAD_SIZE = 4096 };

/* A member `$id` or `id`, in JSON or YAML, whose value is a URI: the first group. */
#define IDENTIFIER_PATTERN "[$\"'\n]id[\"']?[ \t]*:[ \t]*[\"']?([a-z]+:[^\"'#[:space:]]+)"

/* How well a file fits the URI. */
struct fit {
    bool claims;      /* its identifier is the URI, but perhaps for a query */
    size_t segments;  /* how many at the end of its path are those of the URI */
    size_t path_size; /* of what comes before those in each */
    size_t uri_size;
};

struct lookout {
    const char *uri;
    size_t uri_size; /* without the query */
    struct stat referrer;
    regex_t identifier;
    size_t entries_left;
    struct fit best;
    char *best_path;
};

/* The size of a path without the extension that a map would add, or 0 if it has no such one. */
static size_t stem_size(const char *path)
{
    const char *dot = strrchr(path, '.');
    bool is_usual =
        dot && (strcmp(dot, ".json") == 0 || strcmp(dot, ".yaml") == 0 || strcmp(dot, ".yml") == 0);
    return is_usual ? (size_t)(dot - path) : 0;
}

static struct fit fit_ends(const struct lookout *lookout, const char *path, size_t size)
{
    const char *uri = lookout->uri;
    struct fit fit = {0};
    for (size_t at = lookout->uri_size; at > 1 && size > 0 && uri[at - 1] == path[size - 1];) {
        if (uri[at - 1] == '/' && uri[at - 2] == '/') {
            break; /* the host stays in the prefix */
        }
        if (uri[at - 1] == '/') {
            fit = (struct fit){false, fit.segments + 1, size - 1, at};
        }
        at--;
        size--;
    }
    return fit;
}

enum claim { CLAIMS_NOTHING, CLAIMS_ANOTHER, CLAIMS_WITH_OTHER_QUERY, CLAIMS_IT };

static enum claim claim_of(const struct lookout *lookout, const char *path)
{
    char head[HEAD_SIZE + 2] = "\n";
    FILE *file = fopen(path, "rb");
    if (file) {
        head[1 + fread(head + 1, 1, HEAD_SIZE, file)] = '\0';
        (void)fclose(file);
    }
    regmatch_t match[2];
    if (regexec(&lookout->identifier, head, 2, match, 0) != 0) {
        return CLAIMS_NOTHING;
    }
    const char *claimed = head + match[1].rm_so;
    head[match[1].rm_eo] = '\0';
    if (strcspn(claimed, "?") != lookout->uri_size ||
        strncmp(claimed, lookout->uri, lookout->uri_size) != 0) {
        const char *slash = memrchr(lookout->uri, '/', lookout->uri_size);
        size_t folder_size = slash ? (size_t)(slash + 1 - lookout->uri) : 0;
        bool is_misspelt = slash && strncmp(claimed, lookout->uri, folder_size) == 0 &&
                           !strchr(claimed + folder_size, '/');
        return is_misspelt ? CLAIMS_NOTHING : CLAIMS_ANOTHER;
    }
    return strcmp(claimed, lookout->uri) == 0 ? CLAIMS_IT : CLAIMS_WITH_OTHER_QUERY;
}

/* A name alone proves little if the file says that it is something else, such as another version.
 */
static void consider(struct lookout *lookout, const char *path)
{
    struct fit fit = fit_ends(lookout, path, strlen(path));
    if (fit.segments == 0) {
        fit = fit_ends(lookout, path, stem_size(path));
    }
    enum claim claim = claim_of(lookout, path);
    fit.claims = claim == CLAIMS_IT || (claim == CLAIMS_WITH_OTHER_QUERY && fit.segments > 0);
    bool is_likely = fit.claims || fit.segments > (claim == CLAIMS_ANOTHER ? 1U : 0U);
    bool is_better =
        fit.claims == lookout->best.claims ? fit.segments > lookout->best.segments : fit.claims;
    if (is_likely && is_better) {
        free(lookout->best_path);
        lookout->best_path = or_exit(strdup(path));
        lookout->best = fit;
    }
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* Takes a folder's files before the folders in it, since the budget may run out. */
static void look_in(struct lookout *lookout, const char *folder, size_t depth)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, alphasort);
    struct buffer path = {0};
    for (int i = 0; i < 2 * count && lookout->entries_left > 0; i++) {
        bool wants_files = i < count;
        lookout->entries_left -= wants_files;
        buffer_clear(&path);
        buffer_printf(&path, "%s/%s", folder, entries[i % count]->d_name);
        const char *name = buffer_text(&path);
        struct stat status;
        if (wants_files && stem_size(name) > 0 && stat(name, &status) == 0 &&
            S_ISREG(status.st_mode) &&
            (status.st_ino != lookout->referrer.st_ino ||
             status.st_dev != lookout->referrer.st_dev)) {
            consider(lookout, name);
        } else if (!wants_files && depth < MOST_DEPTH && lstat(name, &status) == 0 &&
                   S_ISDIR(status.st_mode)) {
            look_in(lookout, name, depth + 1);
        }
    }
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free((void *)entries);
    buffer_free(&path);
}

static void put_shell_word(struct buffer *out, const char *word)
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789%+,-./:=@_";
    const char *quote = word[strspn(word, plain)] == '\0' ? "" : "'";
    buffer_puts(out, quote);
    for (; *word; word++) {
        buffer_append(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    }
    buffer_puts(out, quote);
}

static void write_flag(const struct lookout *lookout, struct buffer *flag)
{
    const struct fit *fit = &lookout->best;
    const char *path = lookout->best_path;
    struct buffer word = {0};
    size_t size = strlen(path);
    if (fit->segments > 0) {
        buffer_printf(&word, "%.*s=", (int)fit->uri_size, lookout->uri);
        size = fit->path_size;
    }
    size_t skipped = size > 2 && strncmp(path, "./", 2) == 0 && path[2] != '-' ? 2 : 0;
    buffer_append(&word, path + skipped, size - skipped);
    buffer_puts(&word, size == 0 ? "/" : "");
    buffer_puts(flag, fit->segments > 0 ? "--map " : "--resolve ");
    put_shell_word(flag, buffer_text(&word));
    buffer_free(&word);
}

bool flag_for_copy(const char *uri, const char *referrer, struct buffer *flag)
{
    struct lookout lookout = {.uri = uri, .uri_size = strcspn(uri, "?")};
    if (regcomp(&lookout.identifier, IDENTIFIER_PATTERN, REG_EXTENDED) != 0) {
        return false;
    }
    const char *slash = stat(referrer, &lookout.referrer) == 0 ? strrchr(referrer, '/') : NULL;
    lookout.entries_left = MOST_ENTRIES;
    look_in(&lookout, ".", 0);
    if (slash && !lookout.best.claims) {
        char *folder = or_exit(strndup(referrer, (size_t)(slash - referrer)));
        lookout.entries_left = MOST_ENTRIES;
        look_in(&lookout, folder, 0);
        free(folder);
    }
    bool is_found = lookout.best_path != NULL;
    if (is_found) {
        write_flag(&lookout, flag);
    }
    free(lookout.best_path);
    regfree(&lookout.identifier);
    return is_found;
}
