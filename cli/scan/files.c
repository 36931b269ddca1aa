#include "files.h"

#include "git.h"
#include "names.h"
#include "syntaxes.h"
#include "walk.h"

#include <stdlib.h>
#include <sys/stat.h>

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
static void add_input(struct files *files, const char *name, const char *path, struct match match)
{
    inputs_add(&files->inputs, name);
    while (files->details.size < inputs_count(&files->inputs) * sizeof(struct file)) {
        const struct file file = {.uri = uri_of_path(path), .match = match};
        buffer_append(&files->details, &file, sizeof file);
    }
}

static void add_file(struct files *files, const char *name, const char *path, struct match match)
{
    struct inputs *inputs = &files->inputs;
    struct stat status;
    if (!files->syntax && is_foreign(inputs->registry, path) && stat(name, &status) == 0) {
        char *copy = or_exit(strdup(name));
        buffer_append(&files->foreign, (const void *)&copy, sizeof copy);
        return;
    }
    inputs->syntax = files->syntax ? files->syntax : syntax_for(inputs->registry, path);
    add_input(files, strcmp(name, "-") == 0 ? "./-" : name, path, match);
}

/* A folder that was given. */
struct root {
    struct files *files;
    const char *name;
    const char *path;
};

static void consider(void *state, const struct found *found)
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

    if (found->failure) {
        add_input(files, name.text, found->path, (struct match){0});
    } else if (files->inputs.include_count > 0) {
        if (inputs_include(&files->inputs, name.text, inside)) {
            add_file(files, name.text, found->path, match_of(files, found));
        }
    } else {
        struct match match = match_of(files, found);
        if ((match.entry && match.entry->schema) ||
            is_worth_reading(files->inputs.registry, found->path)) {
            add_file(files, name.text, found->path, match);
        }
    }
    buffer_free(&name);
}

void files_add(struct files *files, const char *operand)
{
    struct stat status;
    bool is_folder = stat(operand, &status) == 0 && S_ISDIR(status.st_mode);
    char *path = is_folder ? realpath(operand, NULL) : NULL;
    path = path ? path : absolute_path(files->folder, operand);
    if (strcmp(operand, "-") == 0) {
        files->inputs.syntax = files->syntax;
        add_input(files, operand, path, (struct match){0});
    } else if (is_folder) {
        walk_folder(path, consider, &(struct root){files, operand, path});
    } else {
        char *work_tree = find_work_tree(path);
        add_file(files, operand, path, match_of(files, &(struct found){path, work_tree, 0}));
        free(work_tree);
    }
    free(path);
}

void files_free(struct files *files)
{
    for (size_t i = 0; i < inputs_count(&files->inputs); i++) {
        free(file_of(files, inputs_at(&files->inputs, i))->uri);
    }
    for (size_t i = 0; i < files->foreign.size / sizeof(char *); i++) {
        free(((char **)files->foreign.text)[i]);
    }
    buffer_free(&files->foreign);
    buffer_free(&files->details);
    inputs_free(&files->inputs);
}
