/* The files of a scan, and what is known of each before it is read. */
#ifndef CLI_SCAN_FILES_H
#define CLI_SCAN_FILES_H

#include "../run/inputs.h"
#include "catalogs.h"

#include <stdatomic.h>

enum outcome {
    HAD_SCHEMA = 1,
    LACKED_SCHEMA = 2,
    NAMED_SCHEMA = 4,  /* in a header or a member */
    WAS_DISPUTED = 8,  /* it needed the catalogue, and two entries matched equally well */
    WAS_EXPLAINED = 16 /* the user has asked for no schema, or has been told why it has none */
};

struct file {
    char *uri; /* against which it names schemas */
    struct match match;
    bool is_named; /* on the command line */
    /* These are of all its documents, which several threads may judge. */
    atomic_uint outcomes;
    atomic_size_t unchecked; /* how many have content, and no schema */
};

/* A file that is not read at all. */
struct unread {
    char *name;
    const char *reason;
    bool is_named;
};

struct files {
    struct inputs inputs;
    struct buffer details; /* a struct file for each input */
    struct buffer unread;  /* struct unread */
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
