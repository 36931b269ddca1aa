/* Ends a validation that comes back to a subschema with no step into the instance. */
#include "evaluate/context.h"

static bool fail_in_cycle(voc_context *context, const voc_subschema *subschema)
{
    struct buffer location = {0};
    subschema_location(subschema, &location);
    if (location.failed) {
        context_out_of_memory(context);
    }
    voc_give_up(context, VOC_ERROR_INVALID_REFERENCE,
                "the schema has a cycle: %s leads back to itself with no step into the instance",
                buffer_text(&location));
    buffer_free(&location);
    return false;
}

/* Instances only get deeper, so it is enough to compare with the innermost application. */
bool guard_enter(voc_context *context, const voc_subschema *subschema, const voc_value *instance,
                 struct entry *outer)
{
    struct entry *entry = &context->entries[subschema->guard];
    *outer = *entry;
    if (!subschema->guard) {
        return true;
    }
    if (entry->instance == instance && entry->situation == context->situation) {
        return fail_in_cycle(context, subschema);
    }
    *entry = (struct entry){instance, context->situation};
    return true;
}

void guard_leave(voc_context *context, const voc_subschema *subschema, struct entry outer)
{
    context->entries[subschema->guard] = outer;
}
