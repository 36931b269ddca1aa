/*
 * A branch that passes waits until its keyword has passed too. So nothing is taken from under a
 * negation, nor from a choice of one that two branches fit.
 */
#include "walk/walk.h"

void application_wait(voc_context *context, const struct application *application)
{
    struct buffer *waiting = &context->walk->waiting;
    const struct application later = {application->stand_in ? application->stand_in
                                                            : application->subschema,
                                      application->value, .role = ROLE_APPLIED};
    buffer_append(waiting, &later, sizeof later);
    if (waiting->failed) {
        context_out_of_memory(context);
    }
}

void walk_validate_with_waiting(voc_context *context)
{
    struct buffer *waiting = &context->walk->waiting;
    size_t start = waiting->size;
    bool valid = walk_validate(context);
    for (size_t at = start; valid && at < waiting->size; at += sizeof(struct application)) {
        struct application branch; /* a copy, since the buffer may move while it is walked */
        memcpy(&branch, waiting->text + at, sizeof branch);
        walk_apply(context, &branch);
    }
    buffer_truncate(waiting, start);
}
