/* A message with values of the instance in it: "${/size} is too small". */
#ifndef MESSAGES_TEMPLATE_H
#define MESSAGES_TEMPLATE_H

#include "../common/pointer.h"

/* Some text, and then a value unless this is the last piece. */
struct piece {
    const char *text;
    size_t size;
    struct pointer pointer;
};

struct wording {
    size_t piece_count;
    const struct piece *pieces;
};

/* False after an error. */
bool parse_template(voc_parser *parser, const voc_value *string, struct wording *wording);

/* The message for this instance, which the caller frees. NULL after an error. */
char *fill_template(voc_context *context, const struct wording *wording, const voc_value *instance);

#endif
