/* Collections that are written by indentation (section 8.2). */
#include "parser.h"

/* What the indicator before a node allows. */
enum {
    COMPACT = 1,   /* a collection may start on the same line, as in "- a: 1" */
    IN_MAPPING = 2 /* the dashes of a sequence may stand under the key */
};

static node_id parse_node(struct parser *parser, indentation outer, unsigned allowed);

static bool has_tab_in_indent(const struct parser *parser)
{
    return parser->first != parser->line + parser->indent;
}

/* Moves to the next token, and returns whether it starts an entry of a collection at `column`. */
static bool is_at_entry(struct parser *parser, indentation column)
{
    skip_to_token(parser);
    return parser->at < parser->end && parser->at == parser->first && parser->indent == column &&
           !has_tab_in_indent(parser);
}

/* What follows a collection must belong to one further out. */
static node_id finish(struct parser *parser, const struct collection *collection,
                      indentation column)
{
    if (parser->at < parser->end && parser->at != parser->first) {
        return refuse_here(parser,
                           "expected the end of the line; if this is all one text, quote it");
    }
    if (parser->at < parser->end && (parser->indent > column || has_tab_in_indent(parser))) {
        const struct node *node = node_at(parser->tree, collection->node);
        return refuse_here(parser, "this is not indented like the %s that starts on line %zu",
                           node->kind == NODE_MAPPING ? "mapping" : "list",
                           voc_build_line(parser->tree->builder, node->start));
    }
    return close_collection(parser, collection);
}

static node_id parse_sequence(struct parser *parser)
{
    indentation column = parser->at - parser->line;
    struct collection sequence;
    if (!open_collection(parser, &sequence, NODE_SEQUENCE, parser->at)) {
        return NO_NODE;
    }
    do {
        parser->at++;
        if (!add_child(parser, &sequence, parse_node(parser, column, COMPACT))) {
            return NO_NODE;
        }
    } while (is_at_entry(parser, column) && is_at_indicator(parser, '-'));
    return finish(parser, &sequence, column);
}

/* What may turn out to be a key, with no properties. A key may be empty. */
static node_id parse_key_content(struct parser *parser, indentation outer,
                                 const struct properties *properties)
{
    return is_at_indicator(parser, ':') ? add_empty(parser, properties, parser->at)
                                        : parse_flow_content(parser, outer, false);
}

static bool is_at_colon(struct parser *parser)
{
    parser->at = after_spaces(parser, parser->at);
    return is_at_indicator(parser, ':');
}

static node_id refuse_colon(struct parser *parser)
{
    return refuse_here(parser, "a key cannot end here; check the indentation, or if this colon is "
                               "part of a text, quote the text");
}

/* A key with no "?" stands on one line. This stops at its colon. */
static node_id parse_implicit_key(struct parser *parser, indentation column)
{
    const char *start = parser->at;
    const char *line = parser->line;
    struct properties properties = {0};
    if (!parse_properties(parser, &properties, false)) {
        return NO_NODE;
    }
    if (is_at_indicator(parser, '-') || is_line_done(parser)) {
        return refuse_here(parser, "expected a key, as on the lines above");
    }
    node_id key = parse_key_content(parser, column, &properties);
    if (key != NO_NODE && (parser->line != line || !is_at_colon(parser))) {
        enter_line(parser, line);
        parser->at = start;
        return refuse_here(parser, "expected a colon and a space after this key");
    }
    return apply_properties(parser, &properties, key);
}

/* The parser is at the colon after the key. */
static bool parse_value(struct parser *parser, struct collection *mapping, indentation column,
                        unsigned allowed)
{
    parser->at++;
    return add_child(parser, mapping, parse_node(parser, column, allowed | IN_MAPPING));
}

static bool parse_entry(struct parser *parser, struct collection *mapping, indentation column)
{
    if (!is_at_indicator(parser, '?')) {
        return add_child(parser, mapping, parse_implicit_key(parser, column)) &&
               parse_value(parser, mapping, column, 0);
    }
    parser->at++;
    if (!add_child(parser, mapping, parse_node(parser, column, COMPACT | IN_MAPPING))) {
        return false;
    }
    if (is_at_entry(parser, column) && is_at_indicator(parser, ':')) {
        return parse_value(parser, mapping, column, COMPACT);
    }
    const char *key_end = parser->tree->source + node_at(parser->tree, mapping->last)->end;
    return add_child(parser, mapping, add_empty(parser, NULL, key_end));
}

/* Only its first key shows that a mapping starts, so that may have been parsed already. */
static node_id parse_mapping(struct parser *parser, const char *start, node_id first_key)
{
    indentation column = start - parser->line;
    struct collection mapping;
    bool done = open_collection(parser, &mapping, NODE_MAPPING, start) &&
                (first_key == NO_NODE ? parse_entry(parser, &mapping, column)
                                      : add_child(parser, &mapping, first_key) &&
                                            parse_value(parser, &mapping, column, 0));
    while (done && is_at_entry(parser, column)) {
        done = parse_entry(parser, &mapping, column);
    }
    return done ? finish(parser, &mapping, column) : NO_NODE;
}

/* The beginning of a node: its properties, and where its content starts. */
struct opening {
    struct properties above;  /* on earlier lines: they are the node's own */
    struct properties beside; /* on the content's line: if a mapping starts, they are its key's */
    const char *start;        /* of `beside`, or else of the content; NULL if there is none */
    bool may_be_collection;
};

/* Whether the next token is past the end of a node whose parent is indented by `outer`. */
static bool is_outside(const struct parser *parser, indentation outer, unsigned allowed)
{
    if (parser->at == parser->end) {
        return true;
    }
    if (parser->at != parser->first || parser->indent > outer) {
        return false;
    }
    bool may_be_level = peek(parser) == '|' || peek(parser) == '>' ||
                        (allowed & IN_MAPPING && is_at_indicator(parser, '-'));
    return parser->indent < outer || !may_be_level;
}

static bool parse_opening(struct parser *parser, indentation outer, unsigned allowed,
                          struct opening *opening)
{
    const char *before = parser->at;
    for (skip_to_token(parser); !is_outside(parser, outer, allowed); skip_to_token(parser)) {
        const char *start = parser->at;
        bool may_be_collection =
            start == parser->first
                ? !has_tab_in_indent(parser)
                : allowed & COMPACT && !memchr(before, '\t', (size_t)(start - before));
        if (!parse_properties(parser, &opening->beside, false)) {
            return false;
        }
        if (!is_line_done(parser)) {
            opening->start = start;
            opening->may_be_collection = may_be_collection;
            return true;
        }
        if (!join_properties(parser, &opening->above, &opening->beside)) {
            return false;
        }
        opening->beside = (struct properties){0};
    }
    return true;
}

/* The content of a node. On return, `opening->above` holds all of the node's properties. */
static node_id parse_content(struct parser *parser, indentation outer, struct opening *opening)
{
    if (is_at_indicator(parser, '-') || is_at_indicator(parser, '?')) {
        if (!opening->may_be_collection || opening->beside.start) {
            return refuse_here(parser, "this %c must start a line; if it is text, quote it",
                               peek(parser));
        }
        return peek(parser) == '-' ? parse_sequence(parser)
                                   : parse_mapping(parser, parser->at, NO_NODE);
    }
    const char *line = parser->line;
    bool is_block_scalar = peek(parser) == '|' || peek(parser) == '>';
    node_id node = is_block_scalar ? parse_block_scalar(parser, outer)
                                   : parse_key_content(parser, outer, &opening->beside);
    if (node == NO_NODE || is_block_scalar || !is_at_colon(parser)) {
        return join_properties(parser, &opening->above, &opening->beside) ? node : NO_NODE;
    }
    if (!opening->may_be_collection || parser->line != line) {
        return refuse_colon(parser);
    }
    node = apply_properties(parser, &opening->beside, node);
    return node == NO_NODE ? NO_NODE : parse_mapping(parser, opening->start, node);
}

static node_id parse_node(struct parser *parser, indentation outer, unsigned allowed)
{
    const char *before = parser->at;
    struct opening opening = {0};
    if (!parse_opening(parser, outer, allowed, &opening)) {
        return NO_NODE;
    }
    node_id node = opening.start ? parse_content(parser, outer, &opening)
                                 : add_empty(parser, &opening.above, before);
    return apply_properties(parser, &opening.above, node);
}

node_id parse_root(struct parser *parser)
{
    return parse_node(parser, -1, 0);
}
