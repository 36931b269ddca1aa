/* A wanted document, and what resolvers have said of it. */
#ifndef REFERENCE_REQUEST_H
#define REFERENCE_REQUEST_H

#include "reference/document.h"
#include "reference/options.h"
#include "registry/catalog.h"

struct voc_request {
    const char *uri;
    const char *name; /* for messages: the URI, or the path of the file being read */
    const char *moved_to;
    const char *path;        /* of the file that answered, or NULL */
    const char *fence;       /* the mapped folder that it had to be inside, or NULL */
    struct catalog *catalog; /* for its syntaxes */
    const struct options *options;
    struct arena *arena;
    struct buffer tried;  /* the places, with commas between them */
    struct list warnings; /* strings in the arena */
    bool is_answered;
    struct source answer;
    voc_error *error; /* in the arena; set if the answer is an error */
    bool is_out_of_memory;
};

voc_request request_new(const char *uri, struct catalog *catalog, const struct options *options,
                        struct arena *arena);

/* Answers with bytes in one of the catalog's syntaxes, or in JSON if that is NULL. */
void request_answer_in(voc_request *request, const voc_syntax *syntax, const char *bytes,
                       size_t size);

/* The document of an answered request, or NULL and its error. */
struct document *request_finish(voc_request *request, bool is_remote, voc_error *error);

void request_free(voc_request *request);

#endif
