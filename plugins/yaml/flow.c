/* Collections that are written in brackets (section 7.4). */
#include "parser.h"

/* Whether "?" or ":" comes next, and does not start a plain scalar. */
static bool is_at_flow_indicator(const struct parser *parser, char indicator)
{
    if (peek(parser) != indicator) {
        return false;
    }
    char next = byte_at(parser, parser->at + 1);
    return is_blank(next) || is_flow_indicator(next);
}

static bool is_at_entry_end(const struct parser *parser)
{
    char next = peek(parser);
    return next == ',' || next == ']' || next == '}' || next == '\0';
}

/* A node that may be empty. It moves on to the token after it. */
static node_id parse_node(struct parser *parser)
{
    const char *before = parser->at;
    struct properties properties = {0};
    for (skip_to_token(parser); peek(parser) == '&' || peek(parser) == '!'; skip_to_token(parser)) {
        if (!parse_properties(parser, &properties, true)) {
            return NO_NODE;
        }
    }
    node_id node = is_at_entry_end(parser) || is_at_flow_indicator(parser, ':')
                       ? add_empty(parser, &properties, before)
                       : parse_flow_content(parser, -1, true);
    skip_to_token(parser);
    return apply_properties(parser, &properties, node);
}

/* Adds a key that has been parsed, and then its value, if it has one. */
static bool finish_pair(struct parser *parser, struct collection *mapping, node_id key)
{
    if (!add_child(parser, mapping, key)) {
        return false;
    }
    if (peek(parser) != ':') {
        const char *key_end = parser->tree->source + node_at(parser->tree, key)->end;
        return add_child(parser, mapping, add_empty(parser, NULL, key_end));
    }
    parser->at++;
    return add_child(parser, mapping, parse_node(parser));
}

static bool parse_entry(struct parser *parser, struct collection *collection, bool is_mapping)
{
    const char *start = parser->at;
    const char *line = parser->line;
    bool is_explicit = is_at_flow_indicator(parser, '?');
    parser->at += is_explicit;
    node_id node = parse_node(parser);
    /* With no "?", a key may span lines only in a mapping, and only if they are well indented. */
    if (node != NO_NODE && !is_explicit && peek(parser) == ':' && parser->line != line &&
        (!is_mapping || parser->indent <= parser->around_flow)) {
        return refuse_here(parser,
                           "a key cannot end here; a comma or a bracket may be missing above");
    }
    if (is_mapping) {
        return finish_pair(parser, collection, node);
    }
    if (node == NO_NODE || (!is_explicit && peek(parser) != ':')) {
        return add_child(parser, collection, node);
    }
    /* In a sequence, "key: value" is a mapping of its own. */
    struct collection pair;
    return open_collection(parser, &pair, NODE_MAPPING, start) &&
           finish_pair(parser, &pair, node) &&
           add_child(parser, collection, close_collection(parser, &pair));
}

static node_id parse_collection(struct parser *parser)
{
    const char *opening = parser->at++;
    bool is_mapping = *opening == '{';
    char closer = is_mapping ? '}' : ']';
    struct collection collection;
    if (!open_collection(parser, &collection, is_mapping ? NODE_MAPPING : NODE_SEQUENCE, opening)) {
        return NO_NODE;
    }
    for (skip_to_token(parser); !is_at_entry_end(parser); skip_to_token(parser)) {
        if (!parse_entry(parser, &collection, is_mapping)) {
            return NO_NODE;
        }
        if (peek(parser) != ',') {
            break;
        }
        parser->at++;
    }
    if (parser->at == parser->end) {
        return refuse_unclosed(parser, opening);
    }
    if (peek(parser) != closer) {
        return refuse_here(parser, "expected %s or the %c that closes the %c of line %zu",
                           peek(parser) == ',' ? "a value" : "a comma", closer, *opening,
                           voc_build_line(parser->tree->builder, offset_of(parser, opening)));
    }
    node_at(parser->tree, collection.node)->end = offset_of(parser, ++parser->at);
    return close_collection(parser, &collection);
}

node_id parse_flow_content(struct parser *parser, indentation outer, bool is_in_flow)
{
    switch (peek(parser)) {
    case '[':
    case '{':
        parser->around_flow = is_in_flow ? parser->around_flow : outer;
        return parse_collection(parser);
    case '"':
    case '\'':
        return parse_quoted(parser);
    case '*':
        return parse_alias(parser);
    case '-':
    case '?':
        if (!is_blank(byte_at(parser, parser->at + 1))) {
            return parse_plain(parser, outer, is_in_flow);
        }
        break;
    case ',':
    case ']':
    case '}':
    case '|':
    case '>':
    case '%':
    case '@':
    case '`':
        break;
    default:
        return parse_plain(parser, outer, is_in_flow);
    }
    return refuse_here(parser, "a value cannot start with %c here; if it is text, quote it",
                       peek(parser));
}
