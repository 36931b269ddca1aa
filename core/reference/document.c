#include "reference/document.h"

#include "support/error.h"

#include <stdlib.h>

struct document *document_new(struct source *source, const char *uri, voc_error *error)
{
    const char *own_uri = arena_string(&source->arena, uri);
    struct document *document = own_uri ? calloc(1, sizeof *document) : NULL;
    if (!document) {
        source_free(source);
        error_out_of_memory(error);
        return NULL;
    }
    atomic_init(&document->holders, 1);
    document->source = *source;
    document->uri = own_uri;
    *source = (struct source){0};
    return document;
}

struct document *document_in_dialect(const voc_value *schema, const char *dialect, const char *name,
                                     const char *uri, const struct limits *limits, voc_error *error)
{
    struct arena arena = {0};
    voc_value root = *schema;
    if (voc_is(schema, VOC_TYPE_OBJECT) && !voc_get(schema, "$schema")) {
        size_t count = voc_size(schema);
        voc_member *members = arena_array(&arena, count + 1, sizeof *members);
        if (!members) {
            error_out_of_memory(error);
            return NULL;
        }
        for (size_t i = 0; i < count; i++) {
            members[i] = *voc_member_at(schema, i);
        }
        members[count] = (voc_member){voc_make_string("$schema", strlen("$schema")),
                                      voc_make_string(dialect, strlen(dialect))};
        root = voc_make_object(members, count + 1);
    }
    struct source source = {0};
    bool done = source_copy(&source, name, &root, limits, error);
    arena_free(&arena);
    return done ? document_new(&source, uri, error) : NULL;
}

struct document *document_hold(struct document *document)
{
    atomic_fetch_add(&document->holders, 1);
    return document;
}

void document_release(struct document *document)
{
    if (document && atomic_fetch_sub(&document->holders, 1) == 1) {
        source_free(&document->source);
        free(document);
    }
}
