/* Parsing a keyword while validating, for another keyword to run. */
#include "evaluate/steps.h"

#include "compile/compile.h"
#include "support/error.h"
#include "value/child.h"

enum { LONGEST_COPIED = 256 }; /* in bytes */

/*
 * A value of the instance is used where it stands, so that a long one costs nothing the second time
 * and a secret stays one. Other short values are cheaper to copy, and then equal ones share.
 */
static bool is_used_in_place(voc_context *context, const voc_value *value)
{
    bool is_long = voc_is(value, TYPE_CONTAINER) ||
                   (voc_is(value, VOC_TYPE_STRING) && voc_size(value) > LONGEST_COPIED);
    return (is_long || context->schema->is_sensitive) &&
           (value == context->root || child_index(context->root, value) != VOC_NOT_FOUND ||
            context_parent(context, value));
}

static const voc_inner *prepare(voc_context *context, struct late_request request, voc_error *error)
{
    voc_keyword room;
    if (!keyword_in_full(request.keyword, &room, error)) {
        voc_give_up(context, error->code, "%s", error->message);
        return NULL;
    }
    if (!(context->schema->keyword_flags & VOC_KEYWORD_PARSES_LATE)) {
        voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                    "a keyword parses \"%s\" while validating, and lacks the flag "
                    "VOC_KEYWORD_PARSES_LATE",
                    request.keyword->name);
        return NULL;
    }
    context->is_fresh = false;
    if (!context->late && !(context->late = late_new(context->schema))) {
        context_out_of_memory(context);
        return NULL;
    }
    request.lasts = is_used_in_place(context, request.value);
    uint64_t steps = 0;
    const voc_inner *inner = late_parse(context->late, &request, &steps, error);
    if (!inner && error->code == VOC_ERROR_OUT_OF_MEMORY) {
        context_out_of_memory(context);
    }
    return voc_spend(context, steps) ? inner : NULL;
}

const voc_inner *voc_prepare_inner(voc_context *context, const voc_keyword *keyword,
                                   const voc_value *value, const voc_value *siblings,
                                   voc_error *error)
{
    voc_error cause;
    const struct late_request request = {keyword, value, siblings, false};
    const voc_inner *inner = context->has_failed ? NULL : prepare(context, request, &cause);
    if (context->has_failed) {
        voc_error_set(error, VOC_ERROR_KEYWORD_FAILED, "the validation has ended");
    } else if (!inner) {
        error_copy(error, &cause);
    }
    return inner;
}
