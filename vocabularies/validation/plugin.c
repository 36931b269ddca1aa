/* The validation vocabulary of each draft. */
#include "../common/names.h"
#include "../common/standard.h"
#include "draft3.h"
#include "keywords.h"

#define SINCE_DRAFT4                                                                               \
    &enumeration, &multiple_of, &min_length, &max_length, &pattern, &min_items, &max_items,        \
        &unique_items, &min_properties, &max_properties, &required
#define SINCE_DRAFT6                                                                               \
    SINCE_DRAFT4, &type, &constant, &minimum, &maximum, &exclusive_minimum, &exclusive_maximum
#define SINCE_2019 SINCE_DRAFT6, &min_contains, &max_contains, &dependent_required

static const voc_vocabulary draft3 = {
    LEGACY("draft3", "validation"),
    .keywords =
        VOC_LIST(voc_keyword, &type_draft3, &disallow, &enumeration, &divisible_by, &min_length,
                 &max_length, &pattern, &min_items, &max_items, &unique_items, &minimum_draft4,
                 &maximum_draft4, &exclusive_minimum_draft4, &exclusive_maximum_draft4),
};

static const voc_vocabulary draft4 = {
    LEGACY("draft4", "validation"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT4, &type_draft4, &minimum_draft4, &maximum_draft4,
                         &exclusive_minimum_draft4, &exclusive_maximum_draft4),
};

static const voc_vocabulary draft6 = {
    LEGACY("draft6", "validation"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT6),
};

static const voc_vocabulary draft7 = {
    LEGACY("draft7", "validation"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT6),
};

static const voc_vocabulary draft2019 = {
    STANDARD("2019-09", "validation"),
    .keywords = VOC_LIST(voc_keyword, SINCE_2019),
};

static const voc_vocabulary draft2020 = {
    STANDARD("2020-12", "validation"),
    .keywords = VOC_LIST(voc_keyword, SINCE_2019),
};

VOC_PLUGIN(.name = "validation", .description = "Assertions on types, constants, numbers and sizes",
           .vocabularies = VOC_LIST(voc_vocabulary, &draft4, &draft6, &draft7, &draft2019,
                                    &draft2020, &draft3));
