#include "registry/template.h"

#include "registry/composition.h"
#include "registry/shape.h"
#include "value/child.h"

#define HOLE "$value"

/* Keywords that pass their values to one another can have paths without end. */
enum { LONGEST_SHAPE = 4096 };

const voc_value *template_hole(const voc_value *value)
{
    const voc_value *pointer = voc_get(value, HOLE);
    return pointer && voc_is(pointer, VOC_TYPE_STRING) ? pointer : NULL;
}

static bool is_pointer(const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_STRING)) {
        return false;
    }
    const char *text = voc_text(value);
    size_t size = voc_size(value);
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '~' && (i + 1 == size || (text[i + 1] != '0' && text[i + 1] != '1'))) {
            return false;
        }
    }
    return size == 0 || text[0] == '/';
}

const voc_value *template_fault(const voc_value *template, const char **reason)
{
    /* With a schema as its value, it is a property that happens to have this name. */
    const voc_value *pointer = voc_get(template, HOLE);
    if (pointer && !voc_is(pointer, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN)) {
        *reason = is_pointer(pointer) ? "\"" HOLE "\" must be the only member of its object"
                                      : "\"" HOLE "\" must be a JSON Pointer, such as \"/0\", or "
                                        "\"\" for the whole value";
        return is_pointer(pointer) && voc_size(template) == 1 ? NULL : pointer;
    }
    const voc_value *fault = NULL;
    for (size_t i = 0; !fault && voc_is(template, TYPE_CONTAINER) && i < voc_size(template); i++) {
        fault = template_fault(child_at(template, i), reason);
    }
    return fault;
}

struct shaping {
    const struct catalog *catalog;
    const struct composition *dialect;
    struct buffer shape; /* with a space after each path */
};

/* Which vocabularies an expansion has depends on where it is used, so any may be meant. */
static const char *shape_of(const struct shaping *shaping, const voc_value *name)
{
    const struct keyword *known = composition_keyword(shaping->dialect, name);
    const struct list *vocabularies = &shaping->catalog->vocabularies;
    for (size_t i = vocabularies->count; !known && i-- > 0;) {
        known = vocabulary_keyword(vocabularies->items[i], voc_text(name), voc_size(name));
    }
    return known ? known->table.subschemas : NULL;
}

/* A path cannot hold a space, so the subschemas of such a member are found only when parsed. */
static void add_path(struct buffer *shape, const voc_value *pointer, const char *steps)
{
    size_t start = shape->size;
    buffer_putc(shape, '#');
    buffer_append(shape, voc_text(pointer), voc_size(pointer));
    buffer_append(shape, steps, strcspn(steps, " "));
    buffer_putc(shape, ' ');
    if (shape->failed) {
        return;
    }
    const char *path = buffer_text(shape) + start;
    bool is_usable = strcspn(path, " ") == shape->size - start - 1 && !shape_is_doubtful(path);
    if (!is_usable || shape->size > LONGEST_SHAPE || strstr(buffer_text(shape), path) != path) {
        buffer_truncate(shape, start);
    }
}

static bool gather_paths(void *state, const voc_value *value, const char *steps)
{
    struct shaping *shaping = state;
    const voc_value *pointer = template_hole(value);
    if (pointer) {
        add_path(&shaping->shape, pointer, steps);
        return false;
    }
    bool is_schema = *steps != '/' && voc_is(value, VOC_TYPE_OBJECT);
    for (size_t i = 0; is_schema && i < voc_size(value); i++) {
        const voc_member *member = voc_member_at(value, i);
        const char *shape = shape_of(shaping, &member->name);
        if (shape) {
            shape_trace(shape, &member->value, gather_paths, shaping);
        }
    }
    return true;
}

const char *template_shape(struct catalog *catalog, const struct composition *dialect,
                           const voc_value *template)
{
    struct shaping shaping = {.catalog = catalog, .dialect = dialect};
    gather_paths(&shaping, template, "");
    if (shaping.shape.size > 0) {
        buffer_truncate(&shaping.shape, shaping.shape.size - 1);
    }
    return buffer_finish(&shaping.shape, &catalog->arena);
}
