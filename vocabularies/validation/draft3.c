/* Draft 3's "type" and "disallow", which list types and schemas alike, and "divisibleBy". */
#include "draft3.h"

#include "keywords.h"

/* --- type and disallow --- */

struct type_union {
    const voc_value *value;
    unsigned kinds;
    unsigned schema_kinds; /* no other kind can pass any of the schemas */
    const voc_subschema **schemas;
    const voc_value **sources; /* of the schemas */
    size_t count;
};

static const voc_type union_type = {.size = sizeof union_type, .name = "types and subschemas"};

/* An integer has no fraction part and no exponent, as in draft 4. */
static const struct {
    const char *name;
    unsigned kinds;
} simple_types[] = {
    {"any", VOC_TYPE_ANY},          {"array", VOC_TYPE_ARRAY},   {"boolean", VOC_TYPE_BOOLEAN},
    {"integer", 1U << VOC_INTEGER}, {"null", VOC_TYPE_NULL},     {"number", VOC_TYPE_NUMBER},
    {"object", VOC_TYPE_OBJECT},    {"string", VOC_TYPE_STRING},
};

/* 0 if the value is no type's name. */
static unsigned find_kinds(const voc_value *name)
{
    for (size_t i = 0; i < sizeof simple_types / sizeof *simple_types; i++) {
        if (voc_is_text(name, simple_types[i].name)) {
            return simple_types[i].kinds;
        }
    }
    return 0;
}

/* The kinds that can pass a schema, as far as a glance at its own "type" tells. */
static unsigned kinds_admitted(const voc_value *schema)
{
    const voc_value *name = voc_get(schema, "type");
    bool is_plain = name && !voc_get(schema, "$ref") && !voc_get(schema, "$schema");
    return is_plain && find_kinds(name) ? find_kinds(name) : VOC_TYPE_ANY;
}

/* Section 5.1 allows other names, and lets every value pass them: they stand for `unknown`. */
static unsigned kinds_named(voc_parser *parser, const voc_value *name, unsigned unknown)
{
    unsigned kinds = find_kinds(name);
    if (kinds) {
        return kinds;
    }
    char shown[64];
    bool fits = voc_print(name, shown, sizeof shown) < sizeof shown;
    voc_parse_warning(parser, "the type %s is unknown, so every value passes it",
                      fits ? shown : "of this name");
    return unknown;
}

static const struct type_union *parse_union(voc_parser *parser, const voc_value *value,
                                            unsigned unknown)
{
    bool is_list = voc_is(value, VOC_TYPE_ARRAY);
    size_t count = is_list ? voc_size(value) : 1;
    struct type_union *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (!parsed || !(parsed->schemas = voc_parse_alloc(parser, count, sizeof *parsed->schemas)) ||
        !(parsed->sources = voc_parse_alloc(parser, count, sizeof *parsed->sources))) {
        return NULL;
    }
    parsed->value = value;
    for (size_t i = 0; i < count; i++) {
        const voc_value *item = is_list ? voc_item_at(value, i) : value;
        if (voc_is(item, VOC_TYPE_STRING)) {
            parsed->kinds |= kinds_named(parser, item, unknown);
        } else if (is_list && voc_is(item, VOC_TYPE_OBJECT)) {
            parsed->schema_kinds |= kinds_admitted(item);
            parsed->sources[parsed->count] = item;
            parsed->schemas[parsed->count++] = voc_parse_subschema(parser, item);
        } else {
            return voc_parse_error(parser,
                                   "must be a type's name, or an array of names and schemas");
        }
    }
    return parsed;
}

/* No fact says "one of these types, or else one of these schemas": a mixed list is not complete. */
static const void *parse_type(voc_parser *parser, const voc_value *value)
{
    const struct type_union *parsed = parse_union(parser, value, VOC_TYPE_ANY);
    if (!parsed) {
        return NULL;
    }
    state_kinds(parser, parsed->kinds | parsed->schema_kinds);
    if (parsed->count > 0 && parsed->kinds == 0) {
        voc_state_choice(parser, parsed->schemas, parsed->count, false);
    }
    if (parsed->count == 0 || parsed->kinds == 0) {
        voc_state_complete(parser);
    }
    return parsed;
}

static const void *parse_disallow(voc_parser *parser, const voc_value *value)
{
    const struct type_union *parsed = parse_union(parser, value, 0);
    if (parsed) {
        state_kinds(parser, VOC_TYPE_ANY & ~parsed->kinds);
        for (size_t i = 0; i < parsed->count; i++) {
            voc_state_not(parser, parsed->schemas[i]);
        }
        voc_state_complete(parser);
    }
    return parsed;
}

static bool validate_type(voc_context *context, const voc_value *instance, const void *data)
{
    const struct type_union *parsed = data;
    unsigned possible = parsed->kinds | parsed->schema_kinds;
    if (!voc_is(instance, possible)) {
        voc_parameter(context, "type", parsed->value);
        return voc_fail(context, "expected %s, found %s", voc_show_types(context, possible),
                        voc_show(context, instance));
    }
    bool valid = voc_is(instance, parsed->kinds);
    for (size_t i = 0; i < parsed->count && (!valid || voc_exhaustive(context)); i++) {
        valid |= voc_try(context, parsed->schemas[i], instance);
    }
    return valid;
}

static bool validate_disallow(voc_context *context, const voc_value *instance, const void *data)
{
    const struct type_union *parsed = data;
    if (voc_is(instance, parsed->kinds)) {
        voc_parameter(context, "type", parsed->value);
        return voc_fail(context, "expected anything but %s, found %s",
                        voc_show_types(context, parsed->kinds), voc_show(context, instance));
    }
    for (size_t i = 0; i < parsed->count; i++) {
        if (voc_test(context, parsed->schemas[i], instance)) {
            return voc_fail(context, "expected a value that does not fit %s, found %s",
                            voc_show(context, parsed->sources[i]), voc_show(context, instance));
        }
    }
    return true;
}

#define UNION(name, parser, validator)                                                             \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_TYPE, .flags = VOC_KEYWORD_IN_PLACE,                \
                .subschemas = VOC_SUBSCHEMA_ARRAY, .type = &union_type, .parse = (parser),         \
                .validate = (validator))

const voc_keyword type_draft3 = UNION("type", parse_type, validate_type);
const voc_keyword disallow = UNION("disallow", parse_disallow, validate_disallow);

/* --- divisibleBy, which is "multipleOf" under its first name --- */

static const void *parse_divisor(voc_parser *parser, const voc_value *value)
{
    return multiple_of.parse(parser, value);
}

static bool validate_divisor(voc_context *context, const voc_value *instance, const void *divisor)
{
    return multiple_of.validate(context, instance, divisor);
}

const voc_keyword divisible_by =
    VOC_KEYWORD("divisibleBy", .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse_divisor, .validate = validate_divisor);
