#include "rules.h"

#include <string.h>

const voc_type rules_type = {.size = sizeof rules_type, .name = "messages"};

/* What a member of errorMessage may be. Any other is a string. */
static const struct shape {
    const char *name;
    unsigned types;
    const char *words;
} shapes[] = {
    {"properties", VOC_TYPE_OBJECT, "an object of strings"},
    {"items", VOC_TYPE_ARRAY, "an array of strings"},
    {"required", VOC_TYPE_STRING | VOC_TYPE_OBJECT, "a string or an object of strings"},
    {"dependencies", VOC_TYPE_STRING | VOC_TYPE_OBJECT, "a string or an object of strings"},
    {"dependentRequired", VOC_TYPE_STRING | VOC_TYPE_OBJECT, "a string or an object of strings"},
    {NULL, VOC_TYPE_STRING, "a string"},
};

static const voc_value *child_at(const voc_value *container, size_t index)
{
    return voc_is(container, VOC_TYPE_ARRAY) ? voc_item_at(container, index)
                                             : &voc_member_at(container, index)->value;
}

static bool check_member(voc_parser *parser, const voc_member *member)
{
    const struct shape *shape = shapes;
    while (shape->name && !voc_is_text(&member->name, shape->name)) {
        shape++;
    }
    const voc_value *value = &member->value;
    bool fits = voc_is(value, shape->types);
    for (size_t i = 0; fits && !voc_is(value, VOC_TYPE_STRING) && i < voc_size(value); i++) {
        fits = voc_is(child_at(value, i), VOC_TYPE_STRING);
    }
    return fits || voc_parse_error(parser, "must have %s as its \"%.*s\"", shape->words,
                                   (int)voc_size(&member->name), voc_text(&member->name));
}

static bool parse_rule(voc_parser *parser, struct rules *rules, const voc_value *value,
                       struct rule *rule)
{
    rule->number = rules->count++;
    if (voc_is(value, VOC_TYPE_STRING)) {
        return parse_template(parser, value, &rule->wording);
    }
    struct rule *each = voc_parse_alloc(parser, voc_size(value), sizeof *each);
    rule->names = voc_is(value, VOC_TYPE_OBJECT) ? voc_parse_names(parser, value) : NULL;
    rule->each = each;
    rule->count = voc_size(value);
    for (size_t i = 0; each && i < rule->count; i++) {
        if (!parse_rule(parser, rules, child_at(value, i), &each[i])) {
            return false;
        }
    }
    return each != NULL;
}

const void *parse_rules(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_STRING | VOC_TYPE_OBJECT)) {
        return voc_parse_error(parser, "must be a string, or an object of messages");
    }
    for (size_t i = 0; voc_is(value, VOC_TYPE_OBJECT) && i < voc_size(value); i++) {
        if (!check_member(parser, voc_member_at(value, i))) {
            return NULL;
        }
    }
    struct rules *rules = voc_parse_alloc(parser, 1, sizeof *rules);
    return rules && parse_rule(parser, rules, value, &rules->all) ? rules : NULL;
}

const struct rule *rule_for(const struct rule *rule, const voc_value *key)
{
    if (!rule || !key) {
        return NULL;
    }
    int64_t index = 0;
    size_t at = VOC_NOT_FOUND;
    if (rule->names) {
        at = voc_set_find(rule->names, key);
    } else if (voc_is(key, VOC_TYPE_INTEGER) && voc_number_to_integer(key, &index)) {
        at = (size_t)index;
    }
    return at < rule->count ? &rule->each[at] : NULL;
}

const struct rule *rule_named(const struct rule *rule, const char *name)
{
    const voc_value key = voc_make_string(name, strlen(name));
    return rule_for(rule, &key);
}
