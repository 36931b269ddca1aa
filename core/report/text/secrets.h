/* The values that messages, locations and excerpts must not show. */
#ifndef REPORT_TEXT_SECRETS_H
#define REPORT_TEXT_SECRETS_H

#include "evaluate/context.h"

/* What voc_conceal() was given during one explanation. All zeros is an empty set. */
struct secrets {
    struct arena arena;
    struct list values;      /* as they were given */
    struct table by_address; /* those, and all that stands inside them */
};

bool is_secret(const struct secrets *secrets, const voc_value *value);
void forget_secrets(struct secrets *secrets);
void secrets_free(struct secrets *secrets);

/* Overwrites the secrets that the schema's keywords can tell by sight. */
void redact(const struct compiled *schema, char *text, size_t size);

/* A member's name, or a masked copy that lasts as long as the message being written. */
voc_value masked_name(voc_context *context, const voc_value *name);

#endif
