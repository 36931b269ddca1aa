/* One YAML document on its way to JSON: text -> events -> nodes -> text. */
#ifndef CLI_YAML_TREE_H
#define CLI_YAML_TREE_H

#include "../excerpt.h"

enum node_kind {
    NODE_STRING,
    NODE_LITERAL, /* null, a boolean or a number */
    NODE_SPECIAL, /* infinity or NaN, which can be a key but not a value */
    NODE_MERGE,   /* the key "<<"; elsewhere a string */
    NODE_SEQUENCE,
    NODE_MAPPING,
    NODE_ALIAS
};

/* Nodes are known by index. The root is 0, which therefore can mean no child and no sibling. */
struct node {
    enum node_kind kind;
    bool is_open; /* a collection whose end has not come */
    size_t first; /* child, with keys and values in turn; of an alias, the node that it names */
    size_t next;
    size_t text; /* of a scalar, in `scalars`. A literal's JSON follows it, with a NUL. */
    size_t text_size;
    struct span span;
};

/* The node that the JSON at an offset was written for. */
struct origin {
    size_t json_offset;
    size_t node;
};

struct tree {
    struct buffer nodes;
    struct buffer scalars;
    struct buffer json;
    struct buffer origins;
    uint64_t most_nesting;
    uint64_t budget; /* bytes and steps that writing may still take, in the whole stream */
    voc_error *error;
    struct span *error_span;
};

static inline struct node *node_at(const struct tree *tree, size_t index)
{
    return (struct node *)tree->nodes.bytes + index;
}

/* The node itself, or the one that it is an alias of. */
static inline const struct node *node_meant(const struct tree *tree, size_t index)
{
    const struct node *node = node_at(tree, index);
    return node->kind == NODE_ALIAS ? node_at(tree, node->first) : node;
}

/* These fill in the tree's error, and return false. */
bool tree_refuse(struct tree *tree, struct span span, const char *format, ...) VOC_PRINTF(3, 4);
bool tree_refuse_nesting(struct tree *tree, struct span span);

/* Makes the nodes of the one document that `piece` covers in `text`. */
bool tree_compose(struct tree *tree, const char *text, struct span piece);

/* Decides what a scalar is, and keeps its text. `tag` may be NULL. */
bool tree_set_scalar(struct tree *tree, struct node *node, const char *text, size_t size,
                     const char *tag, bool is_plain);

/* Checks the keys of a finished mapping. */
bool tree_check_mapping(struct tree *tree, const struct node *mapping);

/* Fills `json` and `origins`. */
bool tree_write(struct tree *tree);

#endif
