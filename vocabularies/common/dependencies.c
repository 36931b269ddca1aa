/* dependentRequired, dependentSchemas, and "dependencies", which is both in one. */
#include "names.h"

/* What the presence of one member calls for: names or a subschema. */
struct dependency {
    const voc_set *names;
    const voc_subschema *subschema;
};

struct dependencies {
    const voc_set *triggers;
    struct dependency *each;
};

static const voc_type dependencies_type = {.size = sizeof dependencies_type,
                                           .name = "dependencies"};

/* A value of one of the types in `as_names` is read as names, and any other as a subschema. */
static const void *parse_with(voc_parser *parser, const voc_value *value, unsigned as_names)
{
    struct dependencies *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (!parsed || !(parsed->triggers = voc_parse_names(parser, value))) {
        return NULL;
    }
    parsed->each = voc_parse_alloc(parser, voc_size(value), sizeof *parsed->each);
    for (size_t i = 0; parsed->each && i < voc_size(value); i++) {
        const voc_value *wanted = &voc_member_at(value, i)->value;
        if (voc_is(wanted, as_names)) {
            parsed->each[i].names = parse_required_names(parser, wanted);
        } else {
            parsed->each[i].subschema = voc_parse_subschema(parser, wanted);
        }
    }
    return parsed;
}

static const void *parse_required(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, VOC_TYPE_ANY);
}

static const void *parse_schemas(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, 0);
}

static const void *parse_either(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, VOC_TYPE_ARRAY);
}

static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct dependencies *parsed = data;
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_value *name = &voc_member_at(instance, i)->name;
        size_t index = voc_set_find(parsed->triggers, name);
        if (index != VOC_NOT_FOUND) {
            const struct dependency *dependency = &parsed->each[index];
            valid &= dependency->names ? require_names(context, instance, dependency->names, name)
                                       : voc_apply(context, dependency->subschema, instance);
        }
    }
    return valid;
}

const voc_keyword dependent_required =
    VOC_KEYWORD("dependentRequired", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_ASSERTION,
                .type = &dependencies_type, .parse = parse_required, .validate = validate);

#define APPLICATOR(name, parser)                                                                   \
    VOC_KEYWORD(name, .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,               \
                .flags = VOC_KEYWORD_IN_PLACE, .subschemas = VOC_SUBSCHEMA_MAP,                    \
                .type = &dependencies_type, .parse = (parser), .validate = validate)

const voc_keyword dependent_schemas = APPLICATOR("dependentSchemas", parse_schemas);
const voc_keyword dependencies = APPLICATOR("dependencies", parse_either);
