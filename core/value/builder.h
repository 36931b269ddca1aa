/* The inside of a voc_builder, which is a part of its document. */
#ifndef VALUE_BUILDER_H
#define VALUE_BUILDER_H

#include <vocable/syntax.h>

/* Some bytes of a document's text. */
struct span {
    uint32_t offset;
    uint32_t size;
};

/* An array or object that is still open. */
struct frame {
    size_t first; /* the index of its first child among the waiting values */
    voc_kind kind;
    unsigned flags; /* VOC_NAMES_* */
    uint32_t object_number;
    bool may_repeat; /* two of its names may be the same */
};

/* All zeros is a new one. Its arrays are kept from one value to the next. */
struct voc_builder {
    voc_document *document;
    bool has_failed;
    bool is_empty;  /* it was finished with no value */
    struct span at; /* the current place */

    /* The children of the open containers wait here, and move to the arena when theirs closes. */
    voc_value *values;
    struct span *spans; /* of each value */
    size_t count;
    size_t capacity;

    struct frame frame;  /* the innermost, or one of no kind whose child is the root */
    struct frame *outer; /* those around it */
    size_t depth;
    size_t outer_capacity;

    uint64_t bytes_left;   /* for a value with no text, which has no other measure of its size */
    uint64_t repeats_left; /* see voc_build_repeat() */
};

/* What a stream may repeat: so many bytes, and so many more for each of its own. */
enum { FREE_REPEATS = 8 << 20, REPEATS_PER_BYTE = 16 };

/* The bytes that an input of `size` bytes may repeat, and the error for one that repeats more. */
uint64_t repeats_allowed(const voc_document *document, uint64_t size);
bool error_repeats(voc_error *error, const char *cause);

void builder_free(voc_builder *builder);

#endif
