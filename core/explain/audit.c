/*
 * Holds a keyword's facts against its validator. Verdicts trust facts, so a false one gives wrong
 * verdicts that nothing else would trace to its keyword. This reads each fact in the plainest way,
 * and on purpose shares no code with graph/, so that it can catch a mistake there too.
 */
#include "explain/visitors.h"

#include "evaluate/verdict.h"
#include "value/child.h"

static bool passes(voc_context *context, const voc_subschema *subschema, const voc_value *value)
{
    return judge_part(context, subschema, value, ANY_LENGTH) == ANSWER_PASSES;
}

static bool member_passes(voc_context *context, const struct fact *fact, const voc_member *member)
{
    size_t index = fact->set ? voc_set_find(fact->set, &member->name) : VOC_NOT_FOUND;
    if (fact->kind == FACT_MEMBERS) {
        return index == VOC_NOT_FOUND || passes(context, fact->subschemas[index], &member->value);
    }
    bool is_other = index == VOC_NOT_FOUND;
    for (size_t i = 0; i < fact->pattern_count; i++) {
        bool matches = voc_match(context, fact->patterns[i], &member->name);
        is_other &= !matches;
        if (matches && fact->kind == FACT_PATTERN_MEMBERS &&
            !passes(context, fact->subschemas[i], &member->value)) {
            return false;
        }
    }
    return fact->kind == FACT_PATTERN_MEMBERS || !is_other ||
           passes(context, fact->subschemas[0], &member->value);
}

static bool child_passes(voc_context *context, const struct fact *fact, const voc_value *instance,
                         size_t index)
{
    if (fact->kind == FACT_PREFIX_ITEMS) {
        return index >= fact->count ||
               passes(context, fact->subschemas[index], voc_item_at(instance, index));
    }
    if (fact->kind == FACT_ITEMS) {
        return index < fact->first ||
               passes(context, fact->subschemas[0], voc_item_at(instance, index));
    }
    return member_passes(context, fact, voc_member_at(instance, index));
}

static size_t count_passing(voc_context *context, const struct fact *fact,
                            const voc_value *instance)
{
    size_t count = 0;
    for (size_t i = 0; i < fact->count; i++) {
        count += passes(context, fact->subschemas[i], instance);
    }
    return count;
}

static bool has_all(voc_context *context, const voc_set *names, const voc_value *object)
{
    bool has = true;
    for (size_t i = 0; has && i < voc_set_size(names); i++) {
        has = voc_spend(context, voc_size(object)) && voc_find(object, voc_set_at(names, i));
    }
    return has;
}

static bool holds(voc_context *context, const struct fact *fact, const voc_value *instance)
{
    if (!voc_is(instance, fact_traits[fact->kind].about)) {
        return true;
    }
    switch (fact->kind) {
    case FACT_TYPES:
        return voc_is(instance, fact->types);
    case FACT_CONSTANTS:
        return voc_set_find(fact->set, instance) != VOC_NOT_FOUND;
    case FACT_BOUND:
        return bound_allows(fact->bound, fact->bound_flags, instance);
    case FACT_LENGTH:
        return voc_length(instance) >= fact->least && voc_length(instance) <= fact->most;
    case FACT_ITEM_COUNT:
    case FACT_MEMBER_COUNT:
        return voc_size(instance) >= fact->least && voc_size(instance) <= fact->most;
    case FACT_REQUIRED:
        return has_all(context, fact->set, instance);
    case FACT_IN_PLACE:
    case FACT_ANY_OF:
        return count_passing(context, fact, instance) > 0;
    case FACT_ONE_OF:
        return count_passing(context, fact, instance) == 1;
    case FACT_CONDITION:
        return passes(context,
                      fact->subschemas[passes(context, fact->subschemas[0], instance) ? 1 : 2],
                      instance);
    case FACT_MEMBERS:
    case FACT_PATTERN_MEMBERS:
    case FACT_OTHER_MEMBERS:
    case FACT_PREFIX_ITEMS:
    case FACT_ITEMS:
        break;
    }
    for (size_t i = 0; i < voc_size(instance); i++) {
        if (!child_passes(context, fact, instance, i)) {
            return false;
        }
    }
    return true;
}

static void compare(voc_context *context, const struct use *use, bool is_valid)
{
    const struct visit *visit = context->walk->visit;
    struct marks *marks = context->marks;
    bool all_hold = true;
    context->marks = NULL;
    for (const struct fact *fact = use->facts; fact && all_hold; fact = fact->next) {
        all_hold = holds(context, fact, visit->value);
    }
    context->marks = marks;
    if (all_hold == is_valid || (all_hold && !use->is_complete)) {
        return;
    }
    struct buffer location = {0};
    resource_location(visit->subschema->site->resource, use->value, &location);
    voc_give_up(context, VOC_ERROR_KEYWORD_FAILED,
                "the facts of the keyword \"%s\" at %s are false: %s", use->name,
                buffer_text(&location),
                is_valid ? "its validator accepts a value that they rule out"
                         : "they are said to be complete, but its validator refuses a value that "
                           "they allow");
    buffer_free(&location);
}

static bool visit_keyword(voc_context *context, const struct use *use)
{
    if (!use->validate) {
        return true;
    }
    bool valid = walk_count(context) && walk_validate(context);
    compare(context, use, valid);
    return valid;
}

static bool apply(voc_context *context, const struct application *application)
{
    const struct visit *visit = context->walk->visit;
    const struct site *site = application->subschema->site;
    bool is_format = site && stands_in_format(site); /* which any keyword may check */
    return application->value == visit->value && !visit->use->is_in_place && !is_format
               ? refuse_unflagged(context, visit->use)
               : application_walk(context, application, 0);
}

bool audit(voc_context *context, const voc_value *instance, bool is_exhaustive)
{
    const struct visitor visitor = {apply, visit_keyword, .is_exhaustive = is_exhaustive};
    struct walk walk = {0};
    walk_begin(context, &walk, &visitor, NULL, instance);
    walk_subschema(context, &(struct visit){.subschema = context->schema->root, .value = instance});
    context->walk = NULL;
    walk_free(&walk);
    return !context->has_failed;
}
