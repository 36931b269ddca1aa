/* Between paths and file: URIs. */
#ifndef CLI_LOCATION_H
#define CLI_LOCATION_H

#include "buffer.h"

/* The URI of the current folder, with a final slash, or NULL. The caller frees it. */
char *current_folder_uri(void);

/* A URI under `folder_uri` as a relative reference, and any other as it is. */
const char *shorten_uri(const char *uri, const char *folder_uri);

/* Whether the word starts with a scheme, as in "https:" or "urn:". */
bool has_scheme(const char *word);

/* A path as it is, a file: URI as a path in `storage`, and NULL for any other URI. */
const char *path_of_source(const char *source, struct buffer *storage);

#endif
