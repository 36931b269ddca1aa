/*
 * Seeded schemas and instances. They draw on so few names and constants that keywords interact,
 * and about half of the instances are valid.
 */
#ifndef CONFORMANCE_GENERATOR_H
#define CONFORMANCE_GENERATOR_H

#include <stdint.h>

/* Each returns JSON text, which the caller frees. `release` is 4, 6, 7, 2019 or 2020. */
char *generate_schema(uint64_t *seed, long release);
char *generate_instance(uint64_t *seed);

#endif
