/* Moving through the text, and adding nodes to the tree. */
#include "parser.h"

void enter_line(struct parser *parser, const char *line)
{
    parser->line = line;
    parser->indent = spaces_at(parser, line);
    parser->at = parser->first = after_spaces(parser, line + parser->indent);
}

bool is_line_done(struct parser *parser)
{
    parser->at = after_spaces(parser, parser->at);
    return peek(parser) == '#' || is_line_end(peek(parser));
}

void skip_to_token(struct parser *parser)
{
    while (is_line_done(parser)) {
        parser->at = line_end(parser, parser->at);
        if (parser->at == parser->end) {
            return;
        }
        enter_line(parser, after_break(parser, parser->at));
    }
}

node_id add_node(struct parser *parser, enum node_kind kind, const char *start, const char *end)
{
    struct bytes *nodes = &parser->tree->nodes;
    size_t id = nodes->size / sizeof(struct node);
    struct node *node = id < UINT32_MAX ? bytes_extend(nodes, sizeof *node) : NULL;
    if (!node) {
        return tree_lack_memory(parser->tree);
    }
    *node = (struct node){
        .kind = (uint8_t)kind, .start = offset_of(parser, start), .end = offset_of(parser, end)};
    return (node_id)id;
}

node_id add_scalar(struct parser *parser, enum node_kind kind, const char *start, const char *text,
                   const char *text_end)
{
    node_id id = add_node(parser, kind, start, parser->at);
    if (id != NO_NODE) {
        struct node *node = node_at(parser->tree, id);
        node->text = offset_of(parser, text);
        node->text_size = (uint32_t)(text_end - text);
    }
    return id;
}

node_id add_decoded_scalar(struct parser *parser, enum node_kind kind, const char *start,
                           size_t from)
{
    const struct bytes *decoded = &parser->tree->decoded;
    if (decoded->has_failed || decoded->size > UINT32_MAX) {
        return tree_lack_memory(parser->tree);
    }
    node_id id = add_node(parser, kind, start, parser->at);
    if (id != NO_NODE && decoded->size > from) {
        struct node *node = node_at(parser->tree, id);
        node->is_decoded = true;
        node->text = (uint32_t)from;
        node->text_size = (uint32_t)(decoded->size - from);
    }
    return id;
}

void fold_breaks(struct parser *parser, size_t count)
{
    bytes_repeat(&parser->tree->decoded, count == 1 ? ' ' : '\n', count == 1 ? 1 : count - 1);
}

bool open_collection(struct parser *parser, struct collection *collection, enum node_kind kind,
                     const char *start)
{
    *collection = (struct collection){add_node(parser, kind, start, start), NO_NODE};
    voc_build_at(parser->tree->builder, offset_of(parser, start), 1);
    return collection->node != NO_NODE && tree_may_nest(parser->tree, ++parser->depth);
}

bool add_child(struct parser *parser, struct collection *collection, node_id child)
{
    if (child == NO_NODE) {
        return false;
    }
    struct node *node = node_at(parser->tree, collection->node);
    if (collection->last == NO_NODE) {
        node->first = child;
    } else {
        node_at(parser->tree, collection->last)->next = child;
    }
    node->end = node_at(parser->tree, child)->end;
    collection->last = child;
    return true;
}

node_id close_collection(struct parser *parser, const struct collection *collection)
{
    parser->depth--;
    bool is_mapping = node_at(parser->tree, collection->node)->kind == NODE_MAPPING;
    return !is_mapping || check_keys(parser->tree, collection->node) ? collection->node : NO_NODE;
}
