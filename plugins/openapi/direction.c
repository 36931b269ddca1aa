/*
 * readOnly and writeOnly, once it is known which way the instance travels. A request must not have
 * a member that is read-only, and need not have it even if it is required. A response is the same
 * with a member that is write-only.
 */
#include "openapi.h"

#include <string.h>

#define SETTING "openapi-direction"
#define WRONG_DIRECTION " \"" SETTING "\" must be \"request\" or \"response\", not \"%.40s\""

enum direction { REQUEST, RESPONSE, UNKNOWN, WRONG };

/* For each direction, the keyword that keeps a member out. */
static const struct {
    const char *name;
    const char *keyword;
    const char *adjective;
} directions[] = {{"request", "readOnly", "read-only"}, {"response", "writeOnly", "write-only"}};

static enum direction direction_named(const char *name)
{
    if (!name || !*name) {
        return UNKNOWN;
    }
    if (strcmp(name, directions[REQUEST].name) == 0) {
        return REQUEST;
    }
    return strcmp(name, directions[RESPONSE].name) == 0 ? RESPONSE : WRONG;
}

bool check_direction(voc_parser *parser, const voc_value *schema)
{
    (void)schema;
    const char *name = voc_parse_setting(parser, SETTING);
    return direction_named(name) != WRONG ||
           voc_parse_error(parser, "the setting" WRONG_DIRECTION, name);
}

static enum direction direction_set(voc_parser *parser)
{
    enum direction set = direction_named(voc_parse_setting(parser, SETTING));
    return set == WRONG ? UNKNOWN : set; /* check_direction() refuses it */
}

/* The validator's own direction goes before the one that was set for the registry. */
static enum direction direction_now(voc_context *context, enum direction set)
{
    const char *name = voc_host_data(context, SETTING);
    enum direction own = direction_named(name);
    if (own == WRONG) {
        voc_give_up(context, VOC_ERROR_INVALID_ARGUMENT, "the validator's data" WRONG_DIRECTION,
                    name);
    }
    return own == REQUEST || own == RESPONSE ? own : set;
}

/* --- readOnly and writeOnly --- */

struct restriction {
    const voc_value *value;
    enum direction closed;
    enum direction set;
};

static const voc_type restriction_type = {.size = sizeof(voc_type), .name = "restriction"};

static const void *parse_restriction(voc_parser *parser, const voc_value *value,
                                     enum direction closed)
{
    struct restriction *restriction = voc_parse_alloc(parser, 1, sizeof *restriction);
    if (restriction) {
        *restriction = (struct restriction){value, closed, direction_set(parser)};
    }
    if (!voc_is_true(value)) {
        voc_use_validator(parser, NULL);
    }
    return restriction;
}

static const void *parse_read_only(voc_parser *parser, const voc_value *value)
{
    return parse_restriction(parser, value, REQUEST);
}

static const void *parse_write_only(voc_parser *parser, const voc_value *value)
{
    return parse_restriction(parser, value, RESPONSE);
}

/* They speak of members. The same schema may well describe a whole body, or the items of a list. */
static bool validate_restriction(voc_context *context, const voc_value *instance, const void *data)
{
    const struct restriction *restriction = data;
    if (direction_now(context, restriction->set) != restriction->closed) {
        return true;
    }
    const voc_value key = voc_key(context, instance);
    if (!voc_is(&key, VOC_TYPE_STRING)) {
        return true;
    }
    const char *name = directions[restriction->closed].name;
    const voc_value direction = voc_make_string(name, strlen(name));
    voc_parameter(context, "direction", &direction);
    return voc_fail(context, "member %s is %s, so a %s must not have it", voc_show(context, &key),
                    directions[restriction->closed].adjective, name);
}

static void annotate_restriction(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    voc_annotate(context, ((const struct restriction *)data)->value);
}

#define RESTRICTION(name, parser)                                                                  \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_TYPE + 1, .flags = VOC_KEYWORD_READS_ANCESTORS,     \
                .type = &restriction_type, .parse = (parser), .validate = validate_restriction,    \
                .annotate = annotate_restriction)

const voc_keyword read_only_keyword = RESTRICTION("readOnly", parse_read_only);
const voc_keyword write_only_keyword = RESTRICTION("writeOnly", parse_write_only);

/* --- required --- */

/* The standard keyword three times over, with the names that each direction needs. */
struct requirement {
    const voc_inner *by_direction[UNKNOWN + 1];
    enum direction set;
};

static const voc_type requirement_type = {.size = sizeof(voc_type), .name = "requirement"};

/* `names` itself if none of them is marked with the keyword. NULL after an error. */
static const voc_value *names_without(voc_parser *parser, const voc_value *names,
                                      const char *keyword)
{
    size_t count = 0;
    while (count < voc_size(names) && !voc_member_is(parser, voc_item_at(names, count), keyword)) {
        count++;
    }
    if (count == voc_size(names)) {
        return names;
    }
    voc_value *array = voc_parse_alloc(parser, 1, sizeof *array);
    voc_value *kept = voc_parse_alloc(parser, voc_size(names), sizeof *kept);
    if (!array || !kept) {
        return NULL;
    }
    memcpy(kept, voc_item_at(names, 0), count * sizeof *kept);
    for (size_t i = count + 1; i < voc_size(names); i++) {
        if (!voc_member_is(parser, voc_item_at(names, i), keyword)) {
            kept[count++] = *voc_item_at(names, i);
        }
    }
    *array = voc_make_array(kept, count);
    return array;
}

static bool require_all(voc_context *context, const voc_value *instance, const void *data)
{
    const struct requirement *requirement = data;
    return voc_run_inner(context, requirement->by_direction[UNKNOWN], instance);
}

static bool require_by_direction(voc_context *context, const voc_value *instance, const void *data)
{
    const struct requirement *requirement = data;
    enum direction direction = direction_now(context, requirement->set);
    return voc_run_inner(context, requirement->by_direction[direction], instance);
}

/* Where the direction makes no difference, the facts are those of the standard keyword. */
static const void *parse_required(voc_parser *parser, const voc_value *value)
{
    const voc_keyword *standard = voc_find_keyword(parser, NULL, "required");
    const voc_inner *all = voc_parse_inner(parser, standard, value);
    struct requirement *requirement = voc_parse_alloc(parser, 1, sizeof *requirement);
    if (!all || !requirement) {
        return NULL;
    }
    *requirement = (struct requirement){{all, all, all}, direction_set(parser)};
    const voc_value *common = value;
    for (size_t i = REQUEST; common && i <= RESPONSE; i++) {
        const voc_value *names = names_without(parser, value, directions[i].keyword);
        if (names && names != value) {
            requirement->by_direction[i] = voc_parse_inner(parser, standard, names);
            common = common == value ? names : names_without(parser, common, directions[i].keyword);
        }
    }
    if (common == value) {
        voc_use_validator(parser, require_all);
        voc_state_inner(parser, all);
        voc_state_complete(parser);
    } else if (common) {
        voc_state_inner(parser, voc_parse_inner(parser, standard, common));
    }
    return requirement;
}

const voc_keyword required_keyword = VOC_KEYWORD(
    "required", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_ASSERTION,
    .type = &requirement_type, .parse = parse_required, .validate = require_by_direction);
