/* What a document's own text says: the schema that it names, or meant to name. */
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

/* Whether the document has nothing but comments, blanks and YAML's markers. */
bool lacks_content(const voc_document *document, const voc_syntax *syntax, const voc_value *root);

/* A comment that was meant as a header, and is none. */
struct stray {
    size_t lines_before; /* in its document */
    size_t column;       /* from 1; 0 if there is no such comment */
    bool is_misspelt;    /* otherwise it only comes too late */
};

/* The first in a document that names no schema. */
struct stray stray_header_in(const voc_document *document, const voc_syntax *syntax,
                             const voc_value *root);

#endif
