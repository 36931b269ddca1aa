/* Finding the files under folders, and the syntax of each. */
#include "inputs.h"

#include "glob.h"

#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <search.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* A lasting copy. A thousand files that lack one plugin share one error. */
static const voc_error *keep_failure(struct inputs *inputs, const voc_error *error)
{
    voc_error **kept = (voc_error **)inputs->failures.text;
    size_t count = inputs->failures.size / sizeof(voc_error *);
    if (count > 0 && strcmp(kept[count - 1]->message, error->message) == 0) {
        return kept[count - 1];
    }
    voc_error *copy = memcpy(or_exit(malloc(sizeof *copy)), error, sizeof *copy);
    buffer_append(&inputs->failures, &copy, sizeof(voc_error *));
    return copy;
}

/* Plugins are loaded here, before any other thread starts. `failure` is NULL for most inputs. */
static struct input *add(struct inputs *inputs, const char *name, const voc_error *failure)
{
    struct input input = {.name = or_exit(strdup(name))};
    /* An instance is never fetched, so a URL in its place only serves to name an error. */
    if (inputs->registry && strstr(name, "://") && access(name, F_OK) != 0) {
        voc_hide_passwords(input.name);
    }
    voc_error error;
    if (inputs->registry && !failure) {
        input.syntax = inputs->syntax
                           ? voc_registry_find_syntax(inputs->registry, inputs->syntax, &error)
                           : voc_registry_syntax_of(inputs->registry, name, &error);
        failure = input.syntax ? NULL : &error;
    }
    input.failure = failure ? keep_failure(inputs, failure) : NULL;
    buffer_append(&inputs->storage, &input, sizeof input);
    return inputs_at(inputs, inputs_count(inputs) - 1);
}

/* The list is fixed, so that a run over a folder does not start to fail when a syntax is added. */
static bool has_usual_extension(const struct inputs *inputs, const char *path)
{
    static const struct {
        const char *extension;
        bool may_be_schema;
    } usual[] = {{".json", true}, {".jsonc", true},  {".yaml", true},
                 {".yml", true},  {".jsonl", false}, {".ndjson", false}};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < sizeof usual / sizeof *usual; i++) {
        if (strcasecmp(dot, usual[i].extension) == 0) {
            return inputs->registry || usual[i].may_be_schema;
        }
    }
    return false;
}

struct walk {
    struct inputs *inputs;
    size_t root_size;      /* of the operand, with which every path starts */
    struct buffer folders; /* char *: in the order of finding, which is the order of listing */
    struct buffer links;   /* char *: links to folders, put off so that real paths win */
    void *seen;            /* a search tree of struct identity */
};

struct identity {
    uint64_t device;
    uint64_t inode;
};

static int compare_identities(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct identity));
}

/* Each folder is listed once, however many links lead to it. */
static bool is_first_visit(struct walk *walk, const char *folder)
{
    struct stat status;
    if (stat(folder, &status) != 0) {
        return true;
    }
    struct identity *identity = or_exit(malloc(sizeof *identity));
    *identity = (struct identity){status.st_dev, status.st_ino};
    void **found = or_exit(tsearch(identity, &walk->seen, compare_identities));
    if (*found != identity) {
        free(identity);
        return false;
    }
    return true;
}

static void push_path(struct buffer *paths, const char *path)
{
    char *copy = or_exit(strdup(path));
    buffer_append(paths, &copy, sizeof copy);
}

static bool matches_either(const char *pattern, const char *path, const char *inside)
{
    return glob_matches(pattern, inside) || glob_matches(pattern, path);
}

bool inputs_include(const struct inputs *inputs, const char *path, const char *inside)
{
    for (const char *const *pattern = inputs->includes; *pattern; pattern++) {
        if (matches_either(*pattern, path, inside)) {
            return true;
        }
    }
    return false;
}

/* As in a .gitignore, a slash at the end asks for a folder, and one at the start for the top. */
bool inputs_exclude(const struct inputs *inputs, const char *path, const char *inside,
                    bool is_folder)
{
    struct buffer glob = {0};
    bool is_excluded = false;
    for (const char *const *pattern = inputs->excludes; *pattern && !is_excluded; pattern++) {
        buffer_clear(&glob);
        buffer_printf(&glob, ".%s", *pattern);
        bool wants_folder = glob.text[glob.size - 1] == '/';
        buffer_truncate(&glob, glob.size - wants_folder);
        is_excluded = (is_folder || !wants_folder) &&
                      (matches_either(glob.text + 1, path, inside) ||
                       (**pattern == '/' && matches_either(glob.text, path, inside)));
    }
    buffer_free(&glob);
    return is_excluded;
}

static void visit(struct walk *walk, const char *path, unsigned char type)
{
    bool is_folder = type == DT_DIR;
    bool is_file = type == DT_REG;
    if (type == DT_LNK || type == DT_UNKNOWN) {
        struct stat status;
        bool exists = stat(path, &status) == 0;
        is_folder = exists && S_ISDIR(status.st_mode);
        is_file = !exists || S_ISREG(status.st_mode); /* a broken link is reported when opened */
    }
    const struct inputs *inputs = walk->inputs;
    const char *inside = path + walk->root_size + strspn(path + walk->root_size, "/");
    if (inputs_exclude(inputs, path, inside, is_folder)) {
        return;
    }
    if (is_folder) {
        push_path(type == DT_LNK ? &walk->links : &walk->folders, path);
    } else if (is_file && (*inputs->includes ? inputs_include(inputs, path, inside)
                                             : has_usual_extension(inputs, path))) {
        add(walk->inputs, path, NULL);
    }
}

static void list_folder(struct walk *walk, const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0) {
        voc_error error;
        input_error(&error, errno);
        add(walk->inputs, folder, &error);
    }
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    struct buffer path = {0};
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            buffer_clear(&path);
            buffer_printf(&path, "%s%s%s", folder, slash, name);
            visit(walk, buffer_text(&path), entries[i]->d_type);
        }
        free(entries[i]);
    }
    buffer_free(&path);
    free(entries);
}

static void walk_from(struct inputs *inputs, const char *root)
{
    struct walk walk = {.inputs = inputs, .root_size = strlen(root)};
    push_path(&walk.folders, root);
    for (size_t next = 0; next < walk.folders.size / sizeof(char *); next++) {
        char *folder = ((char **)walk.folders.text)[next];
        if (is_first_visit(&walk, folder)) {
            list_folder(&walk, folder);
        }
        free(folder);
        if (next + 1 == walk.folders.size / sizeof(char *)) {
            buffer_append(&walk.folders, walk.links.text, walk.links.size);
            buffer_clear(&walk.links);
        }
    }
    tdestroy(walk.seen, free);
    buffer_free(&walk.folders);
    buffer_free(&walk.links);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct input *)a)->name, ((const struct input *)b)->name);
}

void inputs_add(struct inputs *inputs, const char *operand)
{
    struct stat status;
    if (strcmp(operand, "-") == 0) {
        voc_error error;
        voc_error_set(&error, VOC_ERROR_IO, "standard input can be read only once");
        add(inputs, "<stdin>", inputs->has_standard ? &error : NULL)->is_standard = true;
        inputs->has_standard = true;
        return;
    }
    if (stat(operand, &status) != 0 || !S_ISDIR(status.st_mode)) {
        add(inputs, operand, NULL);
        return;
    }
    size_t first = inputs_count(inputs);
    walk_from(inputs, operand);
    size_t found = inputs_count(inputs) - first;
    if (found == 0) {
        voc_error error;
        voc_error_set(&error, VOC_ERROR_IO, "%s%s",
                      *inputs->includes ? "no file in this folder matches --include"
                                        : "no JSON or YAML file was found in this folder",
                      *inputs->excludes ? ", apart from what --exclude leaves out" : "");
        add(inputs, operand, &error);
    } else {
        qsort(inputs_at(inputs, first), found, sizeof(struct input), compare_names);
    }
}

void inputs_free(struct inputs *inputs)
{
    for (size_t i = 0; i < inputs_count(inputs); i++) {
        free(inputs_at(inputs, i)->name);
    }
    for (size_t i = 0; i < inputs->failures.size / sizeof(voc_error *); i++) {
        free(((voc_error **)inputs->failures.text)[i]);
    }
    buffer_free(&inputs->failures);
    buffer_free(&inputs->storage);
}

bool input_error(voc_error *error, int number)
{
    char words[128] = "unknown cause";
#ifdef __GLIBC__ /* Its strerror_r() is not that of POSIX. */
    const char *cause = strerror_r(number, words, sizeof words);
#else
    const char *cause = words;
    (void)strerror_r(number, words, sizeof words);
#endif
    return voc_error_set(error, VOC_ERROR_IO, "cannot read: %s", cause);
}

bool input_is_possible(const struct input *input, voc_error *error)
{
    if (input->failure && error) {
        *error = *input->failure;
    }
    return !input->failure;
}

/* It waits even if the parent left standard input non-blocking. */
static bool read_standard_input(void *unused, char *bytes, size_t room, size_t *count,
                                voc_error *error)
{
    (void)unused;
    ssize_t got;
    while ((got = read(STDIN_FILENO, bytes, room)) < 0 && (errno == EINTR || errno == EAGAIN)) {
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    }
    *count = got > 0 ? (size_t)got : 0;
    return got >= 0 || input_error(error, errno);
}

static bool fail_as_known(void *input, char *bytes, size_t room, size_t *count, voc_error *error)
{
    (void)bytes, (void)room, (void)count;
    return input_is_possible(input, error);
}

void reader_open_input(voc_reader *reader, const struct input *input)
{
    if (input->failure) {
        voc_reader_open_stream(reader, NULL, fail_as_known, (void *)input);
    } else if (input->is_standard) {
        voc_reader_open_stream(reader, input->syntax, read_standard_input, NULL);
    } else {
        voc_reader_open_file(reader, input->syntax, input->name);
    }
}
