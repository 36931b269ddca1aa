/* Writing and following JSON Pointers. */
#include "value/pointer.h"

#include "value/places/thinning.h"

#include <string.h>
#include <vocable/value.h>

void pointer_append(struct buffer *pointer, const char *name, size_t size)
{
    size_t start = 0;
    buffer_putc(pointer, '/');
    for (size_t i = 0; i < size; i++) {
        if (name[i] == '~' || name[i] == '/') {
            buffer_append(pointer, name + start, i - start);
            buffer_puts(pointer, name[i] == '~' ? "~0" : "~1");
            start = i + 1;
        }
    }
    buffer_append(pointer, name + start, size - start);
}

static bool step_names(const char *step, size_t size, const voc_value *name)
{
    size_t at = 0;
    for (size_t i = 0; i < size;) {
        if (at == voc_size(name) || voc_text(name)[at++] != pointer_take_byte(step, size, &i)) {
            return false;
        }
    }
    return at == voc_size(name);
}

static const voc_value *item_for(const voc_value *array, const char *step, size_t size)
{
    if (size == 0 || size > 10 || (size > 1 && step[0] == '0')) {
        return NULL;
    }
    uint64_t index = 0;
    for (size_t i = 0; i < size; i++) {
        if (step[i] < '0' || step[i] > '9') {
            return NULL;
        }
        index = index * 10 + (uint64_t)(step[i] - '0');
    }
    index = index < whole_size(array) ? thinned_index(array, (size_t)index) : UINT64_MAX;
    return index < voc_size(array) ? voc_item_at(array, (size_t)index) : NULL;
}

static const voc_value *take_step(const voc_value *value, const char *step, size_t size)
{
    if (voc_is(value, VOC_TYPE_ARRAY)) {
        return item_for(value, step, size);
    }
    for (size_t i = 0; voc_is(value, VOC_TYPE_OBJECT) && i < voc_size(value); i++) {
        const voc_member *member = voc_member_at(value, i);
        if (step_names(step, size, &member->name)) {
            return &member->value;
        }
    }
    return NULL;
}

const voc_value *voc_at_pointer(const voc_value *root, const char *pointer, size_t size)
{
    if (size > 0 && pointer[0] != '/') {
        return NULL;
    }
    for (size_t at = 0; root && at < size;) {
        const char *step = pointer + at + 1;
        const char *next = memchr(step, '/', size - at - 1);
        at = next ? (size_t)(next - pointer) : size;
        root = take_step(root, step, (size_t)(pointer + at - step));
    }
    return root;
}
