/* The core vocabulary of each draft. */
#include "../common/standard.h"
#include "keywords.h"

#define TEMPLATE(dialect, anchor)                                                                  \
    "{\"$schema\": \"" dialect "\", " anchor "\"allOf\": [{\"$ref\": null}]}"

static const voc_vocabulary draft3 = {
    LEGACY("draft3", "core"),
    .keywords = VOC_LIST(voc_keyword, &schema, &id_draft4, &ref_draft7, &definitions),
    .meta_schema_template = "{\"$schema\": \"http://json-schema.org/draft-03/schema#\", "
                            "\"extends\": [{\"$ref\": null}]}",
};

static const voc_vocabulary draft4 = {
    LEGACY("draft4", "core"),
    .keywords = VOC_LIST(voc_keyword, &schema, &id_draft4, &ref_draft7, &definitions),
    .meta_schema_template = TEMPLATE("http://json-schema.org/draft-04/schema#", ""),
};

static const voc_vocabulary draft6 = {
    LEGACY("draft6", "core"),
    .keywords = VOC_LIST(voc_keyword, &schema, &id_draft7, &ref_draft7, &definitions),
    .meta_schema_template = TEMPLATE("http://json-schema.org/draft-06/schema#", ""),
};

static const voc_vocabulary draft7 = {
    LEGACY("draft7", "core"),
    .keywords = VOC_LIST(voc_keyword, &schema, &id_draft7, &ref_draft7, &definitions, &comment),
    .meta_schema_template = TEMPLATE("http://json-schema.org/draft-07/schema#", ""),
};

static const voc_vocabulary draft2019 = {
    STANDARD("2019-09", "core"),
    .keywords = VOC_LIST(voc_keyword, &schema, &vocabulary, &id, &anchor, &recursive_anchor, &ref,
                         &recursive_ref, &defs, &definitions, &comment),
    .meta_schema_template =
        TEMPLATE("https://json-schema.org/draft/2019-09/schema", "\"$recursiveAnchor\": true, "),
};

static const voc_vocabulary draft2020 = {
    STANDARD("2020-12", "core"),
    .flags = VOC_VOCABULARY_ANNOTATES_UNKNOWN,
    .keywords = VOC_LIST(voc_keyword, &schema, &vocabulary, &id, &anchor, &dynamic_anchor, &ref,
                         &dynamic_ref, &defs, &definitions, &comment),
    .meta_schema_template =
        TEMPLATE("https://json-schema.org/draft/2020-12/schema", "\"$dynamicAnchor\": \"meta\", "),
};

VOC_PLUGIN(.name = "core", .description = "Identifiers, anchors and references",
           .vocabularies = VOC_LIST(voc_vocabulary, &draft4, &draft6, &draft7, &draft2019,
                                    &draft2020, &draft3));
