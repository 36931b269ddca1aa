/* The part of a registry that holds documents, and the resolvers that bring more. */
#ifndef REFERENCE_STORE_H
#define REFERENCE_STORE_H

#include "reference/cache.h"
#include "reference/request.h"
#include "registry/catalog.h"

struct resolver {
    voc_resolver table;
    void *state;
    voc_statistics statistics;
};

/* All zeros is an empty store. */
struct store {
    struct arena arena;
    struct list added;         /* of struct addition */
    struct table added_by_uri; /* every name of an added document -> struct addition */
    struct list meta_schemas;  /* documents: those of the catalog's that have been read */
    struct cache cache;
    struct list resolvers;
    size_t generated_uris;
};

/* --- store.c --- */

struct store_mark {
    size_t added, meta_schemas, resolvers;
};

struct store_mark store_mark(const struct store *store);

/* It cannot bring back a document that was replaced. */
void store_rewind(struct store *store, const struct store_mark *mark);
void store_free(struct store *store);

/* A URI that no other document of the store has. */
const char *store_generate_uri(struct store *store, struct arena *arena);

/*
 * Holds a document under its names. The first `own_count` belong to its root and must be free; the
 * others, of embedded resources, are passed over if they are taken. Returns a lasting first name.
 */
const char *store_add(struct store *store, struct document *document, const struct list *names,
                      size_t own_count, bool replace, voc_error *error);

/* A borrowed document, or NULL. */
struct document *store_find_added(const struct store *store, const char *uri);

/* Stores a borrowed document, or NULL. */
bool store_find_meta_schema(struct store *store, struct catalog *catalog, const char *uri,
                            struct document **document, voc_error *error);

/* --- resolvers.c --- */

/* If it succeeds it takes over `state`, which the table's `open` may replace. */
bool store_add_resolver(struct store *store, voc_registry *registry, const voc_resolver *table,
                        void *state, voc_error *error);

/* Asks each resolver in turn for what is still unanswered, and stores who answered each. */
bool store_resolve(struct store *store, voc_request *requests, struct resolver **answerers,
                   size_t count, struct arena *arena);

/* --- files.c --- */

/* Answers a request with a file, read in the syntax of its extension. */
void request_answer_with_file(voc_request *request, const char *path);

/* Likewise for a resolver: what is not a regular file is only noted as tried. */
void request_offer_file(voc_request *request, const char *path);

/* Appends the path that the end of a request's URI stands for. False if it can be no path. */
bool store_decode_path(voc_request *request, const char *escaped, struct buffer *path);

bool store_add_file_resolver(struct store *store, voc_error *error);

/* --- map.c --- */

bool store_add_map(struct store *store, const char *prefix, const char *folder, voc_error *error);

#endif
