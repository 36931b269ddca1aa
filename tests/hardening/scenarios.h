/* Runs through loading, compiling, validating and reporting, in which allocations are to fail. */
#ifndef HARDENING_SCENARIOS_H
#define HARDENING_SCENARIOS_H

#include "registry/fixture.h"

struct scenario {
    const char *schema;
    const char *valid;
    const char *invalid;
};

extern const struct scenario scenarios[];
extern const int scenario_count;

/* The inputs of one run. They are made before any allocation can fail. */
struct inputs {
    const char *configuration;
    const char *schema;
    const char *instances[2];
};

/* What a run has seen, to compare with one in which nothing fails. */
struct digest {
    size_t verdicts;
    size_t findings;
    size_t report_size;
};

struct inputs write_inputs(const struct scenario *scenario);

/* These two use a registry of their own. They assert nothing, and on failure fill in `error`. */
voc_schema *load_scenario(const struct inputs *inputs);
bool run_scenario(const struct inputs *inputs, struct digest *digest);

#endif
