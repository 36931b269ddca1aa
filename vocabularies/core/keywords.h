#ifndef CORE_KEYWORDS_H
#define CORE_KEYWORDS_H

#include <vocable/plugin.h>

/* references.c */
extern const voc_keyword ref, ref_draft7, dynamic_ref, recursive_ref;

/* declarations.c */
extern const voc_keyword id, id_draft7, id_draft4, anchor, dynamic_anchor, recursive_anchor;
extern const voc_keyword defs, definitions, schema, vocabulary, comment;

#endif
