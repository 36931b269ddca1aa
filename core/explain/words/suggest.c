#include "explain/words/suggest.h"

#include "explain/recorder.h"
#include "explain/words/show.h"
#include "graph/links.h"
#include "support/spelling.h"
#include "value/child.h"
#include "value/set.h"

/* Suggestions are a courtesy: past this many candidates an explanation makes no more of them. */
enum { MOST_CANDIDATES = 200000 };

static bool may_compare(voc_context *context, size_t candidates)
{
    bool may = recorder_of(context)->compared < MOST_CANDIDATES;
    recorder_of(context)->compared += may ? candidates : 0;
    return may;
}

struct search {
    voc_context *context;
    struct spelling spelling;
    const voc_value *object; /* names that it has are no candidates; may be NULL */
    size_t count;
    const voc_set *only; /* the one set of names, if there was just one */
};

static struct search search_for(voc_context *context, const voc_value *word,
                                const voc_value *object)
{
    return (struct search){.context = context,
                           .spelling = {.word = voc_text(word), .size = voc_size(word)},
                           .object = object};
}

static void offer_set(struct search *search, const voc_set *set)
{
    size_t lookup_cost = search->object ? whole_size(search->object) / 64 : 0;
    for (size_t i = 0; i < voc_set_size(set) && may_compare(search->context, 1); i++) {
        const voc_value *candidate = voc_set_at(set, i);
        if (!voc_is(candidate, VOC_TYPE_STRING)) {
            continue;
        }
        struct spelling before = search->spelling;
        spelling_offer(&search->spelling, voc_text(candidate), voc_size(candidate), candidate);
        if (search->spelling.nearest == candidate && search->object &&
            (!may_compare(search->context, lookup_cost) || voc_find(search->object, candidate))) {
            search->spelling = before;
        }
    }
}

static const char *did_you_mean(voc_context *context, const voc_value *meant)
{
    if (!meant || is_secret(&recorder_of(context)->secrets, meant)) {
        return "";
    }
    recorder_of(context)->current->has_spelling = true;
    const char *text =
        arena_printf(&recorder_of(context)->shown, "; did you mean %s?", voc_show(context, meant));
    if (!text) {
        context_out_of_memory(context);
    }
    return text ? text : "";
}

const char *voc_suggest(voc_context *context, const voc_set *set, const voc_value *value)
{
    const char *difference = voc_show_difference(context, set, value);
    if (*difference || !is_wording(context) || !voc_is(value, VOC_TYPE_STRING) ||
        is_hidden(context, value)) {
        return difference;
    }
    struct search search = search_for(context, value, NULL);
    offer_set(&search, set);
    return did_you_mean(context, search.spelling.nearest);
}

/* The outermost subschema that was applied to the same instance as the unit's. */
static const voc_subschema *outermost(const struct unit *unit)
{
    while (unit->parent && unit->parent->instance == unit->instance &&
           unit->parent->is_derived == unit->is_derived) {
        unit = unit->parent;
    }
    return unit->subschema;
}

const voc_value *voc_misspelling(voc_context *context, const voc_value *name)
{
    const voc_value *object = is_wording(context) ? context->walk->visit->value : NULL;
    if (!object || !voc_is(object, VOC_TYPE_OBJECT) || !voc_is(name, VOC_TYPE_STRING) ||
        !may_compare(context, whole_size(object) + 1)) {
        return NULL;
    }
    struct closure known;
    closure_gather(&known, outermost(recorder_of(context)->current), LINKS_IN_PLACE);
    struct spelling spelling = {.word = voc_text(name), .size = voc_size(name)};
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_value *candidate = &voc_member_at(object, i)->name;
        struct spelling before = spelling;
        spelling_offer(&spelling, voc_text(candidate), voc_size(candidate), candidate);
        if (spelling.nearest == candidate && closure_knows(&known, candidate)) {
            spelling = before;
        }
    }
    recorder_of(context)->current->has_spelling |= spelling.nearest != NULL;
    return spelling.nearest;
}

static void offer_names(struct search *search, const struct closure *known)
{
    for (struct fact_search each = facts_in(known, FACT_MEMBERS, FACTS_COMPLETE);
         next_fact(&each);) {
        search->only = search->count++ == 0 ? each.fact->set : NULL;
        offer_set(search, each.fact->set);
    }
}

/* Few enough names to list them, where no spelling is near. */
enum { FEW_NAMES = 8 };

/*
 * The patterns of a keyword such as "patternProperties" in this subschema, so that a message can
 * list them. NULL if there is no such keyword, or if it has too many.
 */
static const voc_set *patterns_of(voc_context *context, const voc_subschema *subschema)
{
    for (size_t i = 0; i < subschema->use_count; i++) {
        const struct use *use = &subschema->uses[i];
        const struct fact *fact = use->facts;
        if (fact && fact->kind == FACT_PATTERN_MEMBERS && voc_is(use->value, VOC_TYPE_OBJECT) &&
            fact->count == voc_size(use->value) && fact->count > 0 && fact->count <= FEW_NAMES) {
            const voc_set *set = set_new(&recorder_of(context)->arena,
                                         &voc_member_at(use->value, 0)->name, fact->count, 2);
            if (!set) {
                context_out_of_memory(context);
            }
            return set;
        }
    }
    return NULL;
}

static const char *word_unexpected_member(voc_context *context, const struct unit *keyword,
                                          const voc_value *name)
{
    /*
     * "additionalProperties" allows only the names that its own schema object lists. A keyword that
     * reads marks, as "unevaluatedProperties" does, also allows those under "allOf" and its kin.
     */
    struct closure known;
    closure_init(&known, keyword->subschema, true);
    if (keyword->use->keyword->flags & VOC_KEYWORD_READS_MARKS) {
        closure_extend(&known, LINKS_IN_PLACE);
    }
    struct search search = search_for(context, name, keyword->instance);
    if (!closure_knows(&known, name)) {
        offer_names(&search, &known);
    }
    const voc_value *meant = search.spelling.nearest;
    size_t choices = search.only && !meant ? voc_set_size(search.only) : 0;
    bool lists = choices > 0 && choices <= FEW_NAMES;
    /* Where the schema forbids this very name or its pattern, other patterns would be no help. */
    bool is_stranger = !meant && !closure_knows(&known, name) &&
                       !(keyword->use->facts && keyword->use->facts->kind == FACT_PATTERN_MEMBERS);
    const voc_set *patterns = is_stranger ? patterns_of(context, keyword->subschema) : NULL;
    if (patterns && (lists || search.count == 0 || (search.only && choices == 0))) {
        return recorder_message(
            context, "member %s is not allowed here; expected %s%sa name that matches %s",
            voc_show(context, name), lists ? voc_show_set(context, search.only) : "",
            lists ? ", or " : "", voc_show_set(context, patterns));
    }
    return recorder_message(context, "member %s is not allowed here%s%s", voc_show(context, name),
                            lists ? "; expected " : did_you_mean(context, meant),
                            lists ? voc_show_set(context, search.only) : "");
}

const char *word_refusal(voc_context *context, const struct unit *unit)
{
    if (unit->subschema->unresolved) {
        return recorder_message(context, "%s", unit->subschema->unresolved);
    }
    const struct unit *keyword = unit_outer(unit);
    if (!keyword || keyword->instance == unit->instance) {
        return recorder_message(context, "no value is allowed here");
    }
    const voc_value *name = child_name(keyword->instance, unit->instance);
    if (name) {
        return word_unexpected_member(context, keyword, name);
    }
    return recorder_message(
        context, "no item is allowed at index %zu",
        whole_index(keyword->instance, child_index(keyword->instance, unit->instance)));
}
