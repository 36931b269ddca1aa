/* Errors and warnings about schemas and configuration files, as problems with a place. */
#ifndef CLI_DIAGNOSIS_H
#define CLI_DIAGNOSIS_H

#include "../reader.h"
#include "../run/report.h"

/* Keeps the last file that a problem stood in, read again for its excerpts. */
struct diagnosis {
    const voc_registry *registry; /* or NULL, and then no file is read */
    char *folder_uri;
    char *source_name;
    struct buffer path;
    struct buffer bytes;
    struct buffer hint;
    struct reader reader;
    const voc_value *root;
    struct quotable source; /* its `text` is NULL if there is none */
};

void diagnosis_init(struct diagnosis *diagnosis, const voc_registry *registry);
void diagnosis_free(struct diagnosis *diagnosis);

/* A problem borrows from the arguments, and its span refers to `source` until the next call. */
struct problem diagnose_error(struct diagnosis *diagnosis, const voc_error *error);
struct problem diagnose_warning(struct diagnosis *diagnosis, const voc_warning *warning);

/* Writes an error to standard error. */
void show_error(const voc_registry *registry, const voc_error *error, bool may_hint);

/* Writes the warnings that bear on verdicts to standard error. */
void show_warnings(const voc_registry *registry, const voc_schema *schema);

#endif
