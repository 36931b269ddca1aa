#include "harness/harness.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_SKIPPED = 77 }; /* as Automake reads it */

static const char *setting(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

static char *join(const char *folder, const char *relative)
{
    static char paths[16][2 * PATH_MAX];
    static size_t next;
    char *path = paths[next++ % 16];
    (void)snprintf(path, sizeof *paths, "%.*s/%.*s", PATH_MAX - 1, folder, PATH_MAX - 1, relative);
    return path;
}

const char *source_path(const char *relative)
{
    return join(setting("VOCABLE_SOURCE", "."), relative);
}

const char *build_path(const char *relative)
{
    return join(setting("VOCABLE_BUILD", "."), relative);
}

const char *data_path(const char *relative)
{
    return join(setting("VOCABLE_TEST_DATA", source_path("../shared/data")), relative);
}

void require_data(const char *folder, const char *origin)
{
    if (access(data_path(folder), R_OK) != 0) {
        printf("Missing data: put %s at %s, or set VOCABLE_TEST_DATA.\n", origin,
               data_path(folder));
        exit(setting("CI", NULL) ? EXIT_FAILURE : EXIT_SKIPPED);
    }
}

static char scratch[PATH_MAX];
static pid_t scratch_owner;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    if (scratch_owner == getpid()) {
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

const char *scratch_path(const char *relative)
{
    if (scratch_owner != getpid()) {
        char *made = mkdtemp(join(setting("TMPDIR", "/tmp"), "vocable-test-XXXXXX"));
        if (!made || !realpath(made, scratch) || atexit(remove_scratch) != 0) {
            abort();
        }
        scratch_owner = getpid();
    }
    return join(scratch, relative);
}

const char *scratch_file(const char *relative, const char *text)
{
    char *path = (char *)scratch_path(relative);
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
    return path;
}

char *read_whole_file(const char *path, size_t *size)
{
    struct stat status;
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file && fstat(fileno(file), &status) == 0, "cannot open %s", path);
    size_t length = (size_t)status.st_size;
    char *text = calloc(length + 1, 1);
    ck_assert_msg(text && fread(text, 1, length, file) == length, "cannot read %s", path);
    (void)fclose(file);
    if (size) {
        *size = length;
    }
    return text;
}
