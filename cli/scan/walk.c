#include "walk.h"

#include "git.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

struct walk {
    struct buffer path; /* of the folder or file at hand; "" for the root */
    char *work_tree;    /* or NULL */
    struct ignore ignore;
    found_fn *tell;
    void *state;
};

static int is_listed(const struct dirent *entry)
{
    const char *name = entry->d_name;
    return strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && strcmp(name, ".git") != 0;
}

/* A folder's name is followed by a slash in the paths under it, and is sorted so. */
static int compare_entries(const void *left, const void *right)
{
    const struct dirent *a = *(const struct dirent *const *)left;
    const struct dirent *b = *(const struct dirent *const *)right;
    size_t at = 0;
    while (a->d_name[at] && a->d_name[at] == b->d_name[at]) {
        at++;
    }
    return (!a->d_name[at] && a->d_type == DT_DIR ? '/' : (unsigned char)a->d_name[at]) -
           (!b->d_name[at] && b->d_type == DT_DIR ? '/' : (unsigned char)b->d_name[at]);
}

static void step_to(struct walk *walk, size_t folder_size, const char *name)
{
    buffer_truncate(&walk->path, folder_size);
    buffer_putc(&walk->path, '/');
    buffer_puts(&walk->path, name);
}

/* Some file systems do not give types in a listing. */
static void fill_in_types(struct walk *walk, struct dirent **entries, size_t count)
{
    size_t size = walk->path.size;
    for (size_t i = 0; i < count; i++) {
        struct stat status;
        if (entries[i]->d_type == DT_UNKNOWN) {
            step_to(walk, size, entries[i]->d_name);
            bool is_known = lstat(walk->path.text, &status) == 0;
            entries[i]->d_type = is_known ? (unsigned char)IFTODT(status.st_mode) : DT_REG;
        }
    }
    buffer_truncate(&walk->path, size);
}

static void visit(struct walk *walk, unsigned char type);

static void list_folder(struct walk *walk)
{
    size_t size = walk->path.size;
    struct dirent **entries = NULL;
    int count = scandir(size > 0 ? walk->path.text : "/", &entries, is_listed, NULL);
    if (count < 0) {
        walk->tell(walk->state,
                   &(struct found){buffer_text(&walk->path), walk->work_tree, errno, true});
    } else if (count > 0) {
        fill_in_types(walk, entries, (size_t)count);
        qsort((void *)entries, (size_t)count, sizeof(struct dirent *), compare_entries);
    }
    size_t outer_rules = ignore_count(&walk->ignore);
    add_gitignore(&walk->ignore, buffer_text(&walk->path));
    for (int i = 0; i < count; i++) {
        step_to(walk, size, entries[i]->d_name);
        visit(walk, entries[i]->d_type);
        free(entries[i]);
    }
    ignore_rewind(&walk->ignore, outer_rules);
    free((void *)entries);
}

static void visit(struct walk *walk, unsigned char type)
{
    const char *path = walk->path.text;
    if ((type != DT_REG && type != DT_DIR) || is_ignored(&walk->ignore, path, type == DT_DIR)) {
        return;
    }
    const struct found found = {path, walk->work_tree, 0, type == DT_DIR};
    if (!walk->tell(walk->state, &found) || !found.is_folder) {
        return;
    }
    if (!is_work_tree(path)) {
        list_folder(walk);
    } else if (!walk->work_tree) {
        walk_folder(path, walk->tell, walk->state);
    }
}

/* The rules of the folders from the top of the work tree down to this one, which is left out. */
static void add_outer_rules(struct walk *walk)
{
    char *path = walk->path.text;
    add_excludes(&walk->ignore, walk->work_tree);
    for (size_t at = strlen(walk->work_tree); at < walk->path.size; at++) {
        if (path[at] == '/') {
            path[at] = '\0';
            add_gitignore(&walk->ignore, path);
            path[at] = '/';
        }
    }
}

void walk_folder(const char *folder, found_fn *tell, void *state)
{
    struct walk walk = {.tell = tell, .state = state};
    buffer_puts(&walk.path, strcmp(folder, "/") == 0 ? "" : folder);
    walk.work_tree = find_work_tree(buffer_text(&walk.path));
    if (walk.work_tree) {
        add_outer_rules(&walk);
    }
    list_folder(&walk);
    free(walk.work_tree);
    ignore_free(&walk.ignore);
    buffer_free(&walk.path);
}
