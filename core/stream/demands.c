#include "stream/demands.h"

#include "graph/links.h"
#include "support/spelling.h"

/* Each child meets every rule and set, and each name every required one. This keeps that linear. */
enum { MOST_RULES_AND_SETS = 1024, MOST_REQUIRED = 256 };

struct gathering {
    struct demands *demands;
    struct closure *in_place;
    voc_kind kind;
    bool wants_reasons;
    size_t required_count;
};

/* The first keyword to have a need is the one that is named. */
static void note_need(const struct gathering *gathering, enum need need, const char *keyword)
{
    const char **needed_by = &gathering->demands->needed_by[need];
    *needed_by = *needed_by ? *needed_by : keyword;
}

static void push(struct gathering *gathering, struct list *list, const void *item)
{
    gathering->in_place->has_failed |= !list_push(list, &gathering->demands->arena, item);
}

/* A text that is a secret in one child is hidden wherever else it stands, so none may be lost. */
static void keep_secrets(struct gathering *gathering, const voc_subschema *subschema)
{
    if (gathering->wants_reasons && subschema->leads_to & LEADS_TO_SENSITIVE &&
        !gathering->demands->needed_by[NEED_CHILDREN]) {
        note_need(gathering, NEED_CHILDREN, keyword_under(subschema, VOC_KEYWORD_SENSITIVE));
    }
}

static void add_rule(struct gathering *gathering, const struct use *use, const struct fact *fact)
{
    struct demands *demands = gathering->demands;
    const struct rule rule = {.use = use, .fact = fact};
    push(gathering, &demands->rules, arena_copy(&demands->arena, &rule, sizeof rule));
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void gather_required(struct gathering *gathering, const struct use *use,
                            const voc_set *names)
{
    gathering->required_count += voc_set_size(names);
    if (gathering->required_count > MOST_REQUIRED) {
        note_need(gathering, NEED_CHILDREN, use->name);
    } else {
        push(gathering, &gathering->demands->required, names);
    }
}

static void gather_fact(struct gathering *gathering, const struct use *use, const struct fact *fact)
{
    struct demands *demands = gathering->demands;
    const struct fact_traits *traits = &fact_traits[fact->kind];
    if (traits->is_about_size && gathering->kind == VOC_OBJECT) {
        size_t needed = fact->most == SIZE_MAX ? fact->least : SIZE_MAX;
        demands->counter = needed > demands->names_to_count ? use->name : demands->counter;
        demands->names_to_count = larger(demands->names_to_count, needed);
    }
    if (traits->lists_names) {
        push(gathering, &demands->names, fact->set);
    }
    if (traits->lists_names && !traits->descends && gathering->wants_reasons) {
        gather_required(gathering, use, fact->set);
    }
    if (traits->descends) {
        add_rule(gathering, use, fact);
    }
    if (traits->descends && gathering->kind == VOC_ARRAY) {
        demands->prefix =
            larger(demands->prefix, traits->is_open_ended ? fact->first : fact->count);
    }
    for (size_t i = 0; traits->is_open_ended && i < fact->count; i++) {
        keep_secrets(gathering, fact->subschemas[i]);
    }
}

static void gather_use(struct gathering *gathering, const struct use *use)
{
    const struct demands *demands = gathering->demands;
    unsigned type = 1U << gathering->kind;
    enum need need = use_need(use, gathering->kind, gathering->wants_reasons);
    note_need(gathering, need, use->name);
    if (!use_is_for(use, type)) {
        return;
    }
    follow_in_place(use, closure_add, gathering->in_place);
    for (const struct fact *fact = use->facts; fact; fact = fact->next) {
        if (fact_traits[fact->kind].about & type) {
            gather_fact(gathering, use, fact);
        }
    }
    /* With no facts to go by, any of its subschemas may apply to any child. */
    if (need == NEED_CHILDREN &&
        (!(use->keyword->flags & VOC_KEYWORD_IN_PLACE) || use_marks(use))) {
        add_rule(gathering, use, NULL);
    }
    if (demands->rules.count + demands->names.count > MOST_RULES_AND_SETS) {
        note_need(gathering, NEED_VALUE, use->name);
    }
}

static void gather_subschema(struct gathering *gathering, const voc_subschema *subschema)
{
    const struct dynamic_reference *dynamic = subschema->dynamic;
    if (dynamic) {
        /* No anchor has been bound on the way here, or that would have made the value be held. */
        closure_add(gathering->in_place,
                    dynamic->only_target ? dynamic->only_target : dynamic->fallback);
    }
    /* A child is judged with an empty dynamic scope, so this one would be lost. */
    if (subschema->scope) {
        note_need(gathering, NEED_VALUE, keyword_under(subschema, VOC_KEYWORD_DYNAMIC_ANCHOR));
    }
    for (size_t i = 0; i < subschema->use_count; i++) {
        gather_use(gathering, &subschema->uses[i]);
    }
}

bool demands_gather(struct demands *demands, struct closure *subschemas, voc_kind kind,
                    bool wants_reasons)
{
    struct gathering gathering = {demands, subschemas, kind, .wants_reasons = wants_reasons};
    for (size_t i = 0; i < subschemas->all.count && !demands->needed_by[NEED_VALUE]; i++) {
        gather_subschema(&gathering, subschemas->all.items[i]);
    }
    return !subschemas->has_failed;
}

/* --- One child --- */

static bool is_near_one_of(const voc_set *names, const voc_value *name)
{
    for (size_t i = 0; i < voc_set_size(names); i++) {
        const voc_value *meant = voc_set_at(names, i);
        if (!voc_is(meant, VOC_TYPE_STRING)) {
            continue;
        }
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
