/* Making nodes, each of which knows its lengths and its weight from the start. */
#include "regex/tree.h"

#include "support/error.h"

enum { MAX_NODES = 500000 };

/* Upper bounds on pcre2's code, in bytes, with our callouts. */
enum { NODE_WEIGHT = 24, LITERAL_WEIGHT = 6, BITMAP_WEIGHT = 40, RANGE_WEIGHT = 9 };

void *tree_fail(struct tree *tree, voc_code code, const char *format, ...)
{
    if (!tree->failure) {
        tree->failure = code;
        va_list arguments;
        va_start(arguments, format);
        error_vset(tree->error, code, format, arguments);
        va_end(arguments);
    }
    return NULL;
}

void *tree_out_of_memory(struct tree *tree)
{
    return tree_fail(tree, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
}

void *tree_refuse(struct tree *tree, const char *construct)
{
    return tree_fail(tree, VOC_ERROR_KEYWORD_PARSE, "unsupported pattern: %s", construct);
}

void *tree_alloc(struct tree *tree, size_t count, size_t size)
{
    void *memory = arena_array(&tree->arena, count, size);
    return memory ? memory : tree_out_of_memory(tree);
}

bool tree_push(struct tree *tree, struct list *list, const void *item)
{
    return list_push(list, &tree->arena, item) || tree_out_of_memory(tree);
}

static uint32_t saturate(uint64_t number)
{
    return number < UNBOUNDED ? (uint32_t)number : UNBOUNDED;
}

struct node *node_new(struct tree *tree, enum node_kind kind)
{
    if (++tree->nodes > MAX_NODES) {
        tree_fail(tree, VOC_ERROR_LIMIT_EXCEEDED,
                  "limit exceeded: a pattern may have at most %d parts", MAX_NODES);
    }
    struct node *node = tree->failure ? NULL : tree_alloc(tree, 1, sizeof *node);
    if (node) {
        node->kind = kind;
        node->weight = NODE_WEIGHT;
        node->copies = 1;
        node->longest = kind == NODE_BACKREFERENCE ? UNBOUNDED : 0;
    }
    return node;
}

struct node *node_wrap(struct tree *tree, enum node_kind kind, struct node *child)
{
    struct node *node = child ? node_new(tree, kind) : NULL;
    if (!node) {
        return NULL;
    }
    node->child = child;
    node->copies = child->copies;
    if (kind != NODE_LOOKAHEAD && kind != NODE_LOOKBEHIND) {
        node->shortest = child->shortest;
        node->longest = child->longest;
    }
    if (kind != NODE_CALL) {
        node->weight = saturate((uint64_t)child->weight + NODE_WEIGHT);
    }
    return node;
}

struct node *node_repeat(struct tree *tree, struct node *child, uint32_t min, uint32_t max)
{
    struct node *node = node_wrap(tree, NODE_REPEAT, child);
    if (!node) {
        return NULL;
    }
    node->min = min;
    node->max = max;
    node->shortest = saturate((uint64_t)child->shortest * min);
    node->longest = saturate((uint64_t)child->longest * max);
    uint32_t count = max == UNBOUNDED ? min : max;
    node->copies = max == 0 ? 1 : saturate((uint64_t)child->copies * (count > 0 ? count : 1));
    if (child->kind != NODE_SET) {
        /* pcre2 counts characters, but makes a copy of anything else for each time round. */
        node->weight = saturate(node->weight * ((uint64_t)count + 1));
    }
    return node;
}

struct node *node_look(struct tree *tree, enum node_kind kind, bool negated, struct node *child)
{
    struct node *node = node_wrap(tree, kind, child);
    if (node) {
        node->negated = negated;
    }
    return node;
}

struct node *node_ranges(struct tree *tree, const struct range *ranges, size_t count,
                         bool complement)
{
    struct charset *set = tree_alloc(tree, 1, sizeof *set);
    return set && charset_add_ranges(tree, set, ranges, count, complement) ? node_set(tree, set)
                                                                           : NULL;
}

/* pcre2's classes do not nest, so a lookahead tests the character, and then any is taken. */
static struct node *spell_out_complements(struct tree *tree, const struct charset *set)
{
    struct charset *flat = tree_alloc(tree, 1, sizeof *flat);
    if (!flat) {
        return NULL;
    }
    *flat = *set;
    flat->complements = (struct list){0};
    flat->negated = false;
    struct node *tests = node_add(tree, node_new(tree, NODE_CHOICE), node_set(tree, flat));
    for (size_t i = 0; tests && i < set->complements.count; i++) {
        struct node *lacking = node_set(tree, set->complements.items[i]);
        tests = node_add(tree, tests, node_look(tree, NODE_LOOKAHEAD, true, lacking));
    }
    struct node *test = node_look(tree, NODE_LOOKAHEAD, set->negated, tests);
    return node_pair(tree, NODE_SEQUENCE, test, node_ranges(tree, NULL, 0, true));
}

struct node *node_set(struct tree *tree, struct charset *set)
{
    if (set && set->complements.count > 0) {
        return spell_out_complements(tree, set);
    }
    struct node *node = set && charset_settle(tree, set) ? node_new(tree, NODE_SET) : NULL;
    if (!node) {
        return NULL;
    }
    size_t members = set->count + set->properties.count;
    bool is_literal = members == 1 && set->count == 1 && set->ranges->first == set->ranges->last;
    node->set = set;
    node->shortest = node->longest = 1;
    node->weight = is_literal ? LITERAL_WEIGHT : saturate(BITMAP_WEIGHT + RANGE_WEIGHT * members);
    return node;
}

struct node *node_add(struct tree *tree, struct node *parent, struct node *child)
{
    if (!parent || !child || !tree_push(tree, &parent->children, child)) {
        return NULL;
    }
    parent->weight = saturate((uint64_t)parent->weight + child->weight);
    parent->copies = child->copies > parent->copies ? child->copies : parent->copies;
    if (parent->kind == NODE_SEQUENCE) {
        parent->shortest = saturate((uint64_t)parent->shortest + child->shortest);
        parent->longest = saturate((uint64_t)parent->longest + child->longest);
        return parent;
    }
    if (parent->children.count == 1 || child->shortest < parent->shortest) {
        parent->shortest = child->shortest;
    }
    if (child->longest > parent->longest) {
        parent->longest = child->longest;
    }
    return parent;
}

struct node *node_pair(struct tree *tree, enum node_kind kind, struct node *a, struct node *b)
{
    return node_add(tree, node_add(tree, node_new(tree, kind), a), b);
}

struct node *node_unwrap(struct node *node)
{
    return node && node->children.count == 1 ? node->children.items[0] : node;
}
