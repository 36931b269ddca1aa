/* A large container while it is read: which of its children are kept, and the notes on the rest. */
#ifndef STREAM_CONTAINER_H
#define STREAM_CONTAINER_H

#include "stream/workers.h"

/* The state of one voc_sift(). */
struct sifter {
    struct feed feed;
    struct remains *remains;
    const voc_context *original; /* the validator's, which each judge copies */
    unsigned read_flags;
    bool wants_reasons;
    size_t threshold;
    size_t jobs;
    uint64_t most_nesting;
    uint64_t most_failing; /* failures that are kept for one rule */
    bool is_malformed;
    struct judge judge;              /* which is set up at the first large container */
    struct workers *workers;         /* NULL until it is worth having */
    const struct container *batched; /* the container for which the workers' runs hold, or NULL */
};

/* A large container that is open. */
struct container {
    struct demands demands;
    struct container_terms terms;
    size_t depth; /* of its children */
    char closer;
    uint64_t offset; /* where it starts in the input */
    bool keeps_all;
    bool has_given_up;    /* a child could not be judged */
    bool expects_passing; /* after a child that failed, a search for a run is likely to be wasted */
    size_t kept;          /* children, so far */
    size_t missing;
    size_t uncounted;    /* members that fail and children that warn, which all have to be kept */
    const char *culprit; /* a keyword that has made it keep many children, or NULL */
    size_t quoted;       /* bytes, at least, that a message would spend on the kept ones */
    size_t small_bytes;  /* of the kept children that are not large themselves */
    struct buffer gaps;
    const struct thinning *inner;

    struct buffer name; /* of the current member */
    struct table kept_names;
    struct table all_names; /* while they are counted */
    struct arena names;
    uint64_t name_bytes;
};

/* The child that has just been taken. Its offsets are in the remains. */
struct child {
    struct child_key key;
    size_t start; /* of its name, if it has one */
    size_t value_start;
    size_t value_end;
    struct thinning *thinning;
};

static inline bool is_going(const struct sifter *sifter)
{
    return !sifter->is_malformed && !sifter->feed.has_failed;
}

/* Reads a part of the remains with the judge's document. NULL stops the sifter. */
const voc_value *read_part(struct sifter *sifter, const struct container *container, size_t start,
                           size_t end, const struct thinning *thinning);

/* Notes a member's name, if a keyword needs to know how many different ones there are. */
void container_count_name(struct sifter *sifter, struct container *container,
                          const voc_value *name);

/* At the start of a child: the quick way, which goes on until one needs a closer look. */
void container_drop_runs(struct sifter *sifter, struct container *container);

/* Keeps the child that has just been taken; or drops it, and returns true. */
bool container_settle(struct sifter *sifter, struct container *container, const struct child *child,
                      bool has_more);

/* The notes on a container that has ended, or NULL if it needs none. */
struct thinning *container_notes(struct sifter *sifter, const struct container *container);

void container_free(struct sifter *sifter, struct container *container);

#endif
