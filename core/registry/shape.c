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

/* The kind of container whose every child a step means; VOC_NULL for a name or an index. */
static voc_kind wildcard_of(const char *step, size_t size)
{
    if (size == 2 && memcmp(step, "[]", 2) == 0) {
        return VOC_ARRAY;
    }
    return size == 2 && memcmp(step, "{}", 2) == 0 ? VOC_OBJECT : VOC_NULL;
}

bool shape_is_doubtful(const char *shape)
{
    for (const char *step = strchr(shape, '/'); step; step = strchr(step + 1, '/')) {
        size_t size = strcspn(step + 1, "/ ");
        bool is_wild = wildcard_of(step + 1, size) != VOC_NULL;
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
    voc_kind wildcard = wildcard_of(step, size);
    if (wildcard == VOC_NULL) {
        const voc_value *child = voc_at_pointer(value, steps, size + 1);
        return !child || follow(step + size, child, visit, state);
    }
    if (voc_kind_of(value) == wildcard) {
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

static void trace_path(const char *steps, const voc_value *value, shape_tracer *trace, void *state)
{
    if (!value || !trace(state, value, steps) || *steps != '/') {
        return;
    }
    size_t size = strcspn(steps + 1, "/ ");
    voc_kind wildcard = wildcard_of(steps + 1, size);
    if (wildcard == VOC_NULL) {
        trace_path(steps + 1 + size, voc_at_pointer(value, steps, size + 1), trace, state);
    } else if (voc_kind_of(value) == wildcard) {
        for (size_t i = 0; i < voc_size(value); i++) {
            trace_path(steps + 1 + size, child_at(value, i), trace, state);
        }
    }
}

void shape_trace(const char *shape, const voc_value *value, shape_tracer *trace, void *state)
{
    for (const char *path = shape; *path; path = next_path(path)) {
        trace_path(path + 1, value, trace, state);
    }
}
