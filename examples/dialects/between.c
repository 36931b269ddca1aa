/* A keyword that expands to a schema: {"between": [1, 9]}. Use it with --with ./between.so. */
#include <vocable/plugin.h>

static const void *parse(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_ARRAY) || voc_size(value) != 2) {
        return voc_parse_error(parser, "must be an array of two numbers");
    }
    const voc_subschema *expansion = voc_parse_expansion(
        parser, "{\"minimum\": {\"$value\": \"/0\"}, \"maximum\": {\"$value\": \"/1\"}}", NULL);
    voc_state_in_place(parser, expansion);
    voc_state_complete(parser);
    return expansion;
}

/* Its facts are complete, so it needs no validator. */
static const voc_keyword between = VOC_KEYWORD("between", .parse = parse);

static const voc_vocabulary ranges = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://example.com/vocabs/ranges",
    .keywords = VOC_LIST(voc_keyword, &between),
};

VOC_PLUGIN(.name = "between", .vocabularies = VOC_LIST(voc_vocabulary, &ranges));
