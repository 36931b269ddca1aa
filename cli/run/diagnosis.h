/* Errors and warnings about schemas and configuration files, with the text that they stand in. */
#ifndef CLI_DIAGNOSIS_H
#define CLI_DIAGNOSIS_H

#include "report.h"

/* Keeps the last file that a problem stood in, read again for its excerpts. */
struct diagnosis {
    voc_registry *registry; /* or NULL, and then no file is read */
    voc_reader *reader;
    char *source;           /* the path or URI of that file */
    char *path;             /* as the reader has it */
    voc_document *document; /* the reader's, or NULL if the file could not be read */
    struct buffer hint;
};

void diagnosis_init(struct diagnosis *diagnosis, voc_registry *registry);
void diagnosis_free(struct diagnosis *diagnosis);

/* The subject for a problem of the schema `name` that stands in `source`, until the next call. */
voc_subject diagnose(struct diagnosis *diagnosis, const char *name, const char *source,
                     size_t line);

/* Writes an error to standard error. */
void show_error(voc_registry *registry, const voc_error *error, bool may_hint);

/* Gives the report the warnings that bear on verdicts. */
void show_warnings(struct report *report, voc_registry *registry, const voc_schema *schema);

#endif
