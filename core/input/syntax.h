/* The built-in syntaxes, and reading the text of one document in any syntax. */
#ifndef INPUT_SYNTAX_H
#define INPUT_SYNTAX_H

#include <vocable/syntax.h>

/* These have no `parse`: voc_document_read() reads them. */
extern const voc_syntax syntax_json, syntax_jsonc, syntax_jsonl;

static inline bool syntax_is_built_in(const voc_syntax *syntax)
{
    return syntax == &syntax_json || syntax == &syntax_jsonc || syntax == &syntax_jsonl;
}

/* voc_detect_encoding(), unless the syntax allows only UTF-8. */
voc_encoding syntax_encoding(const voc_syntax *syntax, const char *bytes, size_t size,
                             size_t *mark_size);

/* One document that has been cut from its input. */
struct piece {
    const char *text; /* UTF-8 */
    size_t size;
    size_t lines_before;
    bool is_alone;          /* the input has no other */
    uint64_t *repeats_left; /* of the stream, for voc_build_repeat() */
};

const voc_value *syntax_read_piece(const voc_syntax *syntax, voc_document *document,
                                   const struct piece *piece, unsigned flags, voc_error *error);

/*
 * After a piece has been read as JSON: makes the lines of the document, and of the error unless
 * that is NULL, count from the top of the input.
 */
void syntax_place_piece(voc_document *document, const struct piece *piece, voc_error *error);

/* How many lines end in the text. */
size_t syntax_count_lines(const voc_syntax *syntax, const char *text, size_t size);

#endif
