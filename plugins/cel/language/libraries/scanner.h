/* Reading the short texts of times, durations and zones. A mistake sticks, so it is tested once. */
#ifndef CEL_SCANNER_H
#define CEL_SCANNER_H

#include <string.h>
#include <vocable/base.h>

struct scanner {
    const char *at;
    const char *end;
    bool has_failed;
};

/* Takes the next byte if it is one of these, and returns it; otherwise NUL. */
static inline char scan_one_of(struct scanner *scanner, const char *bytes)
{
    for (; scanner->at < scanner->end && *bytes; bytes++) {
        if (*scanner->at == *bytes) {
            return *scanner->at++;
        }
    }
    return '\0';
}

/* Likewise, and it must be. */
static inline char scan_expect(struct scanner *scanner, const char *bytes)
{
    char byte = scan_one_of(scanner, bytes);
    scanner->has_failed |= byte == '\0';
    return byte;
}

static inline bool scan_is_digit(const struct scanner *scanner)
{
    return scanner->at < scanner->end && *scanner->at >= '0' && *scanner->at <= '9';
}

/* A number with so many digits, or fewer if `fewest` allows. After a mistake it is `least`. */
static inline int scan_number(struct scanner *scanner, int fewest, int digits, int least, int most)
{
    int number = 0;
    int count = 0;
    for (; count < digits && scan_is_digit(scanner); count++) {
        number = 10 * number + (*scanner->at++ - '0');
    }
    scanner->has_failed |= count < fewest || number < least || number > most;
    return scanner->has_failed ? least : number;
}

/* Whether all of the text has been read, with no mistake. */
static inline bool scan_is_done(const struct scanner *scanner)
{
    return !scanner->has_failed && scanner->at == scanner->end;
}

#endif
