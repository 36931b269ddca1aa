/* Reading the files of test suites. Each function fails the test if it cannot do its job. */
#ifndef CONFORMANCE_FILES_H
#define CONFORMANCE_FILES_H

#include "conformance/drafts.h"
#include "registry/fixture.h"

#include <glob.h>

#define OFFICIAL_SUITE "json-schema-test-suite"
#define OFFICIAL_SUITE_ORIGIN "json-schema-org/JSON-Schema-Test-Suite"

struct file {
    const char *path;
    voc_document *document;
    const voc_value *root;
};

struct file open_file(const char *path);
void close_file(struct file *file);

/* A value's text as the file has it, which is not followed by NUL. */
const char *text_in(const struct file *file, const voc_value *value, size_t *size);

/* A string value as a C string, or "" for NULL. It stays valid for the next 15 calls. */
const char *c_string(const voc_value *string);

/* The paths that match a pattern: one at least. The caller calls globfree(). */
glob_t find_files(const char *format, ...) VOC_PRINTF(1, 2);

/* Adds a value of the file to `registry`, and returns its URI. `uri` may be NULL. */
const char *add_from(const struct file *file, const voc_value *schema, const char *uri);

/* Gives `registry` a fresh start with this default dialect, and with the suite's remotes. */
void renew_registry(const char *dialect);

#endif
