/* A verdict straight from JSON text, for the usual case that the text is well formed and valid. */
#ifndef EVALUATE_SKIM_H
#define EVALUATE_SKIM_H

#include "evaluate/context.h"

/* One thread's state. It borrows the context and the document. */
struct skimmer {
    voc_context *context;
    voc_document *document;
    const struct runners *runners;
    struct guess *guesses; /* in `memory`, and aligned */
    void *memory;
    bool suits_schema; /* its keywords can do without the whole instance in memory */
    bool has_avx512;
    uint8_t settled_kinds; /* those that may pass by their type alone: all, or with that pass off
                              none */
    const char *end;
    size_t depth;
};

void skimmer_init(struct skimmer *skimmer, voc_context *context, voc_document *document);
void skimmer_free(struct skimmer *skimmer);

/*
 * True if the text is sure to be valid. False says nothing: the caller must then read it whole,
 * which alone gives errors their places and repeated names their meaning. The document is left
 * with no value either way.
 */
bool skim_text(struct skimmer *skimmer, const char *text, size_t size);

/* Whether a text of this size may be skimmed. skim_text() asks this itself. */
bool may_skim(const struct skimmer *skimmer, size_t size);

/*
 * The end of the array or object at `at` if it is sure to pass the subschema, or NULL. With no
 * subschema, any JSON passes. The reader must have been started on a text that is mapped and ends
 * in a closing bracket, and the context begun without a root.
 */
const char *skim_part(struct skimmer *skimmer, const char *at, const voc_subschema *subschema);

#endif
