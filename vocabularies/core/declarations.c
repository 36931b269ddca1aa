/* The keywords that name or hold subschemas and assert nothing. Their shapes do all the work. */
#include "keywords.h"

const voc_keyword id = VOC_KEYWORD("$id", .flags = VOC_KEYWORD_IDENTIFIER);
const voc_keyword id_draft7 =
    VOC_KEYWORD("$id", .flags = VOC_KEYWORD_IDENTIFIER | VOC_KEYWORD_ANCHOR);
const voc_keyword id_draft4 =
    VOC_KEYWORD("id", .flags = VOC_KEYWORD_IDENTIFIER | VOC_KEYWORD_ANCHOR);

const voc_keyword anchor = VOC_KEYWORD("$anchor", .flags = VOC_KEYWORD_ANCHOR);
const voc_keyword dynamic_anchor =
    VOC_KEYWORD("$dynamicAnchor", .flags = VOC_KEYWORD_DYNAMIC_ANCHOR);
const voc_keyword recursive_anchor =
    VOC_KEYWORD("$recursiveAnchor", .flags = VOC_KEYWORD_DYNAMIC_ANCHOR);

const voc_keyword defs = VOC_KEYWORD("$defs", .subschemas = VOC_SUBSCHEMA_MAP);
const voc_keyword definitions = VOC_KEYWORD("definitions", .subschemas = VOC_SUBSCHEMA_MAP);

/* Listed so that they are not unknown, and so do not annotate. */
const voc_keyword schema = VOC_KEYWORD("$schema", .flags = 0);
const voc_keyword vocabulary = VOC_KEYWORD("$vocabulary", .flags = 0);
const voc_keyword comment = VOC_KEYWORD("$comment", .flags = 0);
