/* Values from text in any syntax, and the way back from a value to where it is written. */
#ifndef CLI_READER_H
#define CLI_READER_H

#include "excerpt.h"
#include "syntax.h"

struct reader {
    voc_document *document;
    struct converter *converter; /* made for the first YAML */
    uint64_t most_nesting;
    uint64_t most_bytes;
    enum syntax syntax;
    const char *bytes;
    size_t size;
    bool has_next;
    size_t line; /* where the current document starts, if its file can have several; otherwise 0 */
    voc_error error;
    struct span error_span; /* for YAML */
};

void reader_init(struct reader *reader, const voc_registry *registry);
void reader_free(struct reader *reader);

/* Starts on a whole file that is not JSON Lines. The bytes must stay as they are. */
void reader_start(struct reader *reader, enum syntax syntax, const char *bytes, size_t size);

/* While `has_next`: the next document, or NULL with `error`. It ends the life of the last. */
const voc_value *reader_next(struct reader *reader);

/* The same for one line of JSON Lines. */
static inline const voc_value *reader_read_line(struct reader *reader, const char *text,
                                                size_t size, size_t line)
{
    reader->syntax = SYNTAX_JSONL;
    reader->bytes = text;
    reader->size = size;
    reader->line = line;
    return voc_document_read(reader->document, text, size, 0, &reader->error);
}

/* The text that spans refer to; its `text` may be NULL. */
struct quotable reader_source(const struct reader *reader);

/* Where a value or name is written. With a column of 0 if that is not known. */
struct span reader_locate(struct reader *reader, const voc_value *value);

/* Where the error of the last read stands. */
struct span reader_error_span(const struct reader *reader);

#endif
