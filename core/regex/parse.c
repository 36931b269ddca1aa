/* Parsing the structure of a pattern: alternatives, groups, assertions, quantifiers, references. */
#include "regex/scanner.h"

enum { MAX_PATTERN_SIZE = 256 * 1024, MAX_DEPTH = 128 };

/* A \k<name>, which may come before its group. */
struct named_reference {
    struct node *node;
    const char *name;
    const unsigned char *place;
};

static struct node *parse_disjunction(struct scanner *scanner);

void *scan_error(struct scanner *scanner, const unsigned char *place, const char *cause)
{
    size_t offset = 0;
    for (const unsigned char *byte = scanner->start; byte < place; byte++) {
        offset += (*byte & 0xC0U) != 0x80U;
    }
    return tree_fail(scanner->tree, VOC_ERROR_KEYWORD_PARSE, "invalid pattern: %s, at offset %zu",
                     cause, offset);
}

bool scan_number(struct scanner *scanner, uint64_t *number)
{
    if (!scan_is_digit(scan_peek(scanner, 0))) {
        return false;
    }
    for (*number = 0; scan_is_digit(scan_peek(scanner, 0)); scanner->at++) {
        if (*number < UINT64_MAX / 16) {
            *number = *number * 10 + (uint64_t)(*scanner->at - '0');
        }
    }
    return true;
}

static void count_groups(struct scanner *scanner)
{
    bool in_class = false;
    while (scanner->at < scanner->end) {
        int byte = *scanner->at++;
        if (byte == '\\' && scanner->at < scanner->end) {
            scanner->at++;
        } else if (byte == '[' || byte == ']') {
            in_class = byte == '[';
        } else if (byte == '(' && !in_class) {
            int third = scan_peek(scanner, 2);
            bool is_plain = scan_peek(scanner, 0) != '?';
            bool is_named =
                !is_plain && scan_peek(scanner, 1) == '<' && third != '=' && third != '!';
            scanner->has_names |= is_named;
            scanner->total_groups += is_plain || is_named;
        }
    }
    scanner->at = scanner->start;
}

/* --- Groups --- */

/* What stands between the opening of a group, at `place`, and its ")". */
static struct node *parse_body(struct scanner *scanner, const unsigned char *place)
{
    if (++scanner->depth > MAX_DEPTH) {
        return tree_fail(scanner->tree, VOC_ERROR_LIMIT_EXCEEDED,
                         "limit exceeded: a pattern may nest groups at most %d deep", MAX_DEPTH);
    }
    struct node *body = parse_disjunction(scanner);
    scanner->depth--;
    return scan_take(scanner, ")") ? body : scan_error(scanner, place, "this ( is never closed");
}

static bool declare_name(struct scanner *scanner, uint32_t number)
{
    const unsigned char *place = scanner->at;
    const char *name = scan_name(scanner);
    if (!name) {
        return false;
    }
    if (table_get(&scanner->names, name)) {
        return scan_error(scanner, place, "two groups have this name");
    }
    const uint32_t *copy = arena_copy(&scanner->tree->arena, &number, sizeof number);
    return (copy && table_put(&scanner->names, name, copy)) || tree_out_of_memory(scanner->tree);
}

static struct node *parse_group(struct scanner *scanner, const unsigned char *place)
{
    if (scan_take(scanner, "?:")) {
        return parse_body(scanner, place);
    }
    uint32_t number = ++scanner->tree->groups;
    if (scan_take(scanner, "?<")) {
        if (!declare_name(scanner, number)) {
            return NULL;
        }
    } else if (scan_take(scanner, "?")) {
        return scan_error(scanner, place, "(? must be followed by :, =, !, <=, <! or <name>");
    }
    struct node *group = node_wrap(scanner->tree, NODE_GROUP, parse_body(scanner, place));
    if (group) {
        group->number = number;
    }
    return group;
}

/* Its opening, at `place`, has been taken, and ends in "=" or "!". */
static struct node *parse_lookaround(struct scanner *scanner, const unsigned char *place,
                                     enum node_kind kind)
{
    bool negated = scanner->at[-1] == '!';
    struct node *node = node_wrap(scanner->tree, kind, parse_body(scanner, place));
    if (node) {
        node->negated = negated;
    }
    scanner->tree->is_irregular = true;
    scanner->tree->is_delicate |= kind == NODE_LOOKBEHIND;
    return node;
}

/* --- Backreferences --- */

static struct node *new_reference(struct tree *tree, uint32_t number)
{
    struct node *node = node_new(tree, NODE_BACKREFERENCE);
    if (node) {
        node->number = number;
        tree->referenced[number] = true;
        tree->is_irregular = tree->is_delicate = true;
    }
    return node;
}

static struct node *parse_named_reference(struct scanner *scanner, const unsigned char *place)
{
    if (!scan_take(scanner, "<")) {
        return scan_error(scanner, place, "\\k must be followed by <name>");
    }
    struct named_reference *reference = tree_alloc(scanner->tree, 1, sizeof *reference);
    if (!reference || !tree_push(scanner->tree, &scanner->named_references, reference)) {
        return NULL;
    }
    reference->place = place;
    reference->name = scan_name(scanner);
    reference->node = new_reference(scanner->tree, 0);
    return reference->node;
}

static void resolve_names(struct scanner *scanner)
{
    for (size_t i = 0; i < scanner->named_references.count && !scanner->tree->failure; i++) {
        const struct named_reference *reference = scanner->named_references.items[i];
        const uint32_t *number = table_get(&scanner->names, reference->name);
        if (number) {
            reference->node->number = *number;
            scanner->tree->referenced[*number] = true;
        } else {
            scan_error(scanner, reference->place, "no group has this name");
        }
    }
}

static struct node *parse_numbered_reference(struct scanner *scanner)
{
    const unsigned char *place = scanner->at++;
    uint64_t number = 0;
    if (scan_number(scanner, &number) && number <= scanner->total_groups) {
        return new_reference(scanner->tree, (uint32_t)number);
    }
    /* Annex B reads it as an octal escape. */
    scanner->at = place;
    return scan_character(scanner);
}

/* --- Terms --- */

/* Takes a quantifier, without any "?" after it, or else nothing. */
static bool take_quantifier(struct scanner *scanner, uint64_t *min, uint64_t *max)
{
    const unsigned char *place = scanner->at;
    int byte = scan_peek(scanner, 0);
    if (byte == '*' || byte == '+' || byte == '?') {
        scanner->at++;
        *min = byte == '+';
        *max = byte == '?' ? 1 : UINT64_MAX;
        return true;
    }
    if (scan_take(scanner, "{") && scan_number(scanner, min)) {
        *max = *min;
        if (scan_take(scanner, ",") && !scan_number(scanner, max)) {
            *max = UINT64_MAX;
        }
        if (scan_take(scanner, "}")) {
            return true;
        }
    }
    scanner->at = place;
    return false;
}

static struct node *parse_quantifier(struct scanner *scanner, struct node *atom)
{
    const unsigned char *place = scanner->at;
    uint64_t min;
    uint64_t max;
    if (!take_quantifier(scanner, &min, &max)) {
        return atom;
    }
    if (min > max) {
        return scan_error(scanner, place, "the numbers in {} are out of order");
    }
    min = min < UNBOUNDED ? min : UNBOUNDED - 1;
    max = max < UNBOUNDED ? max : UNBOUNDED;
    struct node *repeat = node_repeat(scanner->tree, atom, (uint32_t)min, (uint32_t)max);
    if (repeat) {
        repeat->lazy = scan_take(scanner, "?");
    }
    return repeat;
}

static struct node *parse_atom(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    uint64_t min;
    uint64_t max;
    if (take_quantifier(scanner, &min, &max)) {
        return scan_error(scanner, place, "there is nothing to repeat");
    }
    if (scan_take(scanner, "(")) {
        return parse_group(scanner, place);
    }
    if ((scanner->strict || scanner->has_names) && scan_take(scanner, "\\k")) {
        return parse_named_reference(scanner, place);
    }
    if (*place == '\\' && scan_is_digit(scan_peek(scanner, 1)) && place[1] != '0') {
        return parse_numbered_reference(scanner);
    }
    return scan_character(scanner);
}

static struct node *parse_term(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (scan_take(scanner, "^") || scan_take(scanner, "$")) {
        return node_new(scanner->tree, *place == '^' ? NODE_START : NODE_END);
    }
    if (scan_take(scanner, "\\b") || scan_take(scanner, "\\B")) {
        struct node *boundary = node_new(scanner->tree, NODE_WORD_BOUNDARY);
        if (boundary) {
            boundary->negated = place[1] == 'B';
        }
        scanner->tree->is_irregular = true;
        return boundary;
    }
    if (scan_take(scanner, "(?<=") || scan_take(scanner, "(?<!")) {
        return parse_lookaround(scanner, place, NODE_LOOKBEHIND);
    }
    if (scan_take(scanner, "(?=") || scan_take(scanner, "(?!")) {
        struct node *lookahead = parse_lookaround(scanner, place, NODE_LOOKAHEAD);
        return scanner->strict ? lookahead : parse_quantifier(scanner, lookahead);
    }
    return parse_quantifier(scanner, parse_atom(scanner));
}

static struct node *parse_alternative(struct scanner *scanner)
{
    struct node *sequence = node_new(scanner->tree, NODE_SEQUENCE);
    while (sequence && scanner->at < scanner->end && *scanner->at != '|' && *scanner->at != ')') {
        sequence = node_add(scanner->tree, sequence, parse_term(scanner));
    }
    return node_unwrap(sequence);
}

static struct node *parse_disjunction(struct scanner *scanner)
{
    struct node *choice = node_new(scanner->tree, NODE_CHOICE);
    do {
        choice = node_add(scanner->tree, choice, parse_alternative(scanner));
    } while (choice && scan_take(scanner, "|"));
    return node_unwrap(choice);
}

bool tree_parse(struct tree *tree, const char *pattern, size_t size, bool strict)
{
    if (size > MAX_PATTERN_SIZE) {
        return tree_fail(tree, VOC_ERROR_LIMIT_EXCEEDED,
                         "limit exceeded: a pattern may have at most %d bytes", MAX_PATTERN_SIZE);
    }
    const unsigned char *start = (const unsigned char *)(size > 0 ? pattern : "");
    struct scanner scanner = {
        .tree = tree, .start = start, .at = start, .end = start + size, .strict = strict};
    count_groups(&scanner);
    tree->referenced = tree_alloc(tree, scanner.total_groups + 1, sizeof *tree->referenced);
    tree->root = parse_disjunction(&scanner);
    if (scanner.at < scanner.end) {
        scan_error(&scanner, scanner.at, "this ) closes nothing");
    }
    resolve_names(&scanner);
    table_free(&scanner.names);
    return !tree->failure;
}
