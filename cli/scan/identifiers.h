/* Finding a schema among the files of a scan by the identifier that it gives itself. */
#ifndef CLI_SCAN_IDENTIFIERS_H
#define CLI_SCAN_IDENTIFIERS_H

#include "../run/inputs.h"

/* Set `inputs`, and leave the rest zero. No file is read until a schema is missing. */
struct identifiers {
    const struct inputs *inputs;
    bool is_surveyed;
    struct buffer all; /* of the files that have one, in their order */
};

/*
 * If the error is that a URI is missing and a file has that identifier, adds the file to the
 * registry and returns true. If several have it and differ, the error says so.
 */
bool supply_missing(struct identifiers *identifiers, voc_registry *registry, voc_error *error);

void identifiers_free(struct identifiers *identifiers);

#endif
