/* Judging many inputs on several threads, with the results in input order. */
#ifndef CLI_PIPELINE_H
#define CLI_PIPELINE_H

#include "inputs.h"
#include "judge.h"

enum { MOST_JOBS = 256 };

/* Writes every outcome to the report, on at most `jobs` threads; 0 means one for each core. */
void pipeline_run(const struct brief *brief, const struct inputs *inputs, struct report *report,
                  size_t jobs);

#endif
