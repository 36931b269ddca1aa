/* One line that names the types or constants that a choice allows. */
#include "explain/choose/complaint.h"

#include "evaluate/steps.h"
#include "value/name.h"
#include "value/set.h"

struct decision complain(voc_context *context, struct unit *keyword, const struct unit *place,
                         const char *message)
{
    struct decision decision = {0};
    struct unit *unit = arena_alloc(&recorder_of(context)->arena, sizeof *unit);
    if (!unit) {
        context_out_of_memory(context);
    } else if (message) {
        *unit = (struct unit){
            .kind = UNIT_MESSAGE,
            .parent = keyword,
            .subschema = keyword->subschema,
            .use = keyword->use,
            .instance = place->instance,
            .placed_at = place->parent && place != keyword ? place : NULL,
            .depth = place->depth,
            .message = message,
            .parameters = take_parameters(context),
        };
        complaints_add(context, &decision.complaints, unit);
    }
    return decision;
}

/* A complaint about the choice's instance, or a child of it. */
static struct decision complain_at(voc_context *context, struct unit *keyword,
                                   const voc_value *instance, const char *message)
{
    const struct unit place = {.instance = instance,
                               .depth = keyword->depth + (instance != keyword->instance)};
    return complain(context, keyword, &place, message);
}

/* With a tag, only a branch that nothing else rules out first has a say. */
static const voc_set *constants_of(const struct candidate *candidate, const struct tag *tag)
{
    if (!tag) {
        return candidate->unit->subschema->summary.constants;
    }
    bool is_same = candidate->excluding && same_name(&candidate->excluding->name, &tag->name);
    return is_same ? candidate->excluding->constants : NULL;
}

/* The distinct constants of some sets, any of which may be NULL. */
static const voc_set *unite_sets(voc_context *context, const voc_set *const *sets, size_t count)
{
    struct arena *arena = &recorder_of(context)->shown;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += sets[i] ? voc_set_size(sets[i]) : 0;
    }
    voc_value *values =
        voc_spend(context, 8 * total) ? arena_array(arena, total, sizeof *values) : NULL;
    size_t filled = 0;
    for (size_t i = 0; values && i < count; i++) {
        for (size_t j = 0; sets[i] && j < voc_set_size(sets[i]); j++) {
            values[filled++] = *voc_set_at(sets[i], j);
        }
    }
    const voc_set *repeated = values ? set_new(arena, values, total, 1) : NULL;
    voc_value *distinct = repeated ? arena_array(arena, total, sizeof *distinct) : NULL;
    filled = 0;
    for (size_t i = 0; distinct && i < total; i++) {
        if (voc_set_find(repeated, &values[i]) == i) {
            distinct[filled++] = values[i];
        }
    }
    return distinct ? set_new(arena, distinct, filled, 1) : NULL;
}

static const voc_set *unite(voc_context *context, const struct candidate *candidates, size_t count,
                            const struct tag *tag)
{
    const voc_set **sets = arena_array(&recorder_of(context)->shown, count, sizeof *sets);
    for (size_t i = 0; sets && i < count; i++) {
        sets[i] = constants_of(&candidates[i], tag);
    }
    return sets ? unite_sets(context, sets, count) : NULL;
}

/* A branch that allows only some constants is named by them: not all of their type would do. */
struct decision word_types(voc_context *context, struct unit *keyword,
                           const struct candidate *candidates, size_t count)
{
    unsigned types = 0;
    bool has_constants = false;
    for (size_t i = 0; i < count; i++) {
        const voc_set *own = constants_of(&candidates[i], NULL);
        has_constants |= own && voc_set_size(own) > 0;
        types |= own ? 0 : candidates[i].unit->subschema->summary.admits;
    }
    const voc_set *constants = has_constants ? unite(context, candidates, count, NULL) : NULL;
    if (has_constants && !constants) {
        context_out_of_memory(context);
    }
    const voc_value *instance = candidates[0].unit->instance;
    const char *message = recorder_message(
        context, "expected %s%s%s, found %s%s",
        types || !constants ? voc_show_types(context, types) : "", types && constants ? " or " : "",
        constants ? voc_show_set(context, constants) : "", voc_show(context, instance),
        constants ? voc_show_difference(context, constants, instance) : "");
    return complain_at(context, keyword, instance, message);
}

static const char *word_constant(voc_context *context, const voc_set *all, const voc_value *found)
{
    voc_value allowed =
        voc_make_array(voc_set_size(all) ? voc_set_at(all, 0) : NULL, voc_set_size(all));
    voc_parameter(context, "allowedValues", &allowed);
    return recorder_message(context, "expected %s, found %s%s", voc_show_set(context, all),
                            voc_show(context, found), voc_suggest(context, all, found));
}

struct decision word_constants(voc_context *context, struct unit *keyword,
                               const struct candidate *candidates, size_t count,
                               const struct tag *tag)
{
    arena_reset(&recorder_of(context)->shown);
    const voc_set *all = unite(context, candidates, count, tag);
    if (!all) {
        context_out_of_memory(context);
        return (struct decision){0};
    }
    const voc_value *found =
        tag ? find_member(keyword->instance, &tag->name) : candidates[0].unit->instance;
    if (tag && !found) {
        voc_parameter(context, "missingProperty", &tag->name);
        return complain_at(context, keyword, keyword->instance,
                           recorder_message(context, "missing required member %s, which must be %s",
                                            voc_show(context, &tag->name),
                                            voc_show_set(context, all)));
    }
    return complain_at(context, keyword, found, word_constant(context, all, found));
}

struct decision word_wrong_constant(voc_context *context, struct unit *keyword,
                                    struct wrong_constant wrong, size_t count)
{
    arena_reset(&recorder_of(context)->shown);
    const voc_set *all = unite_sets(context, wrong.allowed, count);
    if (!all) {
        context_out_of_memory(context);
        return (struct decision){0};
    }
    return complain(context, keyword, wrong.unit,
                    word_constant(context, all, wrong.unit->instance));
}
