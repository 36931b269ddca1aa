/* The bytes of one input, which are decompressed if they start with a codec's magic number. */
#ifndef INPUT_BYTES_H
#define INPUT_BYTES_H

#include "input/codec.h"
#include "support/arena.h"

#include <vocable/syntax.h>

/* Where bytes come from: a file, or else a function, or else memory. */
struct origin {
    const char *path;
    voc_read_fn *read;
    void *state; /* for `read` */
    const char *text;
    size_t size;
};

/* All zeros is a new one. Its buffers are kept from one input to the next. */
struct byte_source {
    struct origin origin;
    bool has_file;
    int file;
    bool is_sized; /* it is memory or a regular file, so reading it never waits for a writer */
    uint64_t size; /* as it is stored, if it is sized */
    bool has_ended;
    const struct codec *codec; /* NULL if the bytes are plain */
    struct decompressor *decompressor;
    struct flow flow;     /* `in` is what has come from the origin and has not been used */
    struct buffer stored; /* holds that, unless the origin is memory */
};

/* Closes the last input, and notes where the next is. It reads nothing. */
void bytes_open(struct byte_source *source, const struct origin *origin);

/* Reads enough to know whether the bytes are compressed. Call it once, before any other reading. */
bool bytes_begin(struct byte_source *source, voc_error *error);

/* How many bytes there will be, if that is known before they are read; otherwise UINT64_MAX. */
static inline uint64_t bytes_expected(const struct byte_source *source)
{
    return source->is_sized && !source->codec ? source->size : UINT64_MAX;
}

/* A voc_read_fn whose state is a byte_source. */
bool bytes_read(void *state, char *bytes, size_t room, size_t *count, voc_error *error);

/* For plain bytes, in place of bytes_read(): reads them all into `flow.in`, if there are at most so
 * many. */
bool bytes_fetch_all(struct byte_source *source, uint64_t most, voc_error *error);

/* Gives up the file and the decompressor. */
void bytes_close(struct byte_source *source);

void bytes_free(struct byte_source *source);

/* Calls a program's function, which may fail without filling in its error. */
bool call_read_function(voc_read_fn *read, void *state, char *bytes, size_t room, size_t *count,
                        voc_error *error);

#endif
