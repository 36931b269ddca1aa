/* The unevaluated vocabulary, which only 2020-12 has. */
#include "../common/standard.h"
#include "keywords.h"

static const voc_vocabulary draft2020 = {
    STANDARD("2020-12", "unevaluated"),
    .keywords = VOC_LIST(voc_keyword, &unevaluated_items, &unevaluated_properties),
};

VOC_PLUGIN(.name = "unevaluated", .description = "Members and items that nothing else evaluated",
           .vocabularies = VOC_LIST(voc_vocabulary, &draft2020));
