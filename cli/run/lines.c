/* Reading JSON Lines a block at a time, in constant memory. */
#include "lines.h"

#include "../../util/count.h"

#include <errno.h>

enum {
    BLOCK_SIZE = 256 << 10, /* few reads, yet still in the cache when it is judged */
    LONGEST_MARK = 4
};

bool line_reader_open(struct line_reader *reader, const struct input *input, uint64_t longest,
                      voc_error *error)
{
    *reader = (struct line_reader){.longest = longest, .line = 1};
    return source_open(&reader->source, input, error);
}

void line_reader_close(struct line_reader *reader)
{
    source_close(&reader->source);
    buffer_free(&reader->undecoded);
    buffer_free(&reader->rest);
}

static bool read_more(struct line_reader *reader, struct buffer *into, voc_error *error)
{
    if (!buffer_reserve(into, BLOCK_SIZE)) {
        return input_error(error, ENOMEM);
    }
    size_t count = 0;
    if (!source_read(&reader->source, into->text + into->size, BLOCK_SIZE, &count, error)) {
        return false;
    }
    into->size += count;
    reader->bytes_read += count;
    reader->is_at_end = count == 0;
    return true;
}

static void drop_start(struct buffer *buffer, size_t size)
{
    buffer->size -= size;
    memmove(buffer->text, buffer->text + size, buffer->size);
}

/* A first line such as "1\n" is known to be UTF-8, and must not wait for four bytes. */
static void detect_encoding(struct line_reader *reader)
{
    struct buffer *start = &reader->undecoded;
    bool is_short_line = start->size > 1 && memchr(start->text, '\n', start->size) &&
                         !memchr(start->text, '\0', start->size) && (signed char)*start->text > 0;
    if (start->size >= LONGEST_MARK || is_short_line || reader->is_at_end) {
        size_t mark_size = 0;
        reader->encoding = voc_detect_encoding(start->text, start->size, &mark_size);
        reader->knows_encoding = true;
        drop_start(start, mark_size);
    }
}

static bool decode(struct line_reader *reader, struct buffer *block, voc_error *error)
{
    struct buffer *undecoded = &reader->undecoded;
    if (!buffer_reserve(block, 2 * undecoded->size + 1)) {
        return input_error(error, ENOMEM);
    }
    size_t used = undecoded->size;
    if (reader->encoding == VOC_UTF8) {
        buffer_append(block, undecoded->text, used);
    } else {
        block->size += voc_decode(reader->encoding, undecoded->text, undecoded->size, &used,
                                  block->text + block->size);
    }
    drop_start(undecoded, used);
    if (reader->is_at_end && undecoded->size > 0) {
        buffer_putc(block, '\xFF'); /* half a character, which the reader will refuse */
    }
    return true;
}

/* Adds what one read brings to the block. UTF-8 goes straight there. */
static bool fill(struct line_reader *reader, struct buffer *block, voc_error *error)
{
    if (reader->knows_encoding && reader->encoding == VOC_UTF8) {
        return read_more(reader, block, error);
    }
    if (!read_more(reader, &reader->undecoded, error)) {
        return false;
    }
    if (!reader->knows_encoding) {
        detect_encoding(reader);
    }
    return !reader->knows_encoding || decode(reader, block, error);
}

/* A lone CR is white space in JSON, but between a closing and an opening bracket it cannot be. */
static bool parts_records(const char *text, size_t size)
{
    const char *end = text + size;
    for (const char *at = text; (at = memchr(at, '\r', (size_t)(end - at))); at++) {
        if (at > text && at + 1 < end && (at[-1] == '}' || at[-1] == ']') &&
            (at[1] == '{' || at[1] == '[')) {
            return true;
        }
    }
    return false;
}

/* If the first line ends with a lone CR, all are taken to. Returns where new line ends may be. */
static size_t mend_line_ends(struct line_reader *reader, struct buffer *block, size_t from)
{
    if (reader->line == 1 && !reader->ends_lines_with_return) {
        size_t start = from > 2 ? from - 2 : 0;
        const char *newline = memchr(block->text + start, '\n', block->size - start);
        size_t end = newline ? (size_t)(newline - block->text) : block->size;
        reader->ends_lines_with_return = parts_records(block->text + start, end - start);
        from = reader->ends_lines_with_return ? 0 : from;
    }
    for (size_t i = from; reader->ends_lines_with_return && i < block->size; i++) {
        if (block->text[i] == '\r') {
            block->text[i] = '\n';
        }
    }
    return from;
}

bool line_reader_next(struct line_reader *reader, struct buffer *block, voc_error *error)
{
    buffer_clear(block);
    buffer_append(block, reader->rest.text, reader->rest.size);
    buffer_clear(&reader->rest);
    while (!reader->is_at_end) {
        size_t searched = block->size;
        if (!fill(reader, block, error)) {
            return false;
        }
        searched = mend_line_ends(reader, block, searched);
        const char *newline = memrchr(block->text + searched, '\n', block->size - searched);
        if (newline) {
            size_t whole = (size_t)(newline + 1 - block->text);
            buffer_append(&reader->rest, newline + 1, block->size - whole);
            block->size = whole;
            reader->line += count_newlines(block->text + searched, whole - searched);
            break;
        }
        if (searched > BLOCK_SIZE && searched - BLOCK_SIZE > reader->longest) {
            block->size = searched;
            block->text[searched - 1] = '?'; /* so that what is kept cannot pass for blank */
        }
    }
    return true;
}

bool records_trim(struct records *records)
{
    static const char mark[] = "\xEF\xBB\xBF";
    if (records->size >= strlen(mark) && memcmp(records->text, mark, strlen(mark)) == 0) {
        records->text += strlen(mark);
        records->size -= strlen(mark);
    }
    for (size_t i = 0; i < records->size; i++) {
        char byte = records->text[i];
        if (byte != ' ' && byte != '\t' && byte != '\r') {
            return true;
        }
    }
    return false;
}
