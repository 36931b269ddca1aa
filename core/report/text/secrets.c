/* The values that messages and excerpts must not show. */
#include "explain/recorder.h"

#include "value/child.h"

bool is_secret(const struct recorder *recorder, const voc_value *value)
{
    return table_find(&recorder->secret_by_address, (const char *)&value, sizeof value) != NULL;
}

/* What stands inside a secret is one too. */
static void conceal(voc_context *context, const voc_value *value, bool is_listed)
{
    struct recorder *recorder = context->recorder;
    if (is_secret(recorder, value) || !context_enter(context, 8)) {
        return;
    }
    const char *key = arena_copy(&recorder->secret_arena, (const void *)&value, sizeof value);
    if (!key || !table_insert(&recorder->secret_by_address, key, sizeof value, value) ||
        (is_listed && !list_push(&recorder->secrets, &recorder->secret_arena, value))) {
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

void forget_secrets(struct recorder *recorder)
{
    table_free(&recorder->secret_by_address);
    arena_reset(&recorder->secret_arena);
    recorder->secrets = (struct list){0};
}

void redact(const struct compiled *schema, char *text, size_t size)
{
    for (size_t i = 0; i < schema->redactors.count; i++) {
        const voc_keyword *keyword = schema->redactors.items[i];
        keyword->redact(text, size);
    }
}
