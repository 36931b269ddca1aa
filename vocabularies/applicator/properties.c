/* properties, patternProperties, additionalProperties and propertyNames. */
#include "keywords.h"

struct named {
    const voc_set *names;
    const voc_subschema *const *subschemas;
};

struct patterned {
    const voc_regex **patterns;
    const voc_subschema *const *subschemas;
    size_t count;
};

struct additional {
    const voc_subschema *subschema;
    const voc_set *names; /* may be NULL */
    struct patterned patterned;
};

static const voc_type named_type = {.size = sizeof named_type, .name = "subschemas by name"};
static const voc_type patterned_type = {.size = sizeof patterned_type,
                                        .name = "subschemas by pattern"};
static const voc_type additional_type = {.size = sizeof additional_type,
                                         .name = "subschema for the rest"};
static const voc_type subschema_type = {.size = sizeof subschema_type, .name = "subschema"};

static const void *parse_named(voc_parser *parser, const voc_value *value)
{
    struct named *named = voc_parse_alloc(parser, 1, sizeof *named);
    if (!named || !(named->names = voc_parse_names(parser, value))) {
        return NULL;
    }
    named->subschemas = voc_parse_subschemas(parser, value);
    voc_state_members(parser, named->names, named->subschemas);
    voc_state_complete(parser);
    return named;
}

static const void *parse_patterned(voc_parser *parser, const voc_value *value)
{
    struct patterned *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (!parsed || !voc_is(value, VOC_TYPE_OBJECT)) {
        return voc_parse_error(parser, "must be an object");
    }
    parsed->count = voc_size(value);
    parsed->subschemas = voc_parse_subschemas(parser, value);
    parsed->patterns = voc_parse_alloc(parser, parsed->count, sizeof *parsed->patterns);
    for (size_t i = 0; parsed->patterns && i < parsed->count; i++) {
        parsed->patterns[i] = voc_parse_regex(parser, &voc_member_at(value, i)->name);
    }
    voc_state_pattern_members(parser, parsed->patterns, parsed->subschemas, parsed->count);
    voc_state_complete(parser);
    return parsed;
}

/* The sibling's own typed value, unless another vocabulary supplies that keyword. */
static const voc_set *sibling_names(voc_parser *parser)
{
    const struct named *named = voc_sibling_as(parser, "properties", &named_type);
    const voc_value *value = voc_sibling(parser, "properties");
    if (named || !value || !voc_is(value, VOC_TYPE_OBJECT)) {
        return named ? named->names : NULL;
    }
    return voc_parse_names(parser, value);
}

static const void *parse_additional(voc_parser *parser, const voc_value *value)
{
    const struct patterned *patterned =
        voc_sibling_as(parser, "patternProperties", &patterned_type);
    struct additional *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (parsed) {
        parsed->subschema = voc_parse_subschema(parser, value);
        parsed->names = sibling_names(parser);
        parsed->patterned = patterned ? *patterned : (struct patterned){0};
        voc_state_other_members(parser, parsed->subschema, parsed->names,
                                parsed->patterned.patterns, parsed->patterned.count);
        voc_state_complete(parser);
    }
    return parsed;
}

static const void *parse_subschema(voc_parser *parser, const voc_value *value)
{
    return voc_parse_subschema(parser, value);
}

static bool validate_named(voc_context *context, const voc_value *instance, const void *data)
{
    const struct named *named = data;
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_member *member = voc_member_at(instance, i);
        size_t index = voc_set_find(named->names, &member->name);
        if (index != VOC_NOT_FOUND) {
            valid &= voc_apply(context, named->subschemas[index], &member->value);
        }
    }
    return valid;
}

static bool validate_patterned(voc_context *context, const voc_value *instance, const void *data)
{
    const struct patterned *parsed = data;
    bool valid = true;
    for (size_t i = 0;
         i < voc_size(instance) && voc_proceed(context, valid) && voc_spend(context, 1); i++) {
        const voc_member *member = voc_member_at(instance, i);
        for (size_t j = 0; j < parsed->count && voc_proceed(context, valid); j++) {
            if (voc_match(context, parsed->patterns[j], &member->name)) {
                valid &= voc_apply(context, parsed->subschemas[j], &member->value);
            }
        }
    }
    return valid;
}

static bool is_additional(voc_context *context, const struct additional *parsed,
                          const voc_value *name)
{
    bool is_other = !parsed->names || voc_set_find(parsed->names, name) == VOC_NOT_FOUND;
    for (size_t i = 0; is_other && i < parsed->patterned.count; i++) {
        is_other = !voc_match(context, parsed->patterned.patterns[i], name);
    }
    return is_other;
}

static bool validate_additional(voc_context *context, const voc_value *instance, const void *data)
{
    const struct additional *parsed = data;
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_member *member = voc_member_at(instance, i);
        if (is_additional(context, parsed, &member->name)) {
            voc_parameter(context, "additionalProperty", &member->name);
            valid &= voc_apply(context, parsed->subschema, &member->value);
        }
    }
    return valid;
}

static bool validate_names(voc_context *context, const voc_value *instance, const void *subschema)
{
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_value *name = &voc_member_at(instance, i)->name;
        voc_parameter(context, "propertyName", name);
        valid &= voc_apply(context, subschema, name);
    }
    return valid;
}

#define MEMBERS(name, shape, what)                                                                 \
    VOC_KEYWORD(name, .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,               \
                .flags = VOC_KEYWORD_MARKS, .subschemas = (shape), .type = &what##_type,           \
                .parse = parse_##what, .validate = validate_##what,                                \
                .annotate = voc_annotate_with_children)

const voc_keyword properties = MEMBERS("properties", VOC_SUBSCHEMA_MAP, named);
const voc_keyword pattern_properties = MEMBERS("patternProperties", VOC_SUBSCHEMA_MAP, patterned);
const voc_keyword additional_properties =
    MEMBERS("additionalProperties", VOC_SUBSCHEMA, additional);

const voc_keyword property_names =
    VOC_KEYWORD("propertyNames", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,
                .flags = VOC_KEYWORD_SHALLOW, .subschemas = VOC_SUBSCHEMA, .type = &subschema_type,
                .parse = parse_subschema, .validate = validate_names);
