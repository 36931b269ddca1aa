#include "text/mask.h"

#include "support/password.h"
#include "value/child.h"

/* A shorter string, such as "none", may equal a secret by chance. */
enum { SHORTEST_TELLING_TEXT = 8 };

static bool has_address(const struct secrets *secrets, const void *address)
{
    return table_find(&secrets->by_address, (const char *)&address, sizeof address) != NULL;
}

static bool add_address(struct secrets *secrets, const void *address)
{
    const char *key = arena_copy(&secrets->arena, (const void *)&address, sizeof address);
    return key && table_insert(&secrets->by_address, key, sizeof address, address);
}

/*
 * A copy of a string, as voc_key() gives, is known by where its text is. An alias in YAML makes a
 * second value of one text, so a longer string is known by the text itself as well.
 */
static bool has_text(const struct secrets *secrets, const voc_value *string)
{
    return (voc_size(string) > 0 && has_address(secrets, voc_text(string))) ||
           (voc_size(string) >= SHORTEST_TELLING_TEXT &&
            table_find(&secrets->by_text, voc_text(string), voc_size(string)));
}

static bool add_text(struct secrets *secrets, const voc_value *string, bool is_telling)
{
    return (voc_size(string) == 0 || add_address(secrets, voc_text(string))) &&
           (!is_telling || voc_size(string) < SHORTEST_TELLING_TEXT ||
            table_insert(&secrets->by_text, voc_text(string), voc_size(string), string));
}

/* Likewise a long number is known by its digits, of which the first so many tell enough. */
struct digits {
    char text[64];
    size_t size; /* 0 for a short number, and for any other value */
};

static struct digits digits_of(const voc_value *value)
{
    struct digits digits = {.size = 0};
    if (voc_is(value, VOC_TYPE_NUMBER) &&
        voc_print(value, digits.text, sizeof digits.text) >= SHORTEST_TELLING_TEXT) {
        digits.size = strlen(digits.text);
    }
    return digits;
}

static bool has_digits(const struct secrets *secrets, const voc_value *value)
{
    const struct digits digits = digits_of(value);
    return digits.size > 0 && table_find(&secrets->by_text, digits.text, digits.size);
}

static bool add_digits(struct secrets *secrets, const voc_value *value)
{
    const struct digits digits = digits_of(value);
    if (digits.size == 0) {
        return true;
    }
    const char *key = arena_copy(&secrets->arena, digits.text, digits.size);
    return key && table_insert(&secrets->by_text, key, digits.size, key);
}

bool is_secret_copy(const struct secrets *secrets, const voc_value *copy, const void *address)
{
    return secrets->values.count > 0 &&
           (has_address(secrets, address) ||
            (voc_is(copy, VOC_TYPE_STRING) ? has_text(secrets, copy) : has_digits(secrets, copy)));
}

bool is_secret(const struct secrets *secrets, const voc_value *value)
{
    return is_secret_copy(secrets, value, value);
}

/* A name inside a secret is hidden there, but other objects are likely to have the same one. */
enum standing { GIVEN, INNER_VALUE, INNER_NAME };

/* What stands inside a secret is one too, the names of its members included. */
static void add_secret(voc_context *context, struct secrets *secrets, const voc_value *value,
                       enum standing standing)
{
    if (has_address(secrets, value) || !context_enter(context, 8)) {
        return;
    }
    if (!add_address(secrets, value) || !add_digits(secrets, value) ||
        (standing == GIVEN && !list_push(&secrets->values, &secrets->arena, value))) {
        context_out_of_memory(context);
    }
    if (voc_is(value, VOC_TYPE_STRING) && !add_text(secrets, value, standing != INNER_NAME)) {
        context_out_of_memory(context);
    }
    for (size_t i = 0; voc_is(value, TYPE_CONTAINER) && i < voc_size(value); i++) {
        if (voc_is(value, VOC_TYPE_OBJECT)) {
            add_secret(context, secrets, &voc_member_at(value, i)->name, INNER_NAME);
        }
        add_secret(context, secrets, child_at(value, i), INNER_VALUE);
    }
}

void conceal(voc_context *context, struct secrets *secrets, const voc_value *value)
{
    add_secret(context, secrets, value, GIVEN);
}

void forget_secrets(struct secrets *secrets)
{
    table_free(&secrets->by_address);
    table_free(&secrets->by_text);
    arena_reset(&secrets->arena);
    secrets->values = (struct list){0};
}

void secrets_free(struct secrets *secrets)
{
    table_free(&secrets->by_address);
    table_free(&secrets->by_text);
    arena_free(&secrets->arena);
}

void redact(const struct compiled *schema, char *text, size_t size)
{
    for (size_t i = 0; i < schema->redactors.count; i++) {
        const voc_keyword *keyword = schema->redactors.items[i];
        keyword->redact(text, size);
    }
}

void mask_text(const struct compiled *schema, char *text, size_t size)
{
    mask_passwords(text, size);
    if (schema) {
        redact(schema, text, size);
    }
}

void mask_quotations(char *message, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        char quote = (char)(message[at] == '&' ? ' ' : message[at]);
        if ((message[at] != '"' && message[at] != '\'' && message[at] != '&') ||
            (at > 0 && message[at - 1] != ' ')) {
            continue;
        }
        size_t start = ++at;
        while (at < size && message[at] != quote) {
            at += message[at] == '\\' && at + 1 < size ? 2 : 1;
        }
        if (at - start > 2) {
            memset(message + start, '*', at - start);
        }
    }
}

bool has_redactors(const struct compiled *schema)
{
    return schema->redactors.count > 0;
}

void append_redacted(const struct compiled *schema, const char *text, size_t size,
                     struct buffer *out)
{
    buffer_append(out, text, size);
    if (!out->failed) {
        redact(schema, out->text + out->size - size, size);
    }
}

/* A name is redacted as it is written, because "~1" in place of "/" could disguise a secret. */
static __attribute__((noinline)) void redacted_step(const struct compiled *schema,
                                                    const voc_value *name, struct buffer *pointer)
{
    char room[128];
    struct buffer copy = buffer_on(room, sizeof room);
    append_redacted(schema, voc_text(name), voc_size(name), &copy);
    pointer_append(pointer, copy.text, copy.size);
    pointer->failed |= copy.failed;
    buffer_free(&copy);
}

void masked_step(const struct mask *mask, const voc_value *container, const voc_value *child,
                 struct buffer *pointer)
{
    const voc_value *name = child_name(container, child);
    if (name && is_secret(mask->secrets, name)) {
        buffer_puts(pointer, "/" HIDDEN_NAME);
    } else if (name && has_redactors(mask->schema)) {
        redacted_step(mask->schema, name, pointer);
    } else {
        child_step(container, child, pointer);
    }
}
