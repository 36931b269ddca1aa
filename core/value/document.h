/* The inside of a voc_document, shared by the files of the reader. */
#ifndef VALUE_DOCUMENT_H
#define VALUE_DOCUMENT_H

#include "support/buffer.h"
#include "value/levels.h"
#include "value/stops.h"

#include <vocable/value.h>

enum { NAME_BUCKETS = 2048 };

struct voc_document {
    struct arena arena;
    voc_value root;
    const char *text; /* NULL if the value is not from text */
    const char *end;
    unsigned flags;
    voc_error *error;
    uint64_t most_nesting;
    uint64_t most_bytes;

    struct levels levels;
    bool is_mapped; /* the text is read with the help of `stops` */
    struct stops stops;

    bool has_root;
    struct places *places; /* in the arena, once something is located */
    struct buffer file;
    struct buffer decoded;

    /* Objects are numbered as they open. For each hash, this is the last to have such a name. */
    uint32_t object_count;
    uint32_t last_with_name[NAME_BUCKETS];
};

/* Forgets the last value. */
static inline void document_restart(voc_document *document, voc_error *error)
{
    arena_reset(&document->arena);
    document->text = NULL;
    document->error = error;
    document->has_root = false;
    document->places = NULL;
}

/* Where a function returns a position in the text, NULL means that the error is set. */

/* --- reader.c --- */

bool read_text(voc_document *document);

/* --- tokens.c: the less common ways of a token --- */

/* Skips white space, and comments if they are allowed. */
const char *skip_blanks(voc_document *document, const char *at);

/* `start` follows the opening quote, and the text up to `at` is plain. */
const char *read_string_slowly(voc_document *document, const char *start, const char *at,
                               voc_value *string);
const char *read_number_slowly(voc_document *document, const char *start, voc_value *number);

/* Where the text of a string that the reader made starts, after its quote. */
const char *string_start(const voc_document *document, const voc_value *string);

/* --- duplicates.c --- */

/* Removes all but the last member of each name, and lowers `*count`. */
bool remove_duplicates(voc_document *document, voc_member *members, size_t *count);

/* --- syntax.c: each sets the error and returns NULL --- */

const char *fail_at(voc_document *document, const char *at, const char *format, ...)
    VOC_PRINTF(3, 4);
const char *fail_limit(voc_document *document, const char *at, voc_limit limit, uint64_t value);
const char *fail_memory(voc_document *document);
const char *fail_encoding(voc_document *document, const char *at);

/* Says what is there instead, and what the writer probably had in mind. */
const char *fail_expecting(voc_document *document, const char *at, const char *expected);

/* --- locate.c --- */

struct line_and_column {
    uint32_t line;
    uint32_t column;
};

struct line_and_column advance(struct line_and_column from, const char *text, size_t size);

#endif
