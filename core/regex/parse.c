/* Parsing the structure of a pattern: alternatives, groups, assertions and quantifiers. */
#include "regex/scanner.h"
#include "value/utf8.h"

enum { MAX_PATTERN_SIZE = 256 * 1024, MAX_RE2_COUNT = 1000 };

static struct node *parse_disjunction(struct scanner *scanner);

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

static bool has_java_class(struct scanner scanner)
{
    static const char *const names[] = {"{Alnum}", "{Blank}", "{Graph}",
                                        "{Print}", "{Space}", "{XDigit}"};
    while (scanner.at < scanner.end) {
        if (!scan_take(&scanner, "\\p") && !scan_take(&scanner, "\\P")) {
            scanner.at++;
            continue;
        }
        for (size_t i = 0; i < COUNT_OF(names); i++) {
            if (scan_take(&scanner, names[i])) {
                return true;
            }
        }
    }
    return false;
}

/* --- Groups --- */

/* What stands between the opening of a group, at `place`, and its ")". Flags end with the group. */
static struct node *parse_body(struct scanner *scanner, const unsigned char *place)
{
    if (!scan_descend(scanner)) {
        return NULL;
    }
    unsigned flags = scanner->flags;
    struct node *body = parse_disjunction(scanner);
    scanner->flags = flags;
    scanner->depth--;
    return scan_take(scanner, ")") ? body : scan_error(scanner, place, "this ( is never closed");
}

/* If the group has a name, that comes next and ends in `closing`. */
static struct node *parse_capture(struct scanner *scanner, const unsigned char *place,
                                  const char *closing)
{
    uint32_t number = ++scanner->tree->groups;
    if (closing && !scan_declare_name(scanner, number, closing)) {
        return NULL;
    }
    struct node *group = node_wrap(scanner->tree, NODE_GROUP, parse_body(scanner, place));
    if (group) {
        group->number = number;
    }
    return group;
}

static struct node *make_atomic(struct tree *tree, struct node *body)
{
    tree->is_irregular = tree->is_delicate = true;
    return node_wrap(tree, NODE_ATOMIC, body);
}

/* NULL if no such group comes next, or after a failure. */
static struct node *parse_foreign_group(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (scan_take(scanner, "(?P<") || (scanner->foreign && scan_take(scanner, "(?'"))) {
        scan_note(scanner, place);
        return parse_capture(scanner, place, place[2] == 'P' ? ">" : "'");
    }
    if (scanner->foreign && scan_take(scanner, "(?>")) {
        scan_note(scanner, place);
        return make_atomic(scanner->tree, parse_body(scanner, place));
    }
    unsigned flags = scanner->flags;
    if (scan_foreign_refusal(scanner) || !scan_foreign_flags(scanner, ":")) {
        return NULL;
    }
    struct node *body = parse_body(scanner, place);
    scanner->flags = flags;
    return body;
}

static struct node *parse_group(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (scan_take(scanner, "(?:")) {
        return parse_body(scanner, place);
    }
    if (scan_take(scanner, "(?<")) {
        return parse_capture(scanner, place, ">");
    }
    struct node *group = scanner->follows_go ? parse_foreign_group(scanner) : NULL;
    if (group || scanner->tree->failure) {
        return group;
    }
    if (scan_take(scanner, "(?")) {
        return scan_error(scanner, place,
                          scanner->re2 ? "(? must be followed by :, <name>, P<name> or flags"
                                       : "(? must be followed by :, =, !, <=, <!, <name> or flags");
    }
    scanner->at++;
    return parse_capture(scanner, place, NULL);
}

/* Its opening, at `place`, has been taken, and ends in "=" or "!". */
static struct node *parse_lookaround(struct scanner *scanner, const unsigned char *place,
                                     enum node_kind kind)
{
    if (scanner->re2) {
        return scan_error(scanner, place, "RE2 has no lookahead or lookbehind");
    }
    bool negated = scanner->at[-1] == '!';
    scanner->tree->is_irregular = true;
    scanner->tree->is_delicate |= kind == NODE_LOOKBEHIND;
    return node_look(scanner->tree, kind, negated, parse_body(scanner, place));
}

/* --- Terms --- */

/* To Go, a number with a leading zero is no count, and so a{01} is plain text. */
static bool take_count(struct scanner *scanner, uint64_t *count)
{
    bool is_padded = scan_peek(scanner, 0) == '0' && scan_is_digit(scan_peek(scanner, 1));
    return !(scanner->re2 && is_padded) && scan_number(scanner, count);
}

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
    if (scan_take(scanner, "{") && take_count(scanner, min)) {
        *max = *min;
        if (scan_take(scanner, ",") && !take_count(scanner, max)) {
            *max = UINT64_MAX;
        }
        if (scan_take(scanner, "}")) {
            return true;
        }
    }
    scanner->at = place;
    return false;
}

/* Takes {,n}, which is {0,n} in Python and Ruby, or else nothing. */
static bool take_upper_bound(struct scanner *scanner, uint64_t *max)
{
    const unsigned char *place = scanner->at;
    if (scan_take(scanner, "{,") && scan_number(scanner, max) && scan_take(scanner, "}")) {
        return scan_note(scanner, place);
    }
    scanner->at = place;
    return false;
}

static struct node *parse_quantifier(struct scanner *scanner, struct node *atom);

/* Go refuses a**, but lets a repeat be repeated if flags or \Q\E stand between: a*(?i)*. */
static struct node *repeat_again(struct scanner *scanner, struct node *repeat)
{
    const unsigned char *place = scanner->at;
    scan_foreign_trivia(scanner);
    struct scanner ahead = *scanner;
    uint64_t count;
    if (scanner->is_quoting || !take_quantifier(&ahead, &count, &count)) {
        return repeat;
    }
    if (scanner->at == place) {
        return scan_error(scanner, place, "RE2 cannot repeat a repeat, and has no possessive one");
    }
    /* The level is never given back, since it adds to the depth of any groups in the repeat. */
    return scan_descend(scanner) ? parse_quantifier(scanner, repeat) : NULL;
}

static struct node *parse_quantifier(struct scanner *scanner, struct node *atom)
{
    if (scanner->follows_go) {
        scan_foreign_trivia(scanner);
    }
    const unsigned char *place = scanner->at;
    uint64_t min = 0;
    uint64_t max;
    if (scanner->is_quoting || !((scanner->foreign && take_upper_bound(scanner, &max)) ||
                                 take_quantifier(scanner, &min, &max))) {
        return atom;
    }
    if (min > max) {
        return scan_error(scanner, place, "the numbers in {} are out of order");
    }
    bool has_huge_max = max >= UNBOUNDED && max != UINT64_MAX;
    min = min < UNBOUNDED ? min : UNBOUNDED - 1;
    max = max < UNBOUNDED ? max : UNBOUNDED;
    struct node *repeat = node_repeat(scanner->tree, atom, (uint32_t)min, (uint32_t)max);
    if (scanner->foreign && scan_take(scanner, "+")) {
        scan_note(scanner, place);
        return make_atomic(scanner->tree, repeat);
    }
    if (!repeat) {
        return NULL;
    }
    if (scanner->re2 && (has_huge_max || repeat->copies > MAX_RE2_COUNT)) {
        return scan_error(scanner, place, "a count, times those inside it, may be at most 1000");
    }
    repeat->lazy = scan_take(scanner, "?") != ((scanner->flags & FLAG_UNGREEDY) != 0);
    return scanner->re2 ? repeat_again(scanner, repeat) : repeat;
}

static struct node *parse_atom(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    uint64_t min;
    uint64_t max;
    if (take_quantifier(scanner, &min, &max)) {
        return scan_error(scanner, place, "there is nothing to repeat");
    }
    struct node *reference = scanner->re2 ? NULL : scan_reference(scanner);
    if (reference || scanner->tree->failure) {
        return reference;
    }
    return *place == '(' ? parse_group(scanner) : scan_character(scanner);
}

/* Any assertion but a lookahead. NULL if none comes next, or after a failure. */
static struct node *parse_assertion(struct scanner *scanner)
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
    return NULL;
}

/* Go allows a quantifier after any assertion, as in ^*. */
static struct node *repeat_assertion(struct scanner *scanner, const unsigned char *place,
                                     struct node *assertion)
{
    struct node *term = parse_quantifier(scanner, assertion);
    if (term != assertion) {
        scan_note(scanner, place);
    }
    return term;
}

static struct node *parse_term(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (scanner->is_quoting) {
        return parse_quantifier(scanner, scan_character(scanner));
    }
    struct node *term = scanner->follows_go ? scan_foreign_term(scanner) : NULL;
    term = term || scanner->tree->failure ? term : parse_assertion(scanner);
    if (term || scanner->tree->failure) {
        return scanner->follows_go ? repeat_assertion(scanner, place, term) : term;
    }
    if (scan_take(scanner, "(?=") || scan_take(scanner, "(?!")) {
        struct node *lookahead = parse_lookaround(scanner, place, NODE_LOOKAHEAD);
        return scanner->strict ? lookahead : parse_quantifier(scanner, lookahead);
    }
    return parse_quantifier(scanner, parse_atom(scanner));
}

static bool has_term(struct scanner *scanner)
{
    if (scanner->follows_go) {
        scan_foreign_trivia(scanner);
    }
    return scanner->at < scanner->end &&
           (scanner->is_quoting || (*scanner->at != '|' && *scanner->at != ')'));
}

static struct node *parse_alternative(struct scanner *scanner)
{
    struct node *sequence = node_new(scanner->tree, NODE_SEQUENCE);
    while (sequence && has_term(scanner)) {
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

bool tree_parse(struct tree *tree, const char *pattern, size_t size, enum flavour flavour)
{
    if (size > MAX_PATTERN_SIZE) {
        return tree_fail(tree, VOC_ERROR_LIMIT_EXCEEDED,
                         "limit exceeded: a pattern may have at most %d bytes", MAX_PATTERN_SIZE);
    }
    const unsigned char *start = (const unsigned char *)(size > 0 ? pattern : "");
    struct scanner scanner = {.tree = tree,
                              .start = start,
                              .at = start,
                              .end = start + size,
                              .strict = flavour == FLAVOUR_STRICT,
                              .foreign = flavour == FLAVOUR_FOREIGN,
                              .re2 = flavour == FLAVOUR_RE2};
    scanner.follows_go = scanner.foreign || scanner.re2;
    if (scanner.re2 && !utf8_is_valid((const char *)start, size, false)) {
        return tree_fail(tree, VOC_ERROR_KEYWORD_PARSE, "invalid pattern: it is not UTF-8");
    }
    tree->flavour = flavour;
    if (scanner.foreign) {
        scanner.is_for_java = has_java_class(scanner);
    } else {
        count_groups(&scanner);
    }
    tree->root = parse_disjunction(&scanner);
    if (scanner.at < scanner.end) {
        scan_error(&scanner, scanner.at, "this ) closes nothing");
    }
    scan_resolve_references(&scanner);
    table_free(&scanner.names);
    return !tree->failure;
}

static void start_over(struct tree *tree)
{
    arena_free(&tree->arena);
    *tree = (struct tree){.error = tree->error};
}

/*
 * A valid pattern always means what ECMA-262 says. Any other is foreign if reading it so meets some
 * construct of another engine; without one, it means what it does in a browser.
 */
bool tree_parse_any(struct tree *tree, const char *pattern, size_t size)
{
    if (tree_parse(tree, pattern, size, FLAVOUR_STRICT) ||
        tree->failure != VOC_ERROR_KEYWORD_PARSE) {
        return !tree->failure;
    }
    start_over(tree);
    tree_parse(tree, pattern, size, FLAVOUR_FOREIGN);
    if (tree->unportable.size > 0 || tree->failure == VOC_ERROR_OUT_OF_MEMORY) {
        return !tree->failure;
    }
    start_over(tree);
    return tree_parse(tree, pattern, size, FLAVOUR_BROWSER);
}
