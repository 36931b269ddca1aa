#include "glob.h"

#include "memory.h"

#include <fnmatch.h>
#include <stdlib.h>

static const char *without_dot_folders(const char *path)
{
    while (strncmp(path, "./", 2) == 0) {
        path += 1 + strspn(path + 1, "/");
    }
    return path;
}

/* Compares one folder's name at a time. */
static bool parts_match(const char *pattern, const char *path)
{
    const char *pattern_slash = strchr(pattern, '/');
    const char *path_slash = strchr(path, '/');
    if (strncmp(pattern, "**/", 3) == 0) {
        return parts_match(pattern + 3, path) ||
               (path_slash && parts_match(pattern, path_slash + 1));
    }
    if (!pattern_slash || !path_slash) {
        return strcmp(pattern, "**") == 0 || fnmatch(pattern, path, FNM_PATHNAME) == 0;
    }
    char *part = or_exit(strndup(pattern, (size_t)(pattern_slash - pattern)));
    char *name = or_exit(strndup(path, (size_t)(path_slash - path)));
    bool is_same = fnmatch(part, name, 0) == 0;
    free(part);
    free(name);
    return is_same && parts_match(pattern_slash + 1, path_slash + 1);
}

/* Tries each alternative of the innermost braces. */
static bool alternative_matches(const char *pattern, const char *open, const char *close,
                                const char *path)
{
    struct buffer chosen = {0};
    bool is_found = false;
    for (const char *at = open + 1; !is_found && at <= close; at += strcspn(at, ",}") + 1) {
        buffer_clear(&chosen);
        buffer_printf(&chosen, "%.*s%.*s%s", (int)(open - pattern), pattern, (int)strcspn(at, ",}"),
                      at, close + 1);
        is_found = glob_matches(buffer_text(&chosen), path);
    }
    buffer_free(&chosen);
    return is_found;
}

bool glob_matches(const char *pattern, const char *path)
{
    const char *open = strrchr(pattern, '{');
    const char *close = open ? strchr(open, '}') : NULL;
    if (close && (open == pattern || open[-1] != '\\')) {
        return alternative_matches(pattern, open, close, path);
    }
    const char *slash = strrchr(path, '/');
    if (!strchr(pattern, '/')) {
        return fnmatch(pattern, slash ? slash + 1 : path, 0) == 0;
    }
    return parts_match(without_dot_folders(pattern), without_dot_folders(path));
}
