/* Seeded schemas that use the keywords of custom.h, and instances with long rows of children. */
#ifndef GRAPH_GENERATOR_H
#define GRAPH_GENERATOR_H

#include <stdbool.h>
#include <stdint.h>

/* The caller frees the texts. */
struct twin_schemas {
    char *custom;
    char *standard;    /* it accepts the same instances */
    bool lacks_a_flag; /* a keyword looks outside its instance, which no keyword has declared */
};

struct twin_schemas generate_twins(uint64_t *seed);

/* The caller frees it. */
char *generate_long_instance(uint64_t *seed);

#endif
