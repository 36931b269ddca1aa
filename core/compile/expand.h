/* Keywords that expand to a schema. */
#ifndef COMPILE_EXPAND_H
#define COMPILE_EXPAND_H

#include "compile/compiler.h"

/* What a keyword expands to. The URI must last as long as the compiled schema. */
struct template
{
    const voc_value *schema; /* with holes; see registry/template.h */
    const char *dialect;     /* NULL for EXPANSION_DIALECT */
    const char *file_uri;    /* its base; NULL for the URI of the keyword's vocabulary */
};

#define EXPANSION_DIALECT "https://json-schema.org/draft/2020-12/schema"

/* Whether the parser can have an expansion. If not, the compilation has failed. */
bool may_expand(voc_parser *parser);

/* As voc_parse_expansion(), for a template that has been read and checked. */
const voc_subschema *parse_expansion(voc_parser *parser, const struct template *template);

#endif
