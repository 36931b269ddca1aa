/*
 * Slips in a plugin's keyword that would otherwise give wrong verdicts in silence. They are
 * warnings, since a plugin that has one may do well enough on its author's schemas.
 */
#include "compile/compiler.h"

#include "registry/shape.h"

static bool is_first(struct compiler *compiler, const voc_keyword *keyword)
{
    return !list_has(&compiler->doubted, keyword) &&
           compiler_push_scratch(compiler, &compiler->doubted, keyword);
}

/* As sets, the kinds from VOC_FRACTION up have one kind of integer and lack the other. */
static bool is_kind(unsigned types)
{
    return types >= VOC_FRACTION && types <= VOC_OBJECT;
}

static bool has_doubtful_shape(const voc_keyword *keyword)
{
    return keyword->subschemas && shape_is_doubtful(keyword->subschemas);
}

void doubt_definition(struct compiler *compiler, const voc_subschema *subschema,
                      const struct use *use)
{
    const voc_keyword *keyword = use->keyword;
    if (is_kind(keyword->scope) && is_first(compiler, keyword)) {
        compiler_doubt(
            compiler, subschema->site, use->value,
            "the keyword \"%s\" has a kind, such as VOC_STRING, as its scope; its plugin "
            "should say VOC_TYPE_STRING or the like",
            use->name);
    }
    if (has_doubtful_shape(keyword) && is_first(compiler, keyword)) {
        compiler_doubt(compiler, subschema->site, use->value,
                       "the keyword \"%s\" has the malformed path \"%s\" to its subschemas; a step "
                       "is \"/name\", \"/[]\" for every item or \"/{}\" for every member",
                       use->name, keyword->subschemas);
    }
}

void doubt_unchecked_facts(voc_parser *parser)
{
    const struct use *use = parser->use;
    if (is_first(parser->compiler, use->keyword)) {
        compiler_doubt(
            parser->compiler, parser->subschema->site, use->value,
            "the keyword \"%s\" states facts, but nothing checks them; its plugin should "
            "give it a validator, or call voc_state_complete()",
            use->name);
    }
}

void doubt_types(voc_parser *parser, unsigned types)
{
    const struct use *use = parser->use;
    if (use && is_kind(types) && is_first(parser->compiler, use->keyword)) {
        compiler_doubt(parser->compiler, parser->subschema->site, use->value,
                       "the keyword \"%s\" gives voc_state_types() a kind, such as VOC_STRING; its "
                       "plugin should say VOC_TYPE_STRING or the like",
                       use->name);
    }
}

void doubt_undeclared(voc_parser *parser, const voc_value *value)
{
    const struct use *use = parser->use;
    if (use && !has_doubtful_shape(use->keyword) && is_first(parser->compiler, use->keyword)) {
        compiler_doubt(parser->compiler, parser->subschema->site, value,
                       "the keyword \"%s\" has a subschema here that its `subschemas` does not "
                       "declare, so references cannot find the identifiers and anchors in it",
                       use->name);
    }
}
