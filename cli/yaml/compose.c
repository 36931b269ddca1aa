/* From libyaml's events to nodes. */
#include "tree.h"

#include "../escape.h"

#include <search.h>
#include <stdlib.h>
#include <yaml.h>

struct anchor {
    const char *name;
    size_t node;
};

/* A collection whose end has not come. */
struct level {
    size_t node;
    size_t last_child;
};

struct composer {
    struct tree *tree;
    const char *text;
    struct span piece;
    size_t index;  /* libyaml counts characters. This is the last count that was asked for, */
    size_t offset; /* and this is its place in `text`. */
    struct buffer levels;
    void *anchors; /* a search tree */
};

static size_t offset_of(struct composer *composer, size_t index)
{
    size_t end = composer->piece.offset + composer->piece.size;
    for (; composer->index < index && composer->offset < end; composer->index++) {
        do {
            composer->offset++;
        } while (composer->offset < end && is_continuation(composer->text[composer->offset]));
    }
    for (; composer->index > index; composer->index--) {
        do {
            composer->offset--;
        } while (composer->offset > composer->piece.offset &&
                 is_continuation(composer->text[composer->offset]));
    }
    return composer->offset;
}

static struct span span_between(struct composer *composer, yaml_mark_t start, yaml_mark_t end)
{
    size_t offset = offset_of(composer, start.index);
    size_t end_offset = offset_of(composer, end.index);
    return (struct span){offset, end_offset > offset ? end_offset - offset : 0,
                         composer->piece.line + start.line, start.column + 1};
}

/* Of bytes that it cannot read, libyaml tells only an offset, which may be inside a character. */
static bool refuse_bytes(struct composer *composer, const yaml_parser_t *parser)
{
    const char *text = composer->text + composer->piece.offset;
    struct span span = {.size = 1, .line = composer->piece.line, .column = 1};
    size_t at = 0;
    uint32_t character = 0;
    while (at < composer->piece.size) {
        size_t length = decode_character(text + at, composer->piece.size - at, &character);
        if (character == NO_CHARACTER || at >= parser->problem_offset) {
            break;
        }
        at += length;
        span.line += character == '\n';
        span.column = character == '\n' ? 1 : span.column + 1;
    }
    span.offset = composer->piece.offset + at;
    if (character == NO_CHARACTER) {
        return tree_refuse(composer->tree, span,
                           "the text is not UTF-8 (byte 0x%02X); save the file as UTF-8",
                           (unsigned char)text[at]);
    }
    return tree_refuse(composer->tree, span, "YAML does not allow the character U+%04X",
                       (unsigned)character);
}

static struct level *innermost(const struct composer *composer)
{
    return (struct level *)(composer->levels.bytes + composer->levels.size) - 1;
}

/* Text that ends too soon is the fault of the quote or bracket that was left open. */
static bool find_unclosed(struct composer *composer, const yaml_parser_t *parser, struct span *span)
{
    if (parser->error == YAML_SCANNER_ERROR && parser->context) {
        *span = span_between(composer, parser->context_mark, parser->context_mark);
    } else if (composer->levels.size > 0) {
        *span = node_at(composer->tree, innermost(composer)->node)->span;
    } else {
        return false;
    }
    return span->offset < composer->piece.offset + composer->piece.size &&
           strchr("\"'[{", composer->text[span->offset]);
}

/* It looks like a space but is none. Gives the error's line or the one before it, or else 0. */
static size_t line_with_no_break_space(const struct composer *composer, struct span error)
{
    size_t line = error.line;
    for (size_t at = error.offset; at > composer->piece.offset + 1 && line + 1 >= error.line;
         at--) {
        if (memcmp(composer->text + at - 2, "\xC2\xA0", 2) == 0) {
            return line;
        }
        line -= composer->text[at - 1] == '\n';
    }
    return 0;
}

static bool refuse_text(struct composer *composer, const yaml_parser_t *parser)
{
    struct tree *tree = composer->tree;
    if (parser->error == YAML_MEMORY_ERROR) {
        or_exit(NULL);
    }
    if (parser->error == YAML_READER_ERROR) {
        return refuse_bytes(composer, parser);
    }
    struct span span = span_between(composer, parser->problem_mark, parser->problem_mark);
    bool is_at_end = span.offset == composer->piece.offset + composer->piece.size;
    struct span opening;
    if (is_at_end && find_unclosed(composer, parser, &opening)) {
        return tree_refuse(tree, opening, "not YAML: this %c is not closed",
                           composer->text[opening.offset]);
    }
    if (!is_at_end && composer->text[span.offset] == '\t') {
        return tree_refuse(tree, span, "not YAML: a tab cannot indent; use spaces");
    }
    size_t suspect = line_with_no_break_space(composer, span);
    if (suspect > 0) {
        return tree_refuse(tree, span, "not YAML: %s; line %zu has a no-break space (U+00A0)",
                           parser->problem, suspect);
    }
    if (!parser->context) {
        return tree_refuse(tree, span, "not YAML: %s", parser->problem);
    }
    return tree_refuse(tree, span, "not YAML: %s, %s from line %zu", parser->problem,
                       parser->context, composer->piece.line + parser->context_mark.line);
}

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const struct anchor *)a)->name, ((const struct anchor *)b)->name);
}

/* A name may be used again, and then means the later node. */
static void set_anchor(struct composer *composer, const char *name, size_t node)
{
    size_t size = strlen(name) + 1;
    struct anchor *anchor = or_exit(malloc(sizeof *anchor + size));
    anchor->name = memcpy(anchor + 1, name, size);
    struct anchor **kept = or_exit(tsearch(anchor, &composer->anchors, compare_anchors));
    (*kept)->node = node;
    if (*kept != anchor) {
        free(anchor);
    }
}

/* Adds a node to the innermost collection, and returns its index. */
static size_t add_node(struct composer *composer, const yaml_event_t *event, enum node_kind kind,
                       const yaml_char_t *anchor)
{
    struct tree *tree = composer->tree;
    size_t index = tree->nodes.size / sizeof(struct node);
    struct node node = {kind, .span = span_between(composer, event->start_mark, event->end_mark)};
    buffer_append(&tree->nodes, &node, sizeof node);
    if (composer->levels.size > 0) {
        struct level *level = innermost(composer);
        if (level->last_child != 0) {
            node_at(tree, level->last_child)->next = index;
        } else {
            node_at(tree, level->node)->first = index;
        }
        level->last_child = index;
    }
    if (anchor) {
        set_anchor(composer, (const char *)anchor, index);
    }
    return index;
}

static bool add_scalar(struct composer *composer, const yaml_event_t *event)
{
    size_t index = add_node(composer, event, NODE_STRING, event->data.scalar.anchor);
    return tree_set_scalar(composer->tree, node_at(composer->tree, index),
                           (const char *)event->data.scalar.value, event->data.scalar.length,
                           (const char *)event->data.scalar.tag,
                           event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE);
}

static bool add_alias(struct composer *composer, const yaml_event_t *event)
{
    struct tree *tree = composer->tree;
    const struct anchor wanted = {.name = (const char *)event->data.alias.anchor};
    struct anchor **found = tfind(&wanted, &composer->anchors, compare_anchors);
    size_t index = add_node(composer, event, NODE_ALIAS, NULL);
    struct node *alias = node_at(tree, index);
    if (!found) {
        return tree_refuse(tree, alias->span,
                           "no anchor &%.100s comes before this alias; if it is text, quote it",
                           wanted.name);
    }
    alias->first = (*found)->node;
    return !node_at(tree, alias->first)->is_open ||
           tree_refuse(tree, alias->span, "this alias stands inside the value that it names");
}

static bool open_collection(struct composer *composer, const yaml_event_t *event,
                            enum node_kind kind, const yaml_char_t *anchor)
{
    const struct level level = {.node = add_node(composer, event, kind, anchor)};
    struct node *node = node_at(composer->tree, level.node);
    node->is_open = true;
    buffer_append(&composer->levels, &level, sizeof level);
    return composer->levels.size / sizeof level <= composer->tree->most_nesting ||
           tree_refuse_nesting(composer->tree, node->span);
}

static bool close_collection(struct composer *composer, const yaml_event_t *event)
{
    if (composer->levels.size == 0) {
        return true;
    }
    struct node *node = node_at(composer->tree, innermost(composer)->node);
    composer->levels.size -= sizeof(struct level);
    node->is_open = false;
    size_t end = offset_of(composer, event->end_mark.index);
    node->span.size = end > node->span.offset ? end - node->span.offset : 0;
    return node->kind != NODE_MAPPING || tree_check_mapping(composer->tree, node);
}

static bool take_event(struct composer *composer, const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(composer, event);
    case YAML_ALIAS_EVENT:
        return add_alias(composer, event);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(composer, event, NODE_SEQUENCE, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_collection(composer, event, NODE_MAPPING, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_collection(composer, event);
    case YAML_DOCUMENT_START_EVENT:
        /* libyaml also breaks lines where YAML 1.1 did, as at U+2028. */
        return composer->tree->nodes.size == 0 ||
               tree_refuse(composer->tree,
                           span_between(composer, event->start_mark, event->end_mark),
                           "a document must start on a line of its own");
    default:
        return true;
    }
}

static bool take_events(struct composer *composer, yaml_parser_t *parser)
{
    for (;;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            return refuse_text(composer, parser);
        }
        bool is_last = event.type == YAML_STREAM_END_EVENT;
        bool is_taken = take_event(composer, &event);
        yaml_event_delete(&event);
        if (is_last || !is_taken) {
            return is_taken;
        }
    }
}

bool tree_compose(struct tree *tree, const char *text, struct span piece)
{
    tree->nodes.size = 0;
    tree->scalars.size = 0;
    struct composer composer = {tree, text, piece, .offset = piece.offset};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        or_exit(NULL);
    }
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text + piece.offset, piece.size);
    bool done = take_events(&composer, &parser);
    if (done && tree->nodes.size == 0) {
        struct node null = {.span = {piece.offset, 0, piece.line, 1}};
        done = tree_set_scalar(tree, &null, "", 0, NULL, true);
        buffer_append(&tree->nodes, &null, sizeof null);
    }
    yaml_parser_delete(&parser);
    tdestroy(composer.anchors, free);
    buffer_free(&composer.levels);
    return done;
}
