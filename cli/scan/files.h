/* The files of a scan, and what is known of each before it is read. */
#ifndef CLI_SCAN_FILES_H
#define CLI_SCAN_FILES_H

#include "../run/inputs.h"
#include "catalogs.h"

#include <stdatomic.h>

enum outcome {
    HAD_SCHEMA = 1,
    LACKED_SCHEMA = 2,
    WAS_DISPUTED = 4 /* it needed the catalogue, and two entries matched */
};

struct file {
    char *uri; /* against which it names schemas */
    struct match match;
    atomic_uint outcomes; /* of all its documents, which several threads may judge */
};

struct files {
    struct inputs inputs;
    struct buffer details; /* a struct file for each input */
    struct buffer foreign; /* char *: the names of those that no syntax reads */
    const struct catalogs *catalogs;
    const char *folder; /* the current one */
    const char *syntax; /* of all files, or NULL */
};

/* Adds a file, "-", or the files under a folder that may have a schema. */
void files_add(struct files *files, const char *operand);
void files_free(struct files *files);

static inline struct file *file_of(const struct files *files, const struct input *input)
{
    return (struct file *)files->details.text + (input - inputs_at(&files->inputs, 0));
}

#endif
