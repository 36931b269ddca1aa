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
    const voc_set *needed; /* the names of all, so that one pass over an object finds them */
    bool has_subschemas;
};

static const voc_type dependencies_type = {.size = sizeof dependencies_type,
                                           .name = "dependencies"};

static const voc_set *unite_names(voc_parser *parser, const struct dependency *each, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += each[i].names ? voc_set_size(each[i].names) : 0;
    }
    voc_value *names = voc_parse_alloc(parser, total, sizeof *names);
    size_t filled = 0;
    for (size_t i = 0; names && i < count; i++) {
        for (size_t j = 0; each[i].names && j < voc_set_size(each[i].names); j++) {
            names[filled++] = *voc_set_at(each[i].names, j);
        }
    }
    return names ? voc_parse_set(parser, names, total) : NULL;
}

/*
 * A value of one of the types in `as_name` is read as one name, one of those in `as_names` as a
 * list of names, and any other as a subschema.
 */
static const void *parse_with(voc_parser *parser, const voc_value *value, unsigned as_name,
                              unsigned as_names)
{
    struct dependencies *parsed = voc_parse_alloc(parser, 1, sizeof *parsed);
    if (!parsed || !(parsed->triggers = voc_parse_names(parser, value))) {
        return NULL;
    }
    parsed->each = voc_parse_alloc(parser, voc_size(value), sizeof *parsed->each);
    for (size_t i = 0; parsed->each && i < voc_size(value); i++) {
        const voc_value *wanted = &voc_member_at(value, i)->value;
        if (voc_is(wanted, as_name)) {
            parsed->each[i].names = voc_parse_set(parser, wanted, 1);
        } else if (voc_is(wanted, as_names)) {
            parsed->each[i].names = parse_required_names(parser, wanted);
        } else {
            parsed->each[i].subschema = voc_parse_subschema(parser, wanted);
            parsed->has_subschemas = true;
        }
    }
    parsed->needed = parsed->each ? unite_names(parser, parsed->each, voc_size(value)) : NULL;
    return parsed;
}

static const void *parse_required(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, 0, VOC_TYPE_ANY);
}

static const void *parse_schemas(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, 0, 0);
}

static const void *parse_either(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, 0, VOC_TYPE_ARRAY);
}

static const void *parse_draft3(voc_parser *parser, const voc_value *value)
{
    return parse_with(parser, value, VOC_TYPE_STRING, VOC_TYPE_ARRAY);
}

static bool has_names(voc_context *context, const voc_value *instance,
                      const struct dependencies *parsed)
{
    struct roll roll = take_roll(context, instance, parsed->needed);
    bool valid = true;
    for (size_t i = 0; i < voc_size(instance) && voc_proceed(context, valid); i++) {
        const voc_value *name = &voc_member_at(instance, i)->name;
        size_t index = voc_set_find(parsed->triggers, name);
        if (index != VOC_NOT_FOUND && parsed->each[index].names) {
            valid &= require_names(context, &roll, parsed->each[index].names, name);
        }
    }
    return valid;
}

/* Most objects have no trigger, and a few are quicker to look for than each member is. */
static bool lacks_triggers(const voc_value *object, const voc_set *triggers)
{
    enum { FEW_TRIGGERS = 4 };
    size_t count = voc_set_size(triggers);
    for (size_t i = 0; i < count; i++) {
        if (count > FEW_TRIGGERS || voc_find(object, voc_set_at(triggers, i))) {
            return false;
        }
    }
    return true;
}

/* voc_apply() may reuse the scratch memory that the roll is in, so the names come first. */
static bool validate(voc_context *context, const voc_value *instance, const void *data)
{
    const struct dependencies *parsed = data;
    if (lacks_triggers(instance, parsed->triggers)) {
        return true;
    }
    bool valid = voc_set_size(parsed->needed) == 0 || has_names(context, instance, parsed);
    size_t count = parsed->has_subschemas ? voc_size(instance) : 0;
    for (size_t i = 0; i < count && voc_proceed(context, valid); i++) {
        size_t index = voc_set_find(parsed->triggers, &voc_member_at(instance, i)->name);
        if (index != VOC_NOT_FOUND && parsed->each[index].subschema) {
            valid &= voc_apply(context, parsed->each[index].subschema, instance);
        }
    }
    return valid;
}

const voc_keyword dependent_required =
    VOC_KEYWORD("dependentRequired", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_SHALLOW, .type = &dependencies_type, .parse = parse_required,
                .validate = validate);

#define APPLICATOR(name, parser)                                                                   \
    VOC_KEYWORD(name, .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,               \
                .flags = VOC_KEYWORD_IN_PLACE | VOC_KEYWORD_SHALLOW,                               \
                .subschemas = VOC_SUBSCHEMA_MAP, .type = &dependencies_type, .parse = (parser),    \
                .validate = validate)

const voc_keyword dependent_schemas = APPLICATOR("dependentSchemas", parse_schemas);
const voc_keyword dependencies = APPLICATOR("dependencies", parse_either);
const voc_keyword dependencies_draft3 = APPLICATOR("dependencies", parse_draft3);
