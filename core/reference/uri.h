/* Resolving and normalising URIs (RFC 3986), and going between them and paths. */
#ifndef REFERENCE_URI_H
#define REFERENCE_URI_H

#include "support/arena.h"

/* What documents with no URI of their own are relative to. */
#define URI_GENERATED_BASE "vocable://registry/"

/*
 * The normalised absolute URI of a reference, without its fragment; `base` itself for a fragment
 * alone. Characters that a URI cannot hold are escaped first. Fails as an invalid reference.
 */
const char *uri_resolve(struct arena *arena, const char *base, const char *reference, size_t size,
                        voc_error *error);

/* Appends the fragment of a reference, if it has one, with its escapes decoded. */
void uri_fragment(const char *reference, size_t size, struct buffer *fragment);

/* Appends text with its escapes decoded. */
void uri_decode(const char *text, size_t size, struct buffer *decoded);

/* Appends text escaped for a path or a fragment. */
void uri_encode(const char *text, size_t size, struct buffer *encoded);

/*
 * Appends the relative reference that leads from one normalised URI to another, whatever their
 * schemes and queries. False, with nothing appended, unless both have the same host.
 */
bool uri_way(const char *from, const char *to, struct buffer *way);

bool uri_is_file(const char *uri);

/* The file: URI of a path, which may be relative to the current folder. */
const char *uri_from_path(struct arena *arena, const char *path, voc_error *error);

#endif
