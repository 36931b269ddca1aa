/* Reading an input that must hold just one document, such as a schema. */
#include "input/input.h"

#include "support/error.h"
#include "value/document.h"

#include <ctype.h>

static void refuse_second(const voc_syntax *syntax, voc_document *document,
                          const struct piece *second, const char *what, voc_error *error)
{
    char name[32] = "";
    for (size_t i = 0; syntax->name && syntax->name[i] && i + 1 < sizeof name; i++) {
        name[i] = (char)toupper((unsigned char)syntax->name[i]);
    }
    voc_builder *builder = voc_document_build(document, second->text, second->size, 0, error);
    document->lines_before = second->lines_before;
    voc_build_fail(builder, VOC_ERROR_SYNTAX, "%s is one %s document, but another starts here",
                   what, name);
}

const voc_value *syntax_read_one(const voc_syntax *syntax, voc_document *document,
                                 const char *bytes, size_t size, unsigned flags, const char *what,
                                 voc_error *error)
{
    struct input input = {0};
    struct piece piece;
    const voc_value *value = NULL;
    syntax = syntax == &syntax_jsonl ? &syntax_json : syntax;
    input_open(&input, syntax, &(struct origin){.text = bytes, .size = size});
    document_restart(document, error);
    if (input_next(&input, document->most_bytes, UINT64_MAX, &piece, error) == FOUND_PIECE) {
        value = syntax_read_piece(syntax, document, &piece, flags, error);
    }
    if (value && !piece.is_alone) {
        value = NULL;
        document_restart(document, error);
        enum found found = input_next(&input, document->most_bytes, UINT64_MAX, &piece, error);
        if (found == FOUND_PIECE) {
            refuse_second(syntax, document, &piece, what, error);
        } else if (found == FOUND_END) {
            /* The search for a second document gave up, in a gap that is longer than the limit. */
            error_limit(error, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes);
        }
    }
    /* If the text had to be decompressed or decoded, it must last as long as the value. */
    buffer_free(&document->decoded);
    document->decoded = input.window.decoded;
    input.window.decoded = (struct buffer){0};
    input_free(&input);
    return value;
}
