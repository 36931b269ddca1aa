/* Judges one text both streamed and held. The fuzzer uses this too, so it does without Check. */
#ifndef STREAM_COMPARISON_H
#define STREAM_COMPARISON_H

#include <vocable/stream.h>

/* A text that comes in pieces. It is the state of read_trickle(). */
struct trickle {
    const char *text;
    size_t size;
    size_t piece; /* the most that one call gives */
};

voc_read_fn read_trickle;

struct comparison {
    char *held; /* the verdict, and then the reports or the error in every format that has places */
    char *streamed;
    voc_verdict verdict;
    size_t kept; /* bytes of the text, when it was streamed */
    bool lacks_children;
};

/* Whether both ways say the same. `stream` gives all but the bytes. */
bool compare_ways(struct comparison *comparison, const voc_schema *schema, voc_validator *validator,
                  struct trickle text, voc_stream stream);

void comparison_free(struct comparison *comparison);

#endif
