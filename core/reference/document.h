/* A schema document. The store, the cache and compiled schemas share it by counting. */
#ifndef REFERENCE_DOCUMENT_H
#define REFERENCE_DOCUMENT_H

#include "support/list.h"
#include "value/places/source.h"

#include <stdatomic.h>

struct document {
    atomic_size_t holders; /* schemas are freed on any thread */
    struct source source;
    const char *uri;      /* where it came from, which is its first base */
    const char *file_uri; /* of the file that it was read from, or NULL */
    const char *fence;    /* the mapped folder that its neighbours must be inside, or NULL */
    const char *resolver; /* the name of the one that loaded it, or NULL */
    struct list warnings; /* strings: what that resolver doubted */
    bool is_remote;
    bool is_checked; /* against its meta-schema. Only the registry's thread uses this. */
};

/* Takes the source over, even if it fails for lack of memory. */
struct document *document_new(struct source *source, const char *uri, voc_error *error);

/*
 * A copy of a schema as a document of its own. Unless it has a $schema, it gets one with the URI of
 * the dialect. `name` is for messages.
 */
struct document *document_in_dialect(const voc_value *schema, const char *dialect, const char *name,
                                     const char *uri, const struct limits *limits,
                                     voc_error *error);

struct document *document_hold(struct document *document);

/* NULL is allowed. */
void document_release(struct document *document);

#endif
