/* Values as they appear in messages. The public half of this is voc_show() and its kin. */
#ifndef EXPLAIN_WORDS_SHOW_H
#define EXPLAIN_WORDS_SHOW_H

#include "evaluate/context.h"

/* A value is clipped after about this many bytes. A buffer of SHOWN_ROOM seldom has to grow. */
enum { LONGEST_SHOWN = 72, SHOWN_ROOM = 256 };

/* Whether nothing may be told of a value but its type. */
bool is_hidden(const voc_context *context, const voc_value *value);

/* The same for a shallow copy, as in is_secret_copy(). */
bool is_hidden_copy(const voc_context *context, const voc_value *copy, const void *address);

/* Appends what voc_show() gives for a value. Returns false if that is not all of it. */
bool show_value(const voc_context *context, const voc_value *value, struct buffer *out);

/* The same for a constant. It may come from the instance, so its concealed parts are hidden. */
bool show_constant(const voc_context *context, const voc_value *value, struct buffer *out);

/* Appends the text of a string or a number from the byte `start` on, with no quotes. */
void show_text_from(const voc_context *context, const char *text, size_t size, size_t start,
                    struct buffer *out);

/* A member's name, or a masked copy that lasts as long as the message being written. */
voc_value masked_name(voc_context *context, const voc_value *name);

/* Frees the buffer, and returns its text, which lasts as long as the message being written. */
const char *keep_shown(voc_context *context, struct buffer *text);

#endif
