/* format: names a format, whose check comes from the registry. */
#include "keyword.h"
#include "../common/parameters.h"

#include <string.h>

struct format_use {
    const voc_value *name;
    const char *label;        /* for messages */
    const voc_format *format; /* NULL if it is unknown, or was not looked for */
};

static bool equal_uses(const void *a, const void *b)
{
    const struct format_use *left = a;
    const struct format_use *right = b;
    return voc_equal(left->name, right->name);
}

static size_t print_use(const void *data, char *buffer, size_t size)
{
    const struct format_use *use = data;
    return voc_print(use->name, buffer, size);
}

static const voc_type format_type = {
    .size = sizeof(voc_type), .name = "format", .equal = equal_uses, .print = print_use};

enum { SHOWN_NAME_SIZE = 80 };

/*
 * The formats that are draft 3's alone, and what checks each; the draft gives no grammar for some.
 * The registry does not have them under these names, which later drafts leave to their users.
 */
static const struct alias {
    const char *name;
    const char *check;
} draft3_aliases[] = {
    {"color", "draft3-color"}, {"host-name", "hostname"}, {"ip-address", "ipv4"}, {"phone", NULL},
    {"style", NULL},           {"time", "draft3-time"},   {"utc-millisec", NULL},
};

static const struct alias *find_draft3_alias(const voc_value *name)
{
    for (size_t i = 0; i < sizeof draft3_aliases / sizeof *draft3_aliases; i++) {
        if (voc_is_text(name, draft3_aliases[i].name)) {
            return &draft3_aliases[i];
        }
    }
    return NULL;
}

/* Looking a format up may load the plugin that has the checks, so it is done only when needed. */
static struct format_use *parse_use(voc_parser *parser, const voc_value *value,
                                    const struct alias *alias, bool look_up)
{
    if (!voc_is(value, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must be a string");
    }
    struct format_use *use = voc_parse_alloc(parser, 1, sizeof *use);
    if (!use) {
        return NULL;
    }
    use->name = value;
    if (look_up) {
        voc_value key =
            alias && alias->check ? voc_make_string(alias->check, strlen(alias->check)) : *value;
        use->format = voc_parse_format(parser, &key);
    }
    if (use->format) {
        use->label = alias ? alias->name : use->format->name;
    }
    return use;
}

/* The name as JSON, which escapes control characters. A long one is left out, not cut. */
static const char *show_name(const voc_value *name, char *buffer)
{
    return voc_print(name, buffer, SHOWN_NAME_SIZE) < SHOWN_NAME_SIZE ? buffer : "of this name";
}

static const void *parse_optional(voc_parser *parser, const voc_value *value,
                                  const struct alias *alias)
{
    bool asserts = voc_parse_option(parser, VOC_OPTION_ASSERT_FORMAT);
    bool lints = voc_parse_option(parser, VOC_OPTION_LINT);
    const struct format_use *use = parse_use(parser, value, alias, asserts || lints);
    if (!use) {
        return NULL;
    }
    if (lints && !use->format && !alias) {
        char name[SHOWN_NAME_SIZE];
        voc_parse_warning(parser, "the format %s is unknown, so every value passes it",
                          show_name(value, name));
    }
    if (!asserts || !use->format) {
        voc_use_validator(parser, NULL);
    }
    return use;
}

static const void *parse_annotating(voc_parser *parser, const voc_value *value)
{
    return parse_optional(parser, value, NULL);
}

static const void *parse_draft3(voc_parser *parser, const voc_value *value)
{
    return parse_optional(parser, value, find_draft3_alias(value));
}

static const void *parse_asserting(voc_parser *parser, const voc_value *value)
{
    const struct format_use *use = parse_use(parser, value, NULL, true);
    if (use && !use->format) {
        char name[SHOWN_NAME_SIZE];
        return voc_parse_error(parser, "cannot be asserted: the format %s is unknown",
                               show_name(value, name));
    }
    return use;
}

static bool validate_format(voc_context *context, const voc_value *instance, const void *data)
{
    const struct format_use *use = data;
    const voc_format *format = use->format;
    if (!voc_is(instance, format->scope) || format->check(context, instance, format->data)) {
        return true;
    }
    give_text(context, "format", use->label);
    if (!format->example) {
        return voc_fail(context, "expected the format \"%s\", found %s", use->label,
                        voc_show(context, instance));
    }
    return voc_fail(context, "expected the format \"%s\" (such as %s), found %s", use->label,
                    format->example, voc_show(context, instance));
}

static void annotate_format(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    const struct format_use *use = data;
    voc_annotate(context, use->name);
}

#define FORMAT_KEYWORD(parser)                                                                     \
    VOC_KEYWORD("format", .priority = VOC_PRIORITY_ASSERTION, .type = &format_type,                \
                .parse = (parser), .validate = validate_format, .annotate = annotate_format)

const voc_keyword annotating_format = FORMAT_KEYWORD(parse_annotating);
const voc_keyword annotating_format_draft3 = FORMAT_KEYWORD(parse_draft3);
const voc_keyword asserting_format = FORMAT_KEYWORD(parse_asserting);
