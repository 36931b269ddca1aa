#include "files.h"

#include "git.h"
#include "names.h"
#include "syntaxes.h"
#include "walk.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* In a work tree, the verdict must not depend on where it was cloned to. */
static struct match match_of(const struct files *files, const struct found *found)
{
    const char *top = found->work_tree ? found->work_tree : files->folder;
    const char *from_top = path_inside(top, found->path);
    return catalogs_match(files->catalogs,
                          found->work_tree && from_top ? from_top : found->path + 1, from_top);
}

/* A folder comes here only if it cannot be listed, which the inputs then find out for themselves.
 */
static void add_input(struct files *files, const char *name, const char *path, struct match match,
                      bool is_named)
{
    inputs_add(&files->inputs, name);
    while (files->details.size < inputs_count(&files->inputs) * sizeof(struct file)) {
        const struct file file = {.uri = uri_of_path(path), .match = match, .is_named = is_named};
        buffer_append(&files->details, &file, sizeof file);
    }
}

static void add_file(struct files *files, const char *name, const char *path, struct match match,
                     bool is_named)
{
    struct inputs *inputs = &files->inputs;
    const char *reason = NULL;
    inputs->syntax = files->syntax;
    if (!files->syntax && is_foreign(inputs->registry, path) && access(name, F_OK) == 0) {
        reason = "its language cannot be read";
    } else if (!files->syntax &&
               !choose_syntax(inputs->registry, path, match.pattern, &inputs->syntax)) {
        reason = "it is not JSON, YAML or TOML";
    }
    if (reason) {
        const struct unread unread = {or_exit(strdup(name)), reason, is_named};
        buffer_append(&files->unread, &unread, sizeof unread);
    } else {
        add_input(files, strcmp(name, "-") == 0 ? "./-" : name, path, match, is_named);
    }
}

/* A folder that was given. */
struct root {
    struct files *files;
    const char *name;
    const char *path;
};

/* For a file that a walk has found. */
static void add_if_wanted(struct files *files, const struct found *found, const char *name,
                          const char *inside)
{
    const struct inputs *inputs = &files->inputs;
    if (*inputs->includes && !inputs_include(inputs, name, inside)) {
        return;
    }
    struct match match = match_of(files, found);
    if (*inputs->includes || (match.entry && match.entry->schema) ||
        is_worth_reading(inputs->registry, found->path)) {
        add_file(files, name, found->path, match, false);
    }
}

static bool consider(void *state, const struct found *found)
{
    const struct root *root = state;
    struct files *files = root->files;
    const char *inside = path_inside(root->path, found->path);
    struct buffer name = {0};
    if (!inside || strcmp(root->name, ".") != 0) {
        buffer_puts(&name, root->name);
        buffer_puts(&name, inside && name.text[name.size - 1] != '/' ? "/" : "");
    }
    buffer_puts(&name, inside ? inside : "");

    bool is_excluded =
        inside && inputs_exclude(&files->inputs, name.text, inside, found->is_folder);
    if (found->failure) {
        add_input(files, name.text, found->path, (struct match){0}, false);
    } else if (!is_excluded && !found->is_folder) {
        add_if_wanted(files, found, name.text, inside);
    }
    buffer_free(&name);
    return !is_excluded;
}

void files_add(struct files *files, const char *operand)
{
    struct stat status;
    bool is_folder = stat(operand, &status) == 0 && S_ISDIR(status.st_mode);
    char *path = is_folder ? realpath(operand, NULL) : NULL;
    path = path ? path : absolute_path(files->folder, operand);
    if (strcmp(operand, "-") == 0) {
        files->inputs.syntax = files->syntax;
        add_input(files, operand, path, (struct match){0}, true);
    } else if (is_folder) {
        walk_folder(path, consider, &(struct root){files, operand, path});
    } else {
        char *work_tree = find_work_tree(path);
        const struct found found = {.path = path, .work_tree = work_tree};
        add_file(files, operand, path, match_of(files, &found), true);
        free(work_tree);
    }
    free(path);
}

void files_free(struct files *files)
{
    for (size_t i = 0; i < inputs_count(&files->inputs); i++) {
        free(file_of(files, inputs_at(&files->inputs, i))->uri);
    }
    for (size_t i = 0; i < files->unread.size / sizeof(struct unread); i++) {
        free(((struct unread *)files->unread.text)[i].name);
    }
    buffer_free(&files->unread);
    buffer_free(&files->details);
    inputs_free(&files->inputs);
}
