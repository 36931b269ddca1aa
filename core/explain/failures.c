/*
 * The visitor for failures. Whenever a keyword applies a subschema, it asks the evaluator for a
 * verdict, and walks on only if that fails. The visitor for steps records in the same way, but
 * walks everything and forgets nothing.
 */
#include "explain/visitors.h"

#include "evaluate/steps.h"
#include "evaluate/verdict.h"
#include "explain/choose/complaint.h"
#include "explain/explain.h"
#include "explain/words/suggest.h"

/* The steps that a verdict may take before a walk is tried in its place: at first, and at least. */
enum { SHORT_VERDICT = 1024, SHORTEST_VERDICT = 64 };

/* The manner of a visit in a branch that a tag rules out. It does not explain failing containers.
 */
enum { SHALLOW = 1 };

struct search {
    int64_t verdict_steps; /* that any verdict may take... */
    int64_t spare_steps;   /* ...and more, which verdicts that passed have set aside; see ask() */
    bool is_last_resort;   /* stop at the first failure, and pass over what cannot be judged */
    bool shares_steps;     /* see record_steps() */
};

struct recorded_visit {
    struct visit visit;
    bool is_known_to_fail; /* by a verdict */
    bool keeps_reasons;
};

static const struct visitor failure_visitor;
static const struct visitor step_visitor;

static struct search *search_of(const voc_context *context)
{
    return context->walk->state;
}

static unsigned manner_of(const voc_context *context)
{
    return context->walk->visit ? context->walk->visit->manner : 0;
}

/* After an error that a last resort can do without, goes on and returns true. */
static bool passes_over_error(voc_context *context)
{
    if (!context->has_failed || !search_of(context)->is_last_resort ||
        !may_pass_over_error(context)) {
        return false;
    }
    context_recover(context);
    return true;
}

/* --- Subschemas --- */

bool refuse_disagreement(voc_context *context, const voc_subschema *subschema)
{
    struct buffer location = {0};
    subschema_location(subschema, &location);
    recorder_of(context)->has_disagreed = !context->has_failed;
    voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                "the verdict and the explanation disagree about %s: a keyword there is not pure, "
                "or states facts that its validator does not check",
                buffer_text(&location));
    buffer_free(&location);
    return false;
}

/* For the current subschema, if it fails with no keyword under it to say why. */
static bool fail_whole(struct recorder *recorder, const char *message)
{
    recorder->current->weight = 1;
    recorder->current->message = message;
    recorder->kept++;
    return false;
}

static bool leave(voc_context *context, struct visit *visit, bool valid)
{
    const struct recorded_visit *recorded = (const struct recorded_visit *)visit;
    struct recorder *recorder = recorder_of(context);
    struct unit *unit = recorder->current;
    if (valid && recorded->is_known_to_fail) {
        valid = search_of(context)->is_last_resort
                    ? fail_whole(recorder,
                                 "does not fit the schema, and finding out why would pass a limit")
                    : refuse_disagreement(context, visit->subschema);
    } else if (!valid && recorded->keeps_reasons && visit->subschema->rewords) {
        reword_failures(context, unit);
    }
    visit->is_noted &= !recorder->keeps_all || search_of(context)->shares_steps;
    if (visit->is_noted && !valid && recorded->keeps_reasons) {
        visit->note = unit;
        recorder->shared_count++;
    }
    return valid;
}

/* A whole visit tells all that a shallow one would. */
static inline const struct repeat *find_repeat(voc_context *context, const voc_subschema *subschema,
                                               const voc_value *value, unsigned manner)
{
    if (context->walk->repeats.count == 0 ||
        (recorder_of(context)->keeps_all && !search_of(context)->shares_steps)) {
        return NULL;
    }
    const struct repeat *repeat = repeat_find(context, subschema, value, manner);
    return repeat || manner != SHALLOW ? repeat : repeat_find(context, subschema, value, 0);
}

static bool explain_current(voc_context *context, struct recorded_visit *recorded)
{
    struct recorder *recorder = recorder_of(context);
    struct unit *unit = recorder->current;
    struct visit *visit = &recorded->visit;
    recorded->keeps_reasons = is_wording(context);
    if (visit->subschema->is_false) {
        unit->parameters = recorded->keeps_reasons ? take_parameters(context) : NULL;
        return fail_whole(recorder, is_wording(context) ? word_refusal(context, unit) : NULL);
    }
    const struct repeat *repeat =
        find_repeat(context, visit->subschema, visit->value, visit->manner);
    if (!repeat || (!repeat->is_valid && !repeat->note && recorded->keeps_reasons)) {
        return walk_subschema(context, visit);
    }
    unit->same_as = repeat->note;
    unit->is_repeat = true;
    return repeat->is_valid ||
           fail_whole(recorder, "fails for reasons that are listed elsewhere in this report");
}

static void choose_visitor(struct recorder *recorder, bool keeps_all)
{
    recorder->keeps_all = keeps_all;
    recorder->walk.visitor = keeps_all ? &step_visitor : &failure_visitor;
}

/* Fills in the unit of a subschema, which judges `value`. */
static bool explain_unit(voc_context *context, struct unit *unit, const voc_value *value,
                         bool is_known_to_fail)
{
    struct recorder *recorder = recorder_of(context);
    struct unit *outer = recorder->current;
    bool keeps_all = recorder->keeps_all;
    struct recorded_visit recorded = {
        {unit->subschema, value, unit->role, unit->is_derived, .manner = manner_of(context)},
        .is_known_to_fail = is_known_to_fail};
    if (unit->role == ROLE_TRIED && tag_against(unit->subschema, value)) {
        recorded.visit.manner = SHALLOW;
        choose_visitor(recorder, false);
    }
    recorder->current = unit;
    unit->is_valid = explain_current(context, &recorded);
    recorder->current = outer;
    choose_visitor(recorder, keeps_all);
    return unit->is_valid;
}

/* Gives the application a unit, and links that under its keyword if it is worth keeping. */
static bool record(voc_context *context, const struct application *application,
                   bool is_known_to_fail)
{
    struct recorder *recorder = recorder_of(context);
    struct unit_mark mark;
    struct unit *unit = unit_begin_subschema(context, application, &mark);
    if (!unit) {
        return false;
    }
    recorder->kept = application->role == ROLE_APPLIED ? recorder->kept : 0;
    bool valid = explain_unit(context, unit, application->value, is_known_to_fail);
    bool keep = !valid && application->role != ROLE_TESTED;
    if (application->role != ROLE_APPLIED) {
        recorder->kept = mark.kept;
    } else if (!valid) {
        struct unit *keyword = unit->parent;
        size_t weight = unit->is_echo ? 0 : unit->weight;
        keyword->weight += weight;
        keyword->is_echo |= unit->is_echo;
        keep = !recorder_is_full(recorder, mark.kept);
        keyword->omitted += keep ? 0 : weight;
        keep &= unit->first || unit->message || manner_of(context) != SHALLOW;
    }
    unit_end(recorder, unit, &mark, keep || recorder->keeps_all);
    return valid;
}

/* --- Applications --- */

/*
 * A verdict that fails is work done twice, since a walk follows. On the way down to a deep mistake
 * that would happen at every level, so a long verdict is broken off, each sooner than the last,
 * until a walk finds nothing. A quarter of the steps of the verdicts that pass is set aside, and
 * may be spent on longer ones. Once the evaluator remembers outcomes, no verdict is wasted.
 */
static inline enum answer ask(voc_context *context, const struct application *application)
{
    struct search *search = search_of(context);
    bool is_bounded = !context->is_remembering && !search->is_last_resort;
    int64_t before = work_done(context);
    enum answer answer =
        judge_part(context, application->subschema, application->value,
                   is_bounded ? search->verdict_steps + search->spare_steps : ANY_LENGTH);
    if (answer == ANSWER_TOO_LONG && search->verdict_steps > SHORTEST_VERDICT) {
        search->verdict_steps /= 2;
    }
    int64_t steps = work_done(context) - before;
    search->spare_steps += answer == ANSWER_PASSES ? steps / 4 : -steps;
    search->spare_steps = search->spare_steps > 0 ? search->spare_steps : 0;
    return passes_over_error(context) ? ANSWER_TOO_LONG : answer;
}

/* Whether the subschema is all that the one being walked does, as with a lone reference. */
static bool is_whole_of_parent(const struct visit *parent, const struct application *application)
{
    voc_kind kind = voc_kind_of(application->value);
    const void *own = application->subschema->plan.by_kind[kind].data;
    return application->role == ROLE_APPLIED && application->value == parent->value && own &&
           own == parent->subschema->plan.by_kind[kind].data;
}

/* ANSWER_TOO_LONG leaves it to a walk. */
static inline enum answer judge(voc_context *context, const struct application *application)
{
    const struct visit *visit = context->walk->visit;
    if (application->is_child && !voc_is(application->value, TYPE_CONTAINER)) {
        return ask(context, application);
    }
    const struct repeat *repeat =
        find_repeat(context, application->subschema, application->value, visit->manner);
    if (repeat) {
        return repeat->is_valid ? ANSWER_PASSES : ANSWER_FAILS;
    }
    return is_whole_of_parent(visit, application) ? ANSWER_TOO_LONG : ask(context, application);
}

/* A branch that failed waits, since most choices go on to find one that fits. */
static bool keep_waiting(voc_context *context, const struct application *application)
{
    struct unit_mark mark;
    struct unit *unit = unit_begin_subschema(context, application, &mark);
    if (unit) {
        unit->is_waiting = true;
        unit_end(recorder_of(context), unit, &mark, true);
    }
    return false;
}

__attribute__((noinline)) static bool
follow_up(voc_context *context, const struct application *application, enum answer answer)
{
    const struct visit *visit = context->walk->visit;
    if (answer == ANSWER_TOO_LONG) {
        bool valid = record(context, application, false);
        if (valid) {
            search_of(context)->verdict_steps = SHORT_VERDICT;
        }
        return valid;
    }
    if (application->role == ROLE_TRIED) {
        bool lasts = !application->is_derived && !visit->is_derived;
        return lasts ? keep_waiting(context, application) : record(context, application, true);
    }
    if (visit->manner == SHALLOW && application->value != visit->value &&
        voc_is(application->value, application->subschema->summary.descends & TYPE_CONTAINER)) {
        recorder_of(context)->current->weight++;
        return false;
    }
    return record(context, application, true);
}

static inline bool note_outcome(voc_context *context, const struct application *application,
                                bool valid)
{
    struct recorder *recorder = recorder_of(context);
    recorder->parameter_count = 0;
    if (application->role == ROLE_TRIED) {
        recorder->current->has_tried = true;
        recorder->current->has_fitting |= valid;
    }
    return valid;
}

static bool apply_for_failures(voc_context *context, const struct application *application)
{
    bool valid = false;
    if (voc_is(application->value, application->subschema->summary.accepts) &&
        walk_trusts_types(context)) {
        valid = context_enter(context, 1);
    } else if (application->role == ROLE_TESTED) {
        valid = application_passes(context, application);
    } else {
        enum answer answer = judge(context, application);
        valid = answer == ANSWER_PASSES || follow_up(context, application, answer);
    }
    return note_outcome(context, application, valid);
}

static bool apply_for_steps(voc_context *context, const struct application *application)
{
    bool valid = record(context, application, false);
    if (valid && application->is_child) {
        note_passed_child(context, application->value);
    }
    return note_outcome(context, application, valid);
}

/* --- Keywords --- */

static void explain_waiting_branch(voc_context *context, struct unit *branch)
{
    struct recorder *recorder = recorder_of(context);
    struct marks *marks = context->marks;
    size_t kept = recorder->kept;
    context->marks = walk_marks_for(context, branch->instance);
    recorder->kept = 0;
    branch->is_waiting = false;
    explain_unit(context, branch, branch->instance, true);
    recorder->kept = kept;
    context->marks = marks;
}

/* Those that a tag rules out come last, so that they find what they share with the others done. */
static void explain_waiting_branches(voc_context *context, const struct unit *keyword)
{
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->is_waiting && !tag_against(unit->subschema, unit->instance)) {
            explain_waiting_branch(context, unit);
        }
    }
    for (struct unit *unit = keyword->first; unit; unit = unit->next) {
        if (unit->is_waiting) {
            explain_waiting_branch(context, unit);
        }
    }
}

/* Streaming has counted the failures of the items that it left out. */
static void count_omissions(voc_context *context, struct unit *keyword,
                            const struct thinning *thinning)
{
    for (size_t i = 0; i < thinning->omission_count && walk_goes_on(context); i++) {
        const struct omission *omission = &thinning->omissions[i];
        size_t count = omission->keyword == keyword->use ? omission->count : 0;
        keyword->weight += count;
        keyword->omitted += count;
        context->walk->length += count; /* so that the visit is known to be a long one */
    }
}

/* A failed keyword always has a reason under it. A choice that no branch fits is one mistake. */
static void account_for_failure(voc_context *context, struct unit *keyword)
{
    const voc_value *value = context->walk->visit->value;
    if (is_thinned(value)) {
        count_omissions(context, keyword, thinning_of(value));
    }
    bool is_choice = keyword->has_tried && !keyword->has_fitting;
    if (keyword->has_tried && (context->marks || (is_choice && is_wording(context)))) {
        explain_waiting_branches(context, keyword);
    }
    if (is_choice && keyword->weight == 0) {
        keyword->weight = 1;
        keyword->omitted = !is_wording(context);
        recorder_of(context)->kept++;
    } else if (keyword->weight == 0 && !keyword->is_echo) {
        fail_for_no_reason(context, value);
    }
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    struct recorder *recorder = recorder_of(context);
    if (!use->validate && !(recorder->keeps_all && use->keyword->annotate)) {
        return true;
    }
    struct keyword_mark mark;
    struct unit *unit = unit_begin_keyword(context, use, &mark);
    if (!unit) {
        return false;
    }
    bool valid = walk_validate(context);
    recorder->parameter_count = 0;
    if (!valid) {
        account_for_failure(context, unit);
    } else if (recorder->keeps_all) {
        annotate_keyword(context, use);
    }
    valid = unit->is_valid = passes_over_error(context) || valid;
    unit->parent->weight += valid ? 0 : unit->weight;
    bool has_reasons = !valid && (unit->first || manner_of(context) != SHALLOW);
    unit_end_keyword(recorder, unit, &mark, has_reasons || recorder->keeps_all);
    return valid;
}

static bool stops_at_failure(const voc_context *context)
{
    return search_of(context)->is_last_resort && recorder_of(context)->kept > 0;
}

static const struct visitor failure_visitor = {
    apply_for_failures,   visit_keyword,  leave, .stops_at_failure = stops_at_failure,
    .trusts_types = true, .records = true};

static const struct visitor step_visitor = {
    apply_for_steps,           visit_keyword,         leave,
    .mark = note_passed_child, .is_exhaustive = true, .records = true};

/* --- Whole instances --- */

/* The root of a new tree, or NULL after an error. */
static struct unit *begin(voc_context *context, struct recorder *recorder, struct search *search,
                          const voc_value *instance)
{
    uint64_t most = search->is_last_resort ? 1 : context->limits.of[VOC_LIMIT_FAILURES];
    struct unit *root = recorder_begin(context, recorder, &failure_visitor, search, instance);
    recorder->most_kept = most == 0 ? 1 : most < SIZE_MAX ? (size_t)most : SIZE_MAX;
    search->verdict_steps = SHORT_VERDICT;
    return root;
}

/* After a walk that ran out: if there is a verdict all the same, gives one reason for it. */
static bool record_one_failure(voc_context *context, struct recorder *recorder,
                               const voc_value *instance)
{
    struct search search = {.is_last_resort = true};
    context->walk = NULL;
    bool valid = judge_root(context, &context->schema->root->plan, instance);
    struct unit *root = context->has_failed ? NULL : begin(context, recorder, &search, instance);
    if (root) {
        root->is_valid = valid || explain_unit(context, root, instance, true);
    }
    return !context->has_failed;
}

/*
 * A short verdict comes first: it spares a valid instance the walk, and catches false facts in the
 * root. Without it the walk must be believed.
 */
bool record_failures(voc_context *context, struct recorder *recorder, const voc_value *instance,
                     bool is_known_to_fail)
{
    struct search search = {0};
    struct unit *root = begin(context, recorder, &search, instance);
    enum answer answer = root && !is_known_to_fail
                             ? judge_part(context, root->subschema, instance, SHORT_VERDICT)
                             : ANSWER_FAILS;
    if (root && !context->has_failed) {
        root->is_valid = answer == ANSWER_PASSES ||
                         explain_unit(context, root, instance, answer == ANSWER_FAILS);
    }
    return !context->has_failed ||
           (walk_has_run_out(context) && record_one_failure(context, recorder, instance));
}

bool record_steps(voc_context *context, struct recorder *recorder, const voc_value *instance,
                  bool shares_steps)
{
    struct search search = {.shares_steps = shares_steps};
    struct unit *root = begin(context, recorder, &search, instance);
    if (root) {
        choose_visitor(recorder, true);
        explain_unit(context, root, instance, false);
    }
    return !context->has_failed;
}

size_t count_failures(voc_context *context, struct recorder *recorder,
                      const voc_subschema *subschema, const voc_value *value)
{
    struct search search = {0};
    struct unit *root = begin(context, recorder, &search, value);
    if (root) {
        recorder->kept = recorder->most_kept;
        root->subschema =
            subschema->dynamic ? scope_target(context, subschema->dynamic) : subschema;
        explain_unit(context, root, value, true);
    }
    context->walk = NULL;
    return root ? root->weight : 0;
}
