#include "value/ancestry.h"

#include "support/hash.h"
#include "value/child.h"

#include <stdlib.h>

/* Sixteen values, so that at most that many rows share a block. */
enum { BLOCK_SIZE = 256 };

static uintptr_t first_block(const voc_value *container)
{
    return (uintptr_t)container->as.items / BLOCK_SIZE;
}

static uintptr_t last_block(const voc_value *container)
{
    return (uintptr_t)child_at(container, voc_size(container) - 1) / BLOCK_SIZE;
}

static bool has_children(const voc_value *value)
{
    return voc_is(value, TYPE_CONTAINER) && voc_size(value) > 0;
}

static size_t count_entries(const voc_value *container)
{
    size_t count = last_block(container) - first_block(container) + 1;
    for (size_t i = 0; i < voc_size(container); i++) {
        const voc_value *child = child_at(container, i);
        count += has_children(child) ? count_entries(child) : 0;
    }
    return count;
}

static size_t first_slot(uintptr_t block)
{
    return (size_t)hash_fold(block, 0x9E3779B97F4A7C15U);
}

static void add(struct ancestry *ancestry, const voc_value *container)
{
    for (uintptr_t block = first_block(container); block <= last_block(container); block++) {
        size_t slot = first_slot(block) & ancestry->mask;
        for (; ancestry->slots[slot]; slot = (slot + 1) & ancestry->mask) {
            const voc_value *other = ancestry->slots[slot];
            if (other != container && other->as.items == container->as.items) {
                ancestry->is_ambiguous = true;
                return;
            }
        }
        ancestry->slots[slot] = container;
    }
    for (size_t i = 0; i < voc_size(container); i++) {
        if (has_children(child_at(container, i))) {
            add(ancestry, child_at(container, i));
        }
    }
}

bool ancestry_build(struct ancestry *ancestry, const voc_value *root)
{
    size_t count = has_children(root) ? count_entries(root) : 0;
    size_t size = 4;
    while (size < 2 * count) {
        size *= 2;
    }
    if (size > ancestry->capacity) {
        ancestry_free(ancestry);
        ancestry->slots = malloc(size * sizeof *ancestry->slots);
        if (!ancestry->slots) {
            return false;
        }
        ancestry->capacity = size;
    }
    memset(ancestry->slots, 0, size * sizeof *ancestry->slots);
    ancestry->mask = size - 1;
    ancestry->is_built = true;
    ancestry->is_ambiguous = false;
    if (count > 0) {
        add(ancestry, root);
    }
    return true;
}

const voc_value *ancestry_parent(const struct ancestry *ancestry, const voc_value *value)
{
    for (size_t slot = first_slot((uintptr_t)value / BLOCK_SIZE);; slot++) {
        const voc_value *container = ancestry->slots[slot & ancestry->mask];
        if (!container || child_index(container, value) != VOC_NOT_FOUND) {
            return container;
        }
    }
}

void ancestry_free(struct ancestry *ancestry)
{
    free(ancestry->slots);
    *ancestry = (struct ancestry){0};
}
