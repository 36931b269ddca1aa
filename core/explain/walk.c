#include "explain/walk.h"

#include "evaluate/steps.h"
#include "explain/choose/complaint.h"
#include "explain/repeats.h"
#include "explain/words/show.h"
#include "explain/words/suggest.h"
#include "value/child.h"

bool may_pass_over_error(const voc_context *context)
{
    const voc_error *error = &context->error;
    bool is_out_of_work = error->has_limit && error->limit == VOC_LIMIT_WORK;
    return error->code == VOC_ERROR_INVALID_REFERENCE ||
           (error->code == VOC_ERROR_LIMIT_EXCEEDED && !is_out_of_work);
}

bool refuse_disagreement(voc_context *context, const voc_subschema *subschema)
{
    struct buffer location = {0};
    subschema_location(subschema, &location);
    context->recorder->has_disagreed = !context->has_failed;
    voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                "the verdict and the explanation disagree about %s: a keyword there is not pure, "
                "or states facts that its validator does not check",
                buffer_text(&location));
    buffer_free(&location);
    return false;
}

bool refuse_unflagged(voc_context *context, const struct use *use)
{
    return voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                       "the keyword \"%s\" applies a subschema to the instance itself, and lacks "
                       "the flag VOC_KEYWORD_IN_PLACE",
                       use->name);
}

static void walk_waiting_branch(voc_context *context, struct unit *branch)
{
    struct recorder *recorder = context->recorder;
    struct marks *marks = context->marks;
    size_t kept = recorder->kept;
    bool shares_marks = branch->instance == recorder->judged && branch->parent->use->is_in_place;
    context->marks = shares_marks ? marks : NULL;
    recorder->kept = 0;
    branch->is_waiting = false;
    walk_subschema(context, branch, branch->instance, true);
    recorder->kept = kept;
    context->marks = marks;
}

/* Those that a tag rules out come last, so that they find what they share with the others done. */
static void walk_waiting_branches(voc_context *context, const struct unit *keyword)
{
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->is_waiting && !tag_against(unit->subschema, unit->instance)) {
            walk_waiting_branch(context, unit);
        }
    }
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->is_waiting) {
            walk_waiting_branch(context, unit);
        }
    }
}

/* A failed keyword always has a reason under it. A choice that no branch fits is one mistake. */
static void account_for_failure(voc_context *context, struct unit *keyword)
{
    bool is_choice = keyword->has_tried && !keyword->has_fitting;
    if (keyword->has_tried && (context->marks || (is_choice && is_wording(context)))) {
        walk_waiting_branches(context, keyword);
    }
    if (is_choice && keyword->weight == 0) {
        keyword->weight = 1;
        keyword->omitted = !is_wording(context);
        context->recorder->kept++;
    } else if (keyword->weight == 0 && !keyword->is_echo) {
        voc_fail(context, "%s does not satisfy \"%s\"",
                 voc_show(context, context->recorder->judged), keyword->use->name);
    }
}

/* A child that a failed keyword looked at is not reported again for being unevaluated. */
static void end_keyword_marks(struct marks *marks, bool is_valid)
{
    for (size_t i = 0; i < marks_words(marks->instance); i++) {
        marks->touched[i] |= is_valid ? 0 : marks->pending[i];
        marks->pending[i] = 0;
    }
}

/* Children may seem unevaluated only because a keyword has not said that it applies in place. */
static void check_lost_marks(voc_context *context, const struct use *failed)
{
    const struct recorder *recorder = context->recorder;
    if (failed->keyword->flags & VOC_KEYWORD_READS_MARKS &&
        recorder->unflagged_instance == recorder->judged) {
        refuse_unflagged(context, recorder->unflagged);
    }
}

static bool is_only_about_size(const struct use *use)
{
    const struct fact *fact = use->facts;
    while (fact && fact_traits[fact->kind].is_about_size) {
        fact = fact->next;
    }
    return use->facts && !fact;
}

/* Makes up for the children that are gone: they count for a size, and so do their failures. */
static __attribute__((noinline)) bool validate_thinned(voc_context *context, struct unit *keyword)
{
    const struct use *use = keyword->use;
    const voc_value *container = context->recorder->judged;
    if (is_only_about_size(use)) {
        voc_value whole = *container;
        whole.size =
            whole_size(container) < UINT32_MAX ? (uint32_t)whole_size(container) : UINT32_MAX;
        return use->validate(context, &whole, use->data);
    }
    bool valid = use->validate(context, container, use->data);
    const struct thinning *thinning = thinning_of(container);
    for (size_t i = 0; i < thinning->omission_count && voc_explaining(context); i++) {
        size_t count = thinning->omissions[i].use == use ? thinning->omissions[i].count : 0;
        keyword->weight += count;
        keyword->omitted += count;
        context->recorder->units_begun += count; /* so that the walk is known to be a long one */
    }
    return valid;
}

static bool run_keyword(voc_context *context, struct unit *keyword)
{
    struct recorder *recorder = context->recorder;
    const struct use *use = keyword->use;
    if (context->marks) {
        context->marks->use = use;
    }
    recorder->parameter_count = 0;
    bool valid = !use->validate || (is_thinned(recorder->judged)
                                        ? validate_thinned(context, keyword)
                                        : use->validate(context, recorder->judged, use->data));
    recorder->parameter_count = 0;
    if (recorder->audits) {
        audit_keyword(context, keyword, valid);
    }
    if (!valid) {
        check_lost_marks(context, use);
        account_for_failure(context, keyword);
    } else if (use->keyword->annotate && recorder->keeps & KEEP_ANNOTATIONS) {
        use->keyword->annotate(context, recorder->judged, use->data);
    }
    if (context->has_failed && recorder->is_frugal && may_pass_over_error(context)) {
        context_recover(context);
        valid = true;
    }
    if (context->marks) {
        end_keyword_marks(context->marks, valid);
    }
    return valid;
}

static bool is_worth_keeping(const struct recorder *recorder, const struct unit *keyword)
{
    if (recorder->keeps == KEEP_ALL) {
        return true;
    }
    if (keyword->is_valid) {
        return recorder->keeps & KEEP_ANNOTATIONS && (keyword->annotation || keyword->first);
    }
    return recorder->keeps & KEEP_FAILURES && (keyword->first || !recorder->stays_shallow);
}

static bool walk_keyword(voc_context *context, const struct use *use)
{
    struct recorder *recorder = context->recorder;
    struct unit_mark mark;
    struct unit *unit = unit_begin(context, UNIT_KEYWORD, &mark);
    if (!unit || !context_enter(context, cost_of(recorder->judged))) {
        return false;
    }
    struct arena_mark shown = arena_mark(&recorder->shown);
    size_t outer_first_child = recorder->first_child;
    recorder->first_child = recorder->children.size;
    recorder->current = unit;
    unit->use = use;

    bool valid = unit->is_valid = run_keyword(context, unit);

    buffer_truncate(&recorder->children, recorder->first_child);
    recorder->first_child = outer_first_child;
    arena_rewind(&recorder->shown, shown);
    recorder->current = unit->parent;
    unit->parent->weight += valid ? 0 : unit->weight;
    unit_end(recorder, unit, &mark, is_worth_keeping(recorder, unit));
    return valid;
}

static bool has_work(const voc_context *context, const struct use *use)
{
    const struct recorder *recorder = context->recorder;
    if (!voc_is(recorder->judged, use->keyword->scope)) {
        return false;
    }
    if (recorder->keeps == KEEP_SECRETS && !recorder->needs_verdicts && !context->marks) {
        return use->validate &&
               (use->subschemas.count > 0 || use->keyword->flags & VOC_KEYWORD_SENSITIVE);
    }
    return use->validate || (use->keyword->annotate && recorder->keeps & KEEP_ANNOTATIONS);
}

static bool walk_keywords(voc_context *context, const struct unit *unit)
{
    const voc_subschema *subschema = unit->subschema;
    struct entry outer;
    if (!guard_enter(context, subschema, context->recorder->judged, &outer)) {
        return false;
    }
    if (subschema->is_sensitive) {
        voc_conceal(context, context->recorder->judged);
    }
    if (subschema->scope) {
        scope_enter(context, subschema->scope, unit);
    }
    bool valid = true;
    unsigned kind = trusts_types(context) ? 1U << voc_kind_of(context->recorder->judged) : 0;
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        if (!(use->accepts & kind) && (valid || is_explaining(context)) && has_work(context, use)) {
            valid &= walk_keyword(context, use);
        }
    }
    if (subschema->scope) {
        scope_leave(context, subschema->scope, unit);
    }
    guard_leave(context, subschema, outer);
    context->budget -= (int64_t)(subschema->use_count / 4);
    return valid;
}

/* For a subschema that fails with no keyword under it to say why. */
static bool fail_whole(struct recorder *recorder, struct unit *unit, const char *message)
{
    unit->weight = 1;
    unit->message = message;
    recorder->kept++;
    return false;
}

/* The verdict said that it fails, and its keywords say that it passes. */
static bool fail_unexplained(voc_context *context, struct unit *unit)
{
    if (context->recorder->is_frugal) {
        return fail_whole(context->recorder, unit,
                          "does not fit the schema, and finding out why would pass a limit");
    }
    return refuse_disagreement(context, unit->subschema);
}

/* Tells the outer marks of every child that a failed subschema looked at. */
static void pass_on_failure(struct marks *marks, const struct unit *unit)
{
    size_t words = marks_words(marks->instance);
    add_bits(marks->evaluated, marks->touched, words);
    if (marks->outer && unit->role != ROLE_TESTED) {
        add_bits(marks->outer->pending, marks->evaluated, words);
    }
}

static bool walk_anew(voc_context *context, struct unit *unit, bool is_known_to_fail)
{
    struct recorder *recorder = context->recorder;
    struct marks marks;
    bool has_marks = context->marks || voc_is(recorder->judged, unit->subschema->reads_marks);
    if (has_marks && !marks_open(context, &marks, recorder->judged)) {
        return false;
    }
    size_t units_begun = recorder->units_begun;
    bool keeps_reasons = is_wording(context);
    bool valid = walk_keywords(context, unit);
    if (valid && is_known_to_fail) {
        valid = fail_unexplained(context, unit);
    } else if (!valid && keeps_reasons && unit->subschema->rewords) {
        reword_failures(context, unit);
    }
    /* Annotations are wanted at every place that they come up, so such a walk is done again. */
    bool is_noted =
        recorder->units_begun - units_begun >= LONG_WALK && !context->has_failed &&
        (recorder->shares_steps || !(recorder->keeps & KEEP_ANNOTATIONS && unit->first));
    struct repeat repeat = {valid, !valid && keeps_reasons ? unit : NULL, NULL};
    if (has_marks) {
        if (!valid) {
            pass_on_failure(&marks, unit);
        }
        repeat.marks = is_noted ? repeat_copy_marks(context, &marks) : NULL;
        marks_close(context, &marks, valid);
    }
    if (is_noted) {
        repeat_note(context, unit->subschema, recorder->judged, repeat);
    }
    return valid;
}

static bool walk_once(voc_context *context, struct unit *unit, bool is_known_to_fail)
{
    struct recorder *recorder = context->recorder;
    if (unit->subschema->is_false) {
        unit->parameters = is_wording(context) ? take_parameters(context) : NULL;
        return fail_whole(recorder, unit, is_wording(context) ? word_refusal(context, unit) : NULL);
    }
    const struct repeat *repeat = repeat_find(context, unit->subschema, recorder->judged);
    if (!repeat || (!repeat->is_valid && !repeat->unit && is_wording(context))) {
        return walk_anew(context, unit, is_known_to_fail);
    }
    unit->same_as = repeat->unit;
    unit->is_repeat = true;
    return repeat->is_valid ||
           fail_whole(recorder, unit, "fails for reasons that are listed elsewhere in this report");
}

bool walk_subschema(voc_context *context, struct unit *unit, const voc_value *value,
                    bool is_known_to_fail)
{
    struct recorder *recorder = context->recorder;
    struct unit *outer_unit = recorder->current;
    const voc_value *outer_value = recorder->judged;
    bool stayed_shallow = recorder->stays_shallow;
    unsigned keeps = recorder->keeps;
    recorder->current = unit;
    recorder->judged = value;
    if (unit->role == ROLE_TRIED && keeps & KEEP_FAILURES && !recorder->audits &&
        tag_against(unit->subschema, value)) {
        recorder->stays_shallow = true;
        recorder->keeps = KEEP_FAILURES;
    }
    unit->is_valid = walk_once(context, unit, is_known_to_fail);

    recorder->keeps = keeps;
    recorder->stays_shallow = stayed_shallow;
    recorder->judged = outer_value;
    recorder->current = outer_unit;
    return unit->is_valid;
}
