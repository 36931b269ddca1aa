#include "ignore.h"

#include "../run/glob.h"

#include <stdlib.h>

struct rule {
    char *pattern;
    size_t folder_size;
    bool is_exception; /* it starts with '!' */
    bool is_for_folders;
    bool is_anchored; /* it is compared with the path from its folder, and not with the last name */
};

static struct rule *rule_at(const struct ignore *ignore, size_t index)
{
    return (struct rule *)ignore->rules.text + index;
}

size_t ignore_count(const struct ignore *ignore)
{
    return ignore->rules.size / sizeof(struct rule);
}

/* A space at the end counts only after a backslash. */
static size_t without_last_spaces(const char *line, size_t size)
{
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        if (line[i] != ' ') {
            i += line[i] == '\\' && i + 1 < size;
            kept = i + 1;
        }
    }
    return kept;
}

static void add_line(struct ignore *ignore, const char *line, size_t size, size_t folder_size)
{
    size = without_last_spaces(line, size - (size > 0 && line[size - 1] == '\r'));
    if (size == 0 || *line == '#') {
        return;
    }
    struct rule rule = {.folder_size = folder_size,
                        .is_exception = *line == '!',
                        .is_for_folders = line[size - 1] == '/'};
    const char *start = line + rule.is_exception;
    const char *end = line + size - rule.is_for_folders;
    rule.is_anchored = memchr(start, '/', (size_t)(end - start)) != NULL;
    start += rule.is_anchored && *start == '/';
    rule.pattern = or_exit(strndup(start, (size_t)(end - start)));
    buffer_append(&ignore->rules, &rule, sizeof rule);
}

void ignore_add(struct ignore *ignore, const char *text, size_t folder_size)
{
    while (*text) {
        size_t size = strcspn(text, "\n");
        add_line(ignore, text, size, folder_size);
        text += size + (text[size] == '\n');
    }
}

void ignore_rewind(struct ignore *ignore, size_t count)
{
    for (size_t i = count; i < ignore_count(ignore); i++) {
        free(rule_at(ignore, i)->pattern);
    }
    buffer_truncate(&ignore->rules, count * sizeof(struct rule));
}

void ignore_free(struct ignore *ignore)
{
    ignore_rewind(ignore, 0);
    buffer_free(&ignore->rules);
}

bool is_ignored(const struct ignore *ignore, const char *path, bool is_folder)
{
    const char *name = strrchr(path, '/') + 1;
    for (size_t i = ignore_count(ignore); i > 0; i--) {
        const struct rule *rule = rule_at(ignore, i - 1);
        if ((is_folder || !rule->is_for_folders) &&
            glob_matches_plainly(rule->pattern,
                                 rule->is_anchored ? path + rule->folder_size : name)) {
            return !rule->is_exception;
        }
    }
    return false;
}
