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

/* Takes "URI" or "anchor", the name, and where the subschema that lost stands. */
#define RIVAL_WARNING                                                                              \
    "the %s \"%s\" is ambiguous: references use this schema, and not the different one at %s"

/* A fault among the added documents, which matters only to a schema that needs the URI. */
struct obstacle {
    const char *uri;
    const struct addition *holder; /* the fault lasts as long as this, or NULL, has the URI */
    const voc_error *error;        /* one of these two is set */
    const char *warning;
};

/* All zeros is an empty store. */
struct store {
    struct arena arena;
    struct list added;         /* of struct addition */
    struct table added_by_uri; /* every name of an added document -> struct addition */
    struct list obstacles;
    struct list meta_schemas; /* documents: those of the catalog's that have been read */
    struct list fetched;      /* documents that the caller has borrowed */
    struct cache cache;
    struct list resolvers;
    size_t generated_uris;
};

/* --- store.c --- */

struct store_mark {
    size_t added, obstacles, meta_schemas, resolvers;
};

struct store_mark store_mark(const struct store *store);

/* It cannot bring back a document that was replaced. */
void store_rewind(struct store *store, const struct store_mark *mark);
void store_free(struct store *store);

/* A URI that no other document of the store has. */
const char *store_generate_uri(struct store *store, struct arena *arena);

/* A URI of a document that is being added, and the schema that it names. */
struct name {
    const char *uri;
    const voc_value *value;
};

/* What to do if a name of the document's root is taken. */
enum clash {
    CLASH_FAILS,
    CLASH_REPLACES,
    CLASH_WAITS /* the error is kept for a schema that needs the name */
};

/*
 * Holds a document under a list of names, and returns a lasting copy of the first. Those of
 * embedded resources are passed over if they are taken.
 */
const char *store_add(struct store *store, struct document *document, const struct list *names,
                      enum clash clash, voc_error *error);

/* Keeps the reason why a file could not be added, for a schema that needs its URI. */
bool store_add_unread(struct store *store, const char *uri, const voc_error *cause);

/* The name of the first such file, or NULL. */
const char *store_unread_file(const struct store *store);

/* An error comes before a warning. NULL if there is neither. */
const struct obstacle *store_find_obstacle(const struct store *store, const char *uri);

/* A borrowed document, or NULL. */
struct document *store_find_added(const struct store *store, const char *uri);

/*
 * The added file whose URI has this ending, such as "/item.json", or NULL. Of several it is the one
 * with the fewest folders above it, and then the first; `*rival` is one that differs, or NULL.
 */
struct document *store_find_by_ending(const struct store *store, const char *ending,
                                      const struct document **rival);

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

/* A fence is the real path of a folder, with a '/' at the end. */
const char *fence_around(struct arena *arena, const char *folder, voc_error *error);

/* Answers a request with a file, read in the syntax of its extension. */
void request_answer_with_file(voc_request *request, const char *path);

/*
 * Likewise for a reference: what is not a regular file is only noted as tried. So is what lies
 * outside `fence`, or if that is NULL, outside the fences of the request's options.
 */
void request_offer_file(voc_request *request, const char *path, const char *fence);

/* Offers the path as it is, and then with each usual extension added. */
void request_offer_variants(voc_request *request, const char *path, const char *fence);

/* Lists the files directly in a folder; one that cannot be read has none. False for no memory. */
bool list_schema_files(const voc_request *request, const char *folder, const char *fence,
                       struct arena *arena, struct list *paths);

/*
 * The path that the end of a URI stands for under a folder, and that of a whole file: URI. They are
 * in the request's arena, and NULL if there can be no such path.
 */
const char *request_decode_path(voc_request *request, const char *folder, const char *escaped);
const char *request_path_of_uri(voc_request *request, const char *uri);

bool store_add_file_resolver(struct store *store, voc_error *error);

/* NULL if the store has none. */
struct resolver *store_file_resolver(const struct store *store);

/* --- map.c --- */

bool store_add_map(struct store *store, const char *prefix, const char *folder, voc_error *error);

#endif
