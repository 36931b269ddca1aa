/* The ways in which an input may be compressed. */
#ifndef INPUT_CODEC_H
#define INPUT_CODEC_H

#include <vocable/base.h>

/* A step takes bytes from `in` and puts them in `out`, and moves both past what it has used. */
struct flow {
    const char *in;
    size_t in_size;
    char *out;
    size_t out_size;
    bool may_end; /* what has been taken so far is a whole compressed file */
};

struct decompressor;

struct codec {
    const char *name;
    const char *extension;

    /* The rest is for codec.c. The functions are NULL if the build leaves the library out. */
    const char *library;
    const char *const *symbols;
    const char *complaint; /* goes before the library's own words for bad data */
    bool (*start)(struct decompressor *decompressor);
    void (*step)(struct decompressor *decompressor, struct flow *flow);
    void (*finish)(struct decompressor *decompressor);
};

/*
 * The codec whose magic number starts with these bytes, or NULL. `*is_sure` tells whether they
 * include all of that number. No text in any syntax starts with one.
 */
const struct codec *codec_by_magic(const char *bytes, size_t size, bool *is_sure);

/* The codec whose extension ends the first `size` bytes of the path, or NULL. */
const struct codec *codec_by_extension(const char *path, size_t size);

/* Loads the codec's library. NULL if that is not to be had, or for lack of memory. */
struct decompressor *decompressor_new(const struct codec *codec, voc_error *error);

/* NULL is allowed. */
void decompressor_free(struct decompressor *decompressor);

/* If a step gives bytes and then meets bad data, it succeeds, and the next one fails. */
bool decompressor_step(struct decompressor *decompressor, struct flow *flow, voc_error *error);

#endif
