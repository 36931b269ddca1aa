/* Compiling for callers, and what they can ask of the result. */
#include "api/objects.h"

#include "evaluate/steps.h"
#include "explain/recorder.h"
#include "support/error.h"
#include "support/password.h"

#include <stdlib.h>

void voc_schema_free(voc_schema *schema)
{
    if (schema && atomic_fetch_sub(&schema->holders, 1) == 1) {
        compiled_free(&schema->compiled);
        registry_release(schema->registry);
        free(schema);
    }
}

static voc_schema *schema_new(voc_registry *registry, const struct options *options,
                              voc_error *error)
{
    voc_schema *schema = calloc(1, sizeof *schema);
    if (!schema) {
        error_out_of_memory(error);
        return NULL;
    }
    atomic_init(&schema->holders, 1);
    compiled_init(&schema->compiled, &registry->catalog, &registry->store, options);
    return schema;
}

voc_schema *schema_compile(voc_registry *registry, const struct options *options,
                           struct document *document, const char *reference, voc_error *error)
{
    voc_schema *schema = schema_new(registry, options, error);
    if (schema && !compile(&schema->compiled, document, reference, evaluator_runners(), error)) {
        voc_schema_free(schema);
        return NULL;
    }
    return schema;
}

/* The URI that was compiled is no reference, and neither is one that the documents hold inside. */
static bool list_references(voc_registry *registry, const struct index *index)
{
    struct arena *arena = &registry->report_arena;
    for (size_t i = 0; i < index->imports.count; i++) {
        const struct import *import = index->imports.items[i];
        voc_reference copy = import->summary;
        if (!copy.referrer || (!import->document && table_get(&index->resource_by_uri, copy.uri))) {
            continue;
        }
        copy.uri = shown_copy(arena, copy.uri);
        copy.referrer = shown_copy(arena, copy.referrer);
        if (!copy.uri || !copy.referrer ||
            !list_push(&registry->references, arena, arena_copy(arena, &copy, sizeof copy))) {
            return false;
        }
    }
    return true;
}

/* A document that only holds schemas somewhere inside, and says nothing of itself, is none. */
static bool is_used_as_schema(const struct indexed *home)
{
    const struct resource *root = list_at(&home->resources, 0);
    if (home->failure || !root->is_entered) {
        return false;
    }
    return home->sites[0]->compiled || voc_get(root->root, "$schema");
}

/* It comes after the parsers, whose messages know more of each keyword. */
static bool check_documents(voc_registry *registry, const struct index *index, voc_error *error)
{
    for (size_t i = 0; i < index->documents.count; i++) {
        const struct indexed *home = index->documents.items[i];
        if (is_used_as_schema(home) && !check_document(registry, home, error)) {
            return false;
        }
    }
    return true;
}

static voc_schema *compile_for_caller(voc_registry *registry, struct document *document,
                                      const char *reference, voc_error *error)
{
    voc_schema *schema = schema_new(registry, &registry->options, error);
    if (!schema) {
        return NULL;
    }
    struct compiled *compiled = &schema->compiled;
    bool done = compile(compiled, document, reference, evaluator_runners(), error);
    arena_reset(&registry->report_arena);
    registry->references = (struct list){0};
    if (!list_references(registry, &compiled->index)) {
        done = error_out_of_memory(error);
    }
    if (!done || !check_documents(registry, &compiled->index, error)) {
        explain_refusal(registry, &compiled->index, error);
        voc_schema_free(schema);
        return NULL;
    }
    atomic_fetch_add(&registry->holders, 1);
    schema->registry = registry;
    schema->syntaxes = registry->catalog.syntaxes;
    return schema;
}

voc_schema *voc_compile(voc_registry *registry, const char *uri, voc_error *error)
{
    voc_error failure;
    voc_schema *schema = compile_for_caller(registry, NULL, uri, &failure);
    if (!schema) {
        error_copy(error, &failure);
    }
    return schema;
}

/* Takes over the document, or with none reports `failure`. */
static voc_schema *compile_document(voc_registry *registry, struct document *document,
                                    const char *fragment, voc_error *failure, voc_error *error)
{
    struct buffer reference = {0};
    buffer_printf(&reference, "#%s", fragment ? fragment : "");
    voc_schema *schema = NULL;
    if (reference.failed) {
        error_out_of_memory(failure);
    } else if (document) {
        schema = compile_for_caller(registry, document, reference.text, failure);
    }
    if (!schema) {
        error_copy(error, failure);
    }
    buffer_free(&reference);
    document_release(document);
    return schema;
}

voc_schema *voc_compile_text(voc_registry *registry, const char *text, size_t size,
                             voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_text(registry, NULL, text, size, &failure);
    return compile_document(registry, document, NULL, &failure, error);
}

voc_schema *voc_compile_json(voc_registry *registry, struct json_object *json, voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_json(registry, NULL, json, &failure);
    return compile_document(registry, document, NULL, &failure, error);
}

voc_schema *voc_compile_file(voc_registry *registry, const char *path, const char *fragment,
                             voc_error *error)
{
    voc_error failure;
    struct document *document = document_from_file(registry, NULL, path, &failure);
    return compile_document(registry, document, fragment, &failure, error);
}

const voc_value *voc_schema_value(const voc_schema *schema)
{
    return schema->compiled.root->site->value;
}

const char *voc_schema_uri(const voc_schema *schema)
{
    return schema->compiled.uri;
}

static const voc_value *give_document(const struct document *document, const char *known_as,
                                      const char **uri, const char **base)
{
    *uri = known_as;
    *base = document->uri;
    return source_root(&document->source);
}

const voc_value *voc_schema_document_at(const voc_schema *schema, size_t index, const char **uri,
                                        const char **base)
{
    const struct compiled *compiled = &schema->compiled;
    if (index == 0) {
        const struct document *own = compiled->root->site->resource->home->document;
        return give_document(own, own->uri, uri, base);
    }
    for (size_t i = 0; i < compiled->index.imports.count; i++) {
        const struct import *import = compiled->index.imports.items[i];
        if (import->document && import->summary.origin != VOC_ORIGIN_BUILT_IN && --index == 0) {
            return give_document(import->document, import->summary.uri, uri, base);
        }
    }
    return NULL;
}

voc_typed voc_schema_keyword(const voc_schema *schema, const char *name)
{
    const struct use *use = subschema_use(schema->compiled.root, name);
    return use ? use_typed(use) : (voc_typed){0};
}

const voc_warning *voc_schema_warning_at(const voc_schema *schema, size_t index)
{
    return list_at(&schema->compiled.warnings, index);
}

bool voc_schema_can_warn(const voc_schema *schema)
{
    return can_warn(&schema->compiled);
}

bool voc_schema_is_sensitive(const voc_schema *schema)
{
    return schema->compiled.is_sensitive;
}

void voc_schema_redact(const voc_schema *schema, char *text, size_t size)
{
    redact(&schema->compiled, text, size);
}
