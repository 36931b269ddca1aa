/* One thread's means of judging instances and telling the outcome. */
#ifndef CLI_JUDGE_H
#define CLI_JUDGE_H

#include "inputs.h"
#include "report.h"

struct judge;

/* What is to be judged by what. All threads share it, and none changes it. */
struct brief {
    const voc_registry *registry;
    const voc_schema *schema; /* NULL if `handle` chooses one for each instance */
    const struct report *report;
    bool skips_empty; /* documents with no content are no instances */
    /* If it is set, this is called to judge each value, on any thread. */
    void (*handle)(struct judge *judge, const voc_value *instance);
    void *state;      /* for `handle` */
    bool shows_holds; /* tell which keywords kept large values in memory */
};

struct judge {
    const struct brief *brief;
    const voc_report_format *format;
    voc_validator *validator;
    bool can_warn; /* its schema can, so every instance is explained, whatever the format */
    voc_reader *reader;
    voc_error error;
    struct buffer hint;
    voc_subject subject;
    /* For each task the caller opens the reader, and sets these and the subject's name. */
    const struct input *input;
    voc_tally *tally;
    struct reporter reporter;
};

/* A large document may be judged on up to so many threads. */
void judge_init(struct judge *judge, const struct brief *brief, size_t jobs);
void judge_free(struct judge *judge);

/* Makes this the schema for the instances that follow. */
void judge_use(struct judge *judge, const voc_schema *schema);

/* Judges what has just been read into the subject's document, or NULL if that has set `error`. */
void judge_instance(struct judge *judge, const voc_value *instance);

/* Tells of an input that could not be read. */
void judge_unreadable(struct judge *judge, const voc_error *error);

/* Judges what the reader has left. False if it paused because the transcript passed `most_text`. */
bool judge_entries(struct judge *judge, size_t most_text);

#endif
