/* What every test program shares: its main(), its files, and seeded randomness. */
#ifndef HARNESS_HARNESS_H
#define HARNESS_HARNESS_H

#include <check.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each program defines this, and the harness runs the suite. */
Suite *test_suite(void);

/* A new case in the suite, with a timeout that only a hang can reach. */
TCase *test_case(Suite *suite, const char *name);

/* The paths below stay valid for the next 15 calls. */

/* A path in the source tree, or in the build tree. */
const char *source_path(const char *relative);
const char *build_path(const char *relative);

/* A path in the public data: under VOCABLE_TEST_DATA, else ../shared/data beside the source. */
const char *data_path(const char *relative);

/*
 * For test_suite() of a program that needs public data. If the folder is missing, this says where
 * to get it and ends the program: as skipped, or under CI as failed.
 */
void require_data(const char *folder, const char *origin);

/* A path in a folder of this process's own, which is removed when it exits. */
const char *scratch_path(const char *relative);

/* Writes a file there, with the folders that it needs, and returns its path. */
const char *scratch_file(const char *relative, const char *text);

/* A whole file with a NUL after it. The caller frees it. `size` may be NULL. */
char *read_whole_file(const char *path, size_t *size);

/* A number below `bound`. The same seed in `*state` gives the same numbers everywhere. */
static inline size_t random_below(uint64_t *state, size_t bound)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)((*state >> 33) % bound);
}

#endif
