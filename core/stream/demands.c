#include "stream/demands.h"

#include "support/spelling.h"

/* Subschemas, each once, in the order in which they were met. */
struct search {
    struct arena arena;
    struct list found;
    struct table seen;
    bool has_failed;
};

static void search_add(struct search *search, const voc_subschema *subschema)
{
    if (!subschema || table_find(&search->seen, (const char *)&subschema, sizeof(void *))) {
        return;
    }
    const char *key = arena_copy(&search->arena, (const void *)&subschema, sizeof(void *));
    search->has_failed |= !key || !table_insert(&search->seen, key, sizeof(void *), subschema) ||
                          !list_push(&search->found, &search->arena, subschema);
}

static void search_add_all(struct search *search, const struct list *subschemas)
{
    for (size_t i = 0; i < subschemas->count; i++) {
        search_add(search, subschemas->items[i]);
    }
}

static void search_free(struct search *search)
{
    table_free(&search->seen);
    arena_free(&search->arena);
}

const char *keyword_under(const voc_subschema *subschema, unsigned flags)
{
    struct search search = {0};
    const char *name = NULL;
    search_add(&search, subschema);
    for (size_t i = 0; !name && i < search.found.count; i++) {
        const voc_subschema *each = search.found.items[i];
        search_add(&search, each->dynamic ? each->dynamic->fallback : NULL);
        for (size_t j = 0; !name && j < each->use_count; j++) {
            name = each->uses[j].keyword->flags & flags ? each->uses[j].name : NULL;
            search_add_all(&search, &each->uses[j].subschemas);
        }
    }
    search_free(&search);
    return name ? name : "";
}

/* --- Gathering --- */

/* Each child meets every rule and set, and each name every required one. This keeps that linear. */
enum { MOST_RULES_AND_SETS = 1024, MOST_REQUIRED = 256 };

struct gathering {
    struct demands *demands;
    struct search in_place;
    voc_kind kind;
    bool wants_reasons;
    size_t required_count;
};

static void blame(const char **culprit, const char *keyword)
{
    *culprit = *culprit ? *culprit : keyword;
}

static void push(struct gathering *gathering, struct list *list, const void *item)
{
    gathering->in_place.has_failed |= !list_push(list, &gathering->demands->arena, item);
}

/* A text that is a secret in one child is hidden wherever else it stands, so none may be lost. */
static void keep_secrets(struct gathering *gathering, const voc_subschema *subschema)
{
    if (gathering->wants_reasons && subschema->leads_to_sensitive && !gathering->demands->keeper) {
        gathering->demands->keeper = keyword_under(subschema, VOC_KEYWORD_SENSITIVE);
    }
}

static void add_rule(struct gathering *gathering, const struct use *use, const struct fact *fact)
{
    struct demands *demands = gathering->demands;
    const struct rule rule = {.use = use, .fact = fact};
    push(gathering, &demands->rules, arena_copy(&demands->arena, &rule, sizeof rule));
}

static bool has_kind(const voc_set *constants, voc_kind kind)
{
    for (size_t i = 0; i < voc_set_size(constants); i++) {
        if (voc_kind_of(voc_set_at(constants, i)) == kind) {
            return true;
        }
    }
    return false;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void gather_fact(struct gathering *gathering, const struct use *use, const struct fact *fact)
{
    struct demands *demands = gathering->demands;
    switch (fact->kind) {
    case FACT_TYPES:
    case FACT_BOUND:
    case FACT_LENGTH:
    case FACT_ITEM_COUNT:
        break;
    case FACT_CONSTANTS:
        blame(&demands->holder, has_kind(fact->set, gathering->kind) ? use->name : NULL);
        break;
    case FACT_MEMBER_COUNT: {
        size_t needed = fact->most == SIZE_MAX ? fact->least : SIZE_MAX;
        demands->counter = needed > demands->names_to_count ? use->name : demands->counter;
        demands->names_to_count = larger(demands->names_to_count, needed);
        break;
    }
    case FACT_REQUIRED:
        push(gathering, &demands->names, fact->set);
        gathering->required_count += gathering->wants_reasons ? voc_set_size(fact->set) : 0;
        if (gathering->required_count > MOST_REQUIRED) {
            blame(&demands->keeper, use->name);
        } else if (gathering->wants_reasons) {
            push(gathering, &demands->required, fact->set);
        }
        break;
    case FACT_MEMBERS:
        push(gathering, &demands->names, fact->set);
        add_rule(gathering, use, fact);
        break;
    case FACT_PREFIX_ITEMS:
        demands->prefix = larger(demands->prefix, fact->count);
        add_rule(gathering, use, fact);
        break;
    case FACT_ITEMS:
    case FACT_PATTERN_MEMBERS:
    case FACT_OTHER_MEMBERS:
        demands->prefix = larger(demands->prefix, fact->first);
        add_rule(gathering, use, fact);
        for (size_t i = 0; i < fact->count; i++) {
            keep_secrets(gathering, fact->subschemas[i]);
        }
        break;
    case FACT_IN_PLACE:
    case FACT_ANY_OF:
    case FACT_ONE_OF:
    case FACT_CONDITION:
        for (size_t i = 0; i < fact->count; i++) {
            search_add(&gathering->in_place, fact->subschemas[i]);
        }
        break;
    }
}

static void gather_use(struct gathering *gathering, const struct use *use)
{
    struct demands *demands = gathering->demands;
    unsigned type = 1U << gathering->kind;
    if (gathering->wants_reasons &&
        (use->keyword->reword || use->keyword->flags & VOC_KEYWORD_SENSITIVE)) {
        blame(&demands->holder, use->name);
    }
    if (!use_is_for(use, type)) {
        return;
    }
    if (use->is_complete) {
        for (const struct fact *fact = use->facts; fact; fact = fact->next) {
            if (fact_traits[fact->kind].about & type) {
                gather_fact(gathering, use, fact);
            }
        }
    } else if (!(use->keyword->flags & VOC_KEYWORD_SHALLOW)) {
        blame(&demands->holder, use->name);
    } else if (use->is_in_place) {
        blame(&demands->keeper, use->name);
        search_add_all(&gathering->in_place, &use->subschemas);
    } else {
        blame(&demands->keeper, use->name);
        add_rule(gathering, use, NULL);
    }
    if (demands->rules.count + demands->names.count > MOST_RULES_AND_SETS) {
        blame(&demands->holder, use->name);
    }
}

static void gather_subschema(struct gathering *gathering, const voc_subschema *subschema)
{
    struct demands *demands = gathering->demands;
    const struct dynamic_reference *dynamic = subschema->dynamic;
    if (dynamic) {
        /* No anchor has been bound on the way here, or that would have made the value be held. */
        search_add(&gathering->in_place,
                   dynamic->only_target ? dynamic->only_target : dynamic->fallback);
    }
    /* A child is judged with an empty dynamic scope, so this one would be lost. */
    if (subschema->scope && !demands->holder) {
        demands->holder = keyword_under(subschema, VOC_KEYWORD_DYNAMIC_ANCHOR);
    }
    if (subschema->is_sensitive && gathering->wants_reasons && !demands->holder) {
        demands->holder = keyword_under(subschema, VOC_KEYWORD_SENSITIVE);
    }
    for (size_t i = 0; i < subschema->use_count; i++) {
        gather_use(gathering, &subschema->uses[i]);
    }
}

bool demands_gather(struct demands *demands, const struct list *subschemas, voc_kind kind,
                    bool wants_reasons)
{
    struct gathering gathering = {demands, .kind = kind, .wants_reasons = wants_reasons};
    struct search *in_place = &gathering.in_place;
    search_add_all(in_place, subschemas);
    for (size_t i = 0; i < in_place->found.count && !demands->holder; i++) {
        gather_subschema(&gathering, in_place->found.items[i]);
    }
    search_free(in_place);
    return !in_place->has_failed;
}

/* --- One child --- */

static bool is_near_one_of(const voc_set *names, const voc_value *name)
{
    for (size_t i = 0; i < voc_set_size(names); i++) {
        const voc_value *meant = voc_set_at(names, i);
        struct spelling spelling = {.word = voc_text(meant), .size = voc_size(meant)};
        spelling_offer(&spelling, voc_text(name), voc_size(name), name);
        if (spelling.nearest) {
            return true;
        }
    }
    return false;
}

bool demands_name(const struct demands *demands, const voc_value *name)
{
    bool matters = false;
    for (size_t i = 0; !matters && i < demands->names.count; i++) {
        matters = voc_set_find(demands->names.items[i], name) != VOC_NOT_FOUND;
    }
    for (size_t i = 0; !matters && i < demands->required.count; i++) {
        matters = is_near_one_of(demands->required.items[i], name);
    }
    return matters;
}

static bool is_other(const struct fact *fact, voc_context *context, const voc_value *name)
{
    bool is_other = !fact->set || voc_set_find(fact->set, name) == VOC_NOT_FOUND;
    for (size_t i = 0; is_other && i < fact->pattern_count; i++) {
        is_other = !voc_match(context, fact->patterns[i], name);
    }
    return is_other;
}

const voc_subschema *rule_subschema_slowly(const struct rule *rule, voc_context *context,
                                           struct key key, size_t which)
{
    const struct fact *fact = rule->fact;
    if (!fact) {
        return rule->use->subschemas.items[which];
    }
    size_t index = key.index;
    if (fact->kind == FACT_MEMBERS) {
        index = voc_set_find(fact->set, key.name);
    } else if (fact->kind == FACT_PATTERN_MEMBERS) {
        index = voc_match(context, fact->patterns[which], key.name) ? which : VOC_NOT_FOUND;
    } else if (fact->kind == FACT_OTHER_MEMBERS) {
        index = is_other(fact, context, key.name) ? 0 : VOC_NOT_FOUND;
    }
    return index < fact->count ? fact->subschemas[index] : NULL;
}
