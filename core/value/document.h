/* The inside of a voc_document, shared by the files of the reader. */
#ifndef VALUE_DOCUMENT_H
#define VALUE_DOCUMENT_H

#include "support/arena.h"
#include "value/builder.h"
#include "value/name.h"
#include "value/read/levels.h"
#include "value/read/stops.h"

#include <vocable/value.h>

enum { NAME_BUCKETS = 2048 };

/* What is known of where the values stand. All zeros is nothing. Its pointers are to the arena. */
struct places {
    struct span root;
    struct row *last_row; /* the spans of each container's children */
    size_t row_count;
    struct row **rows;                   /* by address, once a value is located */
    struct line_and_column *checkpoints; /* likewise */
    const struct cut *cuts;              /* of a thinned text; borrowed */
    size_t cut_count;
    unsigned searches; /* that were made before there were rows */
    bool lacks_memory; /* for an index */
};

struct voc_document {
    struct arena arena;
    voc_value root;
    const char *text; /* NULL if the value is not from text */
    const char *end;
    unsigned flags;
    voc_error *error;
    uint64_t most_nesting;
    uint64_t most_bytes;
    uint64_t most_repeats; /* see voc_build_repeat(); 0 for a bound that suits the input */

    struct levels levels;
    bool is_mapped; /* the text is read with the help of `stops` */
    struct stops stops;
    bool is_reused; /* it has had a value before, or will have many, so it keeps its tools */

    bool has_root;
    bool is_built;  /* by `builder`, and not by the reader of JSON */
    bool has_fault; /* the last read failed at `fault` */
    struct span fault;
    size_t lines_before; /* the text, in the input that it was cut from */
    struct places places;
    voc_builder builder;
    struct buffer file;
    struct buffer decoded;

    /* Objects are numbered as they open. For each hash, this is the last to have such a name. */
    uint32_t object_count;
    uint32_t *last_with_name; /* NAME_BUCKETS of them */
};

/* Forgets the last value. */
static inline void document_restart(voc_document *document, voc_error *error)
{
    arena_reset(&document->arena);
    document->text = NULL;
    document->error = error;
    document->has_root = document->is_built = document->has_fault = false;
    document->lines_before = 0;
    document->places = (struct places){0};
}

/* The slow half of document_ready_names(). */
bool document_renew_names(voc_document *document);

/*
 * Call it before each value is made: no value has as many objects as are then left to number. False
 * for lack of memory.
 */
static inline bool document_ready_names(voc_document *document)
{
    return (document->last_with_name && document->object_count <= UINT32_MAX / 4) ||
           document_renew_names(document);
}

/*
 * Returns whether the object may have had this name before. It can only if the name's bucket was
 * last used by this object, or by one inside it: those have higher numbers. The depth keeps a
 * child's "name" apart from its parent's.
 */
static inline bool document_note_name(voc_document *document, uint32_t tag, size_t depth,
                                      uint32_t object_number)
{
    uint32_t *last = &document->last_with_name[((tag >> TAG_HASH_SHIFT) + depth) % NAME_BUCKETS];
    bool may_repeat = *last >= object_number;
    *last = object_number;
    return may_repeat;
}

/* A size limit that has been set also bounds what aliases may repeat. */
static inline uint64_t most_repeats_under(uint64_t document_size)
{
    return document_size == voc_limit_default(VOC_LIMIT_DOCUMENT_SIZE) ? 0 : document_size;
}

/* Where a function returns a position in the text, NULL means that the error is set. */

/* --- read/reader.c --- */

/* Starts on a text. It sets `is_mapped`, and fails only for lack of memory. */
bool reader_start(voc_document *document, const char *text, size_t size, unsigned flags);

/* Reads the one value at `at` into `root`, and returns its end. It ends the life of the last. */
const char *read_value(voc_document *document, const char *at);

/* --- read/compact.c --- */

/*
 * A program that keeps many documents reads each only once. So after its first value a document
 * gives up the memory that it needs only for reading, and keeps a small value in one tight block.
 */
void document_compact(voc_document *document);

/* --- read/tokens.c: the less common ways of a token --- */

/* Skips white space, and comments if they are allowed. */
const char *skip_blanks(voc_document *document, const char *at);

/* Checks the rest of a string, and returns its closing quote. See the next for `start` and `at`. */
const char *find_quote(voc_document *document, const char *start, const char *at,
                       bool *has_escapes);

/* `start` follows the opening quote, and the text up to `at` is plain. */
const char *read_string_slowly(voc_document *document, const char *start, const char *at,
                               voc_value *string);
const char *read_number_slowly(voc_document *document, const char *start, voc_value *number);

/* Where the text of a string that the reader made starts, after its quote. */
const char *string_start(const voc_document *document, const voc_value *string);

/* --- read/duplicates.c --- */

/* Removes all but the last member of each name, and lowers `*count`. */
bool remove_duplicates(voc_document *document, voc_member *members, size_t *count);

/*
 * Likewise, and removes their `spans`, two for each, unless that is NULL. If `repeat` is given and
 * a name is repeated, it stores that member's index instead. False, with no error, for lack of
 * memory.
 */
bool keep_last_of_names(voc_document *document, voc_member *members, struct span *spans,
                        size_t *count, size_t *repeat);

void error_repeated_name(voc_error *error, const voc_value *name);

/* --- read/errors.c: each sets the error and returns NULL --- */

const char *fail_at(voc_document *document, const char *at, const char *format, ...)
    VOC_PRINTF(3, 4);
const char *fail_limit(voc_document *document, const char *at, voc_limit limit, uint64_t value);
const char *fail_memory(voc_document *document);
const char *fail_encoding(voc_document *document, const char *at);

/* Says what is there instead, and what the writer probably had in mind. */
const char *fail_expecting(voc_document *document, const char *at, const char *expected);

/* --- places/ --- */

/* Notes where the `length` children in a row stand. False for lack of memory. */
bool places_add_row(voc_document *document, const voc_value *first, const struct span *spans,
                    size_t length);

/* Says that the text which has just been read, or has failed to be, is thinned by these cuts. */
void places_note_cuts(voc_document *document, const struct cut *cuts, size_t count);

/* Like span_of_value(), for JSON text. It needs no index. */
bool seek_span(voc_document *document, const voc_value *value, struct span *span);

/* The two halves of voc_document_locate(). */
bool span_of_value(voc_document *document, const voc_value *value, struct span *span);
bool place_of_span(voc_document *document, struct span span, voc_place *place);

/* The place of an offset, counted from the start of the text with no index. */
voc_place place_slowly(const voc_document *document, size_t offset);

/* Gives the error that has just been set its line and column. */
void place_error(voc_document *document, struct span span);

#endif
