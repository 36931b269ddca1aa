/* Reading the bytes of one input, which are decompressed if they start with a magic number. */
#ifndef CLI_SOURCE_H
#define CLI_SOURCE_H

#include "codec.h"
#include "inputs.h"

struct source {
    const struct input *input;
    int file;
    size_t stored_size; /* SIZE_MAX for a pipe or the like */
    bool has_begun;
    const struct codec *codec; /* NULL if the bytes are plain */
    void *state;               /* the codec's */
    struct buffer compressed;
    struct flow flow;
    voc_error *failure; /* of a step that gave bytes too, which come first; or NULL */
};

/* After it succeeds, call source_close(). */
bool source_open(struct source *source, const struct input *input, voc_error *error);
void source_close(struct source *source);

/* A voc_read_fn for a source. It must be given room for LONGEST_MAGIC bytes. */
bool source_read(void *state, char *bytes, size_t room, size_t *count, voc_error *error);

/* Replaces the buffer's bytes with all of the source, unless it has more than `most`. */
bool source_read_all(struct source *source, uint64_t most, struct buffer *bytes, voc_error *error);

/* Opens an input, reads all of it likewise, and closes it. */
bool input_read(const struct input *input, uint64_t most, struct buffer *bytes, voc_error *error);

#endif
