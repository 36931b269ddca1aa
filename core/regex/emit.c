/*
 * Writing a lowered tree in pcre2's syntax. No byte of the pattern is copied, so none of pcre2's
 * own syntax can leak through. Callouts go wherever a match can branch or read far.
 */
#include "regex/tree.h"
#include "support/arena.h"

#include <inttypes.h>

enum {
    MAX_TEXT_SIZE = 512 * 1024,
    BRANCHES_PER_CALLOUT = 8,
    CHARACTERS_PER_CALLOUT = 32,
};

struct emitter {
    struct buffer text;
    uint32_t groups; /* subroutines are numbered after these */
    unsigned branches;
    unsigned characters; /* since the last callout */
};

static void emit(struct emitter *emitter, const struct node *node);

static void put(struct emitter *emitter, const char *text)
{
    buffer_puts(&emitter->text, text);
}

static void emit_callout(struct emitter *emitter, enum callout callout)
{
    buffer_printf(&emitter->text, "(?C%d)", (int)callout);
    emitter->characters = 0;
}

static void emit_point(struct emitter *emitter, uint32_t point)
{
    if ((point >= '0' && point <= '9') || ((point | 0x20) >= 'a' && (point | 0x20) <= 'z')) {
        buffer_putc(&emitter->text, (char)point);
    } else {
        buffer_printf(&emitter->text, "\\x{%" PRIx32 "}", point);
    }
}

static void emit_set(struct emitter *emitter, const struct charset *set)
{
    size_t members = set->count + set->properties.count;
    if (members == 0) {
        put(emitter, "[^\\x{0}-\\x{10ffff}]");
        return;
    }
    if (members == 1 && set->count == 1 && set->ranges->first == set->ranges->last) {
        emit_point(emitter, set->ranges->first);
        return;
    }
    put(emitter, set->negated ? "[^" : "[");
    for (size_t i = 0; i < set->count; i++) {
        emit_point(emitter, set->ranges[i].first);
        if (set->ranges[i].last > set->ranges[i].first) {
            put(emitter, "-");
            emit_point(emitter, set->ranges[i].last);
        }
    }
    for (size_t i = 0; i < set->properties.count; i++) {
        put(emitter, set->properties.items[i]);
    }
    put(emitter, "]");
}

static void emit_enclosed(struct emitter *emitter, const char *opening, const struct node *body)
{
    put(emitter, opening);
    emit(emitter, body);
    put(emitter, ")");
}

static void emit_branches(struct emitter *emitter, const char *opening, const struct node *choice,
                          bool meter_each)
{
    put(emitter, opening);
    for (size_t i = 0; i < choice->children.count; i++) {
        put(emitter, i > 0 ? "|" : "");
        if (meter_each || ++emitter->branches % BRANCHES_PER_CALLOUT == 0) {
            emit_callout(emitter, CALLOUT_STEP);
        }
        emitter->characters = 0;
        emit(emitter, choice->children.items[i]);
    }
    put(emitter, ")");
}

static void emit_repeat(struct emitter *emitter, const struct node *node)
{
    if (node->child->kind == NODE_SET) {
        emit_set(emitter, node->child->set);
    } else {
        put(emitter, "(?:");
        emit(emitter, node->child);
        emit_callout(emitter, CALLOUT_STEP);
        put(emitter, ")");
    }
    buffer_printf(&emitter->text, "{%" PRIu32, node->min);
    if (node->max == UNBOUNDED) {
        put(emitter, ",");
    } else if (node->max > node->min) {
        buffer_printf(&emitter->text, ",%" PRIu32, node->max);
    }
    put(emitter, node->lazy ? "}?" : "}");
    emit_callout(emitter, CALLOUT_STEP);
}

static void emit(struct emitter *emitter, const struct node *node)
{
    /* Lookbehinds share their parts, so a small tree can spell a huge text. */
    if (emitter->text.size > MAX_TEXT_SIZE || emitter->text.failed) {
        return;
    }
    switch (node->kind) {
    case NODE_SET:
        emit_set(emitter, node->set);
        if (++emitter->characters == CHARACTERS_PER_CALLOUT) {
            emit_callout(emitter, CALLOUT_STEP);
        }
        break;
    case NODE_SEQUENCE:
        for (size_t i = 0; i < node->children.count; i++) {
            emit(emitter, node->children.items[i]);
        }
        break;
    case NODE_CHOICE:
        emit_branches(emitter, node->shares_numbers ? "(?|" : "(?:", node, false);
        emit_callout(emitter, CALLOUT_STEP);
        break;
    case NODE_REPEAT:
        emit_repeat(emitter, node);
        break;
    case NODE_GROUP:
        emit_enclosed(emitter, "(", node->child);
        break;
    case NODE_BACKREFERENCE:
        emit_callout(emitter, CALLOUT_BACKREFERENCE);
        put(emitter, node->ignores_case ? "(?i:" : "");
        buffer_printf(&emitter->text, "\\g{%" PRIu32 "}", node->number);
        put(emitter, node->ignores_case ? ")" : "");
        break;
    case NODE_START:
        put(emitter, "\\A");
        break;
    case NODE_END:
        put(emitter, "\\z");
        break;
    case NODE_WORD_BOUNDARY:
        put(emitter, node->negated ? "\\B" : "\\b");
        break;
    case NODE_LOOKAHEAD:
        emit_enclosed(emitter, node->negated ? "(?!" : "(?=", node->child);
        break;
    case NODE_LOOKBEHIND:
        emit_branches(emitter, node->negated ? "(?<!" : "(?<=", node->child, true);
        break;
    case NODE_ATOMIC:
        emit_enclosed(emitter, "(?>", node->child);
        break;
    case NODE_CALL:
        buffer_printf(&emitter->text, "(?%" PRIu32 ")", emitter->groups + node->number);
        break;
    }
}

const char *tree_emit(struct tree *tree)
{
    struct emitter emitter = {.groups = tree->groups};
    emit(&emitter, tree->root);
    if (tree->subroutines.count > 0) {
        put(&emitter, "(?(DEFINE)");
        for (size_t i = 0; i < tree->subroutines.count; i++) {
            emit_enclosed(&emitter, "(", tree->subroutines.items[i]);
        }
        put(&emitter, ")");
    }
    if (emitter.text.size > MAX_TEXT_SIZE) {
        buffer_free(&emitter.text);
        return tree_fail(tree, VOC_ERROR_LIMIT_EXCEEDED,
                         "limit exceeded: the pattern is too large for pcre2");
    }
    const char *text = buffer_finish(&emitter.text, &tree->arena);
    return text ? text : tree_out_of_memory(tree);
}
