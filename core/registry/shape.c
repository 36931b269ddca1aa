#include "registry/shape.h"

#include "value/child.h"

#include <string.h>

/* The start of the path after this one, or the end of the shape. */
static const char *next_path(const char *path)
{
    path += strcspn(path, " ");
    return path + strspn(path, " ");
}

bool shape_is_valid(const char *shape)
{
    for (const char *path = shape; *path; path = next_path(path)) {
        if (path[0] != '#' || (path[1] != '\0' && path[1] != ' ' && path[1] != '/')) {
            return false;
        }
    }
    return true;
}

bool shape_is_doubtful(const char *shape)
{
    for (const char *step = strchr(shape, '/'); step; step = strchr(step + 1, '/')) {
        size_t size = strcspn(step + 1, "/ ");
        bool is_wild = size == 2 && (strncmp(step, "/[]", 3) == 0 || strncmp(step, "/{}", 3) == 0);
        if (!is_wild && (size == 0 || strcspn(step + 1, "[]{}*,") < size)) {
            return true;
        }
    }
    return false;
}

static bool follow(const char *steps, const voc_value *value, shape_visitor *visit, void *state)
{
    if (*steps != '/') {
        return !voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN) || visit(state, value);
    }
    const char *step = steps + 1;
    size_t size = strcspn(step, "/ ");
    bool is_items = size == 2 && memcmp(step, "[]", 2) == 0;
    bool is_members = size == 2 && memcmp(step, "{}", 2) == 0;
    if (!is_items && !is_members) {
        const voc_value *child = voc_at_pointer(value, steps, size + 1);
        return !child || follow(step + size, child, visit, state);
    }
    if (voc_kind_of(value) == (is_items ? VOC_ARRAY : VOC_OBJECT)) {
        for (size_t i = 0; i < voc_size(value); i++) {
            if (!follow(step + size, child_at(value, i), visit, state)) {
                return false;
            }
        }
    }
    return true;
}

bool shape_visit(const char *shape, const voc_value *value, shape_visitor *visit, void *state)
{
    for (const char *path = shape; *path; path = next_path(path)) {
        if (!follow(path + 1, value, visit, state)) {
            return false;
        }
    }
    return true;
}
