/*
 * Whatever follows a magic number, reading ends in an error or at the end of the data. It gives the
 * same records of JSON Lines from a whole text as from the parts of a stream that comes in pieces.
 */
#include "fuzz/fuzzer.h"

#include <string.h>
#include <vocable/vocable.h>

enum { MOST_RECORDS = 1 << 12, LONGEST_RECORD = 1 << 12, PIECE = 61 };

struct rest {
    const uint8_t *data;
    size_t size;
};

static bool read_a_piece(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    struct rest *rest = state;
    *count = rest->size < PIECE ? rest->size : PIECE;
    require(*count <= room && error);
    memcpy(bytes, rest->data, *count);
    *rest = (struct rest){rest->data + *count, rest->size - *count};
    return true;
}

static const voc_entry *next_in_parts(voc_reader *part, voc_reader *stream, voc_error *error)
{
    const voc_entry *entry = voc_reader_next(part, error);
    return entry || !voc_reader_open_part(part, stream) ? entry : voc_reader_next(part, error);
}

/*
 * False where the two may differ. How much libzstd gives before it meets damage depends on the
 * pieces, and so does whether a very long blank line passes the limit.
 */
static bool compare_next(voc_reader *whole, voc_reader *part, voc_reader *stream)
{
    voc_error error;
    voc_error twin_error;
    const voc_entry *entry = voc_reader_next(whole, &error);
    const voc_entry *twin = next_in_parts(part, stream, &twin_error);
    if ((entry && !entry->document) || (twin && !twin->document)) {
        voc_code code = entry && !entry->document ? error.code : twin_error.code;
        require(code == VOC_ERROR_IO || code == VOC_ERROR_LIMIT_EXCEEDED);
        return false;
    }
    require(!entry == !twin);
    if (entry) {
        require(entry->line == twin->line && !entry->value == !twin->value);
        require(entry->value ? voc_equal(entry->value, twin->value)
                             : strcmp(error.message, twin_error.message) == 0);
    }
    return entry != NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    voc_registry *registry = voc_registry_new_empty(NULL);
    require(registry);
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, LONGEST_RECORD);
    const voc_syntax *syntax = voc_registry_find_syntax(registry, "jsonl", NULL);
    voc_reader *whole = voc_reader_new(registry, NULL);
    voc_reader *stream = voc_reader_new(registry, NULL);
    voc_reader *part = voc_reader_new(registry, NULL);
    require(whole && stream && part);
    struct rest rest = {data, size};
    voc_reader_open_text(whole, syntax, (const char *)data, size);
    voc_reader_open_stream(stream, syntax, read_a_piece, &rest);
    size_t count = 0;
    while (count < MOST_RECORDS && compare_next(whole, part, stream)) {
        count++;
    }
    voc_reader_free(part);
    voc_reader_free(stream);
    voc_reader_free(whole);
    voc_registry_free(registry);
    return 0;
}
