/* What the tables of the standard vocabularies have in common. */
#ifndef VOCABULARIES_STANDARD_H
#define VOCABULARIES_STANDARD_H

#include <vocable/plugin.h>

/* A vocabulary of 2019-09 or 2020-12, whose meta-schema is built into the library. */
#define STANDARD(draft, name)                                                                      \
    .size = sizeof(voc_vocabulary), .uri = "https://json-schema.org/draft/" draft "/vocab/" name,  \
    .meta_schema_uri = "https://json-schema.org/draft/" draft "/meta/" name

/* The older drafts have no vocabularies of their own, so these URIs are ours. */
#define LEGACY(draft, name) .size = sizeof(voc_vocabulary), .uri = "urn:vocable:" draft ":" name

#endif
