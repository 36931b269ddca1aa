/*
 * The hash by which GitHub's code scanning recognises a line in a later commit. Its upload action
 * works out the same value from the file, and complains of a report that has another.
 */
#ifndef REPORT_LINE_HASH_H
#define REPORT_LINE_HASH_H

#include "support/list.h"
#include "support/table.h"
#include "text/excerpt.h"

/* Goes through the lines of one file, from the top. All zeros is a new one. */
struct line_hasher {
    size_t next;                  /* the offset of the first line that is not hashed yet */
    const struct line_hash *last; /* of the line before that */
    struct list hashes;           /* of struct line_hash: one for each value so far */
    struct table by_value;        /* the same */
    struct arena arena;
};

struct line_hash {
    uint64_t value;
    uint64_t count; /* which line this is, from 1, of those that have the value */
};

/*
 * That of the line on which a passage starts, or NULL for lack of memory. The passage's text is the
 * whole file, and it starts no earlier than the last one that the hasher was given.
 */
const struct line_hash *hash_line(struct line_hasher *hasher, const struct passage *passage);

/* Makes it ready for another file, and keeps its memory. */
void line_hasher_reset(struct line_hasher *hasher);

void line_hasher_free(struct line_hasher *hasher);

#endif
