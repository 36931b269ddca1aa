/* The visitor that finds the values which no report may show. */
#ifndef WALK_SECRETS_H
#define WALK_SECRETS_H

#include "text/mask.h"

/*
 * Replaces `secrets` with those of the instance. If the search runs into a limit or a cycle, all of
 * the instance is one. False after any other error.
 */
bool find_secrets(voc_context *context, struct secrets *secrets, const voc_value *instance);

#endif
