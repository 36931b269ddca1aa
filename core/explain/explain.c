/*
 * The walks of one explanation, in their order. Secrets are found first, so that no message shows
 * one. Warnings come next, since the last walk leaves its tree for reports. Failures and
 * annotations are never wanted together, so each walk can drop the other kind.
 */
#include "explain/explain.h"

#include "explain/visitors.h"
#include "walk/secrets.h"

static bool run_walks(voc_context *context, struct recorder *recorder, const voc_value *instance,
                      unsigned flags)
{
    bool wants_annotations = flags & VOC_EXPLAIN_ANNOTATIONS;
    if (!find_secrets(context, &recorder->secrets, instance) ||
        !record_warnings(context, recorder, instance)) {
        return false;
    }
    /* An audit goes where no verdict does, so a limit or a cycle that it meets proves nothing. */
    if (flags & VOC_EXPLAIN_AUDIT &&
        !audit(context, instance, wants_annotations || flags & VOC_EXPLAIN_VERBOSE) &&
        !walk_has_run_out(context)) {
        return false;
    }
    if (flags & VOC_EXPLAIN_VERBOSE) {
        return record_steps(context, recorder, instance, shares_steps(flags));
    }
    return record_failures(context, recorder, instance, flags & VOC_EXPLAIN_KNOWN_INVALID) &&
           (!recorder->root->is_valid || !wants_annotations ||
            record_annotations(context, recorder, instance));
}

/* After a disagreement: an audit can often name the keyword, and then its error is the better. */
static void name_culprit(voc_context *context, const voc_value *instance)
{
    voc_error disagreement = context->error;
    if (audit(context, instance, false) || walk_has_run_out(context)) {
        context->error = disagreement;
        context_fail(context);
    }
}

bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags)
{
    recorder->has_disagreed = false;
    if (!run_walks(context, recorder, instance, flags) && recorder->has_disagreed) {
        name_culprit(context, instance);
    }
    context->walk = NULL;
    return !context->has_failed;
}
