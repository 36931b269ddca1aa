/* Cutting a stream in any Unicode encoding into blocks of whole lines of UTF-8. */
#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "source.h"

#include <vocable/value.h>

struct line_reader {
    struct source source;
    uint64_t longest; /* of a longer line only a part is kept, which is still too long */
    size_t line;      /* the number of the next one */
    uint64_t bytes_read;
    voc_encoding encoding;
    bool knows_encoding;
    bool ends_lines_with_return;
    bool is_at_end;
    struct buffer undecoded; /* bytes that are not yet UTF-8 */
    struct buffer rest;      /* the start of a line whose end has not come */
};

/* After it succeeds, call line_reader_close(). */
bool line_reader_open(struct line_reader *reader, const struct input *input, uint64_t longest,
                      voc_error *error);
void line_reader_close(struct line_reader *reader);

/* Replaces `block` with the next lines, as soon as one is whole. It is empty only at the end. */
bool line_reader_next(struct line_reader *reader, struct buffer *block, voc_error *error);

/* The lines of a block that are not blank. */
struct records {
    const char *next;
    const char *end;
    size_t next_line;
    const char *text; /* the current record, with its size and line */
    size_t size;
    size_t line;
};

static inline struct records records_of(const struct buffer *block, size_t first_line)
{
    return (struct records){block->text, block->text + block->size, .next_line = first_line};
}

/* Drops a byte-order mark, as joining files leaves them. False if the rest is blank. */
bool records_trim(struct records *records);

static inline bool records_next(struct records *records)
{
    while (records->next < records->end) {
        const char *start = records->next;
        const char *newline = memchr(start, '\n', (size_t)(records->end - start));
        records->text = start;
        records->size = (size_t)((newline ? newline : records->end) - start);
        records->line = records->next_line++;
        records->next = newline ? newline + 1 : records->end;
        if ((signed char)*start > ' ' || records_trim(records)) {
            return true;
        }
    }
    return false;
}

#endif
