/* The driver: one subschema and its keywords. */
#include "walk/walk.h"

#include "evaluate/steps.h"
#include "graph/enforce.h"
#include "graph/needs.h"

void walk_begin(voc_context *context, struct walk *walk, const struct visitor *visitor, void *state,
                const voc_value *instance)
{
    context_begin(context, instance);
    context->is_fresh = false; /* asking for verdicts changes how steps are handed out */
    context->walk = walk;
    walk->visitor = visitor;
    walk->state = state;
    walk->unflagged_instance = NULL;
    buffer_clear(&walk->waiting);
    repeats_forget(walk);
}

void walk_free(struct walk *walk)
{
    table_free(&walk->repeats);
    arena_free(&walk->repeats_arena);
    buffer_free(&walk->waiting);
}

bool may_pass_over_error(const voc_context *context)
{
    const voc_error *error = &context->error;
    return walk_has_run_out(context) && !(error->has_limit && error->limit == VOC_LIMIT_WORK);
}

bool walk_has_run_out(const voc_context *context)
{
    return context->error.code == VOC_ERROR_LIMIT_EXCEEDED ||
           context->error.code == VOC_ERROR_INVALID_REFERENCE;
}

bool refuse_unflagged(voc_context *context, const struct use *use)
{
    return voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                       "the keyword \"%s\" applies a subschema to the instance itself, and lacks "
                       "the flag VOC_KEYWORD_IN_PLACE",
                       use->name);
}

/* --- Keywords --- */

/*
 * Streaming has left out children that make no difference to the keyword's facts. A validator that
 * reads only the size gets the true one. One that reads children too cannot, so it is not called.
 */
__attribute__((noinline)) static bool validate_thinned(voc_context *context, const struct use *use,
                                                       const voc_value *container)
{
    unsigned reads = use_reads(use, voc_kind_of(container));
    size_t size = whole_size(container);
    if (size == voc_size(container) || !(reads & READS_SIZE)) {
        return use->validate(context, container, use->validate_data);
    }
    if (reads & READS_CHILDREN) {
        return enforce_facts(context, container, &(struct enforced){.facts = use->facts});
    }
    voc_value whole = *container;
    whole.tag &= ~TAG_THINNED;
    whole.size = size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
    return use->validate(context, &whole, use->validate_data);
}

bool walk_validate(voc_context *context)
{
    const struct walk *walk = context->walk;
    const struct use *use = walk->visit->use;
    const voc_value *value = walk->visit->value;
    if (!context_enter(context, cost_of(value))) {
        return false;
    }
    if (!use->validate || (is_thinned(value) ? validate_thinned(context, use, value)
                                             : use->validate(context, value, use->validate_data))) {
        return true;
    }
    /* Children may seem unevaluated only because a keyword has not said that it applies in place.
     */
    return use->keyword->flags & VOC_KEYWORD_READS_MARKS && walk->unflagged_instance == value &&
           refuse_unflagged(context, walk->unflagged);
}

/* A child that a failed keyword looked at is not reported again for being unevaluated. */
static void end_keyword_marks(struct marks *marks, bool is_valid)
{
    for (size_t i = 0; i < marks_words(marks->instance); i++) {
        marks->touched[i] |= is_valid ? 0 : marks->pending[i];
        marks->pending[i] = 0;
    }
}

static bool offer_keyword(voc_context *context, struct visit *visit, const struct use *use)
{
    struct marks *marks = context->marks;
    visit->use = use;
    if (marks) {
        marks->use = use;
    }
    bool valid = context->walk->visitor->visit_keyword(context, use);
    if (marks) {
        end_keyword_marks(marks, valid);
    }
    return valid;
}

static bool offer_keywords(voc_context *context, struct visit *visit)
{
    const voc_subschema *subschema = visit->subschema;
    unsigned type = 1U << voc_kind_of(visit->value);
    unsigned settled = walk_trusts_types(context) ? type : 0;
    bool valid = !subschema->is_false;
    for (visit->turn = 0; visit->turn <= context->walk->visitor->last_turn; visit->turn++) {
        for (size_t i = 0; i < subschema->use_count; i++) {
            const struct use *use = &subschema->uses[i];
            if (!(use->accepts & settled) && use->keyword->scope & type &&
                (valid || walk_goes_on(context))) {
                valid &= offer_keyword(context, visit, use);
            }
        }
    }
    context->budget -= (int64_t)(subschema->use_count / 4);
    return valid;
}

/* --- Subschemas --- */

static bool walk_guarded(voc_context *context, struct visit *visit)
{
    const voc_subschema *subschema = visit->subschema;
    struct entry outer;
    if (!guard_enter(context, subschema, visit->value, &outer)) {
        return false;
    }
    if (subschema->is_sensitive) {
        voc_conceal(context, visit->value);
    }
    if (subschema->scope) {
        scope_enter(context, subschema->scope, visit);
    }
    bool valid = offer_keywords(context, visit);
    if (subschema->scope) {
        scope_leave(context, subschema->scope, visit);
    }
    guard_leave(context, subschema, outer);
    return valid;
}

/* Tells the outer marks of every child that a failed subschema looked at. */
static void pass_on_failure(struct marks *marks, enum role role)
{
    size_t words = marks_words(marks->instance);
    add_bits(marks->evaluated, marks->touched, words);
    if (marks->outer && role != ROLE_TESTED) {
        add_bits(marks->outer->pending, marks->evaluated, words);
    }
}

bool walk_subschema(voc_context *context, struct visit *visit)
{
    struct walk *walk = context->walk;
    struct marks marks;
    bool has_marks = context->marks || voc_is(visit->value, visit->subschema->reads_marks);
    if (has_marks && !marks_open(context, &marks, visit->value)) {
        return false;
    }
    struct visit *outer = walk->visit;
    size_t start = walk->length;
    visit->is_derived |= outer && outer->is_derived;
    visit->place = outer && visit->is_derived ? outer->place : visit->value;
    walk->visit = visit;
    bool valid = walk_guarded(context, visit);
    visit->is_noted = walk->length - start >= LONG_VISIT;
    if (walk->visitor->leave) {
        valid = walk->visitor->leave(context, visit, valid);
    }
    walk->visit = outer;
    if (has_marks && !valid) {
        pass_on_failure(&marks, visit->role);
    }
    if (visit->is_noted && !context->has_failed) {
        repeat_note(context, visit, valid, has_marks && marks.outer ? marks.evaluated : NULL);
    }
    if (has_marks) {
        marks_close(context, &marks, valid);
    }
    return valid;
}
