/*
 * Going wherever a validation would. Keywords run their own validators, and what they apply comes
 * here. A subschema that must pass is said to pass, since it may once the defaults are in.
 */
#include "fill/filling.h"

#include "evaluate/steps.h"
#include "evaluate/verdict.h"
#include "explain/repeats.h"
#include "value/child.h"

enum { VISIT_COST = 8 };

/*
 * A branch or a test that the value passes. It waits until its keyword has passed too, so that
 * neither a negation nor a choice of one that two branches fit gives any default.
 */
struct fitting {
    const voc_subschema *subschema;
    const voc_value *value;
};

static void visit(voc_context *context, const voc_subschema *subschema, const voc_value *value);

/* Only what the running keyword applies in place adds to the marks. */
static struct marks *marks_for(const voc_context *context, const voc_value *value)
{
    const struct recorder *recorder = context->recorder;
    return value == recorder->judged && recorder->current->use->is_in_place ? context->marks : NULL;
}

static void visit_for_keyword(voc_context *context, const voc_subschema *subschema,
                              const voc_value *value)
{
    struct marks *marks = context->marks;
    context->marks = marks_for(context, value);
    visit(context, subschema, value);
    context->marks = marks;
}

static bool fits(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                 bool is_derived)
{
    struct marks *marks = context->marks;
    uint64_t situation = context->situation;
    context->marks = marks_for(context, value);
    if (is_derived) {
        situation_renew(context);
    }
    bool valid = judge_part(context, subschema, value, ANY_LENGTH) == ANSWER_PASSES;
    context->situation = situation;
    context->marks = marks;
    return valid;
}

/* Stands in for voc_apply() and its kin. A value that a keyword made has no place to be filled. */
static bool apply(voc_context *context, const voc_subschema *subschema, const voc_value *value,
                  enum role role)
{
    const struct recorder *recorder = context->recorder;
    bool is_derived = value != recorder->judged && !is_descendant(context, value);
    if (role != ROLE_APPLIED && !fits(context, subschema, value, is_derived)) {
        return false;
    }
    if (!is_derived && role == ROLE_APPLIED) {
        visit_for_keyword(context, subschema, value);
    } else if (!is_derived && voc_is(value, TYPE_CONTAINER)) {
        struct buffer *branches = &recorder->filling->branches;
        buffer_append(branches, &(struct fitting){subschema, value}, sizeof(struct fitting));
        if (branches->failed) {
            context_out_of_memory(context);
        }
    }
    size_t index = child_index(recorder->judged, value);
    if (index != VOC_NOT_FOUND && value == child_at(recorder->judged, index)) {
        voc_mark(context, value);
    }
    return !context->has_failed;
}

static void run_validator(voc_context *context, const struct use *use)
{
    struct buffer *branches = &context->recorder->filling->branches;
    const voc_value *value = context->recorder->judged;
    size_t start = branches->size;
    if (context->marks) {
        context->marks->use = use;
    }
    bool valid = voc_spend(context, cost_of(value)) && use->validate(context, value, use->data);
    for (size_t at = start; valid && at < branches->size; at += sizeof(struct fitting)) {
        struct fitting branch;
        memcpy(&branch, branches->text + at, sizeof branch);
        visit_for_keyword(context, branch.subschema, branch.value);
    }
    buffer_truncate(branches, start);
}

/* --- Added members, which no validator sees. Facts tell which subschemas they have. --- */

static void visit_addition(voc_context *context, const voc_subschema *subschema,
                           struct addition *addition)
{
    struct filling *filling = context->recorder->filling;
    const struct addition *host = filling->host;
    filling->host = addition;
    addition_note_subschema(context, addition, subschema);
    visit_for_keyword(context, subschema, &addition->member.value);
    filling->host = host;
}

static void apply_fact(voc_context *context, const struct fact *fact, struct addition *addition)
{
    const voc_value *name = &addition->member.name;
    size_t index = fact->set ? voc_set_find(fact->set, name) : VOC_NOT_FOUND;
    bool is_other = index == VOC_NOT_FOUND;
    if (fact->kind == FACT_MEMBERS && !is_other) {
        visit_addition(context, fact->subschemas[index], addition);
    }
    for (size_t i = 0; i < fact->pattern_count; i++) {
        bool matches = voc_match(context, fact->patterns[i], name);
        is_other &= !matches;
        if (matches && fact->kind == FACT_PATTERN_MEMBERS) {
            visit_addition(context, fact->subschemas[i], addition);
        }
    }
    if (fact->kind == FACT_OTHER_MEMBERS && is_other) {
        visit_addition(context, fact->subschemas[0], addition);
    }
}

/* An addition waits for the next round, in which every subschema of its object knows of it. */
static void follow_fact(voc_context *context, const struct fact *fact, const voc_value *object)
{
    const struct filling *filling = context->recorder->filling;
    if (fact->kind == FACT_MEMBERS) {
        add_absent_members(context, fact, object);
    }
    const struct gains *gains = filling->round > 0 ? gains_of(filling, object) : NULL;
    for (struct addition *each = gains ? gains->first : NULL;
         each && each->round < filling->round && voc_spend(context, 1); each = each->next) {
        if (voc_is(&each->member.value, TYPE_CONTAINER)) {
            apply_fact(context, fact, each);
        }
    }
}

/* --- Subschemas --- */

static void follow_facts(voc_context *context, const struct use *use, const voc_value *object)
{
    for (; use; use = use->inner) {
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            if (fact_traits[fact->kind].is_about_members && fact_traits[fact->kind].descends) {
                follow_fact(context, fact, object);
            }
        }
    }
}

/* The first default that is found counts, so a schema object's own come before those it inherits.
 */
enum turn { TURN_OWN, TURN_IN_PLACE, TURN_UNEVALUATED, TURN_COUNT };

static enum turn turn_of(const struct use *use)
{
    if (use->keyword->flags & VOC_KEYWORD_READS_MARKS) {
        return TURN_UNEVALUATED;
    }
    return use->is_in_place ? TURN_IN_PLACE : TURN_OWN;
}

static void visit_keyword(voc_context *context, const voc_subschema *subschema,
                          const struct use *use, const voc_value *value)
{
    struct recorder *recorder = context->recorder;
    struct unit *outer_unit = recorder->current;
    const voc_value *outer_value = recorder->judged;
    /* What the validator says goes to this unit, and no further. */
    struct unit unit = {.parent = &unit, .subschema = subschema, .use = use, .instance = value};
    recorder->current = &unit;
    recorder->judged = value;
    recorder->units_begun++;
    if (voc_is(value, VOC_TYPE_OBJECT)) {
        follow_facts(context, use, value);
    }
    run_validator(context, use);
    recorder->parameter_count = 0;
    recorder->current = outer_unit;
    recorder->judged = outer_value;
}

static void visit_keywords(voc_context *context, const voc_subschema *subschema,
                           const voc_value *value)
{
    const char owner = 0;
    if (subschema->scope) {
        scope_enter(context, subschema->scope, &owner);
    }
    for (enum turn turn = TURN_OWN; turn < TURN_COUNT; turn++) {
        for (size_t i = 0; i < subschema->use_count && !context->has_failed; i++) {
            const struct use *use = &subschema->uses[i];
            if (use_is_for(use, 1U << voc_kind_of(value)) && turn_of(use) == turn &&
                (use->subschemas.count > 0 || use_marks(use))) {
                visit_keyword(context, subschema, use, value);
            }
        }
    }
    if (subschema->scope) {
        scope_leave(context, subschema->scope, &owner);
    }
}

/* A long visit is noted, so that no schema makes a round take exponential time. */
static void visit_anew(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    struct recorder *recorder = context->recorder;
    struct marks marks;
    bool has_marks = context->marks || voc_is(value, subschema->reads_marks);
    if (has_marks && !marks_open(context, &marks, value)) {
        return;
    }
    size_t units_begun = recorder->units_begun;
    visit_keywords(context, subschema, value);
    bool is_long = recorder->units_begun - units_begun >= LONG_WALK;
    struct repeat repeat = {.is_valid = true};
    if (has_marks) {
        repeat.marks = is_long ? repeat_copy_marks(context, &marks) : NULL;
        marks_close(context, &marks, true);
    }
    if (is_long) {
        repeat_note(context, subschema, value, repeat);
    }
}

static void visit(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    struct entry outer;
    if (!voc_is(value, TYPE_CONTAINER) || !context_enter(context, VISIT_COST) ||
        !guard_enter(context, subschema, value, &outer)) {
        return;
    }
    if (subschema->dynamic) {
        visit(context, scope_target(context, subschema->dynamic), value);
    } else if (!repeat_find(context, subschema, value)) {
        visit_anew(context, subschema, value);
    }
    guard_leave(context, subschema, outer);
}

void visit_root(voc_context *context, const voc_value *instance)
{
    struct recorder *recorder = context->recorder;
    repeats_forget(recorder);
    recorder->keeps = KEEP_SECRETS; /* Validators then go on past a failure, and word none. */
    recorder->divert = apply;
    visit(context, context->schema->root, instance);
    recorder->divert = NULL;
}
