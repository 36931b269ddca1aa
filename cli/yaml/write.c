/*
 * From nodes to JSON text. Of two members with one name the reader keeps the last, so merged
 * members are simply written first, in rising order of precedence.
 */
#include "tree.h"

#include "../escape.h"

struct writer {
    struct tree *tree;
    size_t paid;  /* bytes of the JSON that have been taken from the budget */
    size_t alias; /* the outermost that is being expanded, or 0 */
};

/* A visit costs even if it writes nothing, as in merging {}. Only an alias is ever refused. */
static bool pay(struct writer *writer)
{
    struct tree *tree = writer->tree;
    uint64_t cost = 1 + (tree->json.size - writer->paid);
    writer->paid = tree->json.size;
    if (cost <= tree->budget) {
        tree->budget -= cost;
        return true;
    }
    tree->budget = 0;
    if (writer->alias == 0) {
        return true;
    }
    tree_refuse(tree, node_at(tree, writer->alias)->span,
                "limit exceeded: aliases expand this file too far; \"%s\" sets the bound",
                voc_limit_name(VOC_LIMIT_DOCUMENT_SIZE));
    tree->error->code = VOC_ERROR_LIMIT_EXCEEDED;
    tree->error->has_limit = true;
    tree->error->limit = VOC_LIMIT_DOCUMENT_SIZE;
    return false;
}

/* Starts on a node. The caller puts `writer->alias` back when the node is done. */
static bool enter(struct writer *writer, size_t index, uint64_t depth)
{
    struct tree *tree = writer->tree;
    if (writer->alias == 0 && node_at(tree, index)->kind == NODE_ALIAS) {
        writer->alias = index;
    }
    enum node_kind kind = node_meant(tree, index)->kind;
    if ((kind == NODE_SEQUENCE || kind == NODE_MAPPING) && depth >= tree->most_nesting) {
        return tree_refuse_nesting(tree,
                                   node_at(tree, writer->alias ? writer->alias : index)->span);
    }
    return pay(writer);
}

/* Puts a comma where one is due, and notes which node is written next. */
static void begin_value(struct tree *tree, const struct node *node)
{
    if (tree->json.size > 0 && !strchr("[{:", tree->json.bytes[tree->json.size - 1])) {
        buffer_put(&tree->json, ',');
    }
    const struct origin origin = {tree->json.size, (size_t)(node - node_at(tree, 0))};
    buffer_append(&tree->origins, &origin, sizeof origin);
}

static void write_string(struct tree *tree, const struct node *node)
{
    buffer_put(&tree->json, '"');
    escape_bytes(&tree->json, FOR_JSON, tree->scalars.bytes + node->text, node->text_size);
    buffer_put(&tree->json, '"');
}

static bool write_value(struct writer *writer, size_t index, uint64_t depth);
static bool write_members(struct writer *writer, const struct node *mapping, uint64_t depth);

static bool write_merged(struct writer *writer, size_t index, uint64_t depth, bool may_be_list);

/* In a list of mappings to merge, the earlier ones win. */
static bool write_merged_list(struct writer *writer, const struct node *list, uint64_t depth)
{
    struct buffer items = {0};
    for (size_t item = list->first; item != 0; item = node_at(writer->tree, item)->next) {
        buffer_append(&items, &item, sizeof item);
    }
    bool done = true;
    for (size_t i = items.size / sizeof(size_t); done && i-- > 0;) {
        done = write_merged(writer, ((const size_t *)items.bytes)[i], depth, false);
    }
    buffer_free(&items);
    return done;
}

static bool write_merged(struct writer *writer, size_t index, uint64_t depth, bool may_be_list)
{
    struct tree *tree = writer->tree;
    const struct node *node = node_meant(tree, index);
    if (node->kind != NODE_MAPPING && !(node->kind == NODE_SEQUENCE && may_be_list)) {
        return tree_refuse(tree, node_at(tree, index)->span,
                           "<< merges a mapping, or a list of mappings");
    }
    size_t alias = writer->alias;
    bool done = enter(writer, index, depth) &&
                (node->kind == NODE_MAPPING ? write_members(writer, node, depth + 1)
                                            : write_merged_list(writer, node, depth));
    writer->alias = alias;
    return done;
}

static bool write_member(struct writer *writer, size_t key, uint64_t depth)
{
    struct tree *tree = writer->tree;
    size_t alias = writer->alias;
    if (!enter(writer, key, depth)) {
        return false;
    }
    writer->alias = alias;
    begin_value(tree, node_at(tree, key));
    write_string(tree, node_meant(tree, key));
    buffer_put(&tree->json, ':');
    return write_value(writer, node_at(tree, key)->next, depth);
}

static bool write_members(struct writer *writer, const struct node *mapping, uint64_t depth)
{
    struct tree *tree = writer->tree;
    bool done = true;
    for (size_t key = mapping->first; done && key != 0;) {
        size_t value = node_at(tree, key)->next;
        done =
            node_meant(tree, key)->kind != NODE_MERGE || write_merged(writer, value, depth, true);
        key = node_at(tree, value)->next;
    }
    for (size_t key = mapping->first; done && key != 0;) {
        done = node_meant(tree, key)->kind == NODE_MERGE || write_member(writer, key, depth);
        key = node_at(tree, node_at(tree, key)->next)->next;
    }
    return done;
}

static bool write_node(struct writer *writer, const struct node *node, uint64_t depth)
{
    struct tree *tree = writer->tree;
    bool done = true;
    begin_value(tree, node);
    switch (node->kind) {
    case NODE_SEQUENCE:
        buffer_put(&tree->json, '[');
        for (size_t item = node->first; done && item != 0; item = node_at(tree, item)->next) {
            done = write_value(writer, item, depth + 1);
        }
        buffer_put(&tree->json, ']');
        return done;
    case NODE_MAPPING:
        buffer_put(&tree->json, '{');
        done = write_members(writer, node, depth + 1);
        buffer_put(&tree->json, '}');
        return done;
    case NODE_LITERAL:
        buffer_puts(&tree->json, tree->scalars.bytes + node->text + node->text_size);
        return true;
    case NODE_SPECIAL:
        return tree_refuse(tree, node->span, "JSON has no number for %.*s; if it is text, quote it",
                           (int)node->text_size, tree->scalars.bytes + node->text);
    default:
        write_string(tree, node);
        return true;
    }
}

static bool write_value(struct writer *writer, size_t index, uint64_t depth)
{
    size_t alias = writer->alias;
    bool done =
        enter(writer, index, depth) && write_node(writer, node_meant(writer->tree, index), depth);
    writer->alias = alias;
    return done;
}

bool tree_write(struct tree *tree)
{
    struct writer writer = {.tree = tree};
    tree->json.size = 0;
    tree->origins.size = 0;
    return write_value(&writer, 0, 0);
}
