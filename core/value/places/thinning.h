/*
 * A thinned document is one whose large containers lack the children that were judged while they
 * were read (see stream/sift.c). These notes let counts, indexes, lines and columns still be those
 * of the whole.
 */
#ifndef VALUE_PLACES_THINNING_H
#define VALUE_PLACES_THINNING_H

#include "support/hints.h"

#include <vocable/value.h>

/*
 * In the tag of a container that lacks children, or has a descendant that does. The address of its
 * notes is just before its children.
 */
#define TAG_THINNED 0x20U

/*
 * What is left in the text of some children in a row: their first and last bytes, for excerpts. It
 * starts where the first of them did, and ends where the next child starts.
 */
struct cut {
    uint32_t offset;
    uint32_t size;
    size_t line; /* of its end, in the whole */
    size_t column;
};

/* The same children, as their array sees them. */
struct gap {
    size_t index;   /* of the item that follows, among those that are left */
    size_t missing; /* items in this gap and in those before it */
    size_t size;    /* of the cut */
};

/* The failures that a keyword would have counted in the children that are gone. */
struct omission {
    const void *keyword; /* whatever the caller knows it by */
    size_t count;
};

/* The notes on such a container. */
struct thinning {
    size_t
        position; /* in its parent: an index among those left, or its name's offset in the text */
    const struct thinning *inner; /* the notes on one of its children... */
    const struct thinning *next;  /* ...and on another of its parent's */
    size_t missing;               /* children */
    const struct gap *gaps;
    size_t gap_count;
    const struct omission *omissions;
    size_t omission_count;
};

static inline bool is_thinned(const voc_value *container)
{
    return UNLIKELY(container->tag & TAG_THINNED);
}

static inline const struct thinning *thinning_of(const voc_value *container)
{
    return ((const struct thinning *const *)(const void *)container->as.items)[-1];
}

/* How many children an array or object has, with those that are gone. */
static inline size_t whole_size(const voc_value *container)
{
    return voc_size(container) + (is_thinned(container) ? thinning_of(container)->missing : 0);
}

/* The index in the whole array of the item at `index`. */
size_t whole_index(const voc_value *array, size_t index);

/* The other way round. An item that is gone gives VOC_NOT_FOUND. */
size_t thinned_index(const voc_value *array, size_t index);

/* How many bytes of a cut stand before the item at `index`. */
size_t cut_before(const voc_value *array, size_t index);

/*
 * Gives the value that a document has just read its notes, which must outlast it. The offsets in
 * them count from `origin`. False for lack of memory.
 */
bool thinning_attach(voc_document *document, const struct thinning *thinning, const char *origin);

#endif
