/* Parsing the flags, anchors and escapes of other engines, and refusing what is not offered. */
#include "regex/scanner.h"

static const struct range newline[] = {{'\n', '\n'}};
static const struct range carriage_return[] = {{'\r', '\r'}};
static const struct range vertical_spaces[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
static const struct range horizontal_spaces[] = {
    {'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},     {0x1680, 0x1680}, {0x180E, 0x180E},
    {0x2000, 0x200A}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};

/* --- What is refused --- */

struct refusal {
    const char *opening;
    const char *next; /* one of these bytes must follow; NULL if any may */
    const char *construct;
};

#define DIGITS "0123456789"
#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define UPPER_CASE "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

static const struct refusal refused_groups[] = {
    {"(?(", NULL, "a conditional group"},
    {"(?|", NULL, "a branch reset group"},
    {"(?~", NULL, "an absence group"},
    {"(?[", NULL, "an extended class"},
    {"(?{", NULL, "embedded code"},
    {"(?C", NULL, "a callout"},
    {"(?R", ")", "recursion"},
    {"(?&", NULL, "a subroutine call"},
    {"(?P>", NULL, "a subroutine call"},
    {"(?", DIGITS, "a subroutine call"},
    {"(?+", DIGITS, "a subroutine call"},
    {"(?-", DIGITS, "a subroutine call"},
    {"(*", LOWER_CASE UPPER_CASE ":", "a verb or an option"},
};

/* These mean something only outside a class. */
static const struct refusal refused_terms[] = {
    {"\\X", NULL, "a grapheme cluster"},
    {"\\g", "<'", "a subroutine call"},
    {"\\b{", "gsw", "a Unicode boundary"},
    {"\\B{", "gsw", "a Unicode boundary"},
};

static const struct refusal refused_escapes[] = {
    {"\\N{", LOWER_CASE UPPER_CASE, "a character by its name"},
    {"\\C", NULL, "a single byte, a control character or a class of XML"},
    {"\\M", "-", "a meta character"},
    {"\\i", NULL, "the first character of an XML name"},
    {"\\I", NULL, "what cannot begin an XML name"},
    {"\\c", "*+", "a character of an XML name"},
    {"\\L", NULL, "a change of case"},
    {"\\U", NULL, "a change of case"},
};

static bool refuse_any(struct scanner *scanner, const struct refusal *refusals, size_t count)
{
    const unsigned char *place = scanner->at;
    for (const struct refusal *refusal = refusals; refusal < refusals + count; refusal++) {
        if (scan_take(scanner, refusal->opening) &&
            (!refusal->next || scan_is_one_of(scan_peek(scanner, 0), refusal->next))) {
            scanner->at += refusal->next != NULL;
            scan_refuse(scanner, place, refusal->construct);
            return true;
        }
        scanner->at = place;
    }
    return false;
}

bool scan_foreign_refusal(struct scanner *scanner)
{
    return refuse_any(scanner, refused_groups, COUNT_OF(refused_groups));
}

/* --- Flags, comments and quoting --- */

/* False if the letter is no flag that is offered. */
static bool change_flag(unsigned *flags, int letter, bool on)
{
    static const char letters[] = "imsUx"; /* in the order of their bits */
    if (!scan_is_one_of(letter, letters)) {
        /* Java's u asks for case to be ignored beyond ASCII too, which it always is. */
        return letter == 'u' && on;
    }
    unsigned flag = 1U << (strchr(letters, letter) - letters);
    *flags = on ? *flags | flag : *flags & ~flag;
    return true;
}

bool scan_foreign_flags(struct scanner *scanner, const char *closing)
{
    const unsigned char *place = scanner->at;
    if (!scan_take(scanner, "(?")) {
        return false;
    }
    unsigned flags = scanner->flags;
    const unsigned char *unknown = NULL;
    bool on = true;
    while (scan_is_letter(scan_peek(scanner, 0)) || (on && scan_peek(scanner, 0) == '-')) {
        on &= *scanner->at != '-';
        bool is_allowed = !scanner->re2 || scan_is_one_of(*scanner->at, "imsU");
        if (*scanner->at != '-' && !(is_allowed && change_flag(&flags, *scanner->at, on)) &&
            !unknown) {
            unknown = scanner->at;
        }
        scanner->at++;
    }
    /* (?R) and (?C) look like flags, and are refused under their own names. */
    bool has_flags = scanner->at == place + 2 ||
                     (scan_is_letter(scanner->at[-1]) && !scan_is_one_of(place[2], "RC"));
    if (!has_flags || !scan_take(scanner, closing)) {
        scanner->at = place;
        return false;
    }
    if (unknown) {
        scanner->at = unknown + 1;
        return scan_refuse(scanner, place,
                           scanner->re2 ? "a flag other than i, m, s and U"
                                        : "a flag other than i, m, s, x and U");
    }
    scanner->flags = flags;
    return scan_note(scanner, place);
}

void scan_foreign_quotes(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    while (scan_take(scanner, scanner->is_quoting ? "\\E" : "\\Q") ||
           (scanner->foreign && scan_take(scanner, "\\E"))) {
        scanner->is_quoting = scanner->at[-1] == 'Q';
        scan_note(scanner, place);
    }
}

/* Moves past the next such byte. If there is none, it moves to the end and gives false. */
static bool skip_past(struct scanner *scanner, char byte)
{
    const unsigned char *found = memchr(scanner->at, byte, (size_t)(scanner->end - scanner->at));
    scanner->at = found ? found + 1 : scanner->end;
    return found;
}

static bool take_comment_or_space(struct scanner *scanner)
{
    const unsigned char *place = scanner->at;
    if (scanner->foreign && scan_take(scanner, "(?#")) {
        scan_note(scanner, place);
        return skip_past(scanner, ')') || scan_error(scanner, place, "this (?# is never closed");
    }
    if (!(scanner->flags & FLAG_EXTENDED) ||
        !scan_is_one_of(scan_peek(scanner, 0), "# \t\n\v\f\r")) {
        return false;
    }
    if (*scanner->at++ == '#') {
        skip_past(scanner, '\n');
    }
    return true;
}

void scan_foreign_trivia(struct scanner *scanner)
{
    do {
        scan_foreign_quotes(scanner);
    } while (!scanner->is_quoting &&
             (take_comment_or_space(scanner) || scan_foreign_flags(scanner, ")")));
}

/* --- Anchors --- */

static struct node *new_newline(struct tree *tree)
{
    return node_ranges(tree, newline, 1, false);
}

/* Under the flag m, ^ is (?<=\A|\n) and $ is (?=\z|\n). */
static struct node *new_line_edge(struct tree *tree, enum node_kind look, enum node_kind edge)
{
    struct node *either = node_pair(tree, NODE_CHOICE, node_new(tree, edge), new_newline(tree));
    return node_look(tree, look, false, either);
}

/* \Z is (?=\n?\z). */
static struct node *new_lenient_end(struct tree *tree)
{
    struct node *rest = node_pair(tree, NODE_SEQUENCE, node_repeat(tree, new_newline(tree), 0, 1),
                                  node_new(tree, NODE_END));
    return node_look(tree, NODE_LOOKAHEAD, false, rest);
}

/* \R is (?>\r\n|[\n-\r\x85\u2028\u2029]). */
static struct node *new_line_break(struct tree *tree)
{
    struct node *pair = node_pair(tree, NODE_SEQUENCE, node_ranges(tree, carriage_return, 1, false),
                                  new_newline(tree));
    struct node *single = node_ranges(tree, vertical_spaces, COUNT_OF(vertical_spaces), false);
    tree->is_irregular = true;
    return node_wrap(tree, NODE_ATOMIC, node_pair(tree, NODE_CHOICE, pair, single));
}

struct node *scan_foreign_term(struct scanner *scanner)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at;
    if (scanner->flags & FLAG_MULTILINE && (scan_take(scanner, "^") || scan_take(scanner, "$"))) {
        return *place == '^' ? new_line_edge(tree, NODE_LOOKBEHIND, NODE_START)
                             : new_line_edge(tree, NODE_LOOKAHEAD, NODE_END);
    }
    int letter = scan_peek(scanner, 1);
    if (*place != '\\' || (scanner->re2 && !scan_is_one_of(letter, "Az")) ||
        refuse_any(scanner, refused_terms, COUNT_OF(refused_terms))) {
        return NULL;
    }
    bool is_name =
        letter == 'N' && scan_peek(scanner, 2) == '{' && scan_is_letter(scan_peek(scanner, 3));
    if (is_name || !scan_is_one_of(letter, "AGzZKNR")) {
        return NULL;
    }
    scanner->at += 2;
    scan_note(scanner, place);
    switch (letter) {
    case 'A':
    case 'G': /* where the search began */
        return node_new(tree, NODE_START);
    case 'z':
        return node_new(tree, NODE_END);
    case 'Z':
        return new_lenient_end(tree);
    case 'K': /* changes only which text is reported as the match */
        return node_new(tree, NODE_SEQUENCE);
    case 'N':
        return node_ranges(tree, newline, 1, true);
    default:
        return new_line_break(tree);
    }
}

/* --- Escapes that stand for one character --- */

/* Takes octal digits in braces, or else nothing. */
static bool take_braced_octal(struct scanner *scanner, uint32_t *point)
{
    size_t size = 1;
    for (*point = 0; scan_is_one_of(scan_peek(scanner, size), "01234567"); size++) {
        *point =
            *point > LAST_CODE_POINT ? *point : *point * 8 + (scanner->at[size] - (uint32_t)'0');
    }
    bool found = size > 1 && *scanner->at == '{' && scan_peek(scanner, size) == '}';
    scanner->at += found ? size + 1 : 0;
    return found;
}

static bool take_code_point(struct scanner *scanner, int letter, uint32_t *point)
{
    switch (letter) {
    case 'a':
        *point = '\a';
        return true;
    case 'e':
        *point = 0x1B;
        return true;
    case 'o':
        return take_braced_octal(scanner, point);
    case 'x':
        return scan_hex(scanner, 1, point);
    case 'U':
        return scan_hex(scanner, 8, point);
    default:
        return false;
    }
}

bool scan_foreign_escape(struct scanner *scanner, int letter, struct charset *set, uint32_t *point)
{
    if (!scan_is_letter(letter)) {
        return false;
    }
    const unsigned char *place = scanner->at - 2;
    const unsigned char *after = scanner->at;
    if (letter == 'x' && scan_take(scanner, "{")) {
        scan_note(scanner, place);
        scanner->at = after;
        if (!scan_braced_hex(scanner, point)) {
            scan_error(scanner, place, "\\x{ must be followed by hexadecimal digits and }");
        }
        return true;
    }
    if (take_code_point(scanner, letter, point)) {
        scan_note(scanner, place);
        if (*point > LAST_CODE_POINT) {
            scan_error(scanner, place, "no code point is this large");
        }
        return true;
    }
    *point = WHOLE_SET;
    if (letter == 'h' || letter == 'H') {
        scan_add_ranges(scanner, set, horizontal_spaces, COUNT_OF(horizontal_spaces),
                        letter == 'H');
    } else if (letter == 'V') {
        scan_add_ranges(scanner, set, vertical_spaces, COUNT_OF(vertical_spaces), true);
    } else if (scan_is_one_of(letter, "pP") &&
               scan_is_one_of(scan_peek(scanner, 0), "CLMNPSZclmnpsz")) {
        scan_property(scanner, set, letter == 'P');
    } else {
        scanner->at = place;
        bool is_refused = refuse_any(scanner, refused_escapes, COUNT_OF(refused_escapes));
        scanner->at = after;
        return is_refused;
    }
    return scan_note(scanner, place);
}
