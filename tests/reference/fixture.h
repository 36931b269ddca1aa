/* What the tests of references share: a registry, a resolver of set documents, and assertions. */
#ifndef REFERENCE_FIXTURE_H
#define REFERENCE_FIXTURE_H

#include "harness/harness.h"

#include <vocable/vocable.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Both are new for each test of a case from fixture_case(). */
extern voc_registry *registry;
extern voc_error error;

TCase *fixture_case(Suite *suite, const char *name);

/* Starts over, as another run of a program would. */
void renew_registry(void);

/* As sprintf(), with each ' turned into ". The text lasts until the test ends. */
const char *text(const char *format, ...) VOC_PRINTF(1, 2);

/* Wherever these take JSON, ' stands for ". */

const char *add(const char *uri, const char *json, unsigned flags);
voc_schema *compile(const char *json);
voc_schema *compile_reference(const char *uri);

/* Checks that it compiled, that it accepts one instance and rejects the other, and frees it. */
#define expect_verdicts(schema, valid, invalid)                                                    \
    expect_verdicts_at(__FILE__, __LINE__, schema, valid, invalid)
void expect_verdicts_at(const char *file, int line, voc_schema *schema, const char *valid,
                        const char *invalid);

/* The subject of many tests: a schema that only names the type integer. */
#define INTEGER "{'type': 'integer'}"
#define expect_integers(schema) expect_verdicts(schema, "1", "'a'")

/* Checks that a call failed with this code, and with these words in its message. */
#define expect_error(outcome, code, words)                                                         \
    expect_error_at(__FILE__, __LINE__, !(outcome), code, words)
void expect_error_at(const char *file, int line, bool failed, voc_code code, const char *words);

/* A resolver's documents, and its record of what it was asked. */
struct shelf {
    struct {
        const char *uri;
        const char *json; /* NULL answers with an error */
        const char *moved_to;
    } documents[8];
    char asked[1024]; /* the last segment of each URI, and a '|' after each batch */
};

/* The shelf must outlive the registry's use of it. */
void add_shelf(struct shelf *shelf);
void add_remote_shelf(struct shelf *shelf);

#endif
