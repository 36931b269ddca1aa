/* Bearer tokens, each for one origin: a scheme, a host and a port. */
#ifndef HTTP_TOKENS_H
#define HTTP_TOKENS_H

#include "origin.h"

/* A list; NULL is an empty one. */
struct token {
    struct token *next;
    struct origin origin;
    char *secret;
};

/* Reads the setting http-tokens, which may be NULL. Call tokens_free() even after a failure. */
bool tokens_read(struct token **tokens, const char *setting, voc_error *error);

/* The token for a URL's origin, or NULL. */
const char *tokens_find(const struct token *tokens, const struct origin *origin);

void tokens_free(struct token *tokens);

#endif
