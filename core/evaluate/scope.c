/* The dynamic scope, kept as the outermost anchor of each name. */
#include "evaluate/context.h"

#include "support/hash.h"

/* The situation has one of these for each binding, in whatever order they were made. */
static uint64_t hash_of(const voc_context *context, const struct binding *binding)
{
    return hash_bytes((const char *)binding, sizeof *binding, context->secret);
}

void situation_renew(voc_context *context)
{
    context->serial++;
    context->situation ^=
        hash_bytes((const char *)&context->serial, sizeof context->serial, context->secret);
}

void scope_enter(voc_context *context, const struct scope *scope, const void *owner)
{
    context->budget -= (int64_t)scope->count;
    for (size_t i = 0; i < scope->count; i++) {
        struct bound *bound = &context->bindings[scope->bindings[i].index];
        if (!bound->owner) {
            *bound = (struct bound){scope->bindings[i].target, owner};
            context->situation ^= hash_of(context, &scope->bindings[i]);
        }
    }
}

void scope_leave(voc_context *context, const struct scope *scope, const void *owner)
{
    for (size_t i = 0; i < scope->count; i++) {
        struct bound *bound = &context->bindings[scope->bindings[i].index];
        if (bound->owner == owner) {
            *bound = (struct bound){0};
            context->situation ^= hash_of(context, &scope->bindings[i]);
        }
    }
}

const voc_subschema *scope_target(const voc_context *context,
                                  const struct dynamic_reference *reference)
{
    if (reference->only_target) {
        return reference->only_target;
    }
    const voc_subschema *target = context->bindings[reference->name->index].target;
    return target ? target : reference->fallback;
}
