/* Parsing what stands for one character: literals, escapes and the dot. */
#include "regex/scanner.h"
#include "regex/utf8.h"

static const struct range digits[] = {{'0', '9'}};
static const struct range word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
static const struct range line_ends[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
static const struct range spaces[] = {
    {'\t', '\r'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x2000, 0x200A},
    {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};

/* In Go, fewer characters are spaces, and only one ends a line. */
static const struct range go_line_ends[] = {{'\n', '\n'}};
static const struct range go_spaces[] = {{'\t', '\n'}, {'\f', '\r'}, {' ', ' '}};

bool scan_unicode_escape(struct scanner *scanner, uint32_t *point)
{
    if (scan_peek(scanner, 0) == '{') {
        return scan_braced_hex(scanner, point);
    }
    if (!scan_hex(scanner, 4, point)) {
        return false;
    }
    const unsigned char *after = scanner->at;
    uint32_t low;
    if ((*point & 0xFC00) == 0xD800 && scan_take(scanner, "\\u") && scan_hex(scanner, 4, &low) &&
        (low & 0xFC00) == 0xDC00) {
        *point = 0x10000 + ((*point & 0x3FF) << 10 | (low & 0x3FF));
    } else {
        scanner->at = after;
    }
    return true;
}

static bool is_at_octal(const struct scanner *scanner)
{
    return scan_is_one_of(scan_peek(scanner, 0), "01234567");
}

/* Up to three digits; in Annex B, only as long as they fit in a byte. */
static uint32_t take_octal(struct scanner *scanner, uint32_t value)
{
    for (int i = 1; i < 3 && (value < 040 || scanner->re2) && is_at_octal(scanner); i++) {
        value = value * 8 + (uint32_t)(*scanner->at++ - '0');
    }
    return value;
}

/* The escapes that both syntaxes have. `letter` has been taken; on false, nothing more has. */
static bool take_standard_escape(struct scanner *scanner, int letter, bool in_class,
                                 uint32_t *point)
{
    /* In the order of their codes. Outside a class, \b is an assertion and does not come here. */
    static const char controls[] = "btnvfr";
    if (scan_is_one_of(letter, controls)) {
        *point = '\b' + (uint32_t)(strchr(controls, letter) - controls);
        return true;
    }
    if (letter == 'c' && scan_is_letter(scan_peek(scanner, 0))) {
        *point = *scanner->at++ % 32U;
        return true;
    }
    if (letter == '0' && !scan_is_digit(scan_peek(scanner, 0))) {
        *point = 0;
        return true;
    }
    if (scan_is_one_of(letter, "^$\\.*+?()[]{}|/") || (in_class && letter == '-')) {
        *point = (uint32_t)letter;
        return true;
    }
    return (letter == 'x' && scan_hex(scanner, 2, point)) ||
           (letter == 'u' && scan_unicode_escape(scanner, point));
}

/* What Annex B makes of any other escape. */
static uint32_t take_legacy_escape(struct scanner *scanner, int letter, bool in_class)
{
    if (letter >= '0' && letter <= '7') {
        return take_octal(scanner, (uint32_t)(letter - '0'));
    }
    if (letter != 'c') {
        return (uint32_t)letter;
    }
    if (in_class && scan_is_one_of(scan_peek(scanner, 0), "0123456789_")) {
        return *scanner->at++ % 32U;
    }
    /* The backslash stands for itself, and the c is read again. */
    scanner->at--;
    return '\\';
}

/* Whether RE2 has the escape whose `letter` has been taken. Its assertions do not come here. */
static bool is_re2_escape(const struct scanner *scanner, int letter)
{
    if (scan_is_one_of(letter, "1234567")) {
        return is_at_octal(scanner); /* one digit alone would be a backreference */
    }
    if (letter == 'x') {
        struct scanner ahead = *scanner;
        uint32_t point;
        return scan_take(&ahead, "{") || scan_hex(&ahead, 2, &point);
    }
    if (letter == 'p' || letter == 'P') {
        return scan_is_one_of(scan_peek(scanner, 0), "{CLMNPSZclmnpsz");
    }
    bool is_sign = letter < 0x80 && !scan_is_letter(letter) && !scan_is_digit(letter);
    return is_sign || scan_is_one_of(letter, "0afnrtvdDsSwW");
}

bool scan_fold(struct scanner *scanner, struct charset *set)
{
    return !(scanner->flags & FLAG_IGNORE_CASE) || charset_fold(scanner->tree, set);
}

bool scan_add_ranges(struct scanner *scanner, struct charset *set, const struct range *ranges,
                     size_t count, bool complement)
{
    struct tree *tree = scanner->tree;
    if (!(scanner->flags & FLAG_IGNORE_CASE)) {
        return charset_add_ranges(tree, set, ranges, count, complement);
    }
    struct charset folded = {0};
    return charset_add_ranges(tree, &folded, ranges, count, false) && charset_fold(tree, &folded) &&
           charset_add_set(tree, set, &folded, complement);
}

static bool add_shorthand(struct scanner *scanner, struct charset *set, int letter)
{
    bool complement = letter < 'a';
    switch (letter | 0x20) {
    case 'd':
        return scan_add_ranges(scanner, set, digits, COUNT_OF(digits), complement);
    case 'w':
        return scan_add_ranges(scanner, set, word, COUNT_OF(word), complement);
    default:
        return scanner->follows_go
                   ? scan_add_ranges(scanner, set, go_spaces, COUNT_OF(go_spaces), complement)
                   : scan_add_ranges(scanner, set, spaces, COUNT_OF(spaces), complement);
    }
}

bool scan_atom(struct scanner *scanner, struct charset *set, bool in_class, uint32_t *point)
{
    const unsigned char *place = scanner->at;
    *point = utf8_take(&scanner->at, scanner->end);
    if (*place != '\\' || scanner->is_quoting) {
        return true;
    }
    if (scanner->at == scanner->end) {
        return scan_error(scanner, place, "nothing follows this backslash");
    }
    int letter = (int)utf8_take(&scanner->at, scanner->end);
    if (scanner->re2 && !is_re2_escape(scanner, letter)) {
        return scan_error(scanner, place,
                          scan_is_digit(letter) ? "RE2 has no backreferences"
                                                : "RE2 has no such escape");
    }
    *point = WHOLE_SET;
    if (scan_is_one_of(letter, "dDsSwW")) {
        return add_shorthand(scanner, set, letter);
    }
    if (scan_is_one_of(letter, "pP") && scan_peek(scanner, 0) == '{') {
        return scan_property(scanner, set, letter == 'P');
    }
    if (take_standard_escape(scanner, letter, in_class, point)) {
        return true;
    }
    if (scanner->follows_go && scan_foreign_escape(scanner, letter, set, point)) {
        return !scanner->tree->failure;
    }
    if (scanner->strict || (letter == 'k' && scanner->has_names)) {
        return scan_error(scanner, place, "ECMA-262 has no such escape");
    }
    if (!scanner->foreign && scan_is_letter(letter) && letter != 'c') {
        scan_note(scanner, place);
    }
    *point = take_legacy_escape(scanner, letter, in_class);
    return !scanner->tree->failure;
}

static bool add_dot(struct scanner *scanner, struct charset *set)
{
    if (!scanner->follows_go) {
        return charset_add_ranges(scanner->tree, set, line_ends, COUNT_OF(line_ends), true);
    }
    size_t excluded = scanner->flags & FLAG_DOT_ALL ? 0 : COUNT_OF(go_line_ends);
    return charset_add_ranges(scanner->tree, set, go_line_ends, excluded, true);
}

static bool take_set(struct scanner *scanner, struct charset *set)
{
    if (!scanner->is_quoting && scan_take(scanner, ".")) {
        return add_dot(scanner, set);
    }
    if (!scanner->is_quoting && *scanner->at == '[') {
        return scan_class(scanner, set);
    }
    if (scanner->strict && scan_is_one_of(*scanner->at, "]{}")) {
        return scan_error(scanner, scanner->at, "this bracket needs a backslash");
    }
    uint32_t point;
    if (!scan_atom(scanner, set, false, &point)) {
        return false;
    }
    return point == WHOLE_SET ||
           (charset_add(scanner->tree, set, point, point) && scan_fold(scanner, set));
}

struct node *scan_character(struct scanner *scanner)
{
    struct charset *set = tree_alloc(scanner->tree, 1, sizeof *set);
    return set && take_set(scanner, set) ? node_set(scanner->tree, set) : NULL;
}
