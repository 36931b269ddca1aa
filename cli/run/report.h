/* The report of one run: the library writes its text, and this sends that to the two streams. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "output.h"
#include "status.h"

#include <vocable/report.h>

/* By the value of --output, or NULL. */
const voc_report_format *format_named(const char *name);

/* Whether it is text, in which an error is told once, on standard error. */
bool is_for_people(const voc_report_format *format);

struct report {
    const voc_report_format *format; /* under --quiet, one that needs nothing */
    voc_writer *results;             /* NULL under --quiet */
    voc_writer *errors;              /* text for standard error */
    struct output output;
    voc_tally tally;
    bool escapes_data; /* it is set aside, and the data goes to a terminal */
};

/* A NULL format is --quiet. `most_failures` is for one instance, and 0 means all. */
void report_begin(struct report *report, const voc_report_format *format, size_t most_failures);

/* The same, but the report goes to standard error, and leaves standard output to data. */
void report_begin_aside(struct report *report, const voc_report_format *format,
                        size_t most_failures);

/*
 * Counts a warning that is about no one instance, and unless the report is quiet tells it on
 * standard error. A format that lists only problems gets it as well. Only for the main thread.
 */
void report_warning(struct report *report, const voc_subject *subject, const voc_warning *warning);

/*
 * `noun` is what was judged, in the singular, or NULL to leave the summary out. Returns the exit
 * status, for which under --strict a warning counts as much as an invalid instance.
 */
enum status report_end(struct report *report, const char *noun, bool is_strict);

/* A writer of text that goes straight to standard error. The caller frees it. */
voc_writer *error_writer_new(void);

/* What a thread has written for both streams, in order, until its turn comes. Zeroed, it is empty.
 */
struct transcript {
    struct buffer text;
    struct buffer switches; /* size_t: the offsets at which the stream changes */
    enum stream stream;
    struct buffer data; /* for standard output, if the report is set aside */
};

/* Adds the transcript to the report, and empties it. */
void report_add(struct report *report, struct transcript *transcript);
void transcript_free(struct transcript *transcript);

/* One thread's means of writing to a transcript. It must not move once it is initialised. */
struct reporter {
    const struct report *report;
    voc_writer *results; /* NULL under --quiet */
    voc_writer *errors;
    struct transcript *transcript; /* the caller sets this */
};

void reporter_init(struct reporter *reporter, const struct report *report);
void reporter_free(struct reporter *reporter);

/* What could not be judged is told on standard error too, whatever the format. */
void tell_error(struct reporter *reporter, const voc_subject *subject, voc_verdict verdict,
                const voc_error *error, const char *hint);
/* Warnings for which the format has no place are told on standard error. */
bool tell_result(struct reporter *reporter, const voc_subject *subject, const voc_result *result,
                 voc_error *error);
void tell_verdict(struct reporter *reporter, const voc_subject *subject, voc_verdict verdict);
void tell_warning(struct reporter *reporter, const voc_subject *subject,
                  const voc_warning *warning);

/* Text of the command's own for standard error, such as a line of --stats. */
void tell_note(struct reporter *reporter, const struct buffer *text);

#endif
