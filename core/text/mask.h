/*
 * Masking: the first of the three things that happen to a user's text before it is shown. The
 * others are clipping and then escaping, and the order matters, since half of a card number no
 * longer looks like one.
 *
 * A secret is known in one of two ways. A keyword may *conceal* a value of the instance, which is
 * then known by its address. Or it may have a *redactor*, which recognises its kind of secret in
 * any text and overwrites it.
 */
#ifndef TEXT_MASK_H
#define TEXT_MASK_H

#include "evaluate/context.h"

/* What voc_conceal() was given during one explanation. All zeros is an empty set. */
struct secrets {
    struct arena arena;
    struct list values;      /* as they were given */
    struct table by_address; /* those, and all that stands inside them */
    struct table by_text;    /* the longer strings and numbers among them */
};

/* Adds a value, with all that is inside it. Errors stick in the context. */
void conceal(voc_context *context, struct secrets *secrets, const voc_value *value);

bool is_secret(const struct secrets *secrets, const voc_value *value);

/* The same for a shallow copy. The original may be gone, so its address is only compared. */
bool is_secret_copy(const struct secrets *secrets, const voc_value *copy, const void *address);
void forget_secrets(struct secrets *secrets);
void secrets_free(struct secrets *secrets);

/* Runs the redactors of the schema's keywords over the text. */
void redact(const struct compiled *schema, char *text, size_t size);

/* Likewise, and masks the passwords in URLs. `schema` may be NULL. */
void mask_text(const struct compiled *schema, char *text, size_t size);

bool has_redactors(const struct compiled *schema);
void append_redacted(const struct compiled *schema, const char *text, size_t size,
                     struct buffer *out);

/*
 * Overwrites all that a message quotes or names as an &anchor, except single characters such as the
 * ',' that it expected.
 */
void mask_quotations(char *message, size_t size);

/*
 * Of a long text, redactors see the part that is shown and this many bytes on each side, so that
 * they recognise a secret of which only an end would show.
 */
enum { REDACTION_MARGIN = 1024 };

/* Both ways of knowing a secret, for one instance. */
struct mask {
    const struct compiled *schema;
    const struct secrets *secrets;
};

#define HIDDEN_NAME "***"

/* Appends a child's step to a JSON Pointer. A concealed name is written as three asterisks. */
void masked_step(const struct mask *mask, const voc_value *container, const voc_value *child,
                 struct buffer *pointer);

#endif
