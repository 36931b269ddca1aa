/* Catalogues, which give schemas to files by their names, in the format of SchemaStore's. */
#ifndef CLI_SCAN_CATALOGS_H
#define CLI_SCAN_CATALOGS_H

#include "../run/memory.h"

#include <vocable/vocable.h>

struct catalog_entry {
    char *schema;        /* its URI, or NULL for "none" */
    const char *catalog; /* as the user named it */
    bool is_local;       /* the catalogue is a file, and so the user's own word */
};

/* All zeros is none. */
struct catalogs {
    struct buffer entries;  /* struct catalog_entry */
    struct buffer patterns; /* of all catalogues, in order */
};

/* Adds the catalogue at a URI, or else adds nothing. `name` must outlive the catalogues. */
bool catalogs_add(struct catalogs *catalogs, voc_registry *registry, const char *name,
                  const char *uri, voc_error *error);
void catalogs_free(struct catalogs *catalogs);

/* What the first catalogue that knows a file says. It lasts until another catalogue is added. */
struct match {
    const struct catalog_entry *entry; /* or NULL */
    const char *pattern;               /* of the entry: the most specific of all that match */
    const struct catalog_entry *rival; /* one as specific, with another schema; or NULL */
};

/*
 * A pattern may match any end of `path`. One that starts with "/" or "./" must match all of
 * `from_top`, which is NULL for a file outside the project.
 */
struct match catalogs_match(const struct catalogs *catalogs, const char *path,
                            const char *from_top);

#endif
