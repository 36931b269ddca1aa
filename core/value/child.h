/* Children stand in a row, so an address alone tells whose child a value is, and which. */
#ifndef VALUE_CHILD_H
#define VALUE_CHILD_H

#include "support/arena.h"
#include "value/places/thinning.h"
#include "value/pointer.h"

#include <vocable/plugin.h>

#define TYPE_CONTAINER (VOC_TYPE_ARRAY | VOC_TYPE_OBJECT)

/* How many values its row has: items, or names and values in turn. 0 if it is no container. */
static inline size_t row_length(const voc_value *value)
{
    if (!voc_is(value, TYPE_CONTAINER)) {
        return 0;
    }
    return voc_kind_of(value) == VOC_OBJECT ? 2 * voc_size(value) : voc_size(value);
}

/* The index of an item, member value or member name, or VOC_NOT_FOUND for any other value. */
static inline size_t child_index(const voc_value *container, const voc_value *child)
{
    if (!voc_is(container, TYPE_CONTAINER)) {
        return VOC_NOT_FOUND;
    }
    size_t index = ((uintptr_t)child - (uintptr_t)container->as.items) / sizeof(voc_value);
    index >>= voc_kind_of(container) == VOC_OBJECT; /* a member is two values */
    return index < voc_size(container) ? index : VOC_NOT_FOUND;
}

/* An item or a member's value. */
static inline const voc_value *child_at(const voc_value *container, size_t index)
{
    return voc_kind_of(container) == VOC_ARRAY ? voc_item_at(container, index)
                                               : &voc_member_at(container, index)->value;
}

/* The name of the member that a child belongs to, or NULL for an item. */
static inline const voc_value *child_name(const voc_value *container, const voc_value *child)
{
    return voc_kind_of(container) == VOC_OBJECT
               ? &voc_member_at(container, child_index(container, child))->name
               : NULL;
}

/* Appends the child's step to a JSON Pointer. */
static inline void child_step(const voc_value *container, const voc_value *child,
                              struct buffer *pointer)
{
    const voc_value *name = child_name(container, child);
    if (name) {
        pointer_append(pointer, voc_text(name), voc_size(name));
    } else {
        buffer_putc(pointer, '/');
        buffer_number(pointer, whole_index(container, child_index(container, child)));
    }
}

#endif
