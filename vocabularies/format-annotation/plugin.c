/* The vocabularies in which `format` annotates, for every draft. */
#include "keyword.h"

static const voc_keyword *const keywords[] = {&annotating_format, NULL};

#define VOCABULARY(...)                                                                            \
    (&(const voc_vocabulary){.size = sizeof(voc_vocabulary), .keywords = keywords, __VA_ARGS__})

static const voc_vocabulary draft3 = {
    .size = sizeof(voc_vocabulary),
    .uri = "urn:vocable:draft3:format",
    .keywords = VOC_LIST(voc_keyword, &annotating_format_draft3),
};

static const voc_vocabulary *const vocabularies[] = {
    VOCABULARY(.uri = "https://json-schema.org/draft/2020-12/vocab/format-annotation",
               .meta_schema_uri = "https://json-schema.org/draft/2020-12/meta/format-annotation"),
    VOCABULARY(.uri = "https://json-schema.org/draft/2019-09/vocab/format",
               .meta_schema_uri = "https://json-schema.org/draft/2019-09/meta/format"),
    VOCABULARY(.uri = "urn:vocable:draft7:format"),
    VOCABULARY(.uri = "urn:vocable:draft6:format"),
    VOCABULARY(.uri = "urn:vocable:draft4:format"),
    &draft3,
    NULL,
};

VOC_PLUGIN(.name = "format-annotation", .description = "format, as an annotation unless asserted",
           .vocabularies = vocabularies);
