#include "conformance/drafts.h"

const struct draft drafts[DRAFT_COUNT] = {
    {"draft4", "draft4", "json-schema-draft-04", 4},
    {"draft6", "draft6", "json-schema-draft-06", 6},
    {"draft7", "draft7", "json-schema-draft-07", 7},
    {"2019-09", "draft2019-09", "json-schema-draft-2019-09", 2019},
    {"2020-12", "draft2020-12", "json-schema-draft-2020-12", 2020},
};

const struct draft draft3 = {.name = "draft3", .folder = "draft3", .release = 3};
