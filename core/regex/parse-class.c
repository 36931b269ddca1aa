/* Parsing classes in brackets. */
#include "regex/scanner.h"

/* How far to look for the bracket that shows a class to be nested. */
enum { MAX_LOOKAHEAD = 1024 };

/* --- POSIX classes, which are ASCII --- */

enum { MAX_POSIX_RANGES = 4 };

static const struct posix_class {
    const char *name;
    size_t count;
    struct range ranges[MAX_POSIX_RANGES];
} posix_classes[] = {
    {"alnum", 3, {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
    {"alpha", 2, {{'A', 'Z'}, {'a', 'z'}}},
    {"ascii", 1, {{0, 0x7F}}},
    {"blank", 2, {{'\t', '\t'}, {' ', ' '}}},
    {"cntrl", 2, {{0, 0x1F}, {0x7F, 0x7F}}},
    {"digit", 1, {{'0', '9'}}},
    {"graph", 1, {{'!', '~'}}},
    {"lower", 1, {{'a', 'z'}}},
    {"print", 1, {{' ', '~'}}},
    {"punct", 4, {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
    {"space", 2, {{'\t', '\r'}, {' ', ' '}}},
    {"upper", 1, {{'A', 'Z'}}},
    {"word", 4, {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
    {"xdigit", 3, {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
};

bool scan_add_posix_class(struct scanner *scanner, struct charset *set, const char *name,
                          size_t size, bool complement)
{
    for (size_t i = 0; i < COUNT_OF(posix_classes); i++) {
        const struct posix_class *class = &posix_classes[i];
        size_t same = 0;
        while (same < size && class->name[same] &&
               (scanner->re2 ? name[same] : name[same] | 0x20) == class->name[same]) {
            same++;
        }
        if (same == size && !class->name[same]) {
            return scan_add_ranges(scanner, set, class->ranges, class->count, complement);
        }
    }
    return false;
}

/* Takes [:name:] or [:^name:], or else nothing. [.name.] and [=name=] are refused. */
static bool take_posix_class(struct scanner *scanner, struct charset *set)
{
    const unsigned char *place = scanner->at;
    int mark = scan_peek(scanner, 1);
    if (*place != '[' || !scan_is_one_of(mark, ":.=")) {
        return false;
    }
    bool negated = scan_peek(scanner, 2) == '^';
    size_t first = 2U + negated;
    size_t end = first;
    while (scan_is_letter(scan_peek(scanner, end)) ||
           (mark == ':' && scan_is_one_of(scan_peek(scanner, end), "<>"))) {
        end++;
    }
    if (end == first || scan_peek(scanner, end) != mark || scan_peek(scanner, end + 1) != ']') {
        return false;
    }
    scanner->at += end + 2;
    scan_note(scanner, place);
    if (mark != ':') {
        scan_refuse(scanner, place, "a collating element");
    } else if (!scan_is_letter(place[first])) {
        scan_refuse(scanner, place, "the edge of a word");
    } else if (!scan_add_posix_class(scanner, set, (const char *)place + first, end - first,
                                     negated)) {
        scan_error(scanner, place, "POSIX has no such class");
    }
    return true;
}

/* Likewise for Go, to which all from [: to the next :] is a name, however far away that is. */
static bool take_re2_posix_class(struct scanner *scanner, struct charset *set)
{
    const unsigned char *place = scanner->at;
    if (scanner->lacks_posix_end || !scan_take(scanner, "[:")) {
        return false;
    }
    bool negated = scan_take(scanner, "^");
    const char *name = (const char *)scanner->at;
    for (size_t size = 0; scanner->at < scanner->end; scanner->at++, size++) {
        if (scan_take(scanner, ":]")) {
            if (!scan_add_posix_class(scanner, set, name, size, negated)) {
                scan_error(scanner, place, "POSIX has no such class");
            }
            return true;
        }
    }
    scanner->lacks_posix_end = true;
    scanner->at = place;
    return false;
}

/*
 * --- Classes in classes ---
 *
 * To Go and to a browser, a [ in a class is a character. Java, Ruby and .NET nest classes. The sign
 * of that is a second ] to close the outer class, which the others would take for a character too.
 */

/* If a nested class opens that many bytes ahead, how far ahead its ] is. Otherwise 0. */
static size_t nested_class_end(const struct scanner *scanner, size_t ahead)
{
    if (scan_peek(scanner, ahead) != '[' || scan_peek(scanner, ahead + 1) == ']') {
        return 0;
    }
    size_t end = 0;
    unsigned open = 2;
    for (size_t i = ahead + 1; open > 0; i++) {
        int byte = scan_peek(scanner, i);
        if (byte < 0 || i > MAX_LOOKAHEAD) {
            return 0;
        }
        i += byte == '\\';
        open += byte == '[';
        open -= byte == ']';
        end = end == 0 && open == 1 ? i : end;
    }
    /* In \[[^[\]]+] the second ] is a character. */
    return scan_is_one_of(scan_peek(scanner, end + 1), "*+?{") ? 0 : end;
}

/* As in [a-z-[aeiou]]. */
static bool is_at_subtraction(const struct scanner *scanner)
{
    size_t end = scan_peek(scanner, 0) == '-' ? nested_class_end(scanner, 1) : 0;
    return end > 0 && scan_peek(scanner, end + 1) == ']' && scan_peek(scanner, 2) != ':';
}

/* As in [a-f[0-9]]. Only a range or a property in it makes an inner class a likely reading. */
static bool is_at_union(const struct scanner *scanner)
{
    size_t end = nested_class_end(scanner, 0);
    for (size_t i = 2; i + 1 < end; i++) {
        if (scanner->at[i] == '-' || (scanner->at[i - 1] == '\\' && scanner->at[i] == 'p')) {
            return true;
        }
    }
    return false;
}

/*
 * Whether a ] that comes first in a class is a member, as it is outside ECMA-262. It is if a later
 * ] can close the class. `place` is that of the class.
 */
static bool is_at_bracket_member(struct scanner *scanner, const unsigned char *place)
{
    if (scan_peek(scanner, 0) != ']') {
        return false;
    }
    bool is_shared = false; /* ECMA-262 too has a class that the later ] closes */
    for (size_t i = 1; scan_peek(scanner, i) != ']'; i++) {
        if (scan_peek(scanner, i) < 0) {
            return false;
        }
        is_shared |= scanner->at[i] == '[';
        i += scanner->at[i] == '\\';
    }
    /* [^] is common in ECMA-262, so it is evidence only if it would leave a stray ]. */
    if (place[1] != '^' || !is_shared) {
        scanner->at++;
        scan_note(scanner, place);
        scanner->at--;
    }
    return true;
}

/* --- Members --- */

static bool add_point(struct tree *tree, struct charset *set, uint32_t point)
{
    return point == WHOLE_SET || charset_add(tree, set, point, point);
}

/* Takes the dash of a range whose start is `first`, or else nothing but \Q and \E. */
static bool take_range_dash(struct scanner *scanner, uint32_t first)
{
    if (scanner->foreign) {
        scan_foreign_quotes(scanner);
        if (scanner->is_quoting || is_at_subtraction(scanner)) {
            return false;
        }
    }
    if (scanner->follows_go && first == WHOLE_SET) {
        return false;
    }
    int after_dash = scan_peek(scanner, 1);
    return after_dash >= 0 && after_dash != ']' && scan_take(scanner, "-");
}

/* One atom of a class, or a range. */
static bool take_member(struct scanner *scanner, struct charset *set)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at;
    uint32_t first;
    uint32_t last;
    if (!scan_atom(scanner, set, true, &first)) {
        return false;
    }
    if (!take_range_dash(scanner, first)) {
        return add_point(tree, set, first);
    }
    if (scanner->foreign) {
        scan_foreign_quotes(scanner);
    }
    if (scanner->at == scanner->end) {
        return true; /* the class is never closed, which the caller reports */
    }
    if (!scan_atom(scanner, set, true, &last)) {
        return false;
    }
    if (first != WHOLE_SET && last != WHOLE_SET) {
        return first <= last ? charset_add(tree, set, first, last)
                             : scan_error(scanner, place, "this range is out of order") != NULL;
    }
    if (scanner->strict || scanner->re2) {
        return scan_error(scanner, place, "a class cannot be the end of a range");
    }
    return add_point(tree, set, first) && add_point(tree, set, '-') && add_point(tree, set, last);
}

/* What ends a run of members. */
enum ending { ENDS_IN_FAILURE, ENDS_CLASS, ENDS_AT_INTERSECTION, ENDS_AT_SUBTRACTION };

static bool take_nested(struct scanner *scanner, struct charset *set)
{
    const unsigned char *place = scanner->at;
    struct charset inner = {0};
    bool done = scan_descend(scanner) && scan_class(scanner, &inner) &&
                charset_add_set(scanner->tree, set, &inner, false);
    scanner->depth--;
    return done && scan_note(scanner, place);
}

/* Takes members and what ends them. `nests` says that the class is known to have inner ones. */
static enum ending take_members(struct scanner *scanner, const unsigned char *place,
                                struct charset *set, bool nests)
{
    while (!scanner->tree->failure) {
        if (scanner->foreign) {
            scan_foreign_quotes(scanner);
        }
        const unsigned char *at = scanner->at;
        bool may_be_foreign = scanner->foreign && !scanner->is_quoting;
        if (at == scanner->end) {
            scan_error(scanner, place, "this [ is never closed");
        } else if (!scanner->is_quoting && scan_take(scanner, "]")) {
            return ENDS_CLASS;
        } else if (may_be_foreign && *at == '&' && scan_peek(scanner, 1) == '&' &&
                   (nests || nested_class_end(scanner, 2) > 0)) {
            scanner->at += 2;
            scan_note(scanner, at);
            return ENDS_AT_INTERSECTION;
        } else if (may_be_foreign && is_at_subtraction(scanner)) {
            scanner->at++;
            return ENDS_AT_SUBTRACTION;
        } else if ((may_be_foreign && take_posix_class(scanner, set)) ||
                   (scanner->re2 && take_re2_posix_class(scanner, set))) {
            continue;
        } else if (may_be_foreign && *at == '[' && (nests || is_at_union(scanner))) {
            nests = take_nested(scanner, set);
        } else {
            take_member(scanner, set);
        }
    }
    return ENDS_IN_FAILURE;
}

bool scan_class(struct scanner *scanner, struct charset *set)
{
    struct tree *tree = scanner->tree;
    const unsigned char *place = scanner->at++;
    bool negated = scan_take(scanner, "^");
    if ((scanner->foreign && is_at_bracket_member(scanner, place)) ||
        (scanner->re2 && scan_peek(scanner, 0) == ']')) {
        take_member(scanner, set);
    }
    enum ending ending = take_members(scanner, place, set, false);
    scan_fold(scanner, set);
    while (ending == ENDS_AT_INTERSECTION && !tree->failure) {
        struct charset other = {0};
        ending = take_members(scanner, place, &other, true);
        scan_fold(scanner, &other);
        charset_intersect(tree, set, &other, false);
    }
    /* Java's ^ is for the whole intersection, and .NET's for what is subtracted from. */
    set->negated = set->negated != negated;
    if (ending == ENDS_AT_SUBTRACTION && !tree->failure) {
        struct charset other = {0};
        if (take_nested(scanner, &other) && charset_intersect(tree, set, &other, true) &&
            !scan_take(scanner, "]")) {
            scan_error(scanner, place, "this [ is never closed");
        }
    }
    return !tree->failure;
}
