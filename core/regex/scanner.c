/* What all parts of the pattern parser need: reporting a place, and reading numbers. */
#include "regex/scanner.h"

#include "support/ascii.h"

enum { MAX_DEPTH = 128, MAX_NOTED_SIZE = 48 };

/* In characters. */
static size_t offset_of(const struct scanner *scanner, const unsigned char *place)
{
    size_t offset = 0;
    for (const unsigned char *byte = scanner->start; byte < place; byte++) {
        offset += (*byte & 0xC0U) != 0x80U;
    }
    return offset;
}

void *scan_error(struct scanner *scanner, const unsigned char *place, const char *cause)
{
    return tree_fail(scanner->tree, VOC_ERROR_KEYWORD_PARSE, "invalid pattern: %s, at offset %zu",
                     cause, offset_of(scanner, place));
}

void *scan_refuse(struct scanner *scanner, const unsigned char *place, const char *construct)
{
    scan_note(scanner, place);
    return tree_fail(scanner->tree, VOC_ERROR_KEYWORD_PARSE,
                     "unsupported pattern: %.*s is another engine's syntax for %s, at offset %zu",
                     (int)(scanner->at - place), (const char *)place, construct,
                     offset_of(scanner, place));
}

bool scan_note(struct scanner *scanner, const unsigned char *place)
{
    struct pattern_part *part = &scanner->tree->unportable;
    if (part->size > 0 || scanner->tree->failure) {
        return true;
    }
    /* The part goes into a message, so it ends before anything but printable ASCII. */
    part->offset = (size_t)(place - scanner->start);
    while (place < scanner->at && *place >= ' ' && *place <= '~' && part->size < MAX_NOTED_SIZE) {
        place++;
        part->size++;
    }
    return true;
}

bool scan_descend(struct scanner *scanner)
{
    return ++scanner->depth <= MAX_DEPTH ||
           tree_fail(scanner->tree, VOC_ERROR_LIMIT_EXCEEDED,
                     "limit exceeded: a pattern may nest groups at most %d deep", MAX_DEPTH);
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

bool scan_hex(struct scanner *scanner, size_t count, uint32_t *value)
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

bool scan_braced_hex(struct scanner *scanner, uint32_t *point)
{
    size_t count = 0;
    while (hex_value(scan_peek(scanner, count + 1)) >= 0) {
        count++;
    }
    if (scan_peek(scanner, 0) != '{' || count == 0 || scan_peek(scanner, count + 1) != '}') {
        return false;
    }
    const unsigned char *place = scanner->at++;
    scan_hex(scanner, count, point);
    scanner->at++;
    return *point <= LAST_CODE_POINT || scan_error(scanner, place, "no code point is this large");
}
