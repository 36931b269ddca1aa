/* Draft 3's "extends", and its "properties", whose schemas say themselves if they are required. */
#include "draft3.h"
#include "../common/names.h"
#include "keywords.h"

/* --- properties and required --- */

struct members {
    const void *named; /* what the "properties" of later drafts makes of the value */
    const voc_set *required;
};

static const voc_type members_type = {.size = sizeof members_type, .name = "members"};

/* The switch counts beside a $ref too, since it is the parent that reads it. */
static const voc_set *find_required(voc_parser *parser, const voc_value *value)
{
    voc_value *names = voc_parse_alloc(parser, voc_size(value), sizeof *names);
    size_t count = 0;
    for (size_t i = 0; names && i < voc_size(value); i++) {
        const voc_member *member = voc_member_at(value, i);
        const voc_value *is_required = voc_get(&member->value, "required");
        if (is_required && voc_is_true(is_required)) {
            names[count++] = member->name;
        }
    }
    return names ? voc_parse_set(parser, names, count) : NULL;
}

static const void *parse_members(voc_parser *parser, const voc_value *value)
{
    struct members *members = voc_parse_alloc(parser, 1, sizeof *members);
    if (!members || !(members->named = properties.parse(parser, value)) ||
        !(members->required = find_required(parser, value))) {
        return NULL;
    }
    if (voc_set_size(members->required) > 0) {
        voc_state_required(parser, members->required);
    }
    return members;
}

static bool validate_members(voc_context *context, const voc_value *instance, const void *data)
{
    const struct members *members = data;
    struct roll roll = take_roll(context, instance, members->required);
    bool valid = require_names(context, &roll, members->required, NULL);
    return voc_proceed(context, valid) && properties.validate(context, instance, members->named) &&
           valid;
}

static const void *parse_switch(voc_parser *parser, const voc_value *value)
{
    return voc_is(value, VOC_TYPE_BOOLEAN) ? value : voc_parse_error(parser, "must be a boolean");
}

const voc_keyword properties_draft3 = VOC_KEYWORD(
    "properties", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_APPLICATOR,
    .flags = VOC_KEYWORD_MARKS, .subschemas = VOC_SUBSCHEMA_MAP, .type = &members_type,
    .parse = parse_members, .validate = validate_members, .annotate = voc_annotate_with_children);
const voc_keyword required_draft3 = VOC_KEYWORD("required", .parse = parse_switch);

/* --- extends, which is "allOf" with one schema or an array of any number --- */

struct bases {
    const voc_subschema **each;
    size_t count;
};

static const voc_type bases_type = {.size = sizeof bases_type, .name = "base schemas"};

static const void *parse_bases(voc_parser *parser, const voc_value *value)
{
    bool is_list = voc_is(value, VOC_TYPE_ARRAY);
    size_t count = is_list ? voc_size(value) : 1;
    struct bases *bases = voc_parse_alloc(parser, 1, sizeof *bases);
    if (!bases || !(bases->each = voc_parse_alloc(parser, count, sizeof *bases->each))) {
        return NULL;
    }
    bases->count = count;
    for (size_t i = 0; i < count; i++) {
        bases->each[i] = voc_parse_subschema(parser, is_list ? voc_item_at(value, i) : value);
        voc_state_in_place(parser, bases->each[i]);
    }
    voc_state_complete(parser);
    return bases;
}

static bool validate_bases(voc_context *context, const voc_value *instance, const void *data)
{
    const struct bases *bases = data;
    bool valid = true;
    for (size_t i = 0; i < bases->count && voc_proceed(context, valid); i++) {
        valid &= voc_apply(context, bases->each[i], instance);
    }
    return valid;
}

const voc_keyword extends =
    VOC_KEYWORD("extends", .priority = VOC_PRIORITY_IN_PLACE, .flags = VOC_KEYWORD_IN_PLACE,
                .subschemas = VOC_SUBSCHEMA " " VOC_SUBSCHEMA_ARRAY, .type = &bases_type,
                .parse = parse_bases, .validate = validate_bases);
