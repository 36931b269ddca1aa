/* Sets of code points, as ranges. */
#include "regex/tree.h"

#include <stdlib.h>
#include <string.h>

bool charset_add(struct tree *tree, struct charset *set, uint32_t first, uint32_t last)
{
    if (set->count == set->capacity) {
        size_t capacity = 2 * set->capacity + 1;
        struct range *ranges = tree_alloc(tree, capacity, sizeof *ranges);
        if (!ranges) {
            return false;
        }
        if (set->count > 0) {
            memcpy(ranges, set->ranges, set->count * sizeof *ranges);
        }
        set->ranges = ranges;
        set->capacity = capacity;
    }
    set->ranges[set->count++] = (struct range){first, last};
    return true;
}

static bool add_gaps(struct tree *tree, struct charset *set, const struct range *ranges,
                     size_t count)
{
    uint32_t next = 0;
    for (size_t i = 0; i < count; i++) {
        if (ranges[i].first > next && !charset_add(tree, set, next, ranges[i].first - 1)) {
            return false;
        }
        next = ranges[i].last + 1;
    }
    return next > LAST_CODE_POINT || charset_add(tree, set, next, LAST_CODE_POINT);
}

bool charset_add_ranges(struct tree *tree, struct charset *set, const struct range *ranges,
                        size_t count, bool complement)
{
    if (complement) {
        return add_gaps(tree, set, ranges, count);
    }
    for (size_t i = 0; i < count; i++) {
        if (!charset_add(tree, set, ranges[i].first, ranges[i].last)) {
            return false;
        }
    }
    return true;
}

static int compare_ranges(const void *a, const void *b)
{
    const struct range *left = a;
    const struct range *right = b;
    return (left->first > right->first) - (left->first < right->first);
}

static void sort_and_join(struct charset *set)
{
    qsort(set->ranges, set->count, sizeof *set->ranges, compare_ranges);
    struct range *kept = set->ranges;
    for (size_t i = 1; i < set->count; i++) {
        struct range range = set->ranges[i];
        if (range.first > kept->last + 1) {
            *++kept = range;
        } else if (range.last > kept->last) {
            kept->last = range.last;
        }
    }
    set->count = (size_t)(kept - set->ranges) + 1;
}

static bool has_only_ranges(const struct charset *set)
{
    return set->properties.count == 0 && set->complements.count == 0;
}

bool charset_settle(struct tree *tree, struct charset *set)
{
    if (set->count > 1) {
        sort_and_join(set);
    }
    if (!set->negated || !has_only_ranges(set)) {
        return true;
    }
    struct charset excluded = *set;
    *set = (struct charset){0};
    return add_gaps(tree, set, excluded.ranges, excluded.count);
}

static bool push_all(struct tree *tree, struct list *list, const struct list *more)
{
    for (size_t i = 0; i < more->count; i++) {
        if (!tree_push(tree, list, more->items[i])) {
            return false;
        }
    }
    return true;
}

bool charset_add_set(struct tree *tree, struct charset *set, struct charset *other, bool complement)
{
    if (!charset_settle(tree, other)) {
        return false;
    }
    complement = complement != other->negated;
    if (!complement || has_only_ranges(other)) {
        return charset_add_ranges(tree, set, other->ranges, other->count, complement) &&
               push_all(tree, &set->properties, &other->properties) &&
               push_all(tree, &set->complements, &other->complements);
    }
    if (other->count == 0 && other->complements.count == 0 && other->properties.count == 1) {
        const char *property = other->properties.items[0];
        char opposite = property[1] == 'p' ? 'P' : 'p';
        return tree_push(tree, &set->properties,
                         arena_printf(&tree->arena, "\\%c%s", opposite, property + 2));
    }
    struct charset *copy = tree_alloc(tree, 1, sizeof *copy);
    if (!copy) {
        return false;
    }
    *copy = *other;
    copy->negated = false;
    return tree_push(tree, &set->complements, copy);
}

bool charset_intersect(struct tree *tree, struct charset *set, struct charset *other,
                       bool complement)
{
    /* A character is in both sets unless one of them lacks it. */
    struct charset both = {.negated = true};
    bool done =
        charset_add_set(tree, &both, set, true) && charset_add_set(tree, &both, other, !complement);
    *set = both;
    return done;
}
