#include "support/sized.h"

#include <string.h>

/* Far above any real struct: a larger size means that the member was never set. */
enum { LARGEST_STRUCT = 4096 };

/* Each of these structs holds a size_t, so a size that is no multiple of one would cut a member. */
static bool is_possible(const struct sized_struct *type, size_t size)
{
    return size > sizeof(size_t) && size >= type->least && size <= LARGEST_STRUCT &&
           size % _Alignof(size_t) == 0;
}

bool sized_copy(const struct sized_struct *type, void *copy, const void *given, size_t given_size,
                voc_error *error)
{
    size_t size = given_size > 0 ? given_size : type->size_if_unset;
    if (!is_possible(type, size)) {
        return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                             "a %s has the size %zu: set its member `size` to sizeof(%s)",
                             type->name, size, type->name);
    }
    for (size_t i = type->size; i < size; i++) {
        if (((const char *)given)[i] != 0) {
            return voc_error_set(error, VOC_ERROR_ABI_MISMATCH,
                                 "a %s uses a member from a release later than %d.%d.%d",
                                 type->name, VOC_VERSION_MAJOR, VOC_VERSION_MINOR,
                                 VOC_VERSION_PATCH);
        }
    }
    sized_copy_unchecked(copy, type->size, given, size);
    return true;
}

void sized_copy_unchecked(void *copy, size_t copy_size, const void *given, size_t given_size)
{
    size_t shared = given_size < copy_size ? given_size : copy_size;
    memcpy(copy, given, shared);
    memset((char *)copy + shared, 0, copy_size - shared);
}
