/* Judging a JSON document that may be of any size while it is read. */
#ifndef CLI_LARGE_H
#define CLI_LARGE_H

#include "judge.h"
#include "source.h"

/* Whether it is JSON that is only to be judged, and is not known to be small. */
bool may_be_large(const struct judge *judge, const struct source *source);

/* Reads and judges the judge's input, on up to so many threads. */
void judge_large(struct judge *judge, struct source *source, size_t jobs);

#endif
