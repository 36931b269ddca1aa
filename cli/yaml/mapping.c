/* The rules for a mapping: its keys are scalars, and differ. */
#include "tree.h"

#include <stdlib.h>

enum { LONGEST_KEY_SHOWN = 80 };

struct key {
    const char *text;
    size_t size;
    size_t node;
};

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

static bool check_unique(struct tree *tree, struct key *keys, size_t count)
{
    if (count < 2) {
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
    int shown = repeat->size < LONGEST_KEY_SHOWN ? (int)repeat->size : LONGEST_KEY_SHOWN;
    return tree_refuse(tree, node_at(tree, repeat->node)->span,
                       "duplicate key \"%.*s\": it is also on line %zu", shown, repeat->text,
                       node_at(tree, repeat[-1].node)->span.line);
}

static bool check_key(struct tree *tree, size_t index, struct buffer *keys)
{
    const struct node *key = node_meant(tree, index);
    if (key->kind == NODE_SEQUENCE || key->kind == NODE_MAPPING) {
        return tree_refuse(tree, node_at(tree, index)->span,
                           "a key must be a scalar to be a name in JSON; if this is a template "
                           "such as {{ x }}, quote it");
    }
    if (key->kind != NODE_MERGE) {
        const struct key entry = {tree->scalars.bytes + key->text, key->text_size, index};
        buffer_append(keys, &entry, sizeof entry);
    }
    return true;
}

bool tree_check_mapping(struct tree *tree, const struct node *mapping)
{
    struct buffer keys = {0};
    bool done = true;
    for (size_t key = mapping->first; done && key != 0;
         key = node_at(tree, node_at(tree, key)->next)->next) {
        done = check_key(tree, key, &keys);
    }
    done = done && check_unique(tree, (struct key *)keys.bytes, keys.size / sizeof(struct key));
    buffer_free(&keys);
    return done;
}
