/*
 * What the files of the pattern parser share. The grammar is ECMA-262's, 22.2.1 and B.1.2. The
 * foreign flavour adds to it, and RE2's has a part of each. The functions named scan_foreign_*()
 * are called only in those two.
 */
#ifndef REGEX_SCANNER_H
#define REGEX_SCANNER_H

#include "regex/tree.h"
#include "support/table.h"

/* In place of a code point: the atom was a whole set, such as \d, and has been added. */
#define WHOLE_SET UINT32_MAX

/* What (?i) and its like turn on. */
enum {
    FLAG_IGNORE_CASE = 1U << 0,
    FLAG_MULTILINE = 1U << 1,
    FLAG_DOT_ALL = 1U << 2,
    FLAG_UNGREEDY = 1U << 3,
    FLAG_EXTENDED = 1U << 4
};

struct scanner {
    struct tree *tree;
    const unsigned char *start;
    const unsigned char *at;
    const unsigned char *end;
    bool strict;
    bool foreign;
    bool re2;
    bool follows_go;      /* it is foreign, or RE2's */
    bool is_quoting;      /* between \Q and \E */
    bool is_for_java;     /* it has a class that only Java has, such as \p{Alnum} */
    bool lacks_posix_end; /* no ":]" is still to come */
    unsigned flags;
    unsigned depth;
    uint32_t total_groups; /* these two are found ahead, since they decide what \2 and \k mean */
    bool has_names;
    struct table names;     /* to their groups' numbers */
    struct list references; /* to be checked once all groups are known */
};

/* The byte that many places on, or -1 past the end. */
static inline int scan_peek(const struct scanner *scanner, size_t ahead)
{
    return ahead < (size_t)(scanner->end - scanner->at) ? scanner->at[ahead] : -1;
}

/* Moves past the text if it comes next. */
static inline bool scan_take(struct scanner *scanner, const char *text)
{
    size_t size = 0;
    for (; text[size]; size++) {
        if (scan_peek(scanner, size) != text[size]) {
            return false;
        }
    }
    scanner->at += size;
    return true;
}

static inline bool scan_is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool scan_is_letter(int byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static inline bool scan_is_one_of(int byte, const char *bytes)
{
    return byte > 0 && byte < 0x80 && strchr(bytes, byte);
}

/* --- scanner.c --- */

/* Records a syntax error at `place`, and gives NULL. */
void *scan_error(struct scanner *scanner, const unsigned char *place, const char *cause);

/* Likewise for another engine's construct, from `place` to here, which is known but not offered. */
void *scan_refuse(struct scanner *scanner, const unsigned char *place, const char *construct);

/*
 * Notes that the text from `place` to here is not portable. In the foreign flavour, that is the
 * evidence that the pattern was written for another engine. Always true.
 */
bool scan_note(struct scanner *scanner, const unsigned char *place);

/* Goes one level deeper into groups or classes, unless that is too deep. */
bool scan_descend(struct scanner *scanner);

/* Takes decimal digits, if any come next. A huge number saturates. */
bool scan_number(struct scanner *scanner, uint64_t *number);

/* Takes exactly `count` hexadecimal digits, or else nothing. */
bool scan_hex(struct scanner *scanner, size_t count, uint32_t *value);

/* Takes hexadecimal digits in braces, or else nothing. */
bool scan_braced_hex(struct scanner *scanner, uint32_t *point);

/* --- parse-character.c --- */

/* A literal, a dot, a class in brackets, or an escape that stands for one character. */
struct node *scan_character(struct scanner *scanner);

/* Takes a literal or an escape. It stores a code point, or adds to `set` and stores WHOLE_SET. */
bool scan_atom(struct scanner *scanner, struct charset *set, bool in_class, uint32_t *point);

/* After "\u": takes the rest of the escape, or else nothing. */
bool scan_unicode_escape(struct scanner *scanner, uint32_t *point);

/* Adds the other cases of the set's members, if case is being ignored. */
bool scan_fold(struct scanner *scanner, struct charset *set);

/* Adds sorted ranges, with their other cases if case is being ignored, or everything but those. */
bool scan_add_ranges(struct scanner *scanner, struct charset *set, const struct range *ranges,
                     size_t count, bool complement);

/* --- parse-class.c --- */

/* Takes a class in brackets, into an empty set. */
bool scan_class(struct scanner *scanner, struct charset *set);

/* Adds the POSIX class of this name, in any case but for RE2. False if there is none, or after a
 * failure. */
bool scan_add_posix_class(struct scanner *scanner, struct charset *set, const char *name,
                          size_t size, bool complement);

/* --- parse-property.c --- */

/* After "\p" or "\P": takes "{...}", or a category's one letter, and adds the property. */
bool scan_property(struct scanner *scanner, struct charset *set, bool negated);

/* --- parse-name.c --- */

/* Takes a group's name and `closing`. Returns a key that is the same for any spelling. */
const char *scan_name(struct scanner *scanner, const char *closing);

/* --- parse-reference.c --- */

/* Takes a name and `closing`, and gives that name to the group with this number. */
bool scan_declare_name(struct scanner *scanner, uint32_t number, const char *closing);

/* Takes a backreference, if one comes next. NULL if none does, or after a failure. */
struct node *scan_reference(struct scanner *scanner);

/* Once all groups are known, joins each backreference to its group. */
void scan_resolve_references(struct scanner *scanner);

/* --- parse-foreign.c --- */

/* Takes all that matches nothing: comments, (?i), \Q, \E, and white space under the flag x. */
void scan_foreign_trivia(struct scanner *scanner);

/* Takes only \Q and \E. */
void scan_foreign_quotes(struct scanner *scanner);

/* Takes flags in "(?" and `closing`, and sets them; or else takes nothing. */
bool scan_foreign_flags(struct scanner *scanner, const char *closing);

/* Refuses the group that comes next if it is of a kind that is not offered, such as (?R). */
bool scan_foreign_refusal(struct scanner *scanner);

/* Takes an anchor, or an escape that is not one character. NULL as for scan_reference(). */
struct node *scan_foreign_term(struct scanner *scanner);

/* As scan_atom(), for an escape whose `letter` has been taken. False if it is not a foreign one. */
bool scan_foreign_escape(struct scanner *scanner, int letter, struct charset *set, uint32_t *point);

#endif
