/* One thread's means of judging instances and telling the outcome. */
#ifndef CLI_JUDGE_H
#define CLI_JUDGE_H

#include "../reader.h"
#include "report.h"

/* What all threads share, and none changes. */
struct brief {
    const voc_registry *registry;
    const voc_schema *schema;
    const struct report *report;
    size_t most_failures;   /* to show for one instance */
    const char *folder_uri; /* of the current folder, or NULL */
};

struct judge {
    const struct brief *brief;
    const struct format *format;
    voc_validator *validator;
    struct reader reader;
    struct buffer problems;
    struct buffer secrets;
    struct buffer hint;
    /* The caller sets these for each task. */
    const char *path;
    struct transcript *transcript;
    struct tally *tally;
};

void judge_init(struct judge *judge, const struct brief *brief);
void judge_free(struct judge *judge);

/* Judges what the judge's reader has just given, which is NULL after an error. */
void judge_instance(struct judge *judge, const voc_value *instance);

/* Tells of an input that could not be read. */
void judge_unreadable(struct judge *judge, const voc_error *error);

#endif
