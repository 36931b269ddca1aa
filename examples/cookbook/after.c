/* {"x-after": "start"}: this date or time is later than the member "start" of the same object. */
#include "instant.h"

#include <vocable/plugin.h>

static const void *parse(voc_parser *parser, const voc_value *name)
{
    return voc_is(name, VOC_TYPE_STRING) ? name : voc_parse_error(parser, "must name a member");
}

/* What is no date is for "format" to refuse. It gives NaN, and so passes here. */
static bool validate(voc_context *context, const voc_value *end, const void *name)
{
    const voc_value *object = voc_parent(context, end);
    const voc_value *start = object ? voc_find(object, name) : NULL;
    if (!start || !(instant_of(end) <= instant_of(start))) {
        return true;
    }
    voc_parameter(context, "limit", start);
    return voc_fail(context, "expected a date after %s, found %s", voc_show(context, start),
                    voc_show(context, end));
}

static const voc_keyword keyword =
    VOC_KEYWORD("x-after", .scope = VOC_TYPE_STRING, .flags = VOC_KEYWORD_READS_ANCESTORS,
                .parse = parse, .validate = validate);
static const voc_vocabulary vocabulary = {.size = sizeof(voc_vocabulary),
                                          .uri = "https://example.com/vocabs/after",
                                          .keywords = VOC_LIST(voc_keyword, &keyword)};

VOC_PLUGIN(.name = "after", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
