/*
 * Whatever the bytes, each document is a value that JSON can write, or an error with a place; every
 * place lies in the text; and a stream that comes in small pieces reads as the whole text does.
 */
#include "fuzz/fuzzer.h"

#include <string.h>
#include <vocable/vocable.h>

#ifndef SYNTAX
#define SYNTAX "yaml"
#endif

enum { MOST_NESTING = 64, MOST_BYTES = 1 << 16 };

struct trickle {
    const uint8_t *data;
    size_t left;
};

static bool read_a_little(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    struct trickle *trickle = state;
    *count = trickle->left == 0 ? 0 : 1 + trickle->left % 5;
    *count = *count < trickle->left ? *count : trickle->left;
    require(*count <= room && error);
    memcpy(bytes, trickle->data, *count);
    trickle->data += *count;
    trickle->left -= *count;
    return true;
}

static void require_inside(voc_document *document, const voc_place *place)
{
    size_t size = 0;
    require(voc_document_text(document, &size) && place->offset + place->size <= size);
    require(place->line > 0 && place->column > 0);
}

/* It follows only the last child, since aliases can make a value huge. */
static void require_places(voc_document *document, const voc_value *value)
{
    voc_place place;
    require(voc_document_locate(document, value, &place));
    require_inside(document, &place);
    if (voc_is(value, VOC_TYPE_ARRAY) && voc_size(value) > 0) {
        require_places(document, voc_item_at(value, voc_size(value) - 1));
    } else if (voc_is(value, VOC_TYPE_OBJECT) && voc_size(value) > 0) {
        require_places(document, &voc_member_at(value, 0)->name);
        require_places(document, &voc_member_at(value, voc_size(value) - 1)->value);
    }
}

static void require_json(const voc_value *value)
{
    size_t size = voc_print(value, NULL, 0);
    char *text = malloc(size + 1);
    voc_document *document = voc_document_new(NULL);
    require(text && document);
    voc_print(value, text, size + 1);
    const voc_value *again = voc_document_read(document, text, size, VOC_READ_UNIQUE_NAMES, NULL);
    require(again && voc_equal(value, again));
    voc_document_free(document);
    free(text);
}

static void compare(voc_reader *whole, voc_reader *stream)
{
    voc_error error;
    voc_error stream_error;
    voc_document *document = voc_reader_document(whole);
    for (const voc_entry *entry; (entry = voc_reader_next(whole, &error));) {
        const voc_entry *twin = voc_reader_next(stream, &stream_error);
        require(twin && twin->line == entry->line && twin->is_alone == entry->is_alone);
        voc_place place;
        if (entry->value) {
            require(twin->value && voc_equal(entry->value, twin->value));
            require_places(document, entry->value);
            require_json(entry->value);
        } else {
            require(!twin->value && strcmp(error.message, stream_error.message) == 0);
            require(error.code == VOC_ERROR_SYNTAX || error.code == VOC_ERROR_LIMIT_EXCEEDED);
            require(voc_document_locate_error(document, &place) && place.line == error.line);
            require_inside(document, &place);
        }
    }
    require(!voc_reader_next(stream, NULL));
}

static voc_registry *registry;

/* The plugin is loaded before the fuzzer starts, so that the fuzzer follows its branches. */
__attribute__((constructor)) static void load_plugin(void)
{
    registry = voc_registry_new_empty(NULL);
    require(registry && voc_registry_load_plugin(registry, SYNTAX, NULL));
    voc_registry_set_limit(registry, VOC_LIMIT_NESTING, MOST_NESTING);
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, MOST_BYTES);
}

/* The reader decompresses these, so their errors have no place. They are for compressed.c. */
static bool starts_as_compressed(const uint8_t *data, size_t size)
{
    return (size >= 2 && memcmp(data, "\x1F\x8B", 2) == 0) ||
           (size >= 4 && (memcmp(data, "\x28\xB5\x2F\xFD", 4) == 0 ||
                          (data[0] >> 4 == 5 && memcmp(data + 1, "\x2A\x4D\x18", 3) == 0)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (starts_as_compressed(data, size)) {
        return 0;
    }
    const voc_syntax *syntax = voc_registry_find_syntax(registry, SYNTAX, NULL);
    voc_reader *whole = voc_reader_new(registry, NULL);
    voc_reader *stream = voc_reader_new(registry, NULL);
    require(syntax && whole && stream);
    struct trickle trickle = {data, size};
    voc_reader_open_text(whole, syntax, (const char *)data, size);
    voc_reader_open_stream(stream, syntax, read_a_little, &trickle);
    compare(whole, stream);
    voc_reader_free(whole);
    voc_reader_free(stream);
    return 0;
}
