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
    size_t size = is_possible(type, given_size) ? given_size : type->size_if_unset;
    if (size == 0) {
        return voc_error_set(error, VOC_ERROR_INVALID_ARGUMENT,
                             "a %s has the size %zu: set its member `size` to sizeof(%s)",
                             type->name, given_size, type->name);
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
