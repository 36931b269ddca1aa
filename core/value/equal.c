/* Equality as JSON Schema defines it. */
#include "value/name.h"
#include "value/number.h"
#include "value/set.h"

/* Up to this many members, searching for each is quicker than making a set. */
enum { NARROW_OBJECT = 64 };

/* Compares the members from `first` on. Without memory for a set it is slow, but still right. */
__attribute__((noinline)) static bool equal_shuffled(const voc_value *a, const voc_value *b,
                                                     size_t first)
{
    struct arena arena = {0};
    size_t count = voc_size(b);
    const voc_set *names = count > NARROW_OBJECT ? set_new(&arena, b->as.items, count, 2) : NULL;
    bool is_equal = true;
    for (size_t i = first; is_equal && i < count; i++) {
        const voc_member *member = voc_member_at(a, i);
        const voc_value *other = NULL;
        if (names) {
            size_t index = set_find_string(names, &member->name);
            other = index == VOC_NOT_FOUND ? NULL : &voc_member_at(b, index)->value;
        } else {
            other = voc_find(b, &member->name);
        }
        is_equal = other && voc_equal(&member->value, other);
    }
    arena_free(&arena);
    return is_equal;
}

static bool equal_objects(const voc_value *a, const voc_value *b)
{
    for (size_t i = 0; i < voc_size(a); i++) {
        const voc_member *left = voc_member_at(a, i);
        const voc_member *right = voc_member_at(b, i);
        if (!same_name(&left->name, &right->name)) {
            return equal_shuffled(a, b, i);
        }
        if (!voc_equal(&left->value, &right->value)) {
            return false;
        }
    }
    return true;
}

static bool equal_arrays(const voc_value *a, const voc_value *b)
{
    for (size_t i = 0; i < voc_size(a); i++) {
        if (!voc_equal(voc_item_at(a, i), voc_item_at(b, i))) {
            return false;
        }
    }
    return true;
}

bool voc_equal(const voc_value *a, const voc_value *b)
{
    if (voc_is(a, VOC_TYPE_NUMBER)) {
        return voc_is(b, VOC_TYPE_NUMBER) && !((a->tag ^ b->tag) & TAG_BIG) &&
               voc_number_compare(a, b) == 0;
    }
    if (voc_kind_of(a) != voc_kind_of(b) || a->size != b->size) {
        return false;
    }
    switch (voc_kind_of(a)) {
    case VOC_STRING:
        return same_bytes(a->as.text, b->as.text, a->size);
    case VOC_ARRAY:
        return equal_arrays(a, b);
    case VOC_OBJECT:
        return equal_objects(a, b);
    default:
        return voc_is_true(a) == voc_is_true(b);
    }
}
