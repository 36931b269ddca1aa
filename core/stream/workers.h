/*
 * Threads that look for runs ahead of the sifter. Nobody knows where a child starts until all
 * before it have been read, so each thread tries the commas of its piece of the text. A run is used
 * only if the sifter arrives exactly at its start, so a wrong guess costs time and nothing else.
 */
#ifndef STREAM_WORKERS_H
#define STREAM_WORKERS_H

#include "stream/feed.h"
#include "stream/judge.h"

struct workers;

/*
 * `jobs` counts the calling thread, whose judge is `own`. No child is followed for more than
 * `threshold` bytes. NULL for lack of memory; if threads cannot be had, it does with fewer.
 */
struct workers *workers_new(struct judge *own, size_t jobs, size_t threshold);

/* NULL is allowed. */
void workers_free(struct workers *workers);

/* How much text a batch takes in. */
size_t batch_size(size_t jobs, size_t threshold);

/* Fills the window, which starts with a child, and finds runs in it meanwhile. */
void workers_search_batch(struct workers *workers, const struct container_terms *terms,
                          struct feed *feed);

/* The first run of the last batch that starts at this offset or later, or NULL. */
const struct run *workers_run_from(struct workers *workers, uint64_t offset);

#endif
