/* Compares the members that a rule names with those that the schema beside it lists. */
#include "rule.h"

enum { MOST_SCHEMAS = 200 }; /* that one search looks into, since references may go round */

const voc_value lint_own_schema;

struct search {
    voc_parser *parser;
    const voc_value *name;   /* of the member; NULL for an item */
    const voc_value *schema; /* of that child, once one is found */
    struct cel_spelling spelling;
    size_t schema_count;
    bool may_be_listed;
};

static const voc_value *keyword_of(const struct search *search, const voc_value *schema,
                                   const char *name)
{
    return schema == &lint_own_schema ? voc_sibling(search->parser, name) : voc_get(schema, name);
}

static size_t count_of(const voc_value *value, unsigned type)
{
    return value && voc_is(value, type) ? voc_size(value) : 0;
}

static void offer(struct search *search, const voc_value *name, const voc_value *schema)
{
    if (voc_equal(name, search->name)) {
        search->may_be_listed = true;
        search->schema = search->schema ? search->schema : schema;
    } else if (voc_is(name, VOC_TYPE_STRING)) {
        cel_offer_spelling(&search->spelling, voc_text(name), voc_size(name));
    }
}

/* A parser sees only its own schema object, so this finds only the definitions in that. */
static const voc_value *find_definition(const struct search *search, const voc_value *reference)
{
    static const char *const keywords[] = {"$defs", "definitions"};
    const char *text = voc_text(reference);
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const voc_value *definitions = voc_sibling(search->parser, keywords[i]);
        size_t start = strlen("#/") + strlen(keywords[i]);
        if (definitions && count_of(reference, VOC_TYPE_STRING) > start &&
            memcmp(text, "#/", 2) == 0 && memcmp(text + 2, keywords[i], start - 2) == 0) {
            return voc_at_pointer(definitions, text + start, voc_size(reference) - start);
        }
    }
    return NULL;
}

static void look_into(struct search *search, const voc_value *schema);

/* The schemas that may apply to the same value. */
static void look_further(struct search *search, const voc_value *schema)
{
    static const char *const keywords[] = {"allOf", "anyOf", "oneOf", "if", "then", "else"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        const voc_value *value = keyword_of(search, schema, keywords[i]);
        if (count_of(value, VOC_TYPE_OBJECT) > 0) {
            look_into(search, value);
        }
        for (size_t j = 0; j < count_of(value, VOC_TYPE_ARRAY); j++) {
            look_into(search, voc_item_at(value, j));
        }
    }
    const voc_value *reference = keyword_of(search, schema, "$ref");
    if (count_of(reference, VOC_TYPE_STRING) > 0) {
        look_into(search, find_definition(search, reference));
    }
}

static void look_into(struct search *search, const voc_value *schema)
{
    if (!schema || ++search->schema_count > MOST_SCHEMAS) {
        search->may_be_listed = true;
        return;
    }
    if (search->name) {
        const voc_value *members = keyword_of(search, schema, "properties");
        const voc_value *required = keyword_of(search, schema, "required");
        for (size_t i = 0; i < count_of(members, VOC_TYPE_OBJECT); i++) {
            offer(search, &voc_member_at(members, i)->name, &voc_member_at(members, i)->value);
        }
        for (size_t i = 0; i < count_of(required, VOC_TYPE_ARRAY); i++) {
            offer(search, voc_item_at(required, i), NULL);
        }
    } else if (!search->schema) {
        search->schema = keyword_of(search, schema, "items");
    }
    look_further(search, schema);
}

const void *lint_step(voc_parser *parser, const void *place, const voc_value *name)
{
    struct search search = {parser, .name = name};
    if (name) {
        search.spelling = (struct cel_spelling){voc_text(name), .size = voc_size(name)};
    }
    look_into(&search, place);
    if (!search.may_be_listed && search.spelling.nearest) {
        voc_parse_warning(parser,
                          "names the member \"%.*s\", which the schema does not list; "
                          "did you mean \"%.*s\"?",
                          (int)search.spelling.size, search.spelling.word,
                          (int)search.spelling.nearest_size, search.spelling.nearest);
    }
    return search.schema;
}
