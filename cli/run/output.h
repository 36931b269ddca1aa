/* Standard output and standard error. A write of results that fails ends the command. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "memory.h"

#include <stdio.h>
#include <vocable/value.h>

enum stream { STREAM_RESULTS, STREAM_ERRORS };

void output_write(enum stream stream, const char *bytes, size_t size);

/* Writes the buffer, and frees it. */
void output_finish(enum stream stream, struct buffer *text);

/* Appends a user's text in a form that neither a terminal nor GitHub's runner acts on. */
void put_escaped(struct buffer *out, const char *text);

/* Appends a value as compact JSON, on which GitHub's runner does not act either. */
void put_json(struct buffer *out, const voc_value *value);

/* The same value, with escapes for the C1 controls and the marks of direction as well. */
void put_json_for_terminal(struct buffer *out, const voc_value *value);

/* The state of the two streams during a report. */
struct output {
    FILE *spool;         /* holds the results back, if the head must wait for the counts */
    bool shows_progress; /* a line of progress stands on the terminal */
};

/* Writes to the spool if there is one, and otherwise to standard output. */
void output_results(const struct output *output, const char *bytes, size_t size);

/* Holds results back in a temporary file. False if none can be had. */
bool output_spool(struct output *output);

/* Writes what a spool holds, and closes it. */
void output_unspool(FILE *spool);

/* Replaces the line of progress on standard error. "" erases it. */
void output_progress(struct output *output, const char *line);

/* Whether the stream is a terminal that takes escape sequences; and whether it may have colour. */
bool is_terminal(enum stream stream);
bool takes_colour(enum stream stream);

/* Whether the output goes to the log of GitHub Actions: by the environment, or once it is assumed.
 */
bool is_read_by_github(void);
void assume_github(void);

#endif
