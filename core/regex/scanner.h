/* What the files of the pattern parser share. The grammar is ECMA-262's, 22.2.1 and B.1.2. */
#ifndef REGEX_SCANNER_H
#define REGEX_SCANNER_H

#include "regex/tree.h"
#include "support/table.h"

struct scanner {
    struct tree *tree;
    const unsigned char *start;
    const unsigned char *at;
    const unsigned char *end;
    bool strict;
    unsigned depth;
    uint32_t total_groups; /* these two are found ahead, since they decide what \2 and \k mean */
    bool has_names;
    struct table names; /* to their groups' numbers */
    struct list named_references;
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

/* Records a syntax error at `place`, and gives NULL. */
void *scan_error(struct scanner *scanner, const unsigned char *place, const char *cause);

/* Takes decimal digits, if any come next. A huge number saturates. */
bool scan_number(struct scanner *scanner, uint64_t *number);

/* A literal, a dot, a class in brackets, or an escape that stands for one character. */
struct node *scan_character(struct scanner *scanner);

/* After "\u": takes the rest of the escape, or else nothing. */
bool scan_unicode_escape(struct scanner *scanner, uint32_t *point);

/* After "\p" or "\P": takes "{...}" and adds the property to the set. */
bool scan_property(struct scanner *scanner, struct charset *set, bool negated);

/* After "<": takes a group's name and the ">". Returns a key that is the same for any spelling. */
const char *scan_name(struct scanner *scanner);

#endif
