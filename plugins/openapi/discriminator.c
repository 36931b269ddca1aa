/*
 * discriminator: a member whose value names the branch of `oneOf` or `anyOf` that was meant.
 *
 * It never applies a subschema: the branches are judged as JSON Schema says. A child that includes
 * its parent gets the parent's other keywords, and not the choice that leads to the child again.
 */
#include "openapi.h"

#include <string.h>

struct discriminator {
    const voc_value *definition;
    const voc_value *member;
    const voc_set *values;         /* the mapping's names, then the branches' own */
    const voc_subschema **targets; /* one for each value */
    const voc_subschema *fallback; /* from 3.2's `defaultMapping`, or NULL */
    bool has_inline_branch;        /* which has no name, so any value may mean it */
};

static const voc_type discriminator_type = {.size = sizeof(voc_type), .name = "discriminator"};

/* The branches that are references, each under two spellings. */
struct branches {
    size_t count;
    voc_value *references;
    voc_value *names;
    const voc_subschema **subschemas;
    const voc_set *by_reference;
    const voc_set *by_name;
};

/* A schema's name: "Cat" for "#/components/schemas/Cat", and for "models/Cat.yaml". */
static voc_value implicit_name(const voc_value *reference)
{
    const char *text = voc_text(reference);
    const char *end = text + voc_size(reference);
    const char *start = end;
    while (start > text && start[-1] != '/' && start[-1] != '#') {
        start--;
    }
    if (!memchr(text, '#', voc_size(reference))) {
        const char *extension = memrchr(start, '.', (size_t)(end - start));
        end = extension ? extension : end;
    }
    return voc_make_string(start, (size_t)(end - start));
}

static bool collect_branches(voc_parser *parser, const voc_value *choice, struct branches *branches)
{
    size_t capacity = voc_size(choice);
    branches->references = voc_parse_alloc(parser, capacity, sizeof *branches->references);
    branches->names = voc_parse_alloc(parser, capacity, sizeof *branches->names);
    branches->subschemas = voc_parse_alloc(parser, capacity, sizeof *branches->subschemas);
    if (!branches->references || !branches->names || !branches->subschemas) {
        return false;
    }
    for (size_t i = 0; i < capacity; i++) {
        const voc_value *branch = voc_item_at(choice, i);
        const voc_value *reference = voc_get(branch, "$ref");
        if (reference && voc_is(reference, VOC_TYPE_STRING)) {
            branches->references[branches->count] = *reference;
            branches->names[branches->count] = implicit_name(reference);
            branches->subschemas[branches->count++] = voc_parse_subschema(parser, branch);
        }
    }
    branches->by_reference = voc_parse_set(parser, branches->references, branches->count);
    branches->by_name = voc_parse_set(parser, branches->names, branches->count);
    return branches->by_reference && branches->by_name;
}

/* Whether the string could be a key of the Components Object. If so it is taken as one. */
static bool is_component_name(const voc_value *string)
{
    static const char allowed[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-";
    for (size_t i = 0; i < voc_size(string); i++) {
        if (!memchr(allowed, voc_text(string)[i], sizeof allowed - 1)) {
            return false;
        }
    }
    return true;
}

static const voc_subschema *parse_component(voc_parser *parser, const voc_value *name)
{
    static const char components[] = "#/components/schemas/";
    size_t size = sizeof components - 1 + voc_size(name);
    char *text = voc_parse_alloc(parser, size, 1);
    voc_value *reference = voc_parse_alloc(parser, 1, sizeof *reference);
    if (!text || !reference) {
        return NULL;
    }
    memcpy(text, components, sizeof components - 1);
    memcpy(text + sizeof components - 1, voc_text(name), voc_size(name));
    *reference = voc_make_string(text, size);
    return voc_parse_reference(parser, reference);
}

static const voc_subschema *parse_target(voc_parser *parser, const voc_value *target,
                                         const struct branches *branches)
{
    size_t index = voc_set_find(branches->by_reference, target);
    if (index == VOC_NOT_FOUND) {
        index = voc_set_find(branches->by_name, target);
    }
    if (index != VOC_NOT_FOUND) {
        return branches->subschemas[index];
    }
    return is_component_name(target) ? parse_component(parser, target)
                                     : voc_parse_reference(parser, target);
}

static bool parse_values(voc_parser *parser, struct discriminator *discriminator,
                         const voc_value *mapping, const struct branches *branches)
{
    size_t mapped = mapping ? voc_size(mapping) : 0;
    size_t count = mapped + branches->count;
    voc_value *values = voc_parse_alloc(parser, count, sizeof *values);
    const voc_subschema **targets = voc_parse_alloc(parser, count, sizeof *targets);
    const voc_set *overridden = mapping ? voc_parse_names(parser, mapping) : NULL;
    if (!values || !targets) {
        return false;
    }
    for (size_t i = 0; i < mapped; i++) {
        values[i] = voc_member_at(mapping, i)->name;
        targets[i] = parse_target(parser, &voc_member_at(mapping, i)->value, branches);
    }
    count = mapped;
    for (size_t i = 0; i < branches->count; i++) {
        if (!overridden || voc_set_find(overridden, &branches->names[i]) == VOC_NOT_FOUND) {
            values[count] = branches->names[i];
            targets[count++] = branches->subschemas[i];
        }
    }
    discriminator->targets = targets;
    discriminator->values = voc_parse_set(parser, values, count);
    return discriminator->values != NULL;
}

static bool is_map_of_strings(const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_OBJECT)) {
        return false;
    }
    for (size_t i = 0; i < voc_size(value); i++) {
        if (!voc_is(&voc_member_at(value, i)->value, VOC_TYPE_STRING)) {
            return false;
        }
    }
    return true;
}

static const voc_value *sibling_choice(voc_parser *parser)
{
    const voc_value *choice = voc_sibling(parser, "oneOf");
    choice = choice ? choice : voc_sibling(parser, "anyOf");
    return choice && voc_is(choice, VOC_TYPE_ARRAY) ? choice : NULL;
}

/* `member` names the one that decides. `fallback` is the value of `defaultMapping`, or NULL. */
static const void *parse_parts(voc_parser *parser, const voc_value *value, const voc_value *member,
                               const voc_value *fallback)
{
    const voc_value *mapping = voc_get(value, "mapping");
    if (!member || !voc_is(member, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must be an object with a string as its \"propertyName\"");
    }
    if (mapping && !is_map_of_strings(mapping)) {
        return voc_parse_error(parser, "must have an object of strings as its \"mapping\"");
    }
    if (fallback && !voc_is(fallback, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must have a string as its \"defaultMapping\"");
    }
    struct discriminator *discriminator = voc_parse_alloc(parser, 1, sizeof *discriminator);
    if (!discriminator) {
        return NULL;
    }
    discriminator->definition = value;
    discriminator->member = member;

    const voc_value *choice = sibling_choice(parser);
    if (!choice) {
        voc_use_validator(parser, NULL);
        return discriminator;
    }
    voc_omit_on_return(parser, "oneOf");
    voc_omit_on_return(parser, "anyOf");
    struct branches branches = {0};
    if (!collect_branches(parser, choice, &branches) ||
        !parse_values(parser, discriminator, mapping, &branches)) {
        return NULL;
    }
    discriminator->has_inline_branch = branches.count < voc_size(choice);
    discriminator->fallback = fallback ? parse_target(parser, fallback, &branches) : NULL;
    return discriminator;
}

static const void *parse_discriminator(voc_parser *parser, const voc_value *value)
{
    return parse_parts(parser, value, voc_get(value, "propertyName"), NULL);
}

static const void *parse_discriminator_3_2(voc_parser *parser, const voc_value *value)
{
    return parse_parts(parser, value, voc_get(value, "propertyName"),
                       voc_get(value, "defaultMapping"));
}

/* In Swagger 2.0 it is the member's name alone. Generators also write 3.0's object there. */
static const void *parse_discriminator_2_0(voc_parser *parser, const voc_value *value)
{
    if (voc_is(value, VOC_TYPE_OBJECT)) {
        return parse_discriminator(parser, value);
    }
    return voc_is(value, VOC_TYPE_STRING)
               ? parse_parts(parser, value, value, NULL)
               : voc_parse_error(parser, "must be a string, which names a member");
}

/* A mapping's names are strings, so a number or a boolean is looked up by its JSON text. */
static size_t find_value(const voc_set *values, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_NUMBER | VOC_TYPE_BOOLEAN)) {
        return voc_set_find(values, value);
    }
    char text[32];
    size_t size = voc_print(value, text, sizeof text);
    if (size >= sizeof text) {
        return VOC_NOT_FOUND;
    }
    voc_value string = voc_make_string(text, size);
    return voc_set_find(values, &string);
}

static bool validate_discriminator(voc_context *context, const voc_value *instance,
                                   const void *data)
{
    const struct discriminator *discriminator = data;
    const voc_value *value = voc_find(instance, discriminator->member);
    size_t index = value ? find_value(discriminator->values, value) : VOC_NOT_FOUND;
    const voc_subschema *meant =
        index == VOC_NOT_FOUND ? discriminator->fallback : discriminator->targets[index];
    if (meant) {
        voc_hint(context, meant);
        return true;
    }
    if (!value) {
        return voc_fail(context, "expected the member %s, which says which schema applies",
                        voc_show(context, discriminator->member));
    }
    return discriminator->has_inline_branch ||
           voc_fail_at(context, value, "expected %s, found %s, which names no schema%s",
                       voc_show_set(context, discriminator->values), voc_show(context, value),
                       voc_suggest(context, discriminator->values, value));
}

static void annotate_discriminator(voc_context *context, const voc_value *instance,
                                   const void *data)
{
    (void)instance;
    voc_annotate(context, ((const struct discriminator *)data)->definition);
}

/* The hint must come before the choice. */
#define DISCRIMINATOR(parser)                                                                      \
    VOC_KEYWORD("discriminator", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_IN_PLACE + 1,  \
                .type = &discriminator_type, .parse = (parser),                                    \
                .validate = validate_discriminator, .annotate = annotate_discriminator)

const voc_keyword discriminator_keyword = DISCRIMINATOR(parse_discriminator);
const voc_keyword discriminator_3_2_keyword = DISCRIMINATOR(parse_discriminator_3_2);
const voc_keyword swagger_discriminator_keyword = DISCRIMINATOR(parse_discriminator_2_0);
