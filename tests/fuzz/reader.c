/*
 * Whatever the bytes, both readers agree, and a value can be located, and printed to be read back.
 * The size picks the flags.
 */
#include "fuzz/fuzzer.h"
#include "value/twins.h"

static void locate_all(voc_document *document, const voc_value *value)
{
    voc_place place;
    size_t size = 0;
    voc_document_text(document, &size);
    require(voc_document_locate(document, value, &place) && place.offset + place.size <= size);
    size_t children = voc_is(value, VOC_TYPE_OBJECT) ? 2 : voc_is(value, VOC_TYPE_ARRAY);
    for (size_t i = 0; i < children * voc_size(value); i++) {
        locate_all(document, &value->as.items[i]);
    }
}

/* The first place is found by a search, and later ones in an index. `choice` picks the value. */
static void locate_both_ways(voc_document *document, const voc_value *value, size_t choice)
{
    for (; choice > 0 && voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_ARRAY) && voc_size(value) > 0;
         choice /= 3) {
        size_t width = voc_is(value, VOC_TYPE_OBJECT) ? 2 : 1;
        value = &value->as.items[choice % (width * voc_size(value))];
    }
    voc_place first;
    voc_place later;
    require(voc_document_locate(document, value, &first));
    for (int i = 0; i < 20; i++) {
        require(voc_document_locate(document, value, &later));
        require(first.offset == later.offset && first.size == later.size);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    voc_document *const documents[] = {voc_document_new(NULL), voc_document_new(NULL)};
    const voc_value *value = NULL;
    require(readers_agree(documents, (const char *)data, size, size % 8, &value));
    if (value) {
        locate_both_ways(documents[0], value, size);
        locate_all(documents[0], value);
        size_t length = voc_print(value, NULL, 0);
        char *text = malloc(length + 1);
        voc_print(value, text, length + 1);
        const voc_value *again =
            voc_document_read(documents[1], text, length, VOC_READ_UNIQUE_NAMES, NULL);
        require(again && voc_equal(value, again));
        free(text);
    }
    voc_document_free(documents[0]);
    voc_document_free(documents[1]);
    return 0;
}
