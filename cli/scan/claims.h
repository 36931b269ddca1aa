/* The schema that a document names for itself. */
#ifndef CLI_SCAN_CLAIMS_H
#define CLI_SCAN_CLAIMS_H

#include <vocable/vocable.h>

struct claim {
    const char *reference; /* borrowed from the document */
    size_t size;           /* 0 if it names none */
    const char *source;    /* in words, such as "its header comment" */
};

/* `root` is what the document has just read, or NULL if its text is malformed. */
struct claim claim_in(const voc_document *document, const voc_syntax *syntax,
                      const voc_value *root);

#endif
