/* Cutting an expression into tokens. */
#ifndef CEL_LEXER_H
#define CEL_LEXER_H

#include "tree.h"

enum cel_token_kind {
    TOKEN_END, /* also after an error */
    TOKEN_LITERAL,
    TOKEN_NAME,
    TOKEN_QUOTED_NAME, /* `content-type` */
    TOKEN_SIGN         /* an operator or a mark of punctuation, and the word "in" */
};

struct cel_token {
    enum cel_token_kind kind;
    size_t start;
    size_t end;
    /* Of a name or a sign, its text. An int has no sign yet, so it may be as large as a uint. */
    struct cel_value value;
};

/* The first token from this byte on. */
struct cel_token cel_next_token(struct cel_compiler *compiler, size_t from);

#endif
