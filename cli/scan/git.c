#include "git.h"

#include "../run/memory.h"
#include "names.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_FILE = 100 << 20, MOST_INCLUDES = 50 };

static char *joined(const char *folder, const char *name)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, name);
    return path.text;
}

/* The text of a regular file, or NULL. It frees `path`, which may be NULL. */
static char *text_of(char *path, bool follows_link)
{
    struct stat status;
    struct buffer text = {0};
    bool is_fit = path && (follows_link ? stat : lstat)(path, &status) == 0 &&
                  S_ISREG(status.st_mode) && status.st_size <= LARGEST_FILE;
    FILE *file = is_fit ? fopen(path, "rbe") : NULL;
    if (file) {
        size_t size = (size_t)status.st_size;
        buffer_truncate(&text, fread(buffer_extend(&text, size), 1, size, file));
        (void)fclose(file);
        buffer_putc(&text, '\n');
        if (strncmp(text.text, "\xEF\xBB\xBF", 3) == 0) {
            memmove(text.text, text.text + 3, text.size - 2);
        }
    }
    free(path);
    return text.text;
}

/* --- The repository --- */

bool is_work_tree(const char *folder)
{
    char *path = joined(folder, ".git");
    bool exists = access(path, F_OK) == 0;
    free(path);
    return exists;
}

char *find_work_tree(const char *path)
{
    char *folder = or_exit(strdup(path));
    while (!is_work_tree(folder)) {
        char *slash = strrchr(folder, '/');
        if (!slash) {
            free(folder);
            return NULL;
        }
        *slash = '\0';
    }
    return folder;
}

/* The folder that a file in `folder` names after `label`, or NULL if there is no such file. */
static char *folder_named_in(const char *folder, const char *file, const char *label)
{
    char *text = text_of(joined(folder, file), true);
    char *named = NULL;
    if (text && strncmp(text, label, strlen(label)) == 0) {
        text[strcspn(text, "\r\n")] = '\0';
        named = absolute_path(folder, text + strlen(label));
    }
    free(text);
    return named;
}

/* In a submodule, .git is a file that leads to the repository. A linked work tree leads on again.
 */
static char *repository_of(const char *work_tree)
{
    char *own = folder_named_in(work_tree, ".git", "gitdir: ");
    own = own ? own : joined(work_tree, ".git");
    char *common = folder_named_in(own, "commondir", "");
    if (common) {
        free(own);
    }
    return common ? common : own;
}

/* --- core.excludesFile, by git-config(1) --- */

static char *in_home(const char *name)
{
    const char *home = getenv("HOME");
    return home ? joined(home, name) : NULL;
}

static char *in_user_folder(const char *name)
{
    const char *folder = getenv("XDG_CONFIG_HOME");
    char *usual = folder && *folder ? NULL : in_home(".config");
    char *path = usual ? joined(usual, name) : folder && *folder ? joined(folder, name) : NULL;
    free(usual);
    return path;
}

/* The path that the line gives to the key, or NULL if it is about another. */
static char *path_setting(const char *line, const char *key, const char *folder)
{
    if (strncasecmp(line, key, strlen(key)) != 0) {
        return NULL;
    }
    const char *at = line + strlen(key) + strspn(line + strlen(key), " \t");
    if (*at != '=') {
        return NULL;
    }
    struct buffer value = {0};
    size_t kept = 0; /* without the spaces at the end */
    bool is_quoted = false;
    for (at += 1 + strspn(at + 1, " \t"); *at && (is_quoted || !strchr("#;", *at)); at++) {
        if (*at == '"') {
            is_quoted = !is_quoted;
        } else {
            at += *at == '\\' && at[1];
            buffer_putc(&value, *at);
            kept = is_quoted || !strchr(" \t", *at) ? value.size : kept;
        }
    }
    buffer_truncate(&value, kept);
    const char *text = buffer_text(&value);
    char *path = strncmp(text, "~/", 2) == 0 ? in_home(text + 2) : absolute_path(folder, text);
    buffer_free(&value);
    return path;
}

struct search {
    const char *work_tree;
    char *excludes; /* the last setting so far, or NULL */
    size_t includes_left;
};

/* It frees `path`, which may be NULL. */
static void read_configuration(struct search *search, char *path)
{
    char *folder = path ? absolute_path(path, "..") : NULL;
    char *text = text_of(path, true);
    const char *section = "";
    char *rest = NULL;
    for (char *line = text ? strtok_r(text, "\r\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\r\n", &rest)) {
        line += strspn(line, " \t");
        if (*line == '[') {
            section = line;
            line += strcspn(line, "]");
            line += strspn(line, "] \t");
        }
        char *excludes = strncasecmp(section, "[core]", 6) == 0
                             ? path_setting(line, "excludesFile", search->work_tree)
                             : NULL;
        if (excludes) {
            free(search->excludes);
            search->excludes = excludes;
        } else if (*line && strncasecmp(section, "[include]", 9) == 0 &&
                   search->includes_left > 0) {
            search->includes_left--;
            read_configuration(search, path_setting(line, "path", folder));
        }
    }
    free(text);
    free(folder);
}

static char *excludes_file(const char *work_tree, const char *repository)
{
    struct search search = {work_tree, in_user_folder("git/ignore"), MOST_INCLUDES};
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    if (!getenv("GIT_CONFIG_NOSYSTEM")) {
        read_configuration(&search, or_exit(strdup(system ? system : "/etc/gitconfig")));
    }
    read_configuration(&search, global ? or_exit(strdup(global)) : in_user_folder("git/config"));
    read_configuration(&search, global ? NULL : in_home(".gitconfig"));
    read_configuration(&search, joined(repository, "config"));
    return search.excludes;
}

/* --- Rules --- */

/* It frees `text`, which may be NULL. */
static void add_rules(struct ignore *ignore, char *text, const char *folder)
{
    ignore_add(ignore, text ? text : "", strlen(folder) + 1);
    free(text);
}

void add_excludes(struct ignore *ignore, const char *work_tree)
{
    char *repository = repository_of(work_tree);
    add_rules(ignore, text_of(excludes_file(work_tree, repository), true), work_tree);
    add_rules(ignore, text_of(joined(repository, "info/exclude"), true), work_tree);
    free(repository);
}

void add_gitignore(struct ignore *ignore, const char *folder)
{
    add_rules(ignore, text_of(joined(folder, ".gitignore"), false), folder);
}
