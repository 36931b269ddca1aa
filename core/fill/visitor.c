/*
 * The visitor for defaults goes wherever a validation would. A subschema that must pass is said to
 * pass, since it may once the defaults are in. A branch or a test is judged as the instance stands.
 */
#include "fill/filling.h"

#include "value/child.h"

static void visit(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    walk_apply(context, &(struct application){subschema, value, .role = ROLE_APPLIED});
}

/* A value that a keyword made has no place to be filled. */
static bool apply(voc_context *context, const struct application *application)
{
    bool may_gain = !application->is_derived && voc_is(application->value, TYPE_CONTAINER);
    if (application->role != ROLE_APPLIED && !application_passes(context, application)) {
        return false;
    }
    if (may_gain && application->role == ROLE_APPLIED) {
        application_walk(context, application, 0);
    } else if (may_gain) {
        application_wait(context, application);
    }
    return !context->has_failed;
}

/* --- Added members, which no validator sees. Facts tell which subschemas they have. --- */

static void visit_addition(voc_context *context, const struct fact *fact, struct addition *addition)
{
    struct filling *filling = filling_of(context);
    const struct addition *host = filling->host;
    const struct child_key key = {&addition->member.name, 0};
    const voc_subschema *subschema;
    filling->host = addition;
    for (size_t cursor = 0; (subschema = fact_next_for_child(fact, context, key, &cursor));) {
        addition_note_subschema(context, addition, subschema);
        visit(context, subschema, &addition->member.value);
    }
    filling->host = host;
}

/* An addition waits for the next round, in which every subschema of its object knows of it. */
static void follow_fact(voc_context *context, const struct fact *fact, const voc_value *object)
{
    const struct filling *filling = filling_of(context);
    if (fact_traits[fact->kind].lists_names) {
        add_absent_members(context, fact, object);
    }
    const struct gains *gains = filling->round > 0 ? gains_of(filling, object) : NULL;
    for (struct addition *each = gains ? gains->first : NULL;
         each && each->round < filling->round && voc_spend(context, 1); each = each->next) {
        if (voc_is(&each->member.value, TYPE_CONTAINER)) {
            visit_addition(context, fact, each);
        }
    }
}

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

/* --- Keywords --- */

/* The first default that is found counts, so a schema object's own come before inherited ones. */
enum turn { TURN_OWN, TURN_IN_PLACE, TURN_UNEVALUATED };

static enum turn turn_of(const struct use *use)
{
    if (use->keyword->flags & VOC_KEYWORD_READS_MARKS) {
        return TURN_UNEVALUATED;
    }
    return use->is_in_place ? TURN_IN_PLACE : TURN_OWN;
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    const struct visit *current = context->walk->visit;
    if (use->validate && turn_of(use) == current->turn &&
        (use->subschemas.count > 0 || use_marks(use)) && walk_count(context)) {
        if (voc_is(current->value, VOC_TYPE_OBJECT)) {
            follow_facts(context, use, current->value);
        }
        walk_validate_with_waiting(context);
    }
    return true;
}

const struct visitor default_visitor = {apply, visit_keyword, .last_turn = TURN_UNEVALUATED,
                                        .is_exhaustive = true};
