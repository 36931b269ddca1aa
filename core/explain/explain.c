/*
 * The passes of one explanation. Secrets are found first, so that no message shows one. Failures
 * and annotations are never wanted together, so a pass that keeps one kind can drop the rest.
 */
#include "evaluate/verdict.h"
#include "explain/repeats.h"
#include "explain/walk.h"

#include <vocable/report.h>

static struct unit *begin_pass(voc_context *context, const voc_value *instance, unsigned keeps)
{
    struct recorder *recorder = context->recorder;
    context_begin(context, instance);
    context->is_fresh = false; /* asking for verdicts changes how steps are handed out */
    arena_reset(&recorder->arena);
    arena_reset(&recorder->shown);
    repeats_forget(recorder);
    recorder->children.failed = false;
    recorder->keeps = keeps;
    recorder->current = NULL;
    recorder->kept = recorder->unit_count = recorder->most_units = recorder->compared = 0;
    recorder->patience = SHORT_VERDICT;
    recorder->credit = 0;
    recorder->parameter_count = 0;
    recorder->unflagged_instance = NULL;
    recorder->is_crowded = false;

    struct unit_mark mark;
    recorder->root = unit_begin(context, UNIT_SUBSCHEMA, &mark);
    if (recorder->root) {
        recorder->root->subschema = context->schema->root;
        recorder->root->instance = recorder->judged = instance;
        recorder->current = recorder->root;
    }
    return recorder->root;
}

static bool run_pass(voc_context *context, const voc_value *instance, unsigned keeps)
{
    struct unit *root = begin_pass(context, instance, keeps);
    if (root) {
        walk_subschema(context, root, instance, context->recorder->is_frugal);
    }
    return !context->has_failed;
}

/* A verdict stops at the first failure, so it can do without much that an explanation runs into. */
static bool has_run_out(const voc_context *context)
{
    return context->error.code == VOC_ERROR_LIMIT_EXCEEDED || may_pass_over_error(context);
}

/* Where the search runs out, all of the instance counts as secret. */
static bool find_secrets(voc_context *context, const voc_value *instance)
{
    if (!context->schema->root->leads_to_sensitive || run_pass(context, instance, KEEP_SECRETS)) {
        return true;
    }
    if (has_run_out(context) && begin_pass(context, instance, KEEP_SECRETS)) {
        voc_conceal(context, instance);
    }
    return !context->has_failed;
}

/* After a pass that ran out: if there is a verdict all the same, gives one reason for it. */
static bool explain_frugally(voc_context *context, const voc_value *instance)
{
    struct recorder *recorder = context->recorder;
    context->recorder = NULL;
    bool valid = judge_root(context, &context->schema->root->plan, instance);
    context->recorder = recorder;
    if (context->has_failed) {
        return false;
    }
    if (valid) {
        struct unit *root = begin_pass(context, instance, KEEP_FAILURES);
        return root && (root->is_valid = true);
    }
    recorder->is_frugal = true;
    bool done = run_pass(context, instance, KEEP_FAILURES);
    recorder->is_frugal = false;
    return done;
}

/*
 * A short verdict comes first: it spares a valid instance the walk, and catches false facts in the
 * root. Without it the walk must be believed.
 */
static bool find_failures(voc_context *context, const voc_value *instance, unsigned flags)
{
    struct unit *root = begin_pass(context, instance, KEEP_FAILURES);
    enum answer answer = ANSWER_TOO_LONG;
    if (root && !context->recorder->audits) {
        answer = flags & VOC_EXPLAIN_KNOWN_INVALID
                     ? ANSWER_FAILS
                     : judge_part(context, root->subschema, instance, SHORT_VERDICT);
    }
    if (root && answer == ANSWER_PASSES) {
        root->is_valid = true;
    } else if (root && !context->has_failed) {
        walk_subschema(context, root, instance, answer == ANSWER_FAILS);
    }
    return !context->has_failed || (has_run_out(context) && explain_frugally(context, instance));
}

static bool run_passes(voc_context *context, const voc_value *instance, unsigned flags)
{
    struct recorder *recorder = context->recorder;
    if (!find_secrets(context, instance)) {
        return false;
    }
    recorder->audits = flags & VOC_EXPLAIN_AUDIT;
    if (flags & VOC_EXPLAIN_VERBOSE) {
        return run_pass(context, instance, KEEP_ALL);
    }
    if (!find_failures(context, instance, flags)) {
        return false;
    }
    return !recorder->root->is_valid || !(flags & VOC_EXPLAIN_ANNOTATIONS) ||
           (run_pass(context, instance, KEEP_ANNOTATIONS) &&
            (recorder->root->is_valid || refuse_disagreement(context, context->schema->root)));
}

/* After a disagreement: an audit can often name the keyword, and then its error is the better. */
static void name_culprit(voc_context *context, const voc_value *instance)
{
    voc_error disagreement = context->error;
    context->recorder->audits = true;
    if (run_pass(context, instance, KEEP_FAILURES) || has_run_out(context)) {
        context->error = disagreement;
        context_fail(context);
    }
}

bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags)
{
    recorder->audits = recorder->has_disagreed = false;
    recorder->shares_steps = flags & VOC_EXPLAIN_VERBOSE && flags & VOC_EXPLAIN_BRIEF &&
                             !(flags & VOC_EXPLAIN_ANNOTATIONS);
    forget_secrets(&recorder->secrets);
    if (!run_passes(context, instance, flags) && recorder->has_disagreed) {
        name_culprit(context, instance);
    }
    return !context->has_failed;
}

size_t count_failures(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    struct unit *root = begin_pass(context, value, KEEP_FAILURES);
    if (!root) {
        return 0;
    }
    uint64_t most = context->limits.of[VOC_LIMIT_FAILURES];
    context->recorder->kept = most > 0 ? (size_t)most : 1;
    root->subschema = subschema->dynamic ? scope_target(context, subschema->dynamic) : subschema;
    walk_subschema(context, root, value, true);
    return root->weight;
}
