/*
 * Threads that look for runs ahead of the sieve. Nobody knows where a child starts until all before
 * it have been read, so each thread tries the commas of its piece of the text. A run is used only
 * if the sieve arrives exactly at its start, so a wrong guess costs time and nothing else.
 */
#ifndef STREAM_CREW_H
#define STREAM_CREW_H

#include "stream/feed.h"
#include "stream/scout.h"

struct crew;

/*
 * `jobs` counts the calling thread, whose scout is `own`. No child is followed for more than
 * `threshold` bytes. NULL for lack of memory; if threads cannot be had, it does with fewer.
 */
struct crew *crew_new(struct scout *own, size_t jobs, size_t threshold);

/* NULL is allowed. */
void crew_free(struct crew *crew);

/* How much text a survey takes in. */
size_t survey_size(size_t jobs, size_t threshold);

/* Fills the window, which starts with a child, and finds runs in it meanwhile. */
void crew_survey(struct crew *crew, const struct errand *errand, struct feed *feed);

/* The first run of the last survey that starts at this offset or later, or NULL. */
const struct run *crew_run_from(struct crew *crew, uint64_t offset);

#endif
