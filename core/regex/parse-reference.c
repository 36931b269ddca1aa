/* Parsing backreferences, and joining them to their groups, which may come later. */
#include "regex/scanner.h"

struct backreference {
    struct node *node;
    const char *name; /* NULL if the node has the number */
    const unsigned char *place;
};

/* In place of a group's number: several groups have the name, which Go allows. */
#define SEVERAL_GROUPS UINT32_MAX

bool scan_declare_name(struct scanner *scanner, uint32_t number, const char *closing)
{
    const unsigned char *place = scanner->at;
    const char *name = scan_name(scanner, closing);
    if (!name) {
        return false;
    }
    uint32_t *earlier = table_get(&scanner->names, name);
    if (earlier && !scanner->follows_go) {
        return scan_error(scanner, place, "two groups have this name");
    }
    if (earlier || scan_is_digit(*name)) {
        scan_note(scanner, place - 1);
    }
    if (earlier) {
        *earlier = SEVERAL_GROUPS;
        return true;
    }
    const uint32_t *copy = arena_copy(&scanner->tree->arena, &number, sizeof number);
    return (copy && table_put(&scanner->names, name, copy)) || tree_out_of_memory(scanner->tree);
}

static struct node *new_reference(struct scanner *scanner, const unsigned char *place,
                                  uint64_t number, const char *name)
{
    struct tree *tree = scanner->tree;
    struct node *node = node_new(tree, NODE_BACKREFERENCE);
    struct backreference *reference = node ? tree_alloc(tree, 1, sizeof *reference) : NULL;
    if (!reference || !tree_push(tree, &scanner->references, reference)) {
        return NULL;
    }
    *reference = (struct backreference){node, name, place};
    node->number = number < UNBOUNDED ? (uint32_t)number : UNBOUNDED;
    node->ignores_case = (scanner->flags & FLAG_IGNORE_CASE) != 0;
    tree->is_irregular = tree->is_delicate = true;
    return node;
}

static struct node *take_named(struct scanner *scanner, const unsigned char *place,
                               const char *closing)
{
    return new_reference(scanner, place, 0, scan_name(scanner, closing));
}

/* Digits that are no reference are left to be read as an octal escape. */
static struct node *take_numbered(struct scanner *scanner)
{
    const unsigned char *place = scanner->at++;
    /* PCRE counts only the groups so far, but always takes a single digit for a reference. */
    uint32_t so_far = scanner->tree->groups > 9 ? scanner->tree->groups : 9;
    uint64_t number = 0;
    if (scan_number(scanner, &number) &&
        number <= (scanner->foreign ? so_far : scanner->total_groups)) {
        return new_reference(scanner, place, number, NULL);
    }
    scanner->at = place;
    return NULL;
}

/* After PCRE's "\g": 1, {1}, {name}, or -1 or {-1} for the group that was opened last. */
static struct node *take_after_g(struct scanner *scanner, const unsigned char *place)
{
    bool is_braced = scan_take(scanner, "{");
    bool is_relative = scan_take(scanner, "-");
    uint64_t number = 0;
    bool has_number = scan_number(scanner, &number);
    if (!has_number && !is_braced) {
        scanner->at = place;
        return NULL;
    }
    scan_note(scanner, place);
    if (!has_number && !is_relative) {
        return take_named(scanner, place, "}");
    }
    if (is_braced && !scan_take(scanner, "}")) {
        return scan_error(scanner, place, "this \\g{ is never closed");
    }
    uint64_t next = scanner->tree->groups + 1;
    if (is_relative) {
        number = number > 0 && number < next ? next - number : 0;
    }
    return new_reference(scanner, place, number, NULL);
}

static struct node *take_foreign(struct scanner *scanner)
{
    static const struct {
        const char *opening;
        const char *closing;
    } forms[] = {{"(?P=", ")"}, {"\\k{", "}"}, {"\\k'", "'"}};

    const unsigned char *place = scanner->at;
    if (scan_take(scanner, "\\k<")) {
        return take_named(scanner, place, ">");
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (scan_take(scanner, forms[i].opening)) {
            scan_note(scanner, place);
            return take_named(scanner, place, forms[i].closing);
        }
    }
    return scan_take(scanner, "\\g") ? take_after_g(scanner, place) : NULL;
}

struct node *scan_reference(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (*place == '\\' && scan_is_digit(scan_peek(scanner, 1)) && place[1] != '0') {
        return take_numbered(scanner);
    }
    if (scanner->foreign) {
        return take_foreign(scanner);
    }
    if (!(scanner->strict || scanner->has_names) || !scan_take(scanner, "\\k")) {
        return NULL;
    }
    return scan_take(scanner, "<") ? take_named(scanner, place, ">")
                                   : scan_error(scanner, place, "\\k must be followed by <name>");
}

void scan_resolve_references(struct scanner *scanner)
{
    struct tree *tree = scanner->tree;
    tree->referenced = tree_alloc(tree, tree->groups + 1, sizeof *tree->referenced);
    for (size_t i = 0; i < scanner->references.count && !tree->failure; i++) {
        const struct backreference *reference = scanner->references.items[i];
        const uint32_t *number = reference->name ? table_get(&scanner->names, reference->name)
                                                 : &reference->node->number;
        if (!number) {
            scan_error(scanner, reference->place, "no group has this name");
        } else if (*number == SEVERAL_GROUPS) {
            scan_error(scanner, reference->place, "two groups have this name");
        } else if (*number == 0 || *number > tree->groups) {
            scan_error(scanner, reference->place, "no group has this number");
        } else {
            reference->node->number = *number;
            tree->referenced[*number] = true;
        }
    }
}
