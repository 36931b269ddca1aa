/* {"x-key-of": "/customers"}: this string names a member of the object at /customers. */
#include <vocable/plugin.h>

static const void *parse(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_STRING) ? value : voc_parse_error(parser, "must be a pointer");
}

static const void *index_names(voc_parser *parser, const voc_value *table)
{
    return voc_parse_names(parser, table);
}

/* Preparing this with a table makes the set of its names, once for the whole validation. */
static const voc_keyword names = VOC_KEYWORD("names", .parse = index_names);

static bool validate(voc_context *context, const voc_value *key, const void *pointer)
{
    const voc_value *table =
        voc_at_pointer(voc_root(context), voc_text(pointer), voc_size(pointer));
    const voc_set *keys =
        table ? voc_inner_data(voc_prepare_inner(context, &names, table, NULL, NULL)) : NULL;
    return (keys && voc_set_find(keys, key) != VOC_NOT_FOUND) ||
           voc_fail(context, "expected a key of %s, found %s%s", voc_show(context, pointer),
                    voc_show(context, key), keys ? voc_suggest(context, keys, key) : "");
}

static const voc_keyword keyword =
    VOC_KEYWORD("x-key-of", .flags = VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE,
                .parse = parse, .validate = validate);
static const voc_vocabulary vocabulary = {.size = sizeof(voc_vocabulary),
                                          .uri = "https://example.com/vocabs/foreign-key",
                                          .keywords = VOC_LIST(voc_keyword, &keyword)};

VOC_PLUGIN(.name = "foreign-key", .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));
