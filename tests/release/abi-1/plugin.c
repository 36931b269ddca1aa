/* A whole plugin. {"x-prefix": "SKU-"} accepts only the strings that start with "SKU-". */
#include <string.h>
#include <vocable/plugin.h>

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_STRING) ? value : voc_parse_error(parser, "must be a string");
}

static bool validate(voc_context *context, const voc_value *instance, const void *prefix)
{
    size_t size = voc_size(prefix);
    if (voc_size(instance) >= size && memcmp(voc_text(instance), voc_text(prefix), size) == 0) {
        return true;
    }
    return voc_fail(context, "expected the prefix %s, found %s", voc_show(context, prefix),
                    voc_show(context, instance));
}

static const voc_keyword keyword =
    VOC_KEYWORD("x-prefix", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse, .validate = validate);
static const voc_vocabulary vocabulary = {.size = sizeof(voc_vocabulary),
                                          .uri = "https://example.com/vocabs/template/v1",
                                          .keywords = VOC_LIST(voc_keyword, &keyword)};

VOC_PLUGIN(.name = "template", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
