/*
 * voc_apply() and its kin. In a verdict they go straight to the evaluator. In an explanation they
 * ask it first, and walk the subschema only if there is something to say about it.
 */
#include "evaluate/steps.h"
#include "evaluate/verdict.h"
#include "explain/repeats.h"
#include "explain/walk.h"

struct application {
    const voc_subschema *subschema; /* never the stand-in for a dynamic reference */
    const voc_value *value;
    enum role role;
    bool is_dynamic;
    bool is_derived;
    bool is_echo;
    const enum answer *answer; /* if the evaluator has been asked already */
};

/* The unit is not linked yet. NULL after an error. */
static struct unit *begin(voc_context *context, const struct application *application,
                          struct unit_mark *mark)
{
    struct unit *unit = unit_begin(context, UNIT_SUBSCHEMA, mark);
    if (unit) {
        unit->is_derived |= application->is_derived;
        if (!unit->is_derived && application->value != unit->instance) {
            unit_descend(context, unit, application->value);
        }
        unit->subschema = application->subschema;
        unit->role = (uint8_t)application->role;
        unit->is_in_branch |= application->role == ROLE_TRIED;
        unit->is_echo = application->is_echo;
        unit->is_dynamic = application->is_dynamic;
    }
    return unit;
}

/* Links a finished unit under its keyword, if it is worth keeping. */
static void finish(voc_context *context, struct unit *unit, const struct unit_mark *mark)
{
    struct recorder *recorder = context->recorder;
    struct unit *keyword = unit->parent;
    bool keep = unit->is_valid ? recorder->keeps & KEEP_ANNOTATIONS && unit->first
                               : recorder->keeps & KEEP_FAILURES && unit->role != ROLE_TESTED;
    if (unit->role != ROLE_APPLIED) {
        recorder->kept = mark->kept;
    } else if (!unit->is_valid) {
        size_t weight = unit->is_echo ? 0 : unit->weight;
        keyword->weight += weight;
        keyword->is_echo |= unit->is_echo;
        if (recorder_is_full(context, mark->kept)) {
            keyword->omitted += weight;
            keep = false;
        }
        keep &= unit->first || unit->message || !recorder->stays_shallow;
    }
    unit_end(recorder, unit, mark, keep || recorder->keeps == KEEP_ALL);
}

static bool walk(voc_context *context, const struct application *application, bool is_known_to_fail)
{
    struct unit_mark mark;
    struct unit *unit = begin(context, application, &mark);
    if (!unit) {
        return false;
    }
    if (application->role != ROLE_APPLIED) {
        context->recorder->kept = 0;
    }
    bool valid = walk_subschema(context, unit, application->value, is_known_to_fail);
    finish(context, unit, &mark);
    return valid;
}

static bool passes_verdict(voc_context *context, const struct application *application)
{
    return judge_part(context, application->subschema, application->value, ANY_LENGTH) ==
           ANSWER_PASSES;
}

/*
 * A verdict that fails is work done twice, since a walk follows, and on the way down to a deep
 * mistake that would happen at every level. So a long one is broken off, unless verdicts that
 * passed have earned it the credit, and each is broken off sooner than the last until a walk
 * finds nothing. Once the evaluator remembers outcomes, none is wasted.
 */
static inline enum answer ask(voc_context *context, const voc_subschema *subschema,
                              const voc_value *value)
{
    struct recorder *recorder = context->recorder;
    bool is_bounded = !context->is_remembering && !recorder->is_frugal;
    int64_t before = work_done(context);
    enum answer answer = judge_part(
        context, subschema, value, is_bounded ? recorder->patience + recorder->credit : ANY_LENGTH);
    if (answer == ANSWER_TOO_LONG && recorder->patience > SHORTEST_VERDICT) {
        recorder->patience /= 2;
    }
    int64_t steps = work_done(context) - before;
    recorder->credit += answer == ANSWER_PASSES ? steps / 4 : -steps;
    recorder->credit = recorder->credit > 0 ? recorder->credit : 0;
    if (context->has_failed && recorder->is_frugal && may_pass_over_error(context)) {
        context_recover(context);
        return ANSWER_TOO_LONG;
    }
    return answer;
}

/* Whether the subschema is all that the one being walked does, as with a lone reference. */
static bool is_whole_of_parent(const struct recorder *recorder,
                               const struct application *application)
{
    voc_kind kind = voc_kind_of(application->value);
    const struct step *own = &application->subschema->plan.by_kind[kind];
    const struct step *parent = &recorder->current->subschema->plan.by_kind[kind];
    return application->role == ROLE_APPLIED && application->value == recorder->judged &&
           own->data && own->data == parent->data;
}

/* A branch that failed waits, since most choices go on to find one that fits. */
static bool keep_waiting(voc_context *context, const struct application *application)
{
    struct unit_mark mark;
    struct unit *unit = begin(context, application, &mark);
    if (unit) {
        unit->is_waiting = true;
        unit_end(context->recorder, unit, &mark, true);
    }
    return false;
}

static bool seek_failures(voc_context *context, const struct application *application)
{
    struct recorder *recorder = context->recorder;
    const voc_subschema *subschema = application->subschema;
    const voc_value *value = application->value;
    if (recorder->audits) {
        return walk(context, application, false);
    }
    if (application->role == ROLE_TESTED) {
        return passes_verdict(context, application);
    }
    const struct repeat *repeat = repeat_find(context, subschema, value);
    enum answer answer = ANSWER_TOO_LONG;
    if (repeat) {
        answer = repeat->is_valid ? ANSWER_PASSES : ANSWER_FAILS;
    } else if (application->answer) {
        answer = *application->answer;
    } else if (!is_whole_of_parent(recorder, application)) {
        answer = ask(context, subschema, value);
    }
    if (answer == ANSWER_PASSES) {
        return true;
    }
    if (answer == ANSWER_TOO_LONG) {
        bool valid = walk(context, application, false);
        recorder->patience = valid ? SHORT_VERDICT : recorder->patience;
        return valid;
    }
    if (application->role == ROLE_TRIED) {
        bool lasts = !application->is_derived && !recorder->current->is_derived;
        return lasts ? keep_waiting(context, application) : walk(context, application, true);
    }
    if (recorder->stays_shallow && value != recorder->judged &&
        voc_is(value, subschema->summary.descends & TYPE_CONTAINER)) {
        recorder->current->weight++;
        return false;
    }
    return walk(context, application, true);
}

/* The instance is valid, so only a branch or a test can fail, and then it has no annotations. */
static bool seek_annotations(voc_context *context, const struct application *application)
{
    return (application->role == ROLE_APPLIED || passes_verdict(context, application)) &&
           walk(context, application, false);
}

/* Secrets are sought in every branch and test, whether it passes or not. */
static bool seek_secrets(voc_context *context, const struct application *application)
{
    struct recorder *recorder = context->recorder;
    bool needed_verdicts = recorder->needs_verdicts;
    recorder->needs_verdicts |=
        application->role != ROLE_APPLIED || !recorder->current->use->is_complete || context->marks;
    bool valid = application->subschema->leads_to_sensitive
                     ? walk(context, application, false)
                     : !recorder->needs_verdicts || passes_verdict(context, application);
    recorder->needs_verdicts = needed_verdicts;
    return valid;
}

static bool seek(voc_context *context, const struct application *application)
{
    switch (context->recorder->keeps) {
    case KEEP_FAILURES:
        return seek_failures(context, application);
    case KEEP_ANNOTATIONS:
        return seek_annotations(context, application);
    case KEEP_SECRETS:
        return seek_secrets(context, application);
    default:
        return walk(context, application, false);
    }
}

/* Applies it with the marks and in the situation that its value calls for. */
static bool seek_in_place_or_apart(voc_context *context, const voc_subschema *subschema,
                                   struct application *application)
{
    const struct recorder *recorder = context->recorder;
    struct marks *marks = context->marks;
    uint64_t situation = context->situation;
    struct entry outer = {0};
    if (subschema->dynamic && !guard_enter(context, subschema, application->value, &outer)) {
        return false;
    }
    if (application->value != recorder->judged || !recorder->current->use->is_in_place) {
        context->marks = NULL;
    }
    if (application->is_derived) {
        situation_renew(context);
    }
    bool valid = seek(context, application);
    context->situation = situation;
    context->marks = marks;
    if (subschema->dynamic) {
        guard_leave(context, subschema, outer);
    }
    return valid;
}

static void note_unflagged(voc_context *context, const struct use *use, bool has_passed)
{
    struct recorder *recorder = context->recorder;
    if (recorder->audits) {
        refuse_unflagged(context, use);
    } else if (has_passed && context->marks) {
        recorder->unflagged = use;
        recorder->unflagged_instance = recorder->judged;
    }
}

static bool explain_application(voc_context *context, const voc_subschema *subschema,
                                const voc_value *value, enum role role, const enum answer *answer)
{
    struct recorder *recorder = context->recorder;
    if (recorder->divert) {
        return recorder->divert(context, subschema, value, role);
    }
    struct unit *keyword = recorder->current;
    struct marks *marks = context->marks;
    size_t index = child_index(recorder->judged, value);
    bool is_child = index != VOC_NOT_FOUND && value == child_at(recorder->judged, index);
    bool may_mark = marks && is_child && use_marks(keyword->use);
    struct application application = {
        .subschema = subschema->dynamic ? scope_target(context, subschema->dynamic) : subschema,
        .value = value,
        .role = role,
        .answer = answer,
        .is_dynamic = subschema->dynamic != NULL,
        .is_derived =
            value != recorder->judged && index == VOC_NOT_FOUND && !is_descendant(context, value),
        .is_echo = may_mark && keyword->use->keyword->flags & VOC_KEYWORD_READS_MARKS &&
                   has_bit(marks->touched, index),
    };
    bool valid = seek_in_place_or_apart(context, subschema, &application);
    recorder->parameter_count = 0;
    if (value == recorder->judged && !keyword->use->is_in_place) {
        note_unflagged(context, keyword->use, valid);
    }

    if (may_mark && (valid || role == ROLE_APPLIED)) {
        set_bit(valid ? marks->evaluated : marks->pending, index);
    }
    if (valid && is_child && recorder->keeps & KEEP_ANNOTATIONS) {
        recorder_note_child(context, value);
    }
    keyword->has_tried |= role == ROLE_TRIED;
    keyword->has_fitting |= role == ROLE_TRIED && valid;
    return valid;
}

/* Whether nothing needs setting up before the evaluator is asked, or noting if the value passes. */
static bool is_plain_child(const voc_context *context, const voc_subschema *subschema,
                           const voc_value *value)
{
    const struct recorder *recorder = context->recorder;
    return recorder->keeps == KEEP_FAILURES && !recorder->audits && !recorder->divert &&
           !context->marks && !subschema->dynamic &&
           (recorder->repeats.count == 0 || !voc_is(value, TYPE_CONTAINER)) &&
           child_index(recorder->judged, value) != VOC_NOT_FOUND;
}

__attribute__((noinline)) static bool
apply_to_explain(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    if (!is_plain_child(context, subschema, value)) {
        return explain_application(context, subschema, value, ROLE_APPLIED, NULL);
    }
    enum answer answer = ask(context, subschema, value);
    if (answer != ANSWER_PASSES) {
        return explain_application(context, subschema, value, ROLE_APPLIED, &answer);
    }
    context->recorder->parameter_count = 0;
    return true;
}

bool voc_apply(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    struct recorder *recorder = context->recorder;
    if (!recorder) {
        return apply_for_verdict(context, subschema, value);
    }
    if (voc_is(value, subschema->summary.accepts) && trusts_types(context) && !recorder->divert &&
        value != recorder->judged) {
        recorder->parameter_count = 0;
        return context_enter(context, 1);
    }
    return apply_to_explain(context, subschema, value);
}

bool voc_try(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->recorder ? explain_application(context, subschema, value, ROLE_TRIED, NULL)
                             : apply_for_verdict(context, subschema, value);
}

bool voc_test(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return context->recorder ? explain_application(context, subschema, value, ROLE_TESTED, NULL)
                             : apply_for_verdict(context, subschema, value);
}

void voc_mark(voc_context *context, const voc_value *child)
{
    struct marks *marks = context->marks;
    size_t index = marks ? child_index(marks->instance, child) : VOC_NOT_FOUND;
    if (index != VOC_NOT_FOUND && marks->use && use_marks(marks->use)) {
        set_bit(marks->evaluated, index);
    }
    if (context->recorder) {
        recorder_note_child(context, child);
    }
}

bool voc_explaining(const voc_context *context)
{
    return is_explaining(context);
}

bool voc_exhaustive(const voc_context *context)
{
    return context->marks || (context->recorder && context->recorder->keeps != KEEP_FAILURES);
}
