/* Finding the passwords in URLs, so that nothing shows them. See voc_hide_passwords(). */
#ifndef SUPPORT_PASSWORD_H
#define SUPPORT_PASSWORD_H

#include "support/arena.h"

/* A copy of the text with its passwords hidden, or NULL for lack of memory. */
char *shown_copy(struct arena *arena, const char *text);

/* Puts a '*' in the place of each of their bytes, for text whose columns must stay as they are. */
void mask_passwords(char *text, size_t size);

#endif
