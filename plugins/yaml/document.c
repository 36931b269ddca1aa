/* What stands around a document's content: directives and markers (sections 6.8 and 9.1). */
#include "parser.h"

static bool take_word(struct parser *parser, const char *word)
{
    size_t size = strlen(word);
    bool is_there = (size_t)(parser->end - parser->at) >= size &&
                    memcmp(parser->at, word, size) == 0 &&
                    is_blank(byte_at(parser, parser->at + size));
    parser->at = is_there ? after_spaces(parser, parser->at + size) : parser->at;
    return is_there;
}

static bool parse_version(struct parser *parser)
{
    const char *start = parser->at;
    const char *at = start;
    if (byte_at(parser, at) == '1' && byte_at(parser, at + 1) == '.') {
        for (at += 2; hex_value(byte_at(parser, at)) < 10; at++) {
        }
    }
    if (at - start < 3) {
        return refuse_here(parser, "expected the version 1.1 or 1.2");
    }
    parser->tree->is_version_1_1 = at - start == 3 && start[2] == '1';
    parser->at = at;
    return true;
}

/* A byte-order mark follows comments where a header was put before a file that had one. */
static void skip_prefix(struct parser *parser)
{
    for (skip_to_token(parser); parser->at == parser->line && parser->end - parser->at >= 3 &&
                                memcmp(parser->at, BYTE_ORDER_MARK, 3) == 0;
         skip_to_token(parser)) {
        enter_line(parser, parser->at + 3);
    }
}

/* Moves past the comments, directives and "---" before the content. */
static bool parse_header(struct parser *parser)
{
    bool has_directive = false;
    bool has_version = false;
    for (skip_prefix(parser); peek(parser) == '%' && parser->at == parser->line;
         skip_to_token(parser)) {
        bool done = true;
        if (take_word(parser, "%YAML")) {
            done = has_version ? refuse_here(parser, "a document has only one %%YAML directive")
                               : parse_version(parser);
            has_version = true;
        } else if (take_word(parser, "%TAG")) {
            done = parse_handle_definition(parser);
        } else {
            parser->at = line_end(parser, parser->at); /* others are reserved, and ignored */
        }
        if (!done ||
            !(is_line_done(parser) || refuse_here(parser, "the directive goes on too long"))) {
            return false;
        }
        has_directive = true;
    }
    if (parser->at == parser->line && is_marker(parser->at, parser->end, "---")) {
        parser->at += 3;
        return true;
    }
    return !has_directive || refuse_here(parser, "expected --- after the directives");
}

/* The marker "..." can only be on the last line, so the rest of the parser need not look for it. */
static bool drop_end_marker(struct parser *parser)
{
    const char *source = parser->tree->source;
    const char *line = parser->end;
    while (line > source && is_line_end(line[-1])) {
        line--;
    }
    while (line > source && !is_line_end(line[-1])) {
        line--;
    }
    if (!is_marker(line, parser->end, "...")) {
        return true;
    }
    enter_line(parser, line);
    parser->at += 3;
    if (!is_line_done(parser)) {
        return refuse_here(parser, "only a comment may follow ... on its line");
    }
    parser->end = line;
    return true;
}

static node_id parse_all(struct parser *parser)
{
    struct tree *tree = parser->tree;
    if (!bytes_extend(&tree->nodes, sizeof(struct node))) { /* NO_NODE takes the first index */
        return tree_lack_memory(tree);
    }
    if (!check_characters(parser) || !drop_end_marker(parser)) {
        return NO_NODE;
    }
    enter_line(parser, tree->source);
    node_id root = parse_header(parser) ? parse_root(parser) : NO_NODE;
    if (root == NO_NODE) {
        return NO_NODE;
    }
    skip_to_token(parser);
    if (parser->at < parser->end) {
        return refuse_here(parser,
                           "this does not fit what stands before it; check its indentation");
    }
    if (parser->unquoted) {
        return refuse_character(parser, parser->unquoted);
    }
    const struct node *node = node_at(tree, root);
    if (node->start < node->end) {
        return root;
    }
    /* With no content, the place is the marker, or else the start of the text. */
    bool has_marker =
        node->start >= 3 && is_marker(tree->source + node->start - 3, parser->end, "---");
    voc_build_at(tree->builder, has_marker ? node->start - 3 : 0, has_marker ? 3 : 0);
    return NO_NODE;
}

node_id parse_document(struct tree *tree, size_t size)
{
    struct parser parser = {.tree = tree, .end = tree->source + size};
    node_id root = parse_all(&parser);
    forget_definitions(&parser);
    return root;
}
