/*
 * Public structs that state their own size, so that they can grow at the end.
 *
 * The caller may have been compiled with the headers of another release. Its struct is then shorter
 * or longer than the library's, so the library works on a copy, and never reads past `size`.
 */
#ifndef SUPPORT_SIZED_H
#define SUPPORT_SIZED_H

#include <vocable/base.h>

/* The size that a struct had when `member` was its last, with the padding after that. */
#define SIZE_UP_TO(type, member)                                                                   \
    ((offsetof(type, member) + sizeof(((type *)NULL)->member) + _Alignof(type) - 1) /              \
     _Alignof(type) * _Alignof(type))

struct sized_struct {
    const char *name; /* for messages */
    size_t size;      /* in this release */
    size_t least;     /* that holds the members which are needed; 0 if one member is enough */
    /*
     * Release 1.1 did not look at `size` in some calls, so programs may have left it unset. There,
     * a size that no release can have had stands for the size in that release. If this is 0, such
     * a size is VOC_ERROR_INVALID_ARGUMENT.
     */
    size_t size_if_unset;
};

/*
 * Copies the caller's struct, which states `given_size`. The members that it lacks become zero, and
 * those that this release lacks are left out.
 */
bool sized_copy(const struct sized_struct *type, void *copy, const void *given, size_t given_size,
                voc_error *error);

/* The copying alone, for a call that has no way to fail. */
void sized_copy_unchecked(void *copy, size_t copy_size, const void *given, size_t given_size);

#endif
