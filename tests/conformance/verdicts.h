/* Runs a file in the official suite's format in every way that the library can validate. */
#ifndef CONFORMANCE_VERDICTS_H
#define CONFORMANCE_VERDICTS_H

#include "conformance/files.h"

struct tally {
    size_t run;
    size_t missed;
    voc_validator *output_schema; /* if set, every report must pass it */
};

/* Compiles with `registry`, and prints each miss. */
void run_verdict_file(const char *path, struct tally *tally);

#endif
