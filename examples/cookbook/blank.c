/* "pattern" as usual, except that a field left blank passes: the empty string matches anything. */
#include <vocable/plugin.h>

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return voc_parse_inner(parser, voc_find_keyword(parser, NULL, "pattern"), value);
}

static bool validate(voc_context *context, const voc_value *string, const void *standard)
{
    return voc_size(string) == 0 || voc_run_inner(context, standard, string);
}

static const voc_keyword keyword =
    VOC_KEYWORD("pattern", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse, .validate = validate);
static const voc_vocabulary vocabulary = {.size = sizeof(voc_vocabulary),
                                          .uri = "https://example.com/vocabs/blank",
                                          .keywords = VOC_LIST(voc_keyword, &keyword)};

VOC_PLUGIN(.name = "blank", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
