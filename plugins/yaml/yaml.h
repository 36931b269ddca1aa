/*
 * YAML 1.2. A stream is first split into documents. Each is parsed by recursive descent into a tree
 * of nodes, and the tree is then walked to build values, which is when aliases and merges expand.
 */
#ifndef YAML_YAML_H
#define YAML_YAML_H

#include <string.h>
#include <vocable/syntax.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Bytes that grow on the heap. All zeros is an empty one. Running out of memory sticks. */
struct bytes {
    char *data;
    size_t size;
    size_t capacity;
    bool has_failed;
};

/* A node is known by its index. Functions that return one return NO_NODE after an error. */
typedef uint32_t node_id;
#define NO_NODE 0U

enum node_kind { NODE_PLAIN, NODE_QUOTED, NODE_SEQUENCE, NODE_MAPPING, NODE_ALIAS };

/* All that JSON needs to know of a tag. One of an application's own, such as !Ref, says nothing. */
enum tag { TAG_NONE, TAG_STRING, TAG_NULL, TAG_BOOL, TAG_INT, TAG_FLOAT, TAG_MERGE };

struct node {
    uint8_t kind; /* a block scalar counts as quoted */
    uint8_t tag;
    bool is_decoded; /* its text is in the tree's `decoded`, and not in the source */
    bool has_merge;  /* a mapping with the key << */
    node_id first;   /* child, with keys and values in turn; of an alias, the node that it names */
    node_id next;
    uint32_t start; /* where it is written, with its anchor and tag */
    uint32_t end;
    uint32_t text; /* the offset of a scalar's content */
    uint32_t text_size;
};

struct tree {
    voc_builder *builder;
    const char *source;
    struct bytes nodes;
    struct bytes decoded;
    struct bytes scratch; /* for one mapping's keys, or one number */
    bool is_version_1_1;
};

static inline struct node *node_at(const struct tree *tree, node_id id)
{
    return (struct node *)tree->nodes.data + id;
}

/* The node itself, or the one that it is an alias of. */
static inline const struct node *node_meant(const struct tree *tree, node_id id)
{
    const struct node *node = node_at(tree, id);
    return node->kind == NODE_ALIAS ? node_at(tree, node->first) : node;
}

static inline const char *node_text(const struct tree *tree, const struct node *scalar)
{
    return (scalar->is_decoded ? tree->decoded.data : tree->source) + scalar->text;
}

/* How the builder should take that text. */
static inline unsigned text_flags(const struct node *scalar)
{
    return VOC_TEXT_CHECKED | (scalar->is_decoded ? 0 : VOC_TEXT_BORROW);
}

static inline bool node_is_scalar(const struct node *node)
{
    return node->kind == NODE_PLAIN || node->kind == NODE_QUOTED;
}

/* Makes the node the place of what is built, or fails, next. Returns the builder. */
static inline voc_builder *at_node(const struct tree *tree, const struct node *node)
{
    voc_build_at(tree->builder, node->start, node->end - node->start);
    return tree->builder;
}

/* Section 9.1.4: "---" or "..." at the start of a line is never content. */
static inline bool is_marker(const char *line, const char *end, const char *marker)
{
    return end - line >= 3 && memcmp(line, marker, 3) == 0 &&
           (end - line == 3 || line[3] == ' ' || line[3] == '\t' || line[3] == '\n' ||
            line[3] == '\r');
}

/* The value of a hexadecimal digit, or 16. */
static inline unsigned hex_value(char byte)
{
    unsigned decimal = (unsigned)(byte - '0');
    unsigned letter = (unsigned)((byte | 0x20) - 'a');
    return decimal < 10 ? decimal : letter < 6 ? letter + 10 : 16;
}

/* --- tree.c --- */

/* Adds `size` uninitialised bytes, and returns them or NULL. */
void *bytes_extend(struct bytes *bytes, size_t size);
void bytes_append(struct bytes *bytes, const void *more, size_t size);
void bytes_repeat(struct bytes *bytes, char byte, size_t count);

/* Fails the builder, and returns false. */
bool tree_lack_memory(struct tree *tree);

/* Whether a collection may open at this depth, from 1. If not, it fails at the current place. */
bool tree_may_nest(struct tree *tree, uint64_t depth);

void tree_free(struct tree *tree);

/* --- The stages, in order --- */

/* split.c */
bool split_stream(voc_split *split, const char *text, size_t size, bool is_whole);

/* document.c. NO_NODE also if there is no content. */
node_id parse_document(struct tree *tree, size_t size);

/* keys.c */
bool check_keys(struct tree *tree, node_id mapping);
bool is_merge_key(const struct tree *tree, const struct node *key);

/* build.c */
void build_document(struct tree *tree, node_id root);

/* scalars.c. It builds at the current place. */
bool build_scalar(struct tree *tree, const struct node *scalar);

/* numbers.c */
enum number_form { NO_NUMBER, INTEGER_FORM, FLOAT_FORM, OVERLONG_FORM };

/* Changing the base takes quadratic time. */
enum { MOST_BASED_DIGITS = 1000 };

/* If the text is a number, this writes it as JSON in the tree's `scratch`. */
enum number_form number_as_json(struct tree *tree, const char *text, size_t size);

#endif
