/* Running one keyword on behalf of another. */
#include "evaluate/steps.h"

#include "support/error.h"

bool voc_run_inner(voc_context *context, const voc_inner *inner, const voc_value *instance)
{
    if (!inner || !context_enter(context, cost_of(instance))) {
        return false;
    }
    const struct use *use = &inner->use;
    return !use->validate || !voc_is(instance, use->keyword->scope) ||
           use->validate(context, instance, use->data);
}

static const voc_inner *prepare(voc_context *context, const voc_keyword *keyword,
                                const voc_value *value, voc_error *error)
{
    if (!(context->schema->keyword_flags & VOC_KEYWORD_PARSES_LATE)) {
        voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                    "a keyword parses \"%s\" while validating, and lacks the flag "
                    "VOC_KEYWORD_PARSES_LATE",
                    keyword->name);
        return NULL;
    }
    context->is_fresh = false;
    if (!context->late && !(context->late = late_new(context->schema))) {
        context_out_of_memory(context);
        return NULL;
    }
    uint64_t steps = 0;
    const voc_inner *inner = late_parse(context->late, keyword, value, &steps, error);
    if (!inner && error->code == VOC_ERROR_OUT_OF_MEMORY) {
        context_out_of_memory(context);
    }
    return voc_spend(context, steps) ? inner : NULL;
}

const voc_inner *voc_prepare_inner(voc_context *context, const voc_keyword *keyword,
                                   const voc_value *value, voc_error *error)
{
    voc_error cause;
    const voc_inner *inner = context->has_failed ? NULL : prepare(context, keyword, value, &cause);
    if (context->has_failed) {
        voc_error_set(error, VOC_ERROR_KEYWORD_FAILED, "the validation has ended");
    } else if (!inner) {
        error_copy(error, &cause);
    }
    return inner;
}
