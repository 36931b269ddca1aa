/* The ways in which an input may be compressed. */
#ifndef CLI_CODEC_H
#define CLI_CODEC_H

#include <vocable/base.h>

enum { LONGEST_MAGIC = 4 };

/* A step takes bytes from `in` and puts them in `out`, and moves both past what it has used. */
struct flow {
    const char *in;
    size_t in_size;
    char *out;
    size_t out_size;
    bool may_end; /* what has been taken so far is a whole compressed file */
};

struct codec {
    const char *name;
    const char *extension;
    /* Loads the library if need be, and returns a state for the other two; or NULL. */
    void *(*start)(voc_error *error);
    bool (*step)(void *state, struct flow *flow, voc_error *error);
    void (*finish)(void *state);
};

/*
 * The codec whose magic number starts with these bytes, or NULL. `*is_sure` tells whether they
 * include all of that number. No text in any syntax starts with one.
 */
const struct codec *codec_by_magic(const char *bytes, size_t size, bool *is_sure);

/* The codec whose extension ends the name, or NULL. */
const struct codec *codec_by_name(const char *name);

#endif
