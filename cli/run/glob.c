#include "glob.h"

#include "memory.h"

#include <fnmatch.h>
#include <limits.h>

static const char *without_dot_folders(const char *path)
{
    while (strncmp(path, "./", 2) == 0) {
        path += 1 + strspn(path + 1, "/");
    }
    return path;
}

/* --- One name --- */

/* Copies text into an array of PATH_MAX bytes. Nothing that is longer can match a name. */
static bool copy_part(char *part, const char *text, size_t size)
{
    if (size < PATH_MAX) {
        memcpy(part, text, size);
        part[size] = '\0';
    }
    return size < PATH_MAX;
}

/* Whether the text matches any of the patterns that '|' separates, up to `end`. */
static bool any_matches(const char *patterns, const char *end, const char *text, size_t size)
{
    char pattern[PATH_MAX];
    char name[PATH_MAX];
    for (const char *at = patterns; at <= end && copy_part(name, text, size);) {
        const char *bar = memchr(at, '|', (size_t)(end - at));
        const char *stop = bar ? bar : end;
        if (copy_part(pattern, at, (size_t)(stop - at)) && fnmatch(pattern, name, 0) == 0) {
            return true;
        }
        at = stop + 1;
    }
    return false;
}

/* Only glibc's fnmatch() knows !(a|b). This tries each stretch of the name that it may stand for.
 */
static bool name_matches(const char *pattern, const char *name)
{
    const char *open = strstr(pattern, "!(");
    const char *close = open ? strchr(open, ')') : NULL;
    if (!close) {
        return fnmatch(pattern, name, 0) == 0;
    }
    size_t size = strlen(name);
    for (size_t end = 0; end <= size; end++) {
        bool does_rest_match = fnmatch(close + 1, name + end, 0) == 0;
        for (size_t start = 0; does_rest_match && start <= end; start++) {
            if (any_matches(pattern, open, name, start) &&
                !any_matches(open + 2, close, name + start, end - start)) {
                return true;
            }
        }
    }
    return false;
}

/* --- A path --- */

static bool first_names_match(const char *pattern, const char *path, bool has_negation)
{
    char part[PATH_MAX];
    char name[PATH_MAX];
    return copy_part(part, pattern, strcspn(pattern, "/")) &&
           copy_part(name, path, strcspn(path, "/")) &&
           (has_negation ? name_matches(part, name) : fnmatch(part, name, 0) == 0);
}

/* What follows the first slash, or NULL. */
static const char *after_first_name(const char *path)
{
    const char *slash = strchr(path, '/');
    return slash ? slash + 1 : NULL;
}

/* After a mismatch, only the last ** need take one more folder, so no pattern takes long. */
static bool parts_match(const char *pattern, const char *path, bool has_negation)
{
    const char *retry_pattern = NULL;
    const char *retry_path = NULL;
    while (path) {
        size_t stars = pattern ? strspn(pattern, "*") : 0;
        if (stars > 1 && pattern[stars] == '\0') {
            return true;
        }
        if (stars > 1 && pattern[stars] == '/') {
            retry_pattern = pattern += stars + 1;
            retry_path = path;
        } else if (pattern && first_names_match(pattern, path, has_negation)) {
            pattern = after_first_name(pattern);
            path = after_first_name(path);
        } else if (retry_path) {
            pattern = retry_pattern;
            path = retry_path = after_first_name(retry_path);
        } else {
            return false;
        }
    }
    return !pattern;
}

bool glob_matches_plainly(const char *pattern, const char *path)
{
    return parts_match(pattern, path, false);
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
        return name_matches(pattern, slash ? slash + 1 : path);
    }
    return parts_match(without_dot_folders(pattern), without_dot_folders(path), true);
}
