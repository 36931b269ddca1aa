/* A plugin with a syntax, which reads a text file as the array of its lines. */
#include <string.h>
#include <vocable/syntax.h>

static void parse(voc_builder *builder, const char *text, size_t size)
{
    voc_build_array(builder);
    for (size_t at = 0; at < size;) {
        const char *end = memchr(text + at, '\n', size - at);
        size_t length = end ? (size_t)(end - text) - at : size - at;
        voc_build_at(builder, at, length);
        voc_build_string(builder, text + at, length, VOC_TEXT_BORROW);
        at += length + 1;
    }
    voc_build_at(builder, 0, size);
    voc_build_end(builder);
}

static const voc_syntax lines = {
    .size = sizeof lines,
    .name = "lines",
    .extensions = VOC_LIST(char, ".txt"),
    .parse = parse,
};

VOC_PLUGIN(.name = "lines", .syntaxes = VOC_LIST(voc_syntax, &lines));
