/* What was found out about an instance or a schema, and the formats that tell it. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "../excerpt.h"
#include "output.h"
#include "status.h"

#include <vocable/vocable.h>

/* A failure, an error or a warning. Its strings are borrowed. */
struct problem {
    const char *path;
    struct span span; /* the line is 0 if there is no place */
    const char *message;
    const char *rule;    /* a keyword, or the name of an error's code */
    const char *pointer; /* or NULL */
    size_t pointer_size;
    const char *schema_location; /* or NULL */
    const char *hint;            /* or NULL */
    bool is_warning;
};

struct outcome {
    const char *path;
    size_t line; /* of an instance that is one of several in its file; otherwise 0 */
    enum status status;
    const struct problem *problems; /* if not judged, one error */
    size_t count;
    size_t omitted;
    const struct quotable *source; /* the text that the spans refer to, if it may be shown */
    const char *report;            /* the library's, as JSON, if the format asks for one */
};

/* How many outcomes had each status. */
struct tally {
    uint64_t of[STATUS_UNJUDGED + 1];
    uint64_t warnings;
};

static inline uint64_t tally_total(const struct tally *tally)
{
    return tally->of[STATUS_VALID] + tally->of[STATUS_INVALID] + tally->of[STATUS_UNJUDGED];
}

struct format {
    const char *name;
    bool tells_valid;    /* otherwise it is called only for outcomes with problems */
    bool needs_problems; /* otherwise only errors come with one */
    bool needs_source;
    bool heading_needs_tally;
    voc_output report; /* which the library is to write; none for VOC_OUTPUT_FLAG */
    unsigned explain_flags;
    const char *separator; /* starts each result, and is dropped from the first; optional */
    void (*heading)(struct buffer *out,
                    const struct tally *tally); /* optional; tally may be NULL */
    void (*write)(struct buffer *out, const struct outcome *outcome, bool has_colour);
    void (*ending)(struct buffer *out, const struct tally *tally, const char *noun); /* optional */
};

extern const struct format text_format, flag_format, basic_format, detailed_format, verbose_format,
    sarif_format, junit_format, github_format, quiet_format;

/* By the value of --output, or NULL. */
const struct format *format_named(const char *name);

/* One run's results, from the heading to the ending. */
struct report {
    const struct format *format;
    bool has_colour[STREAM_ERRORS + 1];
    struct output output;
    struct tally tally;
};

void report_begin(struct report *report, const struct format *format);

/* Any thread may call this, with its own transcript. Errors are also told on standard error. */
void report_outcome(const struct report *report, struct transcript *transcript,
                    const struct outcome *outcome);

/* `noun` is what was judged, in the singular. Returns the exit status. */
enum status report_end(struct report *report, const char *noun);

/* --- For formats. These escape nothing. --- */

/* "path:line:column", without the numbers that are 0. */
void write_place(struct buffer *out, const char *path, size_t line, size_t column);

/* "pointer: message" */
void write_complaint(struct buffer *out, const struct problem *problem);

/* The same, followed by the hint and by a count of the failures that are left out, if any. */
void write_whole_complaint(struct buffer *out, const struct problem *problem, size_t omitted);

/* "and 3 more failures" */
void write_omitted(struct buffer *out, size_t count);

/* The path without a leading "./", which CI systems would not match with their files. */
const char *without_dot(const char *path);

#endif
