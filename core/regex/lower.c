/*
 * Rewriting a tree into one that means the same to pcre2 as the original does to ECMA-262. Only
 * whether there is a match matters, so groups that nothing refers to are dropped.
 */
#include "regex/tree.h"

enum {
    MAX_COUNT = 65535,        /* pcre2's */
    MAX_UNMETERED = 256,      /* characters that a failing repeat may read without a callout */
    MAX_COPIED_WEIGHT = 8192, /* pcre2 has 64 KiB for a whole pattern */
    BLOCK = 32                /* the base in which larger counts are written */
};

struct lowering {
    struct tree *tree;
    uint32_t *numbers; /* new ones by old, for the groups that have closed so far */
    uint32_t groups;   /* that have been kept so far */
    unsigned loops;    /* that are around the node at hand */
    unsigned lookbehinds;
    unsigned atomic_groups;
};

static struct node *lower(struct lowering *lowering, struct node *node);

/* --- Large counts, by subroutines --- */

static struct node *call(struct tree *tree, struct node *body)
{
    struct node *node = node_wrap(tree, NODE_CALL, body);
    if (!node || !tree_push(tree, &tree->subroutines, body)) {
        return NULL;
    }
    node->number = (uint32_t)tree->subroutines.count;
    return node;
}

static bool fits_in_a_block(uint32_t min, uint32_t max)
{
    return min <= BLOCK && (max <= BLOCK || max == UNBOUNDED);
}

/* `unit` is cheap to copy: a set or a call. Each count can be reached in only one way. */
static struct node *repeat_in_blocks(struct tree *tree, struct node *unit, uint32_t min,
                                     uint32_t max)
{
    if (fits_in_a_block(min, max)) {
        return node_repeat(tree, unit, min, max);
    }
    if (min > 0 && min < max) {
        struct node *required = repeat_in_blocks(tree, unit, min, min);
        uint32_t optional = max == UNBOUNDED ? UNBOUNDED : max - min;
        return node_pair(tree, NODE_SEQUENCE, required, repeat_in_blocks(tree, unit, 0, optional));
    }
    struct node *block = call(tree, node_repeat(tree, unit, BLOCK, BLOCK));
    struct node *all_blocks = repeat_in_blocks(tree, block, max / BLOCK, max / BLOCK);
    struct node *longest = node_pair(tree, NODE_SEQUENCE, all_blocks,
                                     node_repeat(tree, unit, min % BLOCK, max % BLOCK));
    if (min == max) {
        return longest;
    }
    struct node *fewer_blocks = repeat_in_blocks(tree, block, 0, max / BLOCK - 1);
    struct node *shorter =
        node_pair(tree, NODE_SEQUENCE, fewer_blocks, node_repeat(tree, unit, 0, BLOCK - 1));
    return node_pair(tree, NODE_CHOICE, longest, shorter);
}

static struct node *split_if_large(const struct lowering *lowering, struct node *repeat)
{
    struct tree *tree = lowering->tree;
    struct node *unit = repeat->child;
    if (unit->kind == NODE_SET) {
        if (repeat->min <= MAX_UNMETERED &&
            (repeat->max <= MAX_COUNT || repeat->max == UNBOUNDED)) {
            return repeat;
        }
    } else if (repeat->weight <= MAX_COPIED_WEIGHT) {
        return repeat;
    } else {
        unit = call(tree, unit);
    }
    /* Blocks can change which match is found first, and an atomic group keeps only that one. */
    bool is_even = repeat->child->shortest == repeat->child->longest;
    bool keeps_order = repeat->min == repeat->max ||
                       (!repeat->lazy && (is_even || fits_in_a_block(repeat->min, repeat->max)));
    if (lowering->atomic_groups > 0 && !keeps_order) {
        return tree_refuse(tree, "so large a count in an atomic group or a possessive repeat");
    }
    return repeat_in_blocks(tree, unit, repeat->min, repeat->max);
}

/*
 * --- Groups in loops ---
 *
 * ECMA-262 unsets them at each time round, and pcre2 keeps what they last held. A reference cannot
 * tell an unset group from an empty one, so each path through a loop gets empty stand-ins for the
 * groups that it passes by.
 */

static struct node *empty_groups(struct tree *tree, uint32_t count)
{
    struct node *sequence = node_new(tree, NODE_SEQUENCE);
    for (uint32_t i = 0; sequence && i < count; i++) {
        struct node *group = node_wrap(tree, NODE_GROUP, node_new(tree, NODE_SEQUENCE));
        sequence = node_add(tree, sequence, group);
    }
    return sequence;
}

static struct node *share_numbers(struct node *choice)
{
    if (choice) {
        choice->shares_numbers = true;
    }
    return choice;
}

/* The i-th branch holds the groups after `bounds[i]`, up to `bounds[i + 1]`. */
static struct node *pad_branches(struct tree *tree, const struct list *branches,
                                 const uint32_t *bounds)
{
    struct node *choice = node_new(tree, NODE_CHOICE);
    for (size_t i = 0; choice && i < branches->count; i++) {
        struct node *before = empty_groups(tree, bounds[i] - bounds[0]);
        struct node *after = empty_groups(tree, bounds[branches->count] - bounds[i + 1]);
        struct node *padded = node_pair(tree, NODE_SEQUENCE, before, branches->items[i]);
        choice = node_add(tree, choice, node_add(tree, padded, after));
    }
    return share_numbers(choice);
}

static struct node *pad_repeat(struct tree *tree, struct node *repeat, uint32_t groups)
{
    struct node *never = empty_groups(tree, groups);
    struct node *some = node_repeat(tree, repeat->child, 1, repeat->max);
    if (!some) {
        return NULL;
    }
    some->lazy = repeat->lazy;
    return share_numbers(repeat->lazy ? node_pair(tree, NODE_CHOICE, never, some)
                                      : node_pair(tree, NODE_CHOICE, some, never));
}

/* --- Each kind of node --- */

static struct node *lower_repeat(struct lowering *lowering, const struct node *node)
{
    struct tree *tree = lowering->tree;
    /* A time round that consumes nothing counts only towards the minimum (22.2.2.3.1). */
    if (node->max == 0 || (node->longest == 0 && node->min == 0)) {
        return node_new(tree, NODE_SEQUENCE);
    }
    if (node->longest == 0) {
        return lower(lowering, node->child);
    }
    uint32_t groups_before = lowering->groups;
    bool is_loop = node->max > 1;
    lowering->loops += is_loop;
    struct node *repeat = node_repeat(tree, lower(lowering, node->child), node->min, node->max);
    lowering->loops -= is_loop;
    if (!repeat) {
        return NULL;
    }
    repeat->lazy = node->lazy;
    uint32_t groups = lowering->groups - groups_before;
    if (groups == 0) {
        return lowering->lookbehinds > 0 ? repeat : split_if_large(lowering, repeat);
    }
    if (is_loop && lowering->lookbehinds > 0) {
        return tree_refuse(tree, "a backreference to a repeated group in a lookbehind");
    }
    if (is_loop && node->min < node->max && repeat->child->shortest == 0) {
        return tree_refuse(tree, "a backreference into a loop whose body can match nothing");
    }
    return lowering->loops > 0 && node->min == 0 ? pad_repeat(tree, repeat, groups) : repeat;
}

/* (?:a|[bc]) as [abc], which pcre2 can repeat without a stack. Other choices stay as they are. */
static struct node *join_sets(struct tree *tree, struct node *choice)
{
    struct charset *joined = tree_alloc(tree, 1, sizeof *joined);
    for (size_t i = 0; joined && i < choice->children.count; i++) {
        const struct node *branch = choice->children.items[i];
        if (branch->kind != NODE_SET || branch->set->properties.count > 0) {
            return choice;
        }
        charset_add_ranges(tree, joined, branch->set->ranges, branch->set->count, false);
    }
    return node_set(tree, joined);
}

static struct node *lower_children(struct lowering *lowering, const struct node *node)
{
    struct tree *tree = lowering->tree;
    size_t count = node->children.count;
    uint32_t *bounds = tree_alloc(tree, count + 1, sizeof *bounds);
    struct node *lowered = bounds ? node_new(tree, node->kind) : NULL;
    for (size_t i = 0; lowered && i < count; i++) {
        bounds[i] = lowering->groups;
        lowered = node_add(tree, lowered, lower(lowering, node->children.items[i]));
    }
    if (!lowered || node->kind == NODE_SEQUENCE) {
        return lowered;
    }
    bounds[count] = lowering->groups;
    if (lowering->loops > 0 && bounds[count] > bounds[0]) {
        return pad_branches(tree, &lowered->children, bounds);
    }
    return join_sets(tree, lowered);
}

static struct node *lower_group(struct lowering *lowering, const struct node *node)
{
    if (!lowering->tree->referenced[node->number]) {
        return lower(lowering, node->child);
    }
    uint32_t number = ++lowering->groups;
    struct node *body = lower(lowering, node->child);
    lowering->numbers[node->number] = number;
    return node_wrap(lowering->tree, NODE_GROUP, body);
}

static struct node *lower_reference(struct lowering *lowering, struct node *node)
{
    if (lowering->lookbehinds > 0) {
        return tree_refuse(lowering->tree, "a backreference in a lookbehind");
    }
    /* Before its group has closed, a reference always matches the empty string. */
    node->number = lowering->numbers[node->number];
    return node->number > 0 ? node : node_new(lowering->tree, NODE_SEQUENCE);
}

static struct node *lower_lookaround(struct lowering *lowering, const struct node *node)
{
    struct tree *tree = lowering->tree;
    uint32_t groups_before = lowering->groups;
    bool is_behind = node->kind == NODE_LOOKBEHIND;
    lowering->lookbehinds += is_behind;
    struct node *body = lower(lowering, node->child);
    lowering->lookbehinds -= is_behind;
    if (body && is_behind) {
        if (lowering->groups > groups_before && body->shortest != body->longest) {
            return tree_refuse(tree, "a backreference into a lookbehind of variable length");
        }
        body = tree_fix_lengths(tree, body);
    }
    return node_look(tree, node->kind, node->negated, body);
}

static struct node *lower_atomic(struct lowering *lowering, const struct node *node)
{
    if (lowering->lookbehinds > 0 && node->shortest != node->longest) {
        return tree_refuse(lowering->tree, "a lookbehind with an atomic part of variable length");
    }
    lowering->atomic_groups++;
    struct node *body = lower(lowering, node->child);
    lowering->atomic_groups--;
    return node_wrap(lowering->tree, NODE_ATOMIC, body);
}

static struct node *lower(struct lowering *lowering, struct node *node)
{
    switch (node->kind) {
    case NODE_SEQUENCE:
    case NODE_CHOICE:
        return lower_children(lowering, node);
    case NODE_REPEAT:
        return lower_repeat(lowering, node);
    case NODE_GROUP:
        return lower_group(lowering, node);
    case NODE_BACKREFERENCE:
        return lower_reference(lowering, node);
    case NODE_LOOKAHEAD:
    case NODE_LOOKBEHIND:
        return lower_lookaround(lowering, node);
    case NODE_ATOMIC:
        return lower_atomic(lowering, node);
    default:
        return node;
    }
}

/* A search for x+y finds what one for xy does, without reading each run of x over and over. */
static void trim_leading_repeat(struct node *root)
{
    struct node *first = root->kind == NODE_SEQUENCE ? list_at(&root->children, 0) : root;
    if (first && first->kind == NODE_REPEAT && first->child->kind == NODE_SET) {
        first->max = first->min;
    }
}

bool tree_lower(struct tree *tree)
{
    struct lowering lowering = {.tree = tree};
    lowering.numbers = tree_alloc(tree, tree->groups + 1, sizeof *lowering.numbers);
    if (!lowering.numbers) {
        return false;
    }
    trim_leading_repeat(tree->root);
    tree->root = lower(&lowering, tree->root);
    tree->groups = lowering.groups;
    return !tree->failure;
}
