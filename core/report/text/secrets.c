#include "report/text/secrets.h"

#include "explain/recorder.h"
#include "value/child.h"

bool is_secret(const struct secrets *secrets, const voc_value *value)
{
    return table_find(&secrets->by_address, (const char *)&value, sizeof value) != NULL;
}

/* What stands inside a secret is one too. */
static void conceal(voc_context *context, const voc_value *value, bool is_listed)
{
    struct secrets *secrets = &context->recorder->secrets;
    if (is_secret(secrets, value) || !context_enter(context, 8)) {
        return;
    }
    const char *key = arena_copy(&secrets->arena, (const void *)&value, sizeof value);
    if (!key || !table_insert(&secrets->by_address, key, sizeof value, value) ||
        (is_listed && !list_push(&secrets->values, &secrets->arena, value))) {
        context_out_of_memory(context);
    }
    for (size_t i = 0; voc_is(value, TYPE_CONTAINER) && i < voc_size(value); i++) {
        conceal(context, child_at(value, i), false);
    }
}

void voc_conceal(voc_context *context, const voc_value *value)
{
    if (context->recorder) {
        const struct unit *unit = context->recorder->current;
        conceal(context, unit->is_derived ? unit->instance : value, true);
    }
}

void forget_secrets(struct secrets *secrets)
{
    table_free(&secrets->by_address);
    arena_reset(&secrets->arena);
    secrets->values = (struct list){0};
}

void secrets_free(struct secrets *secrets)
{
    table_free(&secrets->by_address);
    arena_free(&secrets->arena);
}

void redact(const struct compiled *schema, char *text, size_t size)
{
    for (size_t i = 0; i < schema->redactors.count; i++) {
        const voc_keyword *keyword = schema->redactors.items[i];
        keyword->redact(text, size);
    }
}

voc_value masked_name(voc_context *context, const voc_value *name)
{
    if (!context->schema->redactors.count) {
        return *name;
    }
    char *text = arena_copy(&context->recorder->shown, voc_text(name), voc_size(name));
    if (!text) {
        context_out_of_memory(context);
        return voc_make_null();
    }
    redact(context->schema, text, voc_size(name));
    return voc_make_string(text, voc_size(name));
}
