/* What is to be written, and where it goes. A write that fails ends the command. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "../buffer.h"

#include <stdio.h>

enum stream { STREAM_RESULTS, STREAM_ERRORS };

/* Text for both streams, in the order of writing. Zeroed, it is empty. */
struct transcript {
    struct buffer text;
    struct buffer switches; /* size_t: the offsets at which the stream changes */
    enum stream stream;
};

/* The buffer to append to, for one stream. */
static inline struct buffer *transcript_for(struct transcript *transcript, enum stream stream)
{
    if (transcript->stream != stream) {
        transcript->stream = stream;
        buffer_append(&transcript->switches, &transcript->text.size, sizeof(size_t));
    }
    return &transcript->text;
}

void transcript_free(struct transcript *transcript);

struct output {
    FILE *spool;         /* holds the results back, if the heading must wait for the counts */
    size_t unwanted;     /* bytes still to drop: the separator before the first result */
    bool shows_progress; /* a line of progress stands on the terminal */
};

/* Writes the transcript and empties it. */
void output_write(struct output *output, struct transcript *transcript);

/* Holds results back in a temporary file, if one can be had. */
void output_spool(struct output *output);

/* Writes what the spool holds, and closes it. */
void output_unspool(struct output *output);

/* Shows a line on standard error, which the next write erases. */
void output_progress(struct output *output, const char *line);

/* Writes the buffer, and frees it. */
void output_finish(enum stream stream, struct buffer *text);

/* Whether the stream is a terminal that takes escape sequences; and whether it may have colour. */
bool is_terminal(enum stream stream);
bool takes_colour(enum stream stream);

#endif
