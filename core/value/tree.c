#include "value/tree.h"

#include "support/hash.h"
#include "value/child.h"
#include "value/number.h"

static size_t text_size(const voc_value *value)
{
    return voc_kind_of(value) == VOC_STRING || value->tag & TAG_BIG ? value->size : 0;
}

struct extent {
    size_t values;
    size_t bytes;
};

static void measure(const voc_value *container, struct extent *extent)
{
    size_t length = row_length(container);
    extent->values += length;
    for (size_t i = 0; i < length; i++) {
        const voc_value *child = &container->as.items[i];
        extent->bytes += text_size(child);
        if (voc_is(child, TYPE_CONTAINER)) {
            measure(child, extent);
        }
    }
}

static struct extent extent_of(const voc_value *root)
{
    struct extent extent = {1, text_size(root)};
    measure(root, &extent);
    return extent;
}

uint64_t tree_weight(const voc_value *root)
{
    struct extent extent = extent_of(root);
    return extent.values + extent.bytes / 8;
}

/* The array is its own queue: each value in turn appends its children. */
bool tree_flatten(struct flat_tree *tree, const voc_value *root, struct arena *arena)
{
    struct extent extent = extent_of(root);
    if (extent.values > UINT32_MAX) {
        return false;
    }
    tree->bytes = extent.values * (sizeof *tree->values + sizeof *tree->parents) + extent.bytes;
    tree->values = arena_alloc(arena, tree->bytes);
    if (!tree->values) {
        return false;
    }
    tree->parents = (uint32_t *)(tree->values + extent.values);
    char *text = (char *)(tree->parents + extent.values);
    tree->values[0] = *root;
    tree->parents[0] = 0;
    tree->count = 1;
    for (size_t i = 0; i < tree->count; i++) {
        voc_value *value = &tree->values[i];
        if (voc_is(value, TYPE_CONTAINER)) {
            const voc_value *children = value->as.items;
            value->as.items = &tree->values[tree->count];
            for (size_t j = 0; j < row_length(value); j++) {
                tree->parents[tree->count] = (uint32_t)i;
                tree->values[tree->count++] = children[j];
            }
        } else if (text_size(value) > 0) {
            value->as.text = memcpy(text, value->as.text, value->size);
            text += value->size;
        } else if (voc_kind_of(value) == VOC_STRING) {
            value->as.text = "";
        }
    }
    return true;
}

const voc_value *tree_copy(const voc_value *root, struct arena *arena)
{
    struct flat_tree tree;
    return tree_flatten(&tree, root, arena) ? tree.values : NULL;
}

static uint64_t combine(uint64_t a, uint64_t b, uint64_t key)
{
    const uint64_t pair[] = {a, b};
    return hash_bytes((const char *)pair, sizeof pair, key);
}

uint64_t tree_hash(const voc_value *root, uint64_t key, uint64_t *weight)
{
    *weight += 1 + text_size(root) / 8;
    uint64_t hash = 0;
    switch (voc_kind_of(root)) {
    case VOC_STRING:
        return hash_bytes(root->as.text, root->size, ~key);
    case VOC_ARRAY:
        for (size_t i = 0; i < voc_size(root); i++) {
            hash = combine(hash, tree_hash(voc_item_at(root, i), key, weight), key);
        }
        break;
    case VOC_OBJECT: /* a sum, so that the order does not count */
        for (size_t i = 0; i < voc_size(root); i++) {
            const voc_member *member = voc_member_at(root, i);
            uint64_t name = tree_hash(&member->name, key, weight);
            hash += combine(name, tree_hash(&member->value, key, weight), key);
        }
        break;
    case VOC_NULL:
    case VOC_BOOLEAN:
        hash = voc_is_true(root);
        break;
    default:
        return number_hash(root, key);
    }
    return combine(hash, voc_kind_of(root), key + 1);
}
