/* The state of one scan, which its threads share. */
#ifndef CLI_SCAN_H
#define CLI_SCAN_H

#include "../run/judge.h"
#include "files.h"
#include "schemas.h"

struct scan {
    char *folder;     /* the current one */
    char *folder_uri; /* likewise */
    struct catalogs catalogs;
    struct files files;
    struct schemas schemas;
    const voc_syntax *jsonc;
    bool skips_unavailable;
    bool lacks_schemastore; /* its catalogue could not be had, which was a warning */
    bool wants_statistics;
};

/* Whether the schema cannot be had, and the user has asked to go on without such schemas. */
static inline bool is_skipped(const struct scan *scan, const struct schema *schema)
{
    return scan->skips_unavailable && schema->error && schema->error->missing_size > 0;
}

/* --- choice.c --- */

/* For a brief whose state is the scan: judges a document by the schema that it has, if any. */
void choose_and_judge(struct judge *judge, const voc_value *instance);

/* --- remarks.c --- */

/* Appends the URI of a schema as it is shown to a person. */
void put_schema(struct buffer *out, const struct scan *scan, const char *uri);

/* Tells and counts a warning about the file that is its `source`. */
void warn_of_file(struct reporter *reporter, voc_tally *tally, const voc_warning *warning,
                  const char *hint);

/* After the last file: tells once of each dispute and each schema's faults, and counts the rest. */
void tell_remarks(struct scan *scan, struct report *report);

#endif
