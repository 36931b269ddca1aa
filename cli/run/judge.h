/* One thread's means of judging instances and telling the outcome. */
#ifndef CLI_JUDGE_H
#define CLI_JUDGE_H

#include "report.h"

/* What all threads share, and none changes. */
struct brief {
    const voc_registry *registry;
    const voc_schema *schema;
    const struct report *report;
    size_t most_failures;   /* to show for one instance */
    const char *folder_uri; /* of the current folder, or NULL */
    bool skips_empty;       /* documents with no content are no instances */
};

struct judge {
    const struct brief *brief;
    const struct format *format;
    voc_validator *validator;
    voc_reader *reader;
    voc_document *document; /* the reader's, which holds the instance */
    voc_error error;
    struct buffer problems;
    struct buffer secrets;
    struct buffer hint;
    /* The caller sets these for each task. */
    const char *path;
    const voc_syntax *syntax;
    struct transcript *transcript;
    struct tally *tally;
    /* And these for each instance. */
    size_t line;         /* where it starts, if its file can have several; otherwise 0 */
    size_t lines_before; /* the text that `document` was given */
};

void judge_init(struct judge *judge, const struct brief *brief);
void judge_free(struct judge *judge);

/* Judges what has just been read into `document`, or NULL if that has set `error`. */
void judge_instance(struct judge *judge, const voc_value *instance);

/* Tells of an input that could not be read. */
void judge_unreadable(struct judge *judge, const voc_error *error);

#endif
