#include "graph/custom.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PATTERNS = 2 };

struct rule {
    unsigned traits;
    unsigned calls;
    bool sees_all; /* no path may hide anything of the instance from it */
    unsigned types;
    const voc_set *constants;
    const voc_value *minimum;
    bool has_size;
    size_t least, most;
    const voc_set *required, *names;
    const voc_subschema *const *members, *const *by_pattern, *const *prefix;
    const voc_subschema *const *included, *const *any_of, *const *one_of;
    size_t pattern_count, prefix_count, included_count, any_count, one_count;
    const voc_regex *patterns[MOST_PATTERNS];
    const voc_subschema *others, *items, *test, *then, *otherwise, *negated, *unevaluated;
    const voc_keyword *late;
};

/* --- Parsing --- */

static size_t count_of(const voc_value *value, const char *name, size_t absent)
{
    int64_t count = 0;
    const voc_value *number = voc_get(value, name);
    return number && voc_number_to_integer(number, &count) ? (size_t)count : absent;
}

static const voc_subschema *one(voc_parser *parser, const voc_value *value, const char *name)
{
    return voc_get(value, name) ? voc_parse_subschema(parser, voc_get(value, name)) : NULL;
}

static const voc_subschema *const *several(voc_parser *parser, const voc_value *value,
                                           const char *name, size_t *count)
{
    const voc_value *container = voc_get(value, name);
    *count = container ? voc_size(container) : 0;
    return container ? voc_parse_subschemas(parser, container) : NULL;
}

static const voc_set *set_of(voc_parser *parser, const voc_value *array)
{
    return array ? voc_parse_set(parser, voc_item_at(array, 0), voc_size(array)) : NULL;
}

static unsigned types_of(const voc_value *name)
{
    return !name                          ? VOC_TYPE_ANY
           : voc_is_text(name, "array")   ? VOC_TYPE_ARRAY
           : voc_is_text(name, "object")  ? VOC_TYPE_OBJECT
           : voc_is_text(name, "integer") ? VOC_TYPE_INTEGER
                                          : VOC_TYPE_STRING;
}

static void read_rule(voc_parser *parser, const voc_value *value, struct rule *rule)
{
    size_t member_count = 0;
    rule->calls = (unsigned)count_of(value, "calls", 0);
    rule->types = types_of(voc_get(value, "type"));
    rule->constants = set_of(parser, voc_get(value, "enum"));
    rule->minimum = voc_get(value, "minimum");
    rule->least = count_of(value, "minItems", 0);
    rule->most = count_of(value, "maxItems", SIZE_MAX);
    rule->has_size = voc_get(value, "minItems") || voc_get(value, "maxItems");
    rule->required = set_of(parser, voc_get(value, "required"));
    rule->members = several(parser, value, "properties", &member_count);
    rule->names = rule->members ? voc_parse_names(parser, voc_get(value, "properties")) : NULL;
    rule->by_pattern = several(parser, value, "patternProperties", &rule->pattern_count);
    for (size_t i = 0; i < rule->pattern_count; i++) {
        const voc_member *member = voc_member_at(voc_get(value, "patternProperties"), i);
        rule->patterns[i] = voc_parse_regex(parser, &member->name);
    }
    rule->others = one(parser, value, "additionalProperties");
    rule->prefix = several(parser, value, "prefixItems", &rule->prefix_count);
    rule->items = one(parser, value, "items");
    rule->included = several(parser, value, "allOf", &rule->included_count);
    rule->any_of = several(parser, value, "anyOf", &rule->any_count);
    rule->one_of = several(parser, value, "oneOf", &rule->one_count);
    rule->test = one(parser, value, "if");
    rule->then = one(parser, value, "then");
    rule->otherwise = one(parser, value, "else");
    rule->negated = one(parser, value, "not");
    rule->unevaluated = one(parser, value, "unevaluatedItems");
    rule->late = voc_find_keyword(parser, NULL, "const");
}

static void state_own(voc_parser *parser, const struct rule *rule)
{
    if (rule->types != VOC_TYPE_ANY) {
        voc_state_types(parser, rule->types);
    }
    if (rule->constants) {
        voc_state_constants(parser, rule->constants);
    }
    if (rule->minimum) {
        voc_state_bound(parser, rule->minimum, 0);
    }
    if (rule->has_size) {
        voc_state_size(parser, rule->least, rule->most);
    }
    if (rule->required) {
        voc_state_required(parser, rule->required);
    }
}

static void state_children(voc_parser *parser, const struct rule *rule)
{
    if (rule->members) {
        voc_state_members(parser, rule->names, rule->members);
    }
    if (rule->by_pattern) {
        voc_state_pattern_members(parser, rule->patterns, rule->by_pattern, rule->pattern_count);
    }
    if (rule->others) {
        voc_state_other_members(parser, rule->others, rule->names, rule->patterns,
                                rule->pattern_count);
    }
    if (rule->prefix) {
        voc_state_prefix_items(parser, rule->prefix, rule->prefix_count);
    }
    if (rule->items) {
        voc_state_items(parser, rule->items, rule->prefix_count);
    }
}

static void state_in_place(voc_parser *parser, const struct rule *rule)
{
    for (size_t i = 0; rule->included && i < rule->included_count; i++) {
        voc_state_in_place(parser, rule->included[i]);
    }
    if (rule->any_of) {
        voc_state_choice(parser, rule->any_of, rule->any_count, false);
    }
    if (rule->one_of) {
        voc_state_choice(parser, rule->one_of, rule->one_count, true);
    }
    if (rule->test) {
        voc_state_condition(parser, rule->test, rule->then, rule->otherwise);
    }
    if (rule->negated) {
        voc_state_not(parser, rule->negated);
    }
}

static voc_validate_fn warn;

static const void *parse(voc_parser *parser, const voc_value *value)
{
    struct rule *rule = voc_parse_alloc(parser, 1, sizeof *rule);
    const voc_value *state = voc_get(value, "state");
    if (!rule) {
        return NULL;
    }
    rule->traits = *(const unsigned *)voc_parse_state(parser);
    read_rule(parser, value, rule);
    bool is_complete = voc_is_text(state, "all");
    rule->sees_all = !is_complete && !(rule->traits & SHALLOW);
    if (is_complete || voc_is_text(state, "some")) {
        state_own(parser, rule);
        state_children(parser, rule);
        state_in_place(parser, rule);
    }
    if (is_complete) {
        voc_state_complete(parser);
    }
    voc_use_warner(parser, rule->traits & WARNS ? warn : NULL);
    return rule;
}

/* --- Validating. Messages tell what the validator saw, so a false world shows in a report. --- */

static size_t count_values(const voc_value *value)
{
    size_t count = 1;
    for (size_t i = 0; voc_is(value, VOC_TYPE_ARRAY) && i < voc_size(value); i++) {
        count += count_values(voc_item_at(value, i));
    }
    for (size_t i = 0; voc_is(value, VOC_TYPE_OBJECT) && i < voc_size(value); i++) {
        count += count_values(&voc_member_at(value, i)->value);
    }
    return count;
}

static bool refuse_world(voc_context *context, const char *what)
{
    return voc_give_up(context, VOC_ERROR_INVALID_ARGUMENT, "a false world: %s", what);
}

static void look_around(voc_context *context, const voc_value *instance, const struct rule *rule)
{
    if (rule->calls & CALL_ROOT &&
        !voc_equal(voc_root(context), voc_host_data(context, TRUE_ROOT))) {
        refuse_world(context, "the root");
    }
    const voc_value *parent = rule->calls & CALL_PARENT ? voc_parent(context, instance) : NULL;
    if (parent) {
        int64_t index = 0;
        const voc_value key = voc_key(context, instance);
        if (instance != (voc_is(parent, VOC_TYPE_ARRAY) && voc_number_to_integer(&key, &index)
                             ? voc_item_at(parent, (size_t)index)
                             : voc_find(parent, &key))) {
            refuse_world(context, "the parent");
        }
    }
    if (rule->calls & CALL_PREPARE) {
        const voc_inner *same = voc_prepare_inner(context, rule->late, instance, NULL, NULL);
        if (!voc_run_inner(context, same, instance)) {
            refuse_world(context, "a value that differs from itself");
        }
    }
}

static void use_services(voc_context *context, const voc_value *instance, const struct rule *rule)
{
    if (rule->calls & CALL_SERVICES) {
        const voc_value text = voc_make_string("a+", 2);
        const voc_value same = voc_make_string("a+", 2);
        char *scratch = voc_scratch(context, 100, 1);
        if (!scratch || !voc_spend(context, 10) || !voc_is_regex(context, &text) ||
            voc_hash(context, &text) != voc_hash(context, &same)) {
            refuse_world(context, "a service");
        }
    }
    if (rule->calls & CALL_REPORTING) {
        voc_hint(context, rule->any_of ? rule->any_of[0] : NULL);
        voc_blame(context, "no such sibling");
        voc_parameter(context, "least", rule->minimum);
        voc_annotate(context, rule->minimum ? rule->minimum : &(const voc_value){0});
    }
    if (rule->traits & SENSITIVE) {
        voc_conceal(context, instance);
    }
    if (rule->calls & CALL_GIVE_UP && voc_is_text(instance, "boom")) {
        voc_give_up(context, VOC_ERROR_KEYWORD_FAILED, "boom");
    }
    if (rule->calls & CALL_GIVE_UP_AT && voc_is_text(instance, "boom")) {
        voc_give_up_at(context, instance, VOC_ERROR_KEYWORD_FAILED, "boom here");
    }
}

static bool check_own(voc_context *context, const voc_value *instance, const struct rule *rule)
{
    bool valid = voc_is(instance, rule->types) ||
                 voc_fail(context, "not %s: %s", voc_show_types(context, rule->types),
                          voc_type_name(instance));
    if (rule->constants && voc_set_find(rule->constants, instance) == VOC_NOT_FOUND) {
        valid = voc_fail(context, "not %s%s", voc_show_set(context, rule->constants),
                         voc_suggest(context, rule->constants, instance));
    }
    if (rule->minimum && voc_is(instance, VOC_TYPE_NUMBER) &&
        voc_number_compare(instance, rule->minimum) < 0) {
        valid = voc_fail(context, "too small: %s", voc_show(context, instance));
    }
    if (rule->has_size && voc_is(instance, VOC_TYPE_STRING | VOC_TYPE_ARRAY | VOC_TYPE_OBJECT) &&
        (voc_size(instance) < rule->least || voc_size(instance) > rule->most)) {
        valid = voc_fail(context, "a size of %zu", voc_size(instance));
    }
    bool needs_names = rule->required && voc_is(instance, VOC_TYPE_OBJECT);
    for (size_t i = 0; needs_names && i < voc_set_size(rule->required); i++) {
        const voc_value *name = voc_set_at(rule->required, i);
        if (!voc_find(instance, name)) {
            valid = voc_fail(context, "lacks %s%s", voc_show(context, name),
                             voc_misspelling(context, name) ? ", nearly" : "");
        }
    }
    return valid;
}

static bool check_member(voc_context *context, const voc_member *member, const struct rule *rule)
{
    size_t index = rule->names ? voc_set_find(rule->names, &member->name) : VOC_NOT_FOUND;
    bool is_other = index == VOC_NOT_FOUND;
    bool valid = is_other || voc_apply(context, rule->members[index], &member->value);
    for (size_t i = 0; i < rule->pattern_count; i++) {
        if (voc_match(context, rule->patterns[i], &member->name)) {
            is_other = false;
            valid &= voc_apply(context, rule->by_pattern[i], &member->value);
        }
    }
    return is_other && rule->others ? voc_apply(context, rule->others, &member->value) : valid;
}

static bool check_children(voc_context *context, const voc_value *instance, const struct rule *rule)
{
    bool valid = true;
    bool has_items = voc_is(instance, VOC_TYPE_ARRAY) && (rule->prefix || rule->items);
    bool has_members =
        voc_is(instance, VOC_TYPE_OBJECT) && (rule->members || rule->by_pattern || rule->others);
    for (size_t i = 0; has_members && i < voc_size(instance) && voc_proceed(context, valid); i++) {
        valid &= check_member(context, voc_member_at(instance, i), rule);
    }
    for (size_t i = 0; has_items && i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_subschema *subschema = i < rule->prefix_count ? rule->prefix[i] : rule->items;
        valid &= !subschema || voc_apply(context, subschema, voc_item_at(instance, i));
    }
    return valid;
}

static bool check_unevaluated(voc_context *context, const voc_value *instance,
                              const struct rule *rule)
{
    bool valid = true;
    bool is_array = voc_is(instance, VOC_TYPE_ARRAY);
    size_t size = is_array || voc_is(instance, VOC_TYPE_OBJECT) ? voc_size(instance) : 0;
    for (size_t i = voc_next_unevaluated(context, 0); i < size && voc_proceed(context, valid);
         i = voc_next_unevaluated(context, i + 1)) {
        const voc_value *child =
            is_array ? voc_item_at(instance, i) : &voc_member_at(instance, i)->value;
        if (voc_test(context, rule->unevaluated, child)) {
            voc_mark(context, child);
        } else {
            valid = voc_fail_at(context, child, "child %zu of %zu is left over", i, size);
        }
    }
    return valid;
}

static size_t count_fitting(voc_context *context, const voc_subschema *const *branches,
                            size_t count, const voc_value *instance)
{
    size_t fitting = 0;
    for (size_t i = 0; i < count; i++) {
        fitting += voc_try(context, branches[i], instance);
    }
    return fitting;
}

static bool check_in_place(voc_context *context, const voc_value *instance, const struct rule *rule)
{
    bool valid = true;
    for (size_t i = 0; i < rule->included_count; i++) {
        valid &= voc_apply(context, rule->included[i], instance);
    }
    valid &= !rule->any_of || count_fitting(context, rule->any_of, rule->any_count, instance) > 0;
    valid &= !rule->one_of || count_fitting(context, rule->one_of, rule->one_count, instance) == 1;
    const voc_subschema *outcome = !rule->test                               ? NULL
                                   : voc_test(context, rule->test, instance) ? rule->then
                                                                             : rule->otherwise;
    valid &= !outcome || voc_apply(context, outcome, instance);
    if (rule->negated && voc_test(context, rule->negated, instance)) {
        valid = voc_fail(context, "fits what it must not");
    }
    return valid;
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct rule *rule = data;
    const voc_value copy = *instance;
    bool copies = rule->calls & CALL_ON_COPY && !voc_is(instance, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT);
    look_around(context, instance, rule);
    use_services(context, instance, rule);
    bool valid = check_own(context, instance, rule);
    valid &= check_children(context, instance, rule);
    valid &= check_in_place(context, copies ? &copy : instance, rule);
    valid &= !rule->unevaluated || check_unevaluated(context, instance, rule);
    if (!valid && rule->sees_all) {
        voc_fail(context, "it saw %zu values", count_values(instance));
    } else if (!valid && rule->has_size && voc_is(instance, VOC_TYPE_ARRAY)) {
        voc_fail(context, "it saw %zu items", voc_size(instance));
    }
    return valid;
}

static bool warn(voc_context *context, const voc_value *instance, const void *data)
{
    look_around(context, instance, data);
    size_t count = count_values(instance);
    bool is_odd = count > 2 || voc_is(instance, VOC_TYPE_NULL) || voc_is_text(instance, "boom");
    return !is_odd || voc_fail(context, "it warns of %zu values", count);
}

static void reword(voc_context *context, const voc_value *instance, const void *data)
{
    const struct rule *rule = data;
    look_around(context, instance, rule);
    if (voc_failure_at(context, 1)) {
        voc_withdraw(context, 1);
    }
    voc_reword(context, 0, "reworded, with %zu values", count_values(instance));
}

static voc_keyword keyword_with(unsigned *traits, const char *name)
{
    static const unsigned flags[][2] = {{MARKS, VOC_KEYWORD_MARKS},
                                        {IN_PLACE, VOC_KEYWORD_IN_PLACE},
                                        {SHALLOW, VOC_KEYWORD_SHALLOW},
                                        {READS_ANCESTORS, VOC_KEYWORD_READS_ANCESTORS},
                                        {PARSES_LATE, VOC_KEYWORD_PARSES_LATE},
                                        {SENSITIVE, VOC_KEYWORD_SENSITIVE},
                                        {READS_MARKS, VOC_KEYWORD_READS_MARKS}};
    voc_keyword keyword = VOC_KEYWORD(
        name, .scope = *traits & FOR_CONTAINERS ? VOC_TYPE_ARRAY | VOC_TYPE_OBJECT : VOC_TYPE_ANY,
        .priority = *traits & (MARKS | IN_PLACE) ? VOC_PRIORITY_APPLICATOR : 0,
        .subschemas = "#/properties/{} #/patternProperties/{} #/additionalProperties #/items "
                      "#/prefixItems/[] #/allOf/[] #/anyOf/[] #/oneOf/[] #/if #/then #/else #/not "
                      "#/unevaluatedItems",
        .parse = parse, .validate = *traits & NO_VALIDATOR ? NULL : validate,
        .annotate = voc_annotate_with_children, .state = traits,
        .reword = *traits & REWORDS ? reword : NULL);
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        keyword.flags |= *traits & flags[i][0] ? flags[i][1] : 0;
    }
    return keyword;
}

const voc_vocabulary *custom_vocabulary(void)
{
    static unsigned traits[TRAIT_MIXES];
    static char names[TRAIT_MIXES][16];
    static voc_keyword keywords[TRAIT_MIXES];
    static const voc_keyword *list[TRAIT_MIXES + 1];
    static const voc_vocabulary vocabulary = {
        .size = sizeof vocabulary, .uri = "urn:test:custom", .keywords = list};
    for (unsigned i = 0; i < TRAIT_MIXES; i++) {
        traits[i] = i;
        (void)snprintf(names[i], sizeof names[i], "k%u", i);
        keywords[i] = keyword_with(&traits[i], names[i]);
        list[i] = &keywords[i];
    }
    return &vocabulary;
}
