/* The applicator vocabulary of each draft. "dependencies" is kept in all, for older schemas. */
#include "../common/names.h"
#include "../common/standard.h"
#include "../unevaluated/keywords.h"
#include "draft3.h"
#include "keywords.h"

#define SINCE_DRAFT4                                                                               \
    &all_of, &any_of, &one_of, &negation, &properties, &pattern_properties,                        \
        &additional_properties, &dependencies
#define SINCE_DRAFT7 SINCE_DRAFT4, &property_names, &condition, &consequence, &alternative
#define UNTIL_2019 &items_2019, &additional_items

static const voc_vocabulary draft3 = {
    LEGACY("draft3", "applicator"),
    .keywords =
        VOC_LIST(voc_keyword, &extends, &properties_draft3, &required_draft3, &pattern_properties,
                 &additional_properties, &dependencies_draft3, UNTIL_2019),
};

static const voc_vocabulary draft4 = {
    LEGACY("draft4", "applicator"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT4, UNTIL_2019),
};

static const voc_vocabulary draft6 = {
    LEGACY("draft6", "applicator"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT4, UNTIL_2019, &property_names, &contains_2019),
};

static const voc_vocabulary draft7 = {
    LEGACY("draft7", "applicator"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7, UNTIL_2019, &contains_2019),
};

static const voc_vocabulary draft2019 = {
    STANDARD("2019-09", "applicator"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7, UNTIL_2019, &contains_2019, &dependent_schemas,
                         &unevaluated_items, &unevaluated_properties),
};

static const voc_vocabulary draft2020 = {
    STANDARD("2020-12", "applicator"),
    .keywords =
        VOC_LIST(voc_keyword, SINCE_DRAFT7, &prefix_items, &items, &contains, &dependent_schemas),
};

VOC_PLUGIN(.name = "applicator", .description = "Keywords that apply subschemas",
           .vocabularies = VOC_LIST(voc_vocabulary, &draft4, &draft6, &draft7, &draft2019,
                                    &draft2020, &draft3));
