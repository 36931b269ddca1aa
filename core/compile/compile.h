/* The ways into the compiler. */
#ifndef COMPILE_COMPILE_H
#define COMPILE_COMPILE_H

#include "graph/schema.h"

/* --- compile.c --- */

/* Sets up an empty schema, whose index borrows from the registry only until it is compiled. */
void compiled_init(struct compiled *schema, struct catalog *catalog, struct store *store,
                   const struct options *options);

/*
 * Compiles what `reference` names, as seen from the root of `document` if there is one. `error` may
 * not be NULL.
 */
bool compile(struct compiled *schema, struct document *document, const char *reference,
             const struct runners *runners, voc_error *error);

void compiled_free(struct compiled *schema);

/* --- late.c: keywords whose values come from the instance, for one validation --- */

struct late;

/* NULL for lack of memory. */
struct late *late_new(const struct compiled *schema);

struct late_request {
    const voc_keyword *keyword;
    const voc_value *value;
    const voc_value *siblings; /* an object, or NULL */
    bool lasts;                /* the value stays where it is for the whole validation */
};

/* Adds the steps that it took to `*steps`. `error` may not be NULL. */
const voc_inner *late_parse(struct late *late, const struct late_request *request, uint64_t *steps,
                            voc_error *error);

/* NULL is allowed. */
void late_free(struct late *late);

#endif
