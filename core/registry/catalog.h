/* The part of a registry that holds plugins, vocabularies, dialects, formats and syntaxes. */
#ifndef REGISTRY_CATALOG_H
#define REGISTRY_CATALOG_H

#include "registry/keywords.h"
#include "support/list.h"
#include "support/table.h"

#include <vocable/syntax.h>

/*
 * Tables from plugins are copied to this release's size, so the rest of the core reads any member
 * without asking whether it is there. Their lists are never NULL.
 */

struct plugin {
    voc_plugin table;
    void *handle;          /* from dlopen(), or NULL */
    const char *loaded_as; /* the name or path that led to that, or NULL */
};

struct format {
    voc_format table;
    bool is_standard; /* so it gives way to any other of its name, whichever loads first */
};

/* A list that is never changed behind its head, so a schema can keep it for other threads. */
struct syntax {
    voc_syntax table;
    void *state;
    const struct syntax *earlier;
};

/*
 * A part of a composed meta-schema that is checked on its own, because the whole leaves it out or
 * does not take it to every subschema. It is that of a vocabulary, or of a dialect that is
 * extended.
 */
struct loose_part {
    const char *uri;
    const voc_vocabulary *vocabulary;
    const struct composition *dialect; /* if there is no vocabulary */
};

/* What a dialect's definition comes to. */
struct composition {
    voc_dialect table;                /* as callers see it */
    const struct composition *parent; /* the dialect that it extends, or NULL */
    struct list vocabularies;         /* of voc_vocabulary */
    struct keywords keywords;
    struct list checks;    /* the vocabularies that have a check */
    struct list outranked; /* the vocabularies that lose a keyword, to another or to `without` */
    struct list loose_parts;
    unsigned keyword_flags; /* of all its keywords together */
    bool annotates_unknown;
    bool has_own_meta_schema; /* and not a composed one */

    /* For join.c, which makes copies that have the joined vocabularies as well. */
    struct arena *arena;        /* that it is in */
    struct composition *own;    /* the dialect without those: itself, unless it is such a copy */
    struct composition *joined; /* the latest copy */
    size_t join_version;        /* of the catalog, when the copy was made */
};

struct dialect {
    voc_dialect definition;
    bool is_standard;                /* composed on first use, with a built-in meta-schema */
    bool is_composing;               /* to find a dialect that extends itself */
    struct composition *composition; /* NULL until it is composed */
};

/* All zeros is an empty catalog. Its lists only grow, so a count is enough to undo a change. */
struct catalog {
    struct arena arena;
    struct list plugins;
    struct list vocabularies;
    struct list dialects;
    struct list composed; /* dialects, in the order of composing */
    struct list formats;
    struct list containers;
    struct list joins;             /* the vocabularies that are in every dialect; see join.c */
    size_t join_version;           /* grows whenever those change */
    const struct syntax *syntaxes; /* the latest */
    struct table vocabulary_by_uri;
    struct table dialect_by_key; /* by name and by URI */
    struct dialect *default_dialect;
    bool is_default_chosen; /* by the user, so no container overrides it */

    bool is_standard;
    struct list standard_plugins; /* their names, to load when something is missed */
    size_t standard_plugins_tried;
    bool is_loading_standard;
    const char *standard_failure; /* why the first of those that did not load did not */

    /* These are filled when they are first needed, and no change undoes them. */
    struct list plugin_folders;
    struct list installed; /* the plugins' lists of keywords; see owners.c */
    bool has_read_lists;
};

/* --- catalog.c --- */

/* A point to return to. The functions below may leave half a change behind when they fail. */
struct catalog_mark {
    size_t plugins, vocabularies, dialects, composed, formats, containers, joins;
    size_t standard_plugins_tried;
    struct dialect *default_dialect;
    bool is_default_chosen;
    const char *standard_failure;
    const struct syntax *syntaxes;
};

struct catalog_mark catalog_mark(const struct catalog *catalog);
void catalog_rewind(struct catalog *catalog, const struct catalog_mark *mark);
void catalog_free(struct catalog *catalog);

/* --- standard.c --- */

bool catalog_add_standard(struct catalog *catalog, voc_error *error);

bool catalog_is_standard_plugin(const struct catalog *catalog, const char *name);

/* Whether a standard plugin is yet to be tried. */
bool catalog_has_unloaded(const struct catalog *catalog);

/* Tries the next one. It fails only if memory runs out: see `standard_failure`. */
bool catalog_load_next(struct catalog *catalog, voc_error *error);

/* Whether a built-in dialect has this vocabulary. */
bool catalog_is_standard_vocabulary(const struct catalog *catalog, const char *uri);

/* Whether a standard plugin that is yet to load will bring this vocabulary. */
bool catalog_reserves_vocabulary(const struct catalog *catalog, const char *uri);

/* --- meta_schema.c --- */

/* Stores the text of a built-in or registered meta-schema, or NULL, and corrects its URI. */
bool catalog_find_meta_schema(struct catalog *catalog, const char **uri, const char **text,
                              voc_error *error);

/* --- plugin.c --- */

/* Where installed plugins are sought, in order. NULL for lack of memory. */
const struct list *catalog_plugin_folders(struct catalog *catalog);

/* Fills an empty buffer with the path of the shared object that a name or a path stands for. */
bool catalog_find_plugin_file(struct catalog *catalog, const char *name, struct buffer *path,
                              voc_error *error);

/* Opens a shared object, unless that one is loaded already, and stores the catalog's table. */
bool catalog_load_plugin(struct catalog *catalog, const char *name, const voc_plugin **table,
                         voc_error *error);

/* Adds all but its resolvers, and returns the catalog's copy of the table. */
const voc_plugin *catalog_add_plugin(struct catalog *catalog, const voc_plugin *table,
                                     voc_error *error);

/* --- owners.c --- */

/*
 * Stores what to join, a plugin or a vocabulary's URI, for a keyword of this name to assert; or
 * NULL. A name that some standard draft has gives NULL, since the others lack it on purpose. False
 * for lack of memory.
 */
bool catalog_find_owner(struct catalog *catalog, const voc_value *name, const char **owner);

/* --- vocabulary.c --- */

bool catalog_add_vocabulary(struct catalog *catalog, const voc_vocabulary *table, voc_error *error);

/* The keyword of this name in a registered vocabulary, or NULL. */
const struct keyword *vocabulary_keyword(const voc_vocabulary *vocabulary, const char *name,
                                         size_t size);

/* Fails with VOC_ERROR_UNKNOWN_VOCABULARY. */
const voc_vocabulary *catalog_find_vocabulary(struct catalog *catalog, const char *uri,
                                              voc_error *error);

/* --- dialect.c --- */

/* Declaring comes apart from composing, so that dialects can be given in any order. */
struct dialect *catalog_declare_dialect(struct catalog *catalog, const voc_dialect *table,
                                        voc_error *error);
const struct composition *catalog_compose(struct catalog *catalog, struct dialect *dialect,
                                          voc_error *error);

/* Whether two URIs agree, but for an empty fragment and for http in place of https. */
bool is_same_uri(const char *a, const char *b);

/* Whether the key is its name or its URI, and no mere alias. */
bool dialect_has_key(const struct dialect *dialect, const char *key);

/* Whether another dialect has the name or the URI of one that gives way. */
bool catalog_is_displaced(const struct catalog *catalog, const struct dialect *dialect);

/* By name, or by URI or alias with or without '#', as http or https. NULL if there is none. */
struct dialect *catalog_dialect(const struct catalog *catalog, const char *key);

/* Finds and composes. A NULL key means the default. */
const struct composition *catalog_find_dialect(struct catalog *catalog, const char *key,
                                               voc_error *error);

/* --- join.c: `error` may not be NULL --- */

bool catalog_join_vocabulary(struct catalog *catalog, const char *uri, voc_error *error);
bool catalog_join_plugin(struct catalog *catalog, const voc_plugin *plugin, voc_error *error);
bool plugin_has(const voc_plugin *plugin, const voc_vocabulary *vocabulary);

/* --- misspelling.c --- */

/* The dialect that an unknown name or URI was probably meant for, or NULL. */
const struct dialect *catalog_near_dialect(const struct catalog *catalog, const char *key);

/* --- container.c --- */

bool catalog_add_container(struct catalog *catalog, const voc_container *table, voc_error *error);

/* The kind of container that a document is, or NULL. */
const voc_container *catalog_find_container(const struct catalog *catalog, const voc_value *root);

/* --- format.c --- */

bool catalog_add_format(struct catalog *catalog, const voc_format *table, voc_error *error);

/* `*format` is NULL if it is unknown. It fails if a standard plugin that might know it is lost. */
bool catalog_find_format(struct catalog *catalog, const voc_value *name, const voc_format **format,
                         voc_error *error);

/* Leaves out those that are replaced. */
const voc_format *catalog_format_at(const struct catalog *catalog, size_t index);

/* --- syntax.c --- */

bool catalog_add_syntax(struct catalog *catalog, const voc_syntax *table, void *state,
                        voc_error *error);

/* These search from `latest` back, and then the built-in ones. NULL if there is none. */
const voc_syntax *syntax_by_name(const struct syntax *latest, const char *name);
const voc_syntax *syntax_by_extension(const struct syntax *latest, const char *path, size_t size);
const voc_syntax *syntax_by_media_type(const struct syntax *latest, const char *type);

/* The syntax itself; or, if it only names a plugin, the one that the plugin brings. */
const voc_syntax *catalog_load_syntax(struct catalog *catalog, const voc_syntax *syntax,
                                      voc_error *error);

/* Whether a search of a folder for schemas takes this file. */
bool catalog_is_schema_file(const struct catalog *catalog, const char *path);

#endif
