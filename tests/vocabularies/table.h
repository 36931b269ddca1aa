/* What the tests of the standard keywords share. A row of a table names the drafts it holds for. */
#ifndef VOCABULARIES_TABLE_H
#define VOCABULARIES_TABLE_H

#include "registry/fixture.h"

enum {
    DRAFT4 = 0x01,
    DRAFT6 = 0x02,
    DRAFT7 = 0x04,
    DRAFT2019 = 0x08,
    DRAFT2020 = 0x10,
    DRAFT3 = 0x20, /* too unlike the others to be in their groups */
    SINCE_2019 = DRAFT2019 | DRAFT2020,
    SINCE_DRAFT7 = DRAFT7 | SINCE_2019,
    SINCE_DRAFT6 = DRAFT6 | SINCE_DRAFT7,
    EVERY_DRAFT = DRAFT4 | SINCE_DRAFT6,
    UNTIL_DRAFT7 = DRAFT4 | DRAFT6 | DRAFT7,
    UNTIL_2019 = UNTIL_DRAFT7 | DRAFT2019
};

/*
 * Takes one draft out of `*drafts`, makes it the registry's default and returns its name; NULL when
 * none is left. Meta-schemas are turned off, so that the keywords themselves are on trial.
 */
const char *next_draft(unsigned *drafts);

struct verdicts {
    unsigned drafts;
    const char *schema;
    const char *valid[10];
    const char *invalid[10];
};

/* Judges every instance in both modes, with all of the compiler's passes and with none. */
void assert_verdicts(const struct verdicts *row);

/* Each file adds its own case. */
void add_annotation_tests(Suite *suite);
void add_applicator_tests(Suite *suite);
void add_draft3_tests(Suite *suite);
void add_message_tests(Suite *suite);
void add_parser_tests(Suite *suite);
void add_reference_tests(Suite *suite);
void add_unevaluated_tests(Suite *suite);
void add_validation_tests(Suite *suite);

#endif
