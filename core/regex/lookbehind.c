/* pcre2 wants each branch of a lookbehind to have one length, so bounded ones are spelled out. */
#include "regex/tree.h"

enum { MAX_VARIANTS = 256, MAX_LENGTH = 1024 };

/* In this file a choice is the list of a node's variants, each of one length. */
static struct node *variants_of(struct tree *tree, struct node *node);

static struct node *add_variant(struct tree *tree, struct node *variants, struct node *variant)
{
    if (variants && variants->children.count == MAX_VARIANTS) {
        return tree_refuse(tree, "a lookbehind with more than 256 forms of different lengths");
    }
    return node_add(tree, variants, variant);
}

static struct node *only(struct tree *tree, struct node *variant)
{
    return node_add(tree, node_new(tree, NODE_CHOICE), variant);
}

static struct node *add_all(struct tree *tree, struct node *variants, const struct node *more)
{
    for (size_t i = 0; more && i < more->children.count; i++) {
        variants = add_variant(tree, variants, more->children.items[i]);
    }
    return more ? variants : NULL;
}

/* The sequence `head`, made longer by `tail`. It stays flat, so that the tree stays shallow. */
static struct node *extend(struct tree *tree, const struct node *head, struct node *tail)
{
    struct node *sequence = node_new(tree, NODE_SEQUENCE);
    for (size_t i = 0; i < head->children.count; i++) {
        sequence = node_add(tree, sequence, head->children.items[i]);
    }
    tree->nodes += head->children.count;
    return node_add(tree, sequence, tail);
}

/* Each of `heads`, which are sequences, followed by each of `tails`. */
static struct node *product(struct tree *tree, const struct node *heads, const struct node *tails)
{
    struct node *variants = heads && tails ? node_new(tree, NODE_CHOICE) : NULL;
    for (size_t i = 0; variants && i < heads->children.count; i++) {
        for (size_t j = 0; variants && j < tails->children.count; j++) {
            struct node *both = extend(tree, heads->children.items[i], tails->children.items[j]);
            variants = add_variant(tree, variants, both);
        }
    }
    return variants;
}

static struct node *variants_of_repeat(struct tree *tree, const struct node *repeat)
{
    struct node *child = repeat->child;
    struct node *variants = node_new(tree, NODE_CHOICE);
    if (child->shortest == child->longest) {
        for (uint32_t count = repeat->min; variants && count <= repeat->max; count++) {
            variants = add_variant(tree, variants, node_repeat(tree, child, count, count));
        }
        return variants;
    }
    const struct node *once = variants_of(tree, child);
    const struct node *power = only(tree, node_new(tree, NODE_SEQUENCE));
    for (uint32_t count = 0; power && count < repeat->max; count++) {
        if (count >= repeat->min) {
            variants = add_all(tree, variants, power);
        }
        power = product(tree, power, once);
    }
    return add_all(tree, variants, power);
}

static struct node *variants_of(struct tree *tree, struct node *node)
{
    if (node->shortest == node->longest) {
        return only(tree, node);
    }
    if (node->kind == NODE_REPEAT) {
        return variants_of_repeat(tree, node);
    }
    bool is_choice = node->kind == NODE_CHOICE;
    struct node *variants =
        is_choice ? node_new(tree, NODE_CHOICE) : only(tree, node_new(tree, NODE_SEQUENCE));
    for (size_t i = 0; variants && i < node->children.count; i++) {
        const struct node *more = variants_of(tree, node->children.items[i]);
        variants = is_choice ? add_all(tree, variants, more) : product(tree, variants, more);
    }
    return variants;
}

struct node *tree_fix_lengths(struct tree *tree, struct node *body)
{
    if (body->longest == UNBOUNDED) {
        return tree_refuse(tree, "a lookbehind of unbounded length");
    }
    if (body->longest > MAX_LENGTH) {
        return tree_refuse(tree, "a lookbehind of more than 1024 characters");
    }
    return variants_of(tree, body);
}
