/* Anchors, aliases and tags (sections 6.8.2, 6.9 and 7.1). */
#include "parser.h"

#include <ctype.h>
#include <search.h>
#include <stdlib.h>

#define STANDARD_PREFIX "tag:yaml.org,2002:"

enum { LONGEST_NAME_SHOWN = 100 };

static int compare_names(const void *left, const void *right)
{
    const struct definition *a = left;
    const struct definition *b = right;
    if (a->name_size != b->name_size) {
        return a->name_size < b->name_size ? -1 : 1;
    }
    return memcmp(a->name, b->name, a->name_size);
}

static struct definition *find(void *const *definitions, const char *name, const char *end)
{
    const struct definition wanted = {.name = name, .name_size = (size_t)(end - name)};
    struct definition *const *found = tfind(&wanted, definitions, compare_names);
    return found ? *found : NULL;
}

/* The definition of this name, which is made if there is none. NULL after an error. */
static struct definition *define(struct parser *parser, void **definitions, const char *name,
                                 const char *end)
{
    struct definition *made = malloc(sizeof *made);
    if (made) {
        *made = (struct definition){.name = name, .name_size = (size_t)(end - name)};
    }
    struct definition *const *kept = made ? tsearch(made, definitions, compare_names) : NULL;
    if (!kept || *kept != made) {
        free(made);
    }
    if (!kept) {
        tree_lack_memory(parser->tree);
    }
    return kept ? *kept : NULL;
}

void forget_definitions(struct parser *parser)
{
    tdestroy(parser->anchors, free);
    tdestroy(parser->handles, free);
}

/* The end of an anchor's name or of a tag. */
static const char *name_end(const struct parser *parser, const char *at)
{
    while (!is_blank(byte_at(parser, at)) && !is_flow_indicator(*at)) {
        at++;
    }
    return at;
}

/* --- Tags --- */

bool parse_handle_definition(struct parser *parser)
{
    const char *handle = parser->at;
    const char *end = name_end(parser, handle);
    if (peek(parser) != '!' || end[-1] != '!' || !is_space(byte_at(parser, end))) {
        return refuse_here(parser, "expected a handle, such as !e!, and its prefix");
    }
    struct definition *definition = define(parser, &parser->handles, handle, end);
    if (!definition) {
        return false;
    }
    if (definition->prefix) {
        return refuse_here(parser, "this handle is defined twice");
    }
    definition->prefix = parser->at = after_spaces(parser, end);
    while (!is_blank(peek(parser))) {
        parser->at++;
    }
    definition->prefix_size = (size_t)(parser->at - definition->prefix);
    return definition->prefix_size > 0 || refuse_here(parser, "expected a prefix");
}

/* As much of a tag's URI as it takes to tell the standard ones apart. */
struct tag_uri {
    char text[sizeof STANDARD_PREFIX + 8];
    size_t size;
};

static void append_to_uri(struct tag_uri *uri, const char *text, size_t size)
{
    for (size_t i = 0; i < size && uri->size + 1 < sizeof uri->text; i++) {
        char byte = text[i];
        if (byte == '%' && i + 2 < size && hex_value(text[i + 1]) < 16 &&
            hex_value(text[i + 2]) < 16) {
            byte = (char)(hex_value(text[i + 1]) << 4 | hex_value(text[i + 2]));
            i += 2;
        }
        uri->text[uri->size++] = byte;
    }
}

static enum tag tag_of_uri(const struct tag_uri *uri)
{
    static const char *const names[] = {[TAG_NULL] = "null",
                                        [TAG_BOOL] = "bool",
                                        [TAG_INT] = "int",
                                        [TAG_FLOAT] = "float",
                                        [TAG_MERGE] = "merge"};
    if (strncmp(uri->text, STANDARD_PREFIX, strlen(STANDARD_PREFIX)) != 0) {
        return strcmp(uri->text, "!") == 0 ? TAG_STRING : TAG_NONE;
    }
    for (enum tag tag = TAG_NULL; tag <= TAG_MERGE; tag++) {
        if (strcmp(uri->text + strlen(STANDARD_PREFIX), names[tag]) == 0) {
            return tag;
        }
    }
    return TAG_STRING; /* the others, such as !!binary and !!timestamp, are text to JSON */
}

/* As in !<tag:yaml.org,2002:str>. */
static bool parse_verbatim_tag(struct parser *parser, struct tag_uri *uri)
{
    const char *start = parser->at + 2;
    const char *end = start;
    while (!is_blank(byte_at(parser, end)) && *end != '>') {
        end++;
    }
    if (end == start || byte_at(parser, end) != '>') {
        return refuse_here(parser, "expected a URI and a > in this tag");
    }
    append_to_uri(uri, start, (size_t)(end - start));
    parser->at = end + 1;
    return true;
}

/* As in !, !name, !!name and !handle!name. */
static bool parse_short_tag(struct parser *parser, struct tag_uri *uri)
{
    const char *start = parser->at;
    const char *end = name_end(parser, start);
    const char *suffix = start + 1;
    while (suffix < end && (isalnum((unsigned char)*suffix) || *suffix == '-' || *suffix == '_')) {
        suffix++;
    }
    suffix = suffix < end && *suffix == '!' ? suffix + 1 : start + 1;
    const struct definition *handle = end > suffix ? find(&parser->handles, start, suffix) : NULL;
    if (handle) {
        append_to_uri(uri, handle->prefix, handle->prefix_size);
    } else if (suffix == start + 1) {
        append_to_uri(uri, "!", 1);
    } else if (suffix == start + 2 && end > suffix) {
        append_to_uri(uri, STANDARD_PREFIX, strlen(STANDARD_PREFIX));
    } else {
        return refuse_here(parser,
                           "this tag needs a name, and a %%TAG directive for its handle; if "
                           "it is text, quote it");
    }
    append_to_uri(uri, suffix, (size_t)(end - suffix));
    parser->at = end;
    return true;
}

static bool parse_tag(struct parser *parser, struct properties *properties)
{
    struct tag_uri uri = {0};
    bool done = byte_at(parser, parser->at + 1) == '<' ? parse_verbatim_tag(parser, &uri)
                                                       : parse_short_tag(parser, &uri);
    properties->has_tag = true;
    properties->tag = tag_of_uri(&uri);
    return done;
}

/* --- Anchors and aliases --- */

/* A name may be used again, and then means the later node. */
static bool parse_anchor(struct parser *parser, struct properties *properties)
{
    const char *name = parser->at + 1;
    const char *end = name_end(parser, name);
    if (end == name) {
        return refuse_here(parser, "an anchor needs a name; if this is text, quote it");
    }
    struct definition *anchor = define(parser, &parser->anchors, name, end);
    if (anchor) {
        anchor->name = name;
        anchor->node = NO_NODE;
    }
    properties->anchor = anchor;
    parser->at = end;
    return anchor != NULL;
}

node_id parse_alias(struct parser *parser)
{
    const char *start = parser->at;
    const char *end = name_end(parser, start + 1);
    const struct definition *anchor = find(&parser->anchors, start + 1, end);
    /* A name may hold a colon, but people write "*key: value" and mean the anchor "key". */
    const char *colon = anchor ? NULL : memrchr(start, ':', (size_t)(end - start));
    if (colon && (anchor = find(&parser->anchors, start + 1, colon))) {
        end = colon;
    }
    if (!anchor || anchor->node == NO_NODE) {
        voc_builder *builder = parser->tree->builder;
        voc_build_at(builder, offset_of(parser, start), (size_t)(end - start));
        if (anchor) {
            return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                                  "this alias stands inside the value that it names");
        }
        return voc_build_fail(builder, VOC_ERROR_SYNTAX,
                              "no anchor &%.*s comes before this alias; if it is text, quote it",
                              end - start > LONGEST_NAME_SHOWN ? 0 : (int)(end - start - 1),
                              start + 1);
    }
    parser->at = end;
    node_id alias = add_node(parser, NODE_ALIAS, start, end);
    if (alias != NO_NODE) {
        node_at(parser->tree, alias)->first = anchor->node;
    }
    return alias;
}

/* --- Both --- */

bool join_properties(struct parser *parser, struct properties *properties,
                     const struct properties *more)
{
    if (!more->start) {
        return true;
    }
    if ((properties->anchor && more->anchor) || (properties->has_tag && more->has_tag)) {
        return refuse(parser, more->start, "not YAML: a value has at most one anchor and one tag");
    }
    properties->start = properties->start ? properties->start : more->start;
    properties->end = more->end;
    properties->anchor = more->anchor ? more->anchor : properties->anchor;
    properties->tag = more->has_tag ? more->tag : properties->tag;
    properties->has_tag |= more->has_tag;
    return true;
}

bool parse_properties(struct parser *parser, struct properties *properties, bool is_in_flow)
{
    while (peek(parser) == '&' || peek(parser) == '!') {
        struct properties one = {.start = parser->at};
        if (!(peek(parser) == '&' ? parse_anchor(parser, &one) : parse_tag(parser, &one))) {
            return false;
        }
        char next = peek(parser);
        if (!is_blank(next) && !(is_in_flow && (next == ',' || next == ']' || next == '}'))) {
            return refuse_here(parser, "expected a space after the %s; if it is text, quote it",
                               one.anchor ? "anchor" : "tag");
        }
        one.end = parser->at;
        if (!join_properties(parser, properties, &one)) {
            return false;
        }
        parser->at = after_spaces(parser, parser->at);
    }
    return true;
}

node_id add_empty(struct parser *parser, const struct properties *properties, const char *at)
{
    at = properties && properties->start ? properties->end : at;
    return add_node(parser, NODE_PLAIN, at, at);
}

node_id apply_properties(struct parser *parser, const struct properties *properties, node_id node)
{
    if (node == NO_NODE || !properties->start) {
        return node;
    }
    struct node *target = node_at(parser->tree, node);
    if (target->kind == NODE_ALIAS) {
        return refuse(parser, properties->start,
                      "not YAML: an alias cannot have an anchor or a tag");
    }
    target->start = offset_of(parser, properties->start);
    target->tag = (uint8_t)properties->tag;
    /* If the name was used again inside this node, the later one stands. */
    if (properties->anchor && properties->anchor->name < properties->end) {
        properties->anchor->node = node;
    }
    return node;
}
