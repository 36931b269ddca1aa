/* Passing over parts of a text that has been read, and so is known to be well formed. */
#ifndef VALUE_PLACES_SKIP_H
#define VALUE_PLACES_SKIP_H

#include "value/document.h"
#include "value/read/scan.h"

static inline const char *skip_scalar(const voc_document *document, const char *at)
{
    if (*at == '"') {
        for (at++; *at != '"'; at++) {
            at += *at == '\\';
        }
        return at + 1;
    }
    while (at < document->end && !is_blank(*at) && *at != ',' && *at != ']' && *at != '}' &&
           *at != '/') {
        at++;
    }
    return at;
}

/* The next token that is no comma or colon. */
static inline const char *skip_separators(voc_document *document, const char *at)
{
    while (*at == ',' || *at == ':' || is_blank(*at) || *at == '/') {
        at = *at == '/' ? skip_blanks(document, at) : at + 1;
    }
    return at;
}

static inline const char *skip_value(voc_document *document, const char *at)
{
    size_t depth = 0;
    do {
        at = skip_separators(document, at);
        bool opens = *at == '[' || *at == '{';
        bool closes = *at == ']' || *at == '}';
        depth = depth + opens - closes;
        at = opens || closes ? at + 1 : skip_scalar(document, at);
    } while (depth > 0);
    return at;
}

#endif
