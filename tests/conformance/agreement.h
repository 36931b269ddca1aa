/* Holds every way of evaluating one schema to the same verdict. */
#ifndef CONFORMANCE_AGREEMENT_H
#define CONFORMANCE_AGREEMENT_H

#include "conformance/files.h"

/* Whether there is a result, with this verdict, and with failures exactly if it is invalid. */
bool result_says(const voc_result *result, bool valid);

/* With every pass, with none, and with some. */
enum { PANEL_SIZE = 3 };

struct panel {
    const char *name; /* for messages */
    voc_validator *validators[PANEL_SIZE];
};

/* Compiles with `registry`. The seed picks the passes of the third validator. */
struct panel open_panel(const char *name, const char *schema, uint64_t *seed);
void close_panel(struct panel *panel);

/* Fails the test unless all agree, in verdict mode and in explain mode. */
bool panel_accepts(const struct panel *panel, const voc_value *instance);

#endif
