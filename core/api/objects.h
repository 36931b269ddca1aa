/* The objects of the public interface, which tie the stages together. */
#ifndef API_OBJECTS_H
#define API_OBJECTS_H

#include "compile/compile.h"

#include <stdatomic.h>

struct voc_registry {
    atomic_size_t holders; /* its handle, and each schema, which needs its plugins */
    struct catalog catalog;
    struct store store;
    struct options options;
    struct list schema_catalogs; /* paths and URIs from configuration files; the last comes first */
    struct list value_checkers;  /* of voc_validator: for the values of configured keywords */
    struct list checkers;        /* of voc_schema: the meta-schemas that have been compiled */
    struct arena report_arena;   /* for `references` */
    struct list references;      /* of the last compilation */
};

struct voc_schema {
    atomic_size_t holders;         /* its handle, and each validator */
    voc_registry *registry;        /* NULL for one that the registry itself holds */
    const char *checks_for;        /* the address of the URI by which such a one was asked for */
    const struct syntax *syntaxes; /* the latest that the registry had when it was compiled */
    struct compiled compiled;
};

/* --- registry.c --- */

struct registry_mark {
    struct catalog_mark catalog;
    struct store_mark store;
    size_t file_settings, schema_catalogs, value_checkers;
};

struct registry_mark registry_mark(const voc_registry *registry);

/* Undoes everything since the mark unless `done` is set, and returns it. */
bool registry_settle(voc_registry *registry, const struct registry_mark *mark, bool done);

/* Adds a pair to one of the lists of settings in the registry's options. */
bool registry_add_setting(voc_registry *registry, struct list *settings, const char *name,
                          const char *value, voc_error *error);

void registry_release(voc_registry *registry);

/* --- schema.c --- */

/* With no check against meta-schemas, and no hold on the registry. `error` may not be NULL. */
voc_schema *schema_compile(voc_registry *registry, const struct options *options,
                           struct document *document, const char *reference, voc_error *error);

/* --- configure.c --- */

struct configured_vocabulary;

/* Compiles the schema for the value of the keyword at this index. */
bool registry_add_value_checker(voc_registry *registry, const struct configured_vocabulary *given,
                                size_t index, voc_error *error);

/* --- validator.c --- */

const voc_schema *validator_schema(const voc_validator *validator);

/* --- documents.c: `error` may not be NULL; with no `uri`, one is made --- */

struct document *document_from_text(voc_registry *registry, const char *uri, const char *text,
                                    size_t size, voc_error *error);
struct document *document_from_json(voc_registry *registry, const char *uri,
                                    struct json_object *json, voc_error *error);
struct document *document_from_file(voc_registry *registry, const char *uri, const char *path,
                                    voc_error *error);

/* Adds a document with no check, under the names that an index with this reach finds. */
bool registry_add_unchecked(voc_registry *registry, struct document *document, enum reach reach,
                            enum clash clash, voc_error *error);

/* --- check.c --- */

/* Checks each resource of a document against its meta-schema. `error` may not be NULL. */
bool check_document(voc_registry *registry, const struct indexed *home, voc_error *error);

void forget_checkers(voc_registry *registry);

/* Adds to the error of a refused schema which other dialect would take it, if there is one. */
void explain_refusal(voc_registry *registry, const struct index *index, voc_error *error);

/* --- configure.c --- */

bool registry_configure_system(voc_registry *registry, voc_error *error);

#endif
