/* The memory of one document's tree, and its bounds. */
#include "yaml.h"

#include <stdlib.h>

/* Parsing and building recurse, so this holds whatever the limit on nesting is. */
enum { DEEPEST = 10000, FIRST_CAPACITY = 1000 };

void *bytes_extend(struct bytes *bytes, size_t size)
{
    if (size >= bytes->capacity - bytes->size) {
        size_t capacity = 2 * bytes->capacity + size + FIRST_CAPACITY;
        char *data = bytes->has_failed ? NULL : realloc(bytes->data, capacity);
        if (!data) {
            bytes->has_failed = true;
            return NULL;
        }
        bytes->data = data;
        bytes->capacity = capacity;
    }
    bytes->size += size;
    return bytes->data + bytes->size - size;
}

void bytes_append(struct bytes *bytes, const void *more, size_t size)
{
    void *room = bytes_extend(bytes, size);
    if (room) {
        memcpy(room, more, size);
    }
}

void bytes_repeat(struct bytes *bytes, char byte, size_t count)
{
    void *room = bytes_extend(bytes, count);
    if (room) {
        memset(room, byte, count);
    }
}

bool tree_lack_memory(struct tree *tree)
{
    voc_build_fail(tree->builder, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
    return false;
}

bool tree_may_nest(struct tree *tree, uint64_t depth)
{
    return voc_build_may_nest(tree->builder, depth) &&
           (depth <= DEEPEST ||
            voc_build_fail(tree->builder, VOC_ERROR_LIMIT_EXCEEDED,
                           "limit exceeded: \"%s\" allows %d levels at most in YAML",
                           voc_limit_name(VOC_LIMIT_NESTING), DEEPEST));
}

void tree_free(struct tree *tree)
{
    free(tree->nodes.data);
    free(tree->decoded.data);
    free(tree->scratch.data);
}
