/*
 * Everything that one schema draws on: its documents, their resources and anchors, and the place of
 * each subschema. It is made anew for each compilation, since the default dialect can change it.
 */
#ifndef REFERENCE_INDEX_H
#define REFERENCE_INDEX_H

#include "reference/store.h"

/* A document in an index. */
struct indexed {
    struct document *document;
    struct site **sites;      /* by the index of the value; NULL where there is no subschema */
    struct list resources;    /* the root's first */
    struct table by_uri;      /* its own resources */
    const voc_error *failure; /* why it could not be indexed, which matters only if it is used */
    const voc_container *container;       /* the kind that it is, or is a part of; or NULL */
    bool is_container;                    /* it is the whole, and not a part in a file of its own */
    struct resource *expanded_in;         /* for the expansion of a keyword: where that is used */
    const struct composition *format_for; /* for the schema of a format: its user's dialect */
};

/* The dialect of a resource, and the meta-schema that it is checked against. */
struct language {
    const struct composition *composition;
    const char *uri;
    struct document *meta_schema; /* if a user's meta-schema makes the dialect */
};

/* A subschema that claims a name which another has already. It matters once a reference uses it. */
struct rival {
    const struct source *source; /* NULL if there is none, or it has been reported */
    const voc_value *value;
};

struct resource {
    const char *uri;
    struct indexed *home;
    const voc_value *root;
    struct resource *parent;
    struct language language;
    struct list dynamic_anchors;
    struct rival rival; /* for its URI */
    bool is_entered;    /* these two are for the compiler */
    void *compiled;
};

/* Where a subschema stands. */
struct site {
    const voc_value *value;
    struct resource *resource;
    void *compiled; /* for the compiler */
};

struct anchor {
    const char *name;
    size_t size;
    struct site *site;
    bool is_dynamic;
    struct rival rival;
};

/* A document that was asked for by URI. */
struct import {
    voc_reference summary;
    struct document *document;      /* NULL if it could not be had */
    struct indexed *indexed;        /* NULL until it is indexed */
    const voc_container *container; /* that of the first document to refer to it, or NULL */
    const char *tried;
    const voc_error *error;        /* why it could not be loaded or read; NULL if merely missing */
    bool has_remote_error;         /* so a neighbouring file may stand in */
    const char *warning;           /* to give when a reference first uses it, or NULL */
    const char *neighbours_tried;  /* like `tried`, or NULL */
    const struct resource *seeker; /* the last one from whose file the way was followed */
};

/* Something met on the way to a subschema that may make verdicts differ from those meant. */
struct doubt {
    const struct source *source;
    const voc_value *value; /* NULL if it is about the document as a whole */
    const char *message;
};

/* How far to go for a document that is not at hand. */
enum reach {
    REACH_RESOLVERS,
    REACH_STORE,
    REACH_STORE_OR_DEFAULT /* and take a dialect that is not there for the default one */
};

/* Set the first five members, and leave the rest zero. */
struct index {
    struct catalog *catalog;
    struct store *store;
    const struct options *options;
    struct arena *arena;
    enum reach reach;

    struct list documents; /* of struct indexed */
    struct list held;      /* of struct document */
    struct list sites;
    struct list references;   /* of struct reference_use */
    size_t references_loaded; /* how many of them the store and the resolvers were asked for */
    size_t references_sought; /* and how many were then sought among neighbouring files */
    struct list imports;
    struct table import_by_uri;
    struct table resource_by_uri;  /* across documents */
    struct table document_by_file; /* by `file_uri` */
    struct table claims;           /* which file of a folder claims a URI; for neighbours.c */
    struct table anchors;          /* by resource and name */
    struct table wide_objects;     /* by address: the set of an object's names */
    struct table languages;        /* by the URI of a user's meta-schema */
    size_t language_depth;
    struct list doubts;
    struct list expansions;         /* of struct indexed; they are not among the documents */
    struct list expansion_dialects; /* for language.c */
    uint64_t expanded_bytes;
};

struct reference_use {
    const struct site *site;
    const voc_value *reference;
    const char *uri; /* once it is preloaded, if it leads out of its document */
};

static inline const struct source *site_source(const struct site *site)
{
    return &site->resource->home->document->source;
}

/* Functions that take an error here need one: it may not be NULL. */

/* --- index.c --- */

/* Indexes a document, or finds that it is indexed already. */
struct indexed *index_add(struct index *index, struct document *document, voc_error *error);

/* Likewise for one that a container, which may be NULL, refers to. */
struct indexed *index_add_part(struct index *index, struct document *document,
                               const voc_container *container, voc_error *error);

/*
 * Indexes the expansion of a keyword, or the schema of a format, and returns its root's site.
 * `model` gives the `document` in which `schema` stands, and `expanded_in` or `format_for`.
 */
struct site *index_add_expansion(struct index *index, const struct indexed *model,
                                 const voc_value *schema, const struct language *language,
                                 voc_error *error);

/* The site of an object or boolean. One that no keyword's shape led to is indexed now. */
struct site *index_site(struct index *index, struct indexed *home, const voc_value *value,
                        voc_error *error);

/* Keeps a document for as long as the index. */
bool index_hold(struct index *index, struct document *document, voc_error *error);

/* The member whose keyword hides its siblings, or NULL. */
const voc_member *index_hiding_member(const struct composition *dialect, const voc_value *schema);

/*
 * Stores the URI that a document's root claims, or NULL. Nothing is loaded for this, so a dialect
 * that is not registered counts as the default one.
 */
bool index_claimed_uri(struct index *index, const struct document *document, const char **uri,
                       voc_error *error);

void index_free(struct index *index);

/* --- anchors.c --- */

bool index_add_anchor(struct index *index, struct site *site, const char *name, size_t size,
                      bool is_dynamic, voc_error *error);

/* Stores the anchor, or NULL. False for lack of memory. */
bool index_find_anchor(const struct index *index, const struct resource *resource, const char *name,
                       size_t size, struct anchor **anchor, voc_error *error);

/* --- doubts.c --- */

/* `value` may be NULL. */
bool index_doubt(struct index *index, const struct source *source, const voc_value *value,
                 voc_error *error, const char *format, ...) VOC_PRINTF(5, 6);

/* Remembers the first of the subschemas that differ from the one which has their name. */
void rival_note(struct rival *rival, const voc_value *holder, const struct source *source,
                const voc_value *value);

/* A reference has led to `holder` by a name, which is a URI or an anchor as `kind` says. */
bool index_doubt_rival(struct index *index, struct rival *rival, const struct site *holder,
                       const char *kind, const char *name, voc_error *error);

/* Notes the warning of an import whose document is being used, the first time only. */
bool index_doubt_import(struct index *index, struct import *import, voc_error *error);

/* Notes the warnings that a document came with. */
bool index_doubt_document(struct index *index, const struct document *document, voc_error *error);

/* Likewise for each document that evaluation can enter. Call it once, after parsing. */
bool index_doubt_used_documents(struct index *index, voc_error *error);

/* --- language.c --- */

/* The language that an object of a document names with $schema, or else the default one. */
bool index_language(struct index *index, struct document *document, const voc_value *schema,
                    struct language *language, voc_error *error);

/* Likewise for the root, where a container may decide. Sets what `home` says of containers. */
bool index_root_language(struct index *index, struct indexed *home, struct language *language,
                         voc_error *error);

/* That of an expansion; see composition_for_expansion(). `dialect` is a name or URI. */
bool index_expansion_language(struct index *index, const char *dialect,
                              const voc_vocabulary *vocabulary, const struct composition *user,
                              struct language *language, voc_error *error);

/* The registered dialect that an object's $schema names, or NULL. */
const struct dialect *index_named_dialect(const struct index *index, const voc_value *schema);

/* --- imports.c --- */

/* Whether a document may refer to the URI: a remote one never reaches a local file. */
bool index_may_refer(const struct document *referrer, const char *uri, voc_error *error);

/* Finds a document that is not in the index, but does not index it. NULL for a fatal error. */
struct import *index_import(struct index *index, const char *uri, const struct document *referrer,
                            voc_error *error);

/* Likewise, but a document that cannot be had is an error. The index holds it. */
struct document *index_fetch(struct index *index, const char *uri, voc_error *error);

/* Loads what the indexed documents refer to, transitively. What is missing is no error yet. */
bool index_preload(struct index *index, voc_error *error);

/* Gives an import its document, if there is one, and keeps that for as long as the index. */
bool index_supply(struct index *index, struct import *import, struct document *document,
                  voc_origin origin, voc_error *error);

/* Whether neither the import nor a trusted document of this schema has what it wants. */
bool index_lacks(const struct index *index, const struct import *import);

/*
 * The resource with this URI as seen from another, which may be NULL. It may be loaded now.
 * `reference` is what was written, and led to the URI.
 */
struct resource *index_find_resource(struct index *index, const struct resource *from,
                                     const char *uri, const char *reference, size_t size,
                                     voc_error *error);

/* --- neighbours.c --- */

/* Where a reference stands. */
struct referrer {
    const struct document *document;
    const char *bases[3]; /* the URIs that its file goes by, nearest first; any may be NULL */
};

enum neighbour_search {
    SEARCH_BY_PATH,      /* costs a few calls of stat() */
    SEARCH_BY_IDENTIFIER /* as well, which reads whole folders */
};

/* Looks beside the referrer's file for what an import lacks. Only fatal errors are returned. */
bool index_seek_neighbour(struct index *index, struct import *import,
                          const struct referrer *referrer, enum neighbour_search search,
                          voc_error *error);

/* --- lookup.c --- */

struct target {
    struct site *site;
    const struct anchor *dynamic_anchor; /* if the fragment names one */
};

/* Follows a reference from a resource, or with none from the generated base. */
bool index_lookup(struct index *index, struct resource *from, const char *reference, size_t size,
                  struct target *target, voc_error *error);

/* The resource that a reference starts from: in an expansion, that in which it was written. */
struct resource *resource_of_reference(struct resource *resource, const voc_value *reference);

/* Appends the absolute location of a value in a resource; in an expansion, of what it came from. */
void resource_location(const struct resource *resource, const voc_value *value,
                       struct buffer *location);

/* An expansion counts as a part of the resource that uses its keyword. */
static inline const struct resource *resource_as_written(const struct resource *resource)
{
    while (resource->home->expanded_in) {
        resource = resource->home->expanded_in;
    }
    return resource;
}

/* Whether a site is in the schema by which a configuration file defines a format. */
static inline bool stands_in_format(const struct site *site)
{
    return resource_as_written(site->resource)->home->format_for != NULL;
}

#endif
