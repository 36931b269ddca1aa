/* "Did you mean": the constant or the member name that a misspelt one is nearest to. */
#ifndef EXPLAIN_WORDS_SUGGEST_H
#define EXPLAIN_WORDS_SUGGEST_H

#include "explain/recorder.h"

/* Why the schema `false` refuses the instance of its unit. */
const char *word_refusal(voc_context *context, const struct unit *unit);

#endif
