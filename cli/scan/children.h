/* Going through the children of any value. */
#ifndef CLI_SCAN_CHILDREN_H
#define CLI_SCAN_CHILDREN_H

#include <vocable/value.h>

/* An item, or the value of a member. NULL past the last, and for a value that has none. */
static inline const voc_value *child_at(const voc_value *value, size_t index)
{
    if (!voc_is(value, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT) || index >= voc_size(value)) {
        return NULL;
    }
    return voc_is(value, VOC_TYPE_ARRAY) ? voc_item_at(value, index)
                                         : &voc_member_at(value, index)->value;
}

#endif
