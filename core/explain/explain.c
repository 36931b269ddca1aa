/* Explain mode: every keyword's own validator runs, by priority, and leaves a unit. */
#include "evaluate/steps.h"
#include "explain/recorder.h"
#include "report/text/show.h"
#include "report/text/suggest.h"
#include "value/child.h"

/*
 * Down to this depth a child gets a verdict first, and is explained only if it fails. That spares
 * the valid bulk of a large document; at every depth it would take quadratic time.
 */
enum { DEEPEST_SHORTCUT = 3 };

const struct tag *tag_against(const voc_subschema *branch, const voc_value *instance)
{
    for (size_t i = 0; voc_is(instance, VOC_TYPE_OBJECT) && i < branch->summary.tag_count; i++) {
        const struct tag *tag = &branch->summary.tags[i];
        if (tag->is_decisive && !tag_allows(tag, instance)) {
            return tag;
        }
    }
    return NULL;
}

/*
 * A branch that a tag rules out is explained without going deeper, or a recursive union would take
 * exponential time. Only keywords that cannot fail because of what is skipped take part.
 */
static bool runs_when_ruled_out(const struct use *use)
{
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        if (fact->kind > FACT_IN_PLACE) {
            return false;
        }
    }
    return use->is_complete || use->subschemas.count == 0;
}

static bool is_skipped(const struct recorder *recorder, const voc_value *child)
{
    return recorder->ruling && voc_is(child, TYPE_CONTAINER) &&
           child != find_member(recorder->judged, &recorder->ruling->name);
}

/* What passes in such a branch may do so only for what was skipped, so no report shows it. */
static bool keep_unit(const struct recorder *recorder, const struct unit *unit, bool is_wanted)
{
    return (is_wanted || recorder->keeps == KEEP_ALL) && !(recorder->ruling && unit->is_valid);
}

/* A failed keyword always has a reason under it. A choice that no branch fits is one mistake. */
static void account_for_failure(voc_context *context, struct unit *unit)
{
    if (unit->has_tried && !unit->has_fitting && unit->weight == 0) {
        unit->weight = 1;
        context->recorder->kept++;
    } else if (unit->weight == 0 && !unit->is_echo) {
        voc_fail(context, "%s does not satisfy \"%s\"",
                 voc_show(context, context->recorder->judged), unit->use->name);
    }
}

static bool explain_keyword(voc_context *context, const struct use *use)
{
    struct recorder *recorder = context->recorder;
    const voc_value *instance = recorder->judged;
    struct unit_mark mark;
    struct unit *unit = unit_begin(context, UNIT_KEYWORD, &mark);
    if (!unit || !voc_spend(context, cost_of(instance))) {
        return false;
    }
    struct arena_mark shown = arena_mark(&recorder->shown);
    size_t outer_first_child = recorder->first_child;
    recorder->first_child = recorder->children.size;
    recorder->current = unit;
    unit->use = use;
    if (context->marks) {
        context->marks->use = use;
    }

    bool valid = unit->is_valid = !use->validate || use->validate(context, instance, use->data);
    if (context->marks) {
        marks_end_keyword(context->marks, valid);
    }
    if (!valid) {
        account_for_failure(context, unit);
    } else if (use->keyword->annotate && recorder->keeps & KEEP_ANNOTATIONS) {
        use->keyword->annotate(context, instance, use->data);
    }

    buffer_truncate(&recorder->children, recorder->first_child);
    recorder->first_child = outer_first_child;
    arena_rewind(&recorder->shown, shown);
    recorder->current = unit->parent;
    unit->parent->weight += valid ? 0 : unit->weight;
    bool keep = valid ? recorder->keeps & KEEP_ANNOTATIONS && (unit->annotation || unit->first)
                      : recorder->keeps & KEEP_FAILURES;
    unit_end(recorder, unit, &mark, keep_unit(recorder, unit, keep));
    return valid;
}

static bool explain_keywords(voc_context *context, const voc_subschema *subschema)
{
    struct recorder *recorder = context->recorder;
    bool valid = true;
    for (size_t i = 0; i < subschema->use_count && voc_proceed(context, valid); i++) {
        const struct use *use = &subschema->uses[i];
        bool has_work =
            use->validate || (use->keyword->annotate && recorder->keeps & KEEP_ANNOTATIONS);
        if (has_work && voc_is(recorder->judged, use->keyword->scope) &&
            (!recorder->ruling || runs_when_ruled_out(use))) {
            valid &= explain_keyword(context, use);
        }
    }
    context->budget -= (int64_t)(subschema->use_count / 4);
    return valid;
}

/* Runs the current unit's subschema. If there are marks, they are of the same instance. */
static bool explain_subschema(voc_context *context, struct unit *unit)
{
    struct recorder *recorder = context->recorder;
    const voc_subschema *subschema = unit->subschema;
    if (subschema->is_false) {
        unit->weight = 1;
        unit->message = is_wording(context) ? word_refusal(context, unit) : NULL;
        recorder->kept++;
        return false;
    }
    if (subschema->is_sensitive) {
        voc_conceal(context, recorder->judged);
    }
    struct marks marks;
    bool has_marks = context->marks || voc_is(recorder->judged, subschema->reads_marks);
    if (has_marks && !marks_open(context, &marks, recorder->judged)) {
        return false;
    }
    if (subschema->scope) {
        scope_enter(context, subschema->scope, unit);
    }
    bool valid = explain_keywords(context, subschema);
    if (subschema->scope) {
        scope_leave(context, subschema->scope, unit);
    }
    if (has_marks) {
        if (!valid && unit->role != ROLE_TESTED) {
            marks_pass_on_failure(&marks);
        }
        marks_close(context, &marks, valid);
    }
    return valid;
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
    }
    unit_end(recorder, unit, mark, keep_unit(recorder, unit, keep));
}

static bool record(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                   enum role role, bool is_echo)
{
    struct recorder *recorder = context->recorder;
    struct unit_mark mark;
    struct unit *unit = unit_begin(context, UNIT_SUBSCHEMA, &mark);
    if (!unit) {
        return false;
    }
    const voc_value *outer = recorder->judged;
    const struct tag *outer_ruling = recorder->ruling;
    bool is_in_place = value == outer;
    unit->is_derived |= !is_in_place && child_index(outer, value) == VOC_NOT_FOUND;
    unit->instance = unit->is_derived ? unit->instance : value;
    unit->role = (uint8_t)role;
    unit->is_echo = is_echo;
    unit->is_dynamic = subschema->dynamic != NULL;
    unit->subschema = subschema->dynamic ? scope_target(context, subschema->dynamic) : subschema;

    recorder->ruling = is_in_place ? outer_ruling : NULL;
    if (role == ROLE_TRIED && context->schema->options.passes & VOC_PASS_DISPATCH &&
        !recorder->is_sensitive) {
        recorder->ruling = tag_against(subschema, value);
    }
    recorder->kept = role == ROLE_APPLIED ? recorder->kept : 0;
    recorder->depth += !is_in_place;
    recorder->current = unit;
    recorder->judged = value;

    bool valid = unit->is_valid = explain_subschema(context, unit);

    recorder->judged = outer;
    recorder->current = unit->parent;
    recorder->depth -= !is_in_place;
    recorder->ruling = outer_ruling;
    finish(context, unit, &mark);
    return valid;
}

/* Whether a verdict tells all that is wanted. If so, it is stored. */
static bool settle_by_verdict(voc_context *context, const voc_subschema *subschema,
                              const voc_value *value, enum role role, bool *valid)
{
    struct recorder *recorder = context->recorder;
    if (recorder_sees_all(recorder) || context->schema->options.passes == 0) {
        return false;
    }
    bool is_cheap = !voc_is(value, TYPE_CONTAINER) || recorder->depth < DEEPEST_SHORTCUT;
    if (role != ROLE_TESTED && (value == recorder->judged || !is_cheap)) {
        return false;
    }
    context->recorder = NULL;
    *valid = apply_for_verdict(context, subschema, value);
    context->recorder = recorder;
    return *valid || role == ROLE_TESTED;
}

bool explain_application(voc_context *context, const voc_subschema *subschema,
                         const voc_value *value, enum role role)
{
    struct recorder *recorder = context->recorder;
    struct unit *keyword = recorder->current;
    struct marks *marks = context->marks;
    size_t index = child_index(recorder->judged, value);
    bool is_child = index != VOC_NOT_FOUND && value == child_at(recorder->judged, index);
    bool may_mark = marks && is_child && use_marks(keyword->use);
    bool is_echo = may_mark && keyword->use->keyword->flags & VOC_KEYWORD_READS_MARKS &&
                   has_bit(marks->touched, index);

    bool valid = is_child && is_skipped(recorder, value) && !subschema->is_false;
    if (!valid) {
        bool shares_marks = value == recorder->judged && keyword->use->is_in_place;
        context->marks = shares_marks ? marks : NULL;
        if (!settle_by_verdict(context, subschema, value, role, &valid)) {
            valid = record(context, subschema, value, role, is_echo);
        }
        context->marks = marks;
    }

    if (may_mark && (valid || role == ROLE_APPLIED)) {
        set_bit(valid ? marks->evaluated : marks->pending, index);
    }
    if (valid && is_child) {
        recorder_note_child(context, value);
    }
    keyword->has_tried |= role == ROLE_TRIED;
    keyword->has_fitting |= role == ROLE_TRIED && valid;
    return valid;
}

static bool explain_once(voc_context *context, struct recorder *recorder, const voc_value *instance,
                         unsigned keeps)
{
    context_begin(context, instance);
    arena_reset(&recorder->arena);
    arena_reset(&recorder->shown);
    recorder->children.failed = false;
    recorder->keeps = keeps;
    recorder->current = NULL;
    recorder->judged = instance;
    recorder->kept = recorder->unit_count = recorder->most_units = recorder->compared = 0;

    struct unit_mark mark;
    struct unit *root = unit_begin(context, UNIT_SUBSCHEMA, &mark);
    if (root) {
        root->subschema = context->schema->root;
        root->instance = instance;
        recorder->root = recorder->current = root;
        root->is_valid = explain_subschema(context, root);
    }
    return !context->has_failed;
}

/*
 * Failures and annotations are never wanted together, and a pass that keeps only one kind can drop
 * the rest as it goes. Messages are written again once the secrets are known.
 */
bool explain(voc_context *context, struct recorder *recorder, const voc_value *instance,
             unsigned flags)
{
    unsigned keeps = flags & VOC_EXPLAIN_VERBOSE ? KEEP_ALL : KEEP_FAILURES;
    recorder->is_sensitive = context->schema->is_sensitive;
    forget_secrets(&recorder->secrets);
    if (!explain_once(context, recorder, instance, keeps)) {
        return false;
    }
    if (recorder->root->is_valid && keeps == KEEP_FAILURES) {
        return !(flags & VOC_EXPLAIN_ANNOTATIONS) ||
               explain_once(context, recorder, instance, KEEP_ANNOTATIONS);
    }
    return recorder->secrets.values.count == 0 || explain_once(context, recorder, instance, keeps);
}
