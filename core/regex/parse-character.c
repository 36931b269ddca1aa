/* Parsing what stands for one character: literals, escapes, the dot and classes in brackets. */
#include "regex/scanner.h"
#include "regex/utf8.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* In place of a code point: the atom was a whole set, such as \d, and has been added. */
#define WHOLE_SET UINT32_MAX

static const struct range digits[] = {{'0', '9'}};
static const struct range word[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
static const struct range line_ends[] = {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}};
static const struct range spaces[] = {
    {'\t', '\r'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x2000, 0x200A},
    {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};

static bool is_one_of(int byte, const char *bytes)
{
    return byte > 0 && byte < 0x80 && strchr(bytes, byte);
}

static int hex_value(int byte)
{
    if (scan_is_digit(byte)) {
        return byte - '0';
    }
    return is_one_of(byte, "abcdefABCDEF") ? (byte | 0x20) - 'a' + 10 : -1;
}

/* Takes exactly `count` hexadecimal digits, or else nothing. */
static bool take_hex(struct scanner *scanner, size_t count, uint32_t *value)
{
    *value = 0;
    for (size_t i = 0; i < count; i++) {
        int digit = hex_value(scan_peek(scanner, i));
        if (digit < 0) {
            return false;
        }
        *value = *value > LAST_CODE_POINT ? *value : *value * 16 + (uint32_t)digit;
    }
    scanner->at += count;
    return true;
}

static bool take_braced_hex(struct scanner *scanner, uint32_t *point)
{
    size_t count = 0;
    while (hex_value(scan_peek(scanner, count + 1)) >= 0) {
        count++;
    }
    if (count == 0 || scan_peek(scanner, count + 1) != '}') {
        return false;
    }
    const unsigned char *place = scanner->at++;
    take_hex(scanner, count, point);
    scanner->at++;
    return *point <= LAST_CODE_POINT || scan_error(scanner, place, "no code point is this large");
}

bool scan_unicode_escape(struct scanner *scanner, uint32_t *point)
{
    if (scan_peek(scanner, 0) == '{') {
        return take_braced_hex(scanner, point);
    }
    if (!take_hex(scanner, 4, point)) {
        return false;
    }
    const unsigned char *after = scanner->at;
    uint32_t low;
    if ((*point & 0xFC00) == 0xD800 && scan_take(scanner, "\\u") && take_hex(scanner, 4, &low) &&
        (low & 0xFC00) == 0xDC00) {
        *point = 0x10000 + ((*point & 0x3FF) << 10 | (low & 0x3FF));
    } else {
        scanner->at = after;
    }
    return true;
}

/* Annex B: up to three digits, as long as they fit in a byte. */
static uint32_t take_octal(struct scanner *scanner, uint32_t value)
{
    for (int i = 1; i < 3 && value < 040 && is_one_of(scan_peek(scanner, 0), "01234567"); i++) {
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
    if (is_one_of(letter, controls)) {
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
    if (is_one_of(letter, "^$\\.*+?()[]{}|/") || (in_class && letter == '-')) {
        *point = (uint32_t)letter;
        return true;
    }
    return (letter == 'x' && take_hex(scanner, 2, point)) ||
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
    if (in_class && is_one_of(scan_peek(scanner, 0), "0123456789_")) {
        return *scanner->at++ % 32U;
    }
    /* The backslash stands for itself, and the c is read again. */
    scanner->at--;
    return '\\';
}

static bool add_shorthand(struct tree *tree, struct charset *set, int letter)
{
    bool complement = letter < 'a';
    switch (letter | 0x20) {
    case 'd':
        return charset_add_ranges(tree, set, digits, COUNT(digits), complement);
    case 'w':
        return charset_add_ranges(tree, set, word, COUNT(word), complement);
    default:
        return charset_add_ranges(tree, set, spaces, COUNT(spaces), complement);
    }
}

/* Takes a literal or an escape. It stores a code point, or adds to `set` and stores WHOLE_SET. */
static bool take_atom(struct scanner *scanner, struct charset *set, bool in_class, uint32_t *point)
{
    const unsigned char *place = scanner->at;
    *point = utf8_take(&scanner->at, scanner->end);
    if (*place != '\\') {
        return true;
    }
    if (scanner->at == scanner->end) {
        return scan_error(scanner, place, "nothing follows this backslash");
    }
    int letter = (int)utf8_take(&scanner->at, scanner->end);
    *point = WHOLE_SET;
    if (is_one_of(letter, "dDsSwW")) {
        return add_shorthand(scanner->tree, set, letter);
    }
    if (is_one_of(letter, "pP") && scan_peek(scanner, 0) == '{') {
        return scan_property(scanner, set, letter == 'P');
    }
    if (take_standard_escape(scanner, letter, in_class, point)) {
        return true;
    }
    if (scanner->strict || (letter == 'k' && scanner->has_names)) {
        return scan_error(scanner, place, "ECMA-262 has no such escape");
    }
    *point = take_legacy_escape(scanner, letter, in_class);
    return !scanner->tree->failure;
}

static bool add_point(struct tree *tree, struct charset *set, uint32_t point)
{
    return point == WHOLE_SET || charset_add(tree, set, point, point);
}

/* One atom of a class, or a range. */
static bool take_member(struct scanner *scanner, struct charset *set)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at;
    uint32_t first;
    uint32_t last;
    if (!take_atom(scanner, set, true, &first)) {
        return false;
    }
    int after_dash = scan_peek(scanner, 1);
    if (after_dash < 0 || after_dash == ']' || !scan_take(scanner, "-")) {
        return add_point(tree, set, first);
    }
    if (!take_atom(scanner, set, true, &last)) {
        return false;
    }
    if (first != WHOLE_SET && last != WHOLE_SET) {
        return first <= last ? charset_add(tree, set, first, last)
                             : scan_error(scanner, place, "this range is out of order") != NULL;
    }
    if (scanner->strict) {
        return scan_error(scanner, place, "a class cannot be the end of a range");
    }
    return add_point(tree, set, first) && add_point(tree, set, '-') && add_point(tree, set, last);
}

static bool take_class(struct scanner *scanner, struct charset *set)
{
    const unsigned char *place = scanner->at++;
    set->negated = scan_take(scanner, "^");
    while (!scan_take(scanner, "]")) {
        if (scanner->at == scanner->end) {
            return scan_error(scanner, place, "this [ is never closed");
        }
        if (!take_member(scanner, set)) {
            return false;
        }
    }
    return true;
}

static bool take_set(struct scanner *scanner, struct charset *set)
{
    if (scan_take(scanner, ".")) {
        return charset_add_ranges(scanner->tree, set, line_ends, COUNT(line_ends), true);
    }
    if (*scanner->at == '[') {
        return take_class(scanner, set);
    }
    if (scanner->strict && is_one_of(*scanner->at, "]{}")) {
        return scan_error(scanner, scanner->at, "this bracket needs a backslash");
    }
    uint32_t point;
    return take_atom(scanner, set, false, &point) && add_point(scanner->tree, set, point);
}

struct node *scan_character(struct scanner *scanner)
{
    struct charset *set = tree_alloc(scanner->tree, 1, sizeof *set);
    return set && take_set(scanner, set) ? node_set(scanner->tree, set) : NULL;
}
