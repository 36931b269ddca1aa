/* The keywords that only annotate, each with its own value. */
#include "../common/standard.h"

#define ANNOTATION(name)                                                                           \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_ANNOTATION, .annotate = voc_annotate_with_value)

static const voc_keyword title = ANNOTATION("title");
static const voc_keyword description = ANNOTATION("description");
static const voc_keyword examples = ANNOTATION("examples");
static const voc_keyword read_only = ANNOTATION("readOnly");
static const voc_keyword write_only = ANNOTATION("writeOnly");
static const voc_keyword deprecated = ANNOTATION("deprecated");

static const void *parse_default(voc_parser *parser, const voc_value *value)
{
    voc_state_default(parser, value);
    return value;
}

static const voc_keyword default_value =
    VOC_KEYWORD("default", .priority = VOC_PRIORITY_ANNOTATION, .parse = parse_default,
                .annotate = voc_annotate_with_value);

#define EVERY_DRAFT &title, &description, &default_value
#define SINCE_DRAFT7 EVERY_DRAFT, &examples, &read_only, &write_only

static const voc_vocabulary draft3 = {
    LEGACY("draft3", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT),
};

static const voc_vocabulary draft4 = {
    LEGACY("draft4", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT),
};

static const voc_vocabulary draft6 = {
    LEGACY("draft6", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT, &examples),
};

static const voc_vocabulary draft7 = {
    LEGACY("draft7", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7),
};

static const voc_vocabulary draft2019 = {
    STANDARD("2019-09", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7, &deprecated),
};

static const voc_vocabulary draft2020 = {
    STANDARD("2020-12", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7, &deprecated),
};

VOC_PLUGIN(.name = "meta-data", .description = "Titles, descriptions, defaults and examples",
           .vocabularies = VOC_LIST(voc_vocabulary, &draft4, &draft6, &draft7, &draft2019,
                                    &draft2020, &draft3));
