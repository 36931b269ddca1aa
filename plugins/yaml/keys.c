/* The rules for a mapping's keys: they are scalars, and differ as they are written. */
#include "yaml.h"

#include <stdlib.h>

enum { LONGEST_KEY_SHOWN = 80, FEW_KEYS = 24 };

struct key {
    const char *text;
    uint32_t size;
    node_id node;
};

bool is_merge_key(const struct tree *tree, const struct node *key)
{
    if (key->tag != TAG_NONE) {
        return key->tag == TAG_MERGE;
    }
    return key->kind == NODE_PLAIN && key->text_size == 2 &&
           memcmp(node_text(tree, key), "<<", 2) == 0;
}

static int compare_texts(const struct key *a, const struct key *b)
{
    if (a->size != b->size) {
        return a->size < b->size ? -1 : 1;
    }
    return a->text == b->text ? 0 : memcmp(a->text, b->text, a->size);
}

static int compare_keys(const void *a, const void *b)
{
    int order = compare_texts(a, b);
    if (order != 0) {
        return order;
    }
    return ((const struct key *)a)->node < ((const struct key *)b)->node ? -1 : 1;
}

/* A quick answer for most mappings, which are too small to pay for sorting. */
static bool are_few_and_distinct(const struct key *keys, size_t count)
{
    for (size_t i = 1; count <= FEW_KEYS && i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (compare_texts(&keys[i], &keys[j]) == 0) {
                return false;
            }
        }
    }
    return count <= FEW_KEYS;
}

static bool check_distinct(struct tree *tree, struct key *keys, size_t count)
{
    if (are_few_and_distinct(keys, count)) {
        return true;
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    const struct key *repeat = NULL;
    for (size_t i = 1; i < count; i++) {
        if (compare_texts(&keys[i - 1], &keys[i]) == 0 &&
            (!repeat || keys[i].node < repeat->node)) {
            repeat = &keys[i];
        }
    }
    if (!repeat) {
        return true;
    }
    voc_builder *builder = at_node(tree, node_at(tree, repeat->node));
    size_t line = voc_build_line(builder, node_at(tree, repeat[-1].node)->start);
    /* A long key is left out, since cutting it short could keep a secret from being masked. */
    if (repeat->size > LONGEST_KEY_SHOWN) {
        return voc_build_fail(builder, VOC_ERROR_SYNTAX, "duplicate key: it is also on line %zu",
                              line);
    }
    return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                          "duplicate key \"%.*s\": it is also on line %zu", (int)repeat->size,
                          repeat->text, line);
}

bool check_keys(struct tree *tree, node_id mapping)
{
    struct bytes *keys = &tree->scratch;
    keys->size = 0;
    for (node_id id = node_at(tree, mapping)->first; id != NO_NODE;
         id = node_at(tree, node_at(tree, id)->next)->next) {
        const struct node *key = node_meant(tree, id);
        if (!node_is_scalar(key)) {
            return voc_build_fail(at_node(tree, node_at(tree, id)), VOC_ERROR_SYNTAX,
                                  "a key must be a scalar to be a name in JSON; if this is a "
                                  "template such as {{ x }}, quote it");
        }
        if (is_merge_key(tree, key)) {
            node_at(tree, mapping)->has_merge = true;
        } else {
            const struct key entry = {node_text(tree, key), key->text_size, id};
            bytes_append(keys, &entry, sizeof entry);
        }
    }
    return keys->has_failed
               ? tree_lack_memory(tree)
               : check_distinct(tree, (struct key *)keys->data, keys->size / sizeof(struct key));
}
