/* The keywords that bear on no verdict. Each annotates with its own value. */
#include "../common/standard.h"

#include <string.h>

#define ANNOTATION(name)                                                                           \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_ANNOTATION, .annotate = voc_annotate_with_value)

static const voc_keyword title = ANNOTATION("title");
static const voc_keyword description = ANNOTATION("description");
static const voc_keyword examples = ANNOTATION("examples");
static const voc_keyword read_only = ANNOTATION("readOnly");
static const voc_keyword write_only = ANNOTATION("writeOnly");

static bool warn_of_use(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_fail(context, "this value is deprecated");
}

static const void *parse_deprecated(voc_parser *parser, const voc_value *value)
{
    const char *setting = voc_parse_setting(parser, "deprecated");
    if (setting && strcmp(setting, "warn") != 0) {
        return voc_parse_error(parser, "has a setting that can only be \"warn\", not \"%s\"",
                               setting);
    }
    if (setting && voc_is(value, VOC_TYPE_BOOLEAN) && voc_is_true(value)) {
        voc_use_warner(parser, warn_of_use);
    }
    return value;
}

static const voc_keyword deprecated =
    VOC_KEYWORD("deprecated", .priority = VOC_PRIORITY_ANNOTATION, .parse = parse_deprecated,
                .annotate = voc_annotate_with_value);

/* People write it in the older drafts too. Those do not define it, so there it only warns. */
static const voc_keyword early_deprecated =
    VOC_KEYWORD("deprecated", .priority = VOC_PRIORITY_ANNOTATION, .flags = VOC_KEYWORD_GIVES_WAY,
                .parse = parse_deprecated);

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
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT, &early_deprecated),
};

static const voc_vocabulary draft4 = {
    LEGACY("draft4", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT, &early_deprecated),
};

static const voc_vocabulary draft6 = {
    LEGACY("draft6", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, EVERY_DRAFT, &examples, &early_deprecated),
};

static const voc_vocabulary draft7 = {
    LEGACY("draft7", "meta-data"),
    .keywords = VOC_LIST(voc_keyword, SINCE_DRAFT7, &early_deprecated),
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
