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
    bool wants_statistics;
};

/* --- choice.c --- */

/* For a brief whose state is the scan: judges a document by the schema that it has, if any. */
void choose_and_judge(struct judge *judge, const voc_value *instance);

/* --- remarks.c --- */

/* Appends the URI of a schema as it is shown to a person. */
void put_schema(struct buffer *out, const struct scan *scan, const char *uri);

/* After the last file: tells once of each dispute and each schema's faults, and counts the rest. */
void tell_remarks(struct scan *scan, struct report *report);

#endif
