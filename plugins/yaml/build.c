/*
 * From nodes to values. Of two members with one name the builder keeps the last, so merged members
 * are simply built first, in rising order of precedence.
 */
#include "yaml.h"

#include <stdlib.h>

/* What repeating a node costs besides its text: about what JSON would write around it. */
enum { SCALAR_COST = 2, COLLECTION_COST = 3 };

/* Where the walk is. It is passed by value, so a call cannot change its caller's. */
struct walk {
    struct tree *tree;
    node_id alias; /* the outermost that is being expanded, or NO_NODE */
    uint32_t depth;
};

/* Steps on to a node. If an alias repeats it too often or too deep, the alias gets the blame. */
static bool enter(struct walk *walk, node_id id)
{
    struct tree *tree = walk->tree;
    if (walk->alias == NO_NODE && node_at(tree, id)->kind == NODE_ALIAS) {
        walk->alias = id;
    }
    const struct node *node = node_meant(tree, id);
    voc_builder *builder = at_node(tree, node_at(tree, walk->alias == NO_NODE ? id : walk->alias));
    uint64_t cost =
        node_is_scalar(node) ? SCALAR_COST + (uint64_t)node->text_size : COLLECTION_COST;
    return (node_is_scalar(node) || tree_may_nest(tree, walk->depth + 1)) &&
           (walk->alias == NO_NODE || voc_build_repeat(builder, cost));
}

static bool build_value(struct walk walk, node_id id);
static bool build_members(struct walk walk, const struct node *mapping);

static bool refuse_merge(const struct tree *tree, node_id id)
{
    return voc_build_fail(at_node(tree, node_at(tree, id)), VOC_ERROR_SYNTAX,
                          "<< merges a mapping, or a list of mappings");
}

static bool merge_mapping(struct walk walk, node_id id)
{
    const struct node *mapping = node_meant(walk.tree, id);
    return mapping->kind == NODE_MAPPING ? enter(&walk, id) && build_members(walk, mapping)
                                         : refuse_merge(walk.tree, id);
}

/* In a list of mappings to merge, the earlier ones win. */
static bool merge(struct walk walk, node_id id)
{
    const struct node *list = node_meant(walk.tree, id);
    if (list->kind != NODE_SEQUENCE) {
        return merge_mapping(walk, id);
    }
    struct bytes items = {0};
    for (node_id item = list->first; item != NO_NODE; item = node_at(walk.tree, item)->next) {
        bytes_append(&items, &item, sizeof item);
    }
    bool done = items.has_failed ? tree_lack_memory(walk.tree) : enter(&walk, id);
    for (size_t i = items.size / sizeof(node_id); done && i-- > 0;) {
        done = merge_mapping(walk, ((const node_id *)items.data)[i]);
    }
    free(items.data);
    return done;
}

/* A key is the name as it is written, whatever it would mean as a value; and has that place. */
static bool build_name(struct walk walk, node_id id)
{
    const struct tree *tree = walk.tree;
    const struct node *key = node_meant(tree, id);
    return enter(&walk, id) && voc_build_name(at_node(tree, key), node_text(tree, key),
                                              key->text_size, text_flags(key));
}

static bool build_members(struct walk walk, const struct node *mapping)
{
    const struct tree *tree = walk.tree;
    bool done = true;
    walk.depth++;
    for (node_id key = mapping->first; done && mapping->has_merge && key != NO_NODE;) {
        node_id value = node_at(tree, key)->next;
        done = !is_merge_key(tree, node_meant(tree, key)) || merge(walk, value);
        key = node_at(tree, value)->next;
    }
    for (node_id key = mapping->first; done && key != NO_NODE;) {
        node_id value = node_at(tree, key)->next;
        done = (mapping->has_merge && is_merge_key(tree, node_meant(tree, key))) ||
               (build_name(walk, key) && build_value(walk, value));
        key = node_at(tree, value)->next;
    }
    return done;
}

static bool build_items(struct walk walk, const struct node *sequence)
{
    bool done = true;
    walk.depth++;
    for (node_id item = sequence->first; done && item != NO_NODE;
         item = node_at(walk.tree, item)->next) {
        done = build_value(walk, item);
    }
    return done;
}

/* A value's place is where it is written, and not where an alias repeats it. */
static bool build_value(struct walk walk, node_id id)
{
    struct tree *tree = walk.tree;
    const struct node *node = node_meant(tree, id);
    if (!enter(&walk, id)) {
        return false;
    }
    if (node_is_scalar(node)) {
        at_node(tree, node);
        return build_scalar(tree, node);
    }
    unsigned names = node->has_merge ? VOC_NAMES_OVERRIDE : VOC_NAMES_DISTINCT;
    bool done = node->kind == NODE_SEQUENCE
                    ? voc_build_array(tree->builder) && build_items(walk, node)
                    : voc_build_object(tree->builder, names) && build_members(walk, node);
    return done && voc_build_end(at_node(tree, node));
}

void build_document(struct tree *tree, node_id root)
{
    build_value((struct walk){.tree = tree}, root);
}
