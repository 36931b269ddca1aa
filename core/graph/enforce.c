#include "graph/enforce.h"

#include "graph/schema.h"
#include "value/child.h"

static bool check_bound(voc_context *context, const struct fact *fact, const voc_value *number)
{
    static const char *const relations[] = {"at least", "at most", "more than", "less than"};
    if (bound_allows(fact->bound, fact->bound_flags, number)) {
        return true;
    }
    voc_parameter(context, "limit", fact->bound);
    return voc_fail(context, "expected %s %s, found %s",
                    relations[fact->bound_flags & (VOC_BOUND_UPPER | VOC_BOUND_EXCLUSIVE)],
                    voc_show(context, fact->bound), voc_show(context, number));
}

static bool check_size(voc_context *context, const struct fact *fact, size_t size, const char *noun)
{
    if (size >= fact->least && size <= fact->most) {
        return true;
    }
    size_t bound = size < fact->least ? fact->least : fact->most;
    const voc_value limit = voc_make_integer(bound < INT64_MAX ? (int64_t)bound : INT64_MAX);
    voc_parameter(context, "limit", &limit);
    return voc_fail(context, "expected at %s %zu %s%s, found %zu", size < bound ? "least" : "most",
                    bound, noun, bound == 1 ? "" : "s", size);
}

static bool check_required(voc_context *context, const voc_set *names, const voc_value *object)
{
    bool valid = true;
    for (size_t i = 0; i < voc_set_size(names) && voc_proceed(context, valid); i++) {
        const voc_value *name = voc_set_at(names, i);
        if (voc_spend(context, 1 + voc_size(object) / 8) && !voc_find(object, name)) {
            voc_parameter(context, "missingProperty", name);
            valid = voc_fail(context, "missing required member %s", voc_show(context, name));
        }
    }
    return valid;
}

static bool check_children(voc_context *context, const struct fact *fact,
                           const voc_value *container)
{
    bool valid = true;
    for (size_t i = 0; i < voc_size(container) && voc_proceed(context, valid); i++) {
        const voc_value *child = child_at(container, i);
        const struct child_key key = {child_name(container, child), i};
        const voc_subschema *subschema;
        for (size_t cursor = 0; (subschema = fact_next_for_child(fact, context, key, &cursor));) {
            valid &= voc_apply(context, subschema, child);
        }
    }
    return valid;
}

/* If no branch fits, the explanation has the failures of the one that was meant. */
static bool check_choice(voc_context *context, const struct fact *fact, const voc_value *instance,
                         bool exactly_one)
{
    size_t fitting = VOC_NOT_FOUND;
    for (size_t i = 0; i < fact->count; i++) {
        if (!voc_try(context, fact->subschemas[i], instance)) {
            continue;
        }
        if (exactly_one && fitting != VOC_NOT_FOUND) {
            return voc_fail(
                context,
                "expected exactly one choice to fit, but %s fits those at index %zu and %zu",
                voc_show(context, instance), fitting, i);
        }
        fitting = i;
        if (!exactly_one && !voc_exhaustive(context)) {
            break;
        }
    }
    return fitting != VOC_NOT_FOUND;
}

/* A part that the keyword left out stands in no document, so no failure can point to it. */
static bool check_condition(voc_context *context, const struct fact *fact,
                            const voc_value *instance)
{
    const voc_subschema *test = fact->subschemas[0];
    const voc_subschema *outcome = fact->subschemas[voc_test(context, test, instance) ? 1 : 2];
    if (outcome->site) {
        return voc_apply(context, outcome, instance);
    }
    return !outcome->is_false ||
           voc_fail(context, "expected a value that does not fit %s, found %s",
                    voc_show(context, test->site->value), voc_show(context, instance));
}

static bool check(voc_context *context, const struct fact *fact, const voc_value *instance)
{
    switch (fact->kind) {
    case FACT_TYPES:
        return voc_is(instance, fact->types) ||
               voc_fail(context, "expected %s, found %s", voc_show_types(context, fact->types),
                        voc_show(context, instance));
    case FACT_CONSTANTS:
        return voc_set_find(fact->set, instance) != VOC_NOT_FOUND ||
               voc_fail(context, "expected %s, found %s%s", voc_show_set(context, fact->set),
                        voc_show(context, instance), voc_suggest(context, fact->set, instance));
    case FACT_BOUND:
        return check_bound(context, fact, instance);
    case FACT_LENGTH:
        return check_size(context, fact, voc_length(instance), "character");
    case FACT_ITEM_COUNT:
        return check_size(context, fact, whole_size(instance), "item");
    case FACT_MEMBER_COUNT:
        return check_size(context, fact, whole_size(instance), "member");
    case FACT_REQUIRED:
        return check_required(context, fact->set, instance);
    case FACT_MEMBERS:
    case FACT_PATTERN_MEMBERS:
    case FACT_OTHER_MEMBERS:
    case FACT_PREFIX_ITEMS:
    case FACT_ITEMS:
        return check_children(context, fact, instance);
    case FACT_IN_PLACE:
        return voc_apply(context, fact->subschemas[0], instance);
    case FACT_ANY_OF:
        return check_choice(context, fact, instance, false);
    case FACT_ONE_OF:
        return check_choice(context, fact, instance, true);
    case FACT_CONDITION:
        break;
    }
    return check_condition(context, fact, instance);
}

bool enforce_facts(voc_context *context, const voc_value *instance, const void *data)
{
    const struct enforced *enforced = data;
    const struct list *inners = &enforced->inners;
    bool valid = true;
    for (const struct fact *fact = enforced->facts; fact && voc_proceed(context, valid);
         fact = fact->next) {
        if (voc_is(instance, fact_traits[fact->kind].about) &&
            !(fact->is_inherited && inners->count > 0)) {
            valid &= check(context, fact, instance);
        }
    }
    for (size_t i = 0; i < inners->count && voc_proceed(context, valid); i++) {
        valid &= voc_run_inner(context, inners->items[i], instance);
    }
    return valid;
}
