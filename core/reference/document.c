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
