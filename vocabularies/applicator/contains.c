/* contains, with the bounds that its siblings minContains and maxContains give. */
#include "../common/count.h"
#include "../common/parameters.h"
#include "keywords.h"

struct contains {
    const voc_subschema *subschema;
    const voc_value *source;
    size_t least;
    size_t most;
};

static const voc_type contains_type = {.size = sizeof contains_type, .name = "contains"};

/* A value that is no count is refused by its own parser. */
static size_t sibling_count(voc_parser *parser, const char *name, size_t otherwise)
{
    const voc_value *value = voc_sibling(parser, name);
    size_t count = 0;
    return value && read_count(value, &count) ? count : otherwise;
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    struct contains *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (parsed) {
        *parsed = (struct contains){voc_parse_subschema(parser, value), value,
                                    sibling_count(parser, "minContains", 1),
                                    sibling_count(parser, "maxContains", SIZE_MAX)};
    }
    return parsed;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct contains *parsed = data;
    bool counts_all = parsed->most < voc_size(instance) || voc_exhaustive(context);
    size_t count = 0;
    for (size_t i = 0; i < voc_size(instance) && (counts_all || count < parsed->least); i++) {
        count += voc_test(context, parsed->subschema, voc_item_at(instance, i));
    }
    if (count >= parsed->least && count <= parsed->most) {
        return true;
    }
    size_t bound = count < parsed->least ? parsed->least : parsed->most;
    give_count(context, "limit", bound);
    give_count(context, "minContains", parsed->least);
    if (parsed->most != SIZE_MAX) {
        give_count(context, "maxContains", parsed->most);
    }
    voc_blame(context, count < bound ? "minContains" : "maxContains");
    return voc_fail(
        context, "expected %s %zu %s %s, found %zu", count < bound ? "at least" : "at most", bound,
        bound == 1 ? "item that fits" : "items that fit", voc_show(context, parsed->source), count);
}

#define CONTAINS                                                                                   \
    .scope = VOC_TYPE_ARRAY, .priority = VOC_PRIORITY_APPLICATOR, .subschemas = VOC_SUBSCHEMA,     \
    .type = &contains_type, .parse = parse, .validate = validate

/* Only since 2020-12 do the items that fit count as evaluated. */
const voc_keyword contains =
    VOC_KEYWORD("contains", CONTAINS, .flags = VOC_KEYWORD_MARKS | VOC_KEYWORD_SHALLOW,
                .annotate = voc_annotate_with_children);
const voc_keyword contains_2019 = VOC_KEYWORD("contains", CONTAINS, .flags = VOC_KEYWORD_SHALLOW);
