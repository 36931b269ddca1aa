/* One thread's means of judging instances and telling the outcome. */
#ifndef CLI_JUDGE_H
#define CLI_JUDGE_H

#include "report.h"

/* What is to be judged by what. All threads share it, and none changes it. */
struct brief {
    const voc_registry *registry;
    const voc_schema *schema;
    const struct report *report;
    bool skips_empty; /* documents with no content are no instances */
};

struct judge {
    const struct brief *brief;
    const voc_report_format *format;
    voc_validator *validator;
    voc_reader *reader;
    voc_error error;
    struct buffer hint;
    /* The caller sets the rest: the subject's name for each task, and its lines for each instance.
     */
    voc_subject subject;
    const voc_syntax *syntax;
    voc_tally *tally;
    struct reporter reporter;
};

void judge_init(struct judge *judge, const struct brief *brief);
void judge_free(struct judge *judge);

/* Judges what has just been read into the subject's document, or NULL if that has set `error`. */
void judge_instance(struct judge *judge, const voc_value *instance);

/* Tells of an input that could not be read. */
void judge_unreadable(struct judge *judge, const voc_error *error);

#endif
