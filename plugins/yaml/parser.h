/*
 * What the files of the parser share. The sections that they cite are those of YAML 1.2.2.
 *
 * The parser allows a few things that the specification does not, because libyaml does and people
 * write them. Inside brackets and quotes, lines need no indentation. A comment needs no space
 * before it where no scalar could go on. A lone "-" is a string in brackets. A block scalar's "|"
 * may stand under its key.
 */
#ifndef YAML_PARSER_H
#define YAML_PARSER_H

#include "yaml.h"

/* An indentation, in spaces. What stands at the top of a document is inside one of -1. */
typedef ptrdiff_t indentation;

struct parser {
    struct tree *tree;
    const char *at;
    const char *end;         /* of the content, before any "..." */
    const char *line;        /* the start of the line that `at` is on */
    const char *first;       /* the first token there, unless a scalar runs into the line */
    indentation indent;      /* the spaces at its start */
    indentation around_flow; /* that of the block which holds the open brackets */
    uint64_t depth;
    const char *unquoted; /* the first character that needs quotes and is not known to have them */
    void *anchors;        /* search trees of struct definition */
    void *handles;
};

/* An anchor, or a handle from a %TAG directive. */
struct definition {
    const char *name;
    size_t name_size;
    node_id node; /* NO_NODE while the anchor's node is being parsed */
    const char *prefix;
    size_t prefix_size;
};

/* The anchor and tag that stand before a node. All zeros is none. */
struct properties {
    const char *start;
    const char *end;
    struct definition *anchor;
    bool has_tag;
    enum tag tag;
};

/* The text holds no NUL, so that stands for its end. */
static inline char byte_at(const struct parser *parser, const char *at)
{
    return (char)(at < parser->end ? *at : '\0');
}

static inline char peek(const struct parser *parser)
{
    return byte_at(parser, parser->at);
}

static inline bool is_space(char byte)
{
    return byte == ' ' || byte == '\t';
}

static inline bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r' || byte == '\0';
}

/* The other control characters have been refused. */
static inline bool is_blank(char byte)
{
    return (unsigned char)byte <= ' ';
}

static inline bool is_flow_indicator(char byte)
{
    return byte == ',' || byte == '[' || byte == ']' || byte == '{' || byte == '}';
}

/* Whether "-", "?" or ":" comes next, with a blank after it. */
static inline bool is_at_indicator(const struct parser *parser, char indicator)
{
    return peek(parser) == indicator && is_blank(byte_at(parser, parser->at + 1));
}

static inline const char *after_spaces(const struct parser *parser, const char *at)
{
    while (is_space(byte_at(parser, at))) {
        at++;
    }
    return at;
}

static inline const char *line_end(const struct parser *parser, const char *at)
{
    while (!is_line_end(byte_at(parser, at))) {
        at++;
    }
    return at;
}

/* `at` is a line break. */
static inline const char *after_break(const struct parser *parser, const char *at)
{
    return at + (*at == '\r' && byte_at(parser, at + 1) == '\n' ? 2 : 1);
}

static inline indentation spaces_at(const struct parser *parser, const char *line)
{
    const char *at = line;
    while (byte_at(parser, at) == ' ') {
        at++;
    }
    return at - line;
}

static inline uint32_t offset_of(const struct parser *parser, const char *at)
{
    return (uint32_t)(at - parser->tree->source);
}

/* --- parser.c --- */

/* Moves to the first token of the line that starts at `line`. */
void enter_line(struct parser *parser, const char *line);

/* Moves past blanks, comments and line breaks. */
void skip_to_token(struct parser *parser);

/* Moves past blanks, and returns whether at most a comment is left on the line. */
bool is_line_done(struct parser *parser);

/* A node that is written from `start` to `end`. If it is a scalar, it has no content yet. */
node_id add_node(struct parser *parser, enum node_kind kind, const char *start, const char *end);

/* A scalar that ends at the parser's position, with content in the source. */
node_id add_scalar(struct parser *parser, enum node_kind kind, const char *start, const char *text,
                   const char *text_end);

/* Likewise, with what has been added to the tree's `decoded` since that had the size `from`. */
node_id add_decoded_scalar(struct parser *parser, enum node_kind kind, const char *start,
                           size_t from);

/* Appends the line breaks between two lines of a flow scalar: one alone is a space (section 6.5).
 */
void fold_breaks(struct parser *parser, size_t count);

struct collection {
    node_id node;
    node_id last;
};

bool open_collection(struct parser *parser, struct collection *collection, enum node_kind kind,
                     const char *start);

/* False if the child is NO_NODE. */
bool add_child(struct parser *parser, struct collection *collection, node_id child);

node_id close_collection(struct parser *parser, const struct collection *collection);

/* --- refusals.c: these fail the builder, and return NO_NODE, which also serves as false --- */

node_id refuse(struct parser *parser, const char *at, const char *format, ...) VOC_PRINTF(3, 4);

/* Says that the text is not YAML at the parser's position, and what is probably wrong. */
node_id refuse_here(struct parser *parser, const char *format, ...) VOC_PRINTF(2, 3);

node_id refuse_unclosed(struct parser *parser, const char *opening);

/* --- characters.c --- */

/* Checks all of the text, and sets `unquoted`. */
bool check_characters(struct parser *parser);

/* Moves `unquoted` past the quoted scalar from `start` to the parser's position. */
void excuse_quoted(struct parser *parser, const char *start);

bool refuse_character(struct parser *parser, const char *at);

/* --- properties.c --- */

/* Adds the anchor and tag that come next on this line, if any, and moves past the blanks. */
bool parse_properties(struct parser *parser, struct properties *properties, bool is_in_flow);

/* Adds `more`, unless that would give one node two anchors or two tags. */
bool join_properties(struct parser *parser, struct properties *properties,
                     const struct properties *more);

/* Gives them to a finished node, and returns it. */
node_id apply_properties(struct parser *parser, const struct properties *properties, node_id node);

/* A node with no content: at `at`, unless it has properties. They are not yet applied. */
node_id add_empty(struct parser *parser, const struct properties *properties, const char *at);

node_id parse_alias(struct parser *parser);

/* The rest of a %TAG directive. */
bool parse_handle_definition(struct parser *parser);

void forget_definitions(struct parser *parser);

/* --- block.c, flow.c and the three kinds of scalar. `outer` is the parent's indentation. --- */

node_id parse_root(struct parser *parser);

/* An alias, a collection in brackets, or a plain or quoted scalar; with no properties. */
node_id parse_flow_content(struct parser *parser, indentation outer, bool is_in_flow);

node_id parse_plain(struct parser *parser, indentation outer, bool is_in_flow);
node_id parse_quoted(struct parser *parser);
node_id parse_block_scalar(struct parser *parser, indentation outer);

#endif
