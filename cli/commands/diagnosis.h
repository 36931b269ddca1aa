/* Errors and warnings about schemas and configuration files, as problems with a place. */
#ifndef CLI_DIAGNOSIS_H
#define CLI_DIAGNOSIS_H

#include "../run/report.h"

/* Keeps the last file that a problem stood in, read again for its excerpts. */
struct diagnosis {
    voc_registry *registry; /* or NULL, and then no file is read */
    char *folder_uri;
    char *source_name;
    struct buffer path;
    struct buffer bytes;
    struct buffer hint;
    const voc_syntax *syntax; /* of `bytes`; NULL if the file could not be read */
    voc_reader *reader;
    const voc_value *root;
    size_t first_line;      /* of `source` */
    struct quotable source; /* its `text` is NULL if there is none */
};

void diagnosis_init(struct diagnosis *diagnosis, voc_registry *registry);
void diagnosis_free(struct diagnosis *diagnosis);

/* A problem borrows from the arguments, and its span refers to `source` until the next call. */
struct problem diagnose_error(struct diagnosis *diagnosis, const voc_error *error);
struct problem diagnose_warning(struct diagnosis *diagnosis, const voc_warning *warning);

/* Writes an error to standard error. */
void show_error(voc_registry *registry, const voc_error *error, bool may_hint);

/* Writes the warnings that bear on verdicts to standard error. */
void show_warnings(voc_registry *registry, const voc_schema *schema);

#endif
