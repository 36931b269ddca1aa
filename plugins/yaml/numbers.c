/*
 * YAML's ways to write a number, turned into JSON's with no loss. Version 1.2 has 1, +1.5e3, 0o17
 * and 0x1F. Version 1.1 has 1_000, 0b11, 017, -0x1F, 1:30 in base 60, and 1.5e+3, which needs both
 * its point and the sign of its exponent.
 */
#include "yaml.h"

struct numeral {
    const char *at;
    const char *end;
    bool is_version_1_1;
    struct bytes *json;
};

/* A run of digits, which in YAML 1.1 may hold underscores. */
struct digits {
    const char *start;
    const char *end;
    size_t count;
};

static bool take(struct numeral *numeral, char byte)
{
    bool is_there = numeral->at < numeral->end && *numeral->at == byte;
    numeral->at += is_there;
    return is_there;
}

static struct digits take_digits(struct numeral *numeral, unsigned base, bool allows_underscores)
{
    struct digits digits = {.start = numeral->at};
    for (; numeral->at < numeral->end; numeral->at++) {
        if (hex_value(*numeral->at) < base) {
            digits.count++;
        } else if (*numeral->at != '_' || !allows_underscores) {
            break;
        }
    }
    digits.end = numeral->at;
    return digits;
}

/* JSON wants at least one digit on each side of the point, and no needless zero at the front. */
static void write_digits(struct bytes *json, struct digits digits, bool drops_zeros)
{
    size_t before = json->size;
    for (const char *at = digits.start; at < digits.end; at++) {
        if (*at != '_' && !(drops_zeros && *at == '0' && json->size == before)) {
            bytes_append(json, at, 1);
        }
    }
    bytes_repeat(json, '0', json->size == before);
}

/* --- Other bases --- */

/* A whole number in decimal digits, the lowest first. */
struct decimal {
    unsigned char digits[2 * MOST_BASED_DIGITS];
    size_t count;
};

static void push_digit(struct decimal *decimal, unsigned base, unsigned digit)
{
    for (size_t i = 0; i < decimal->count; i++) {
        digit += decimal->digits[i] * base;
        decimal->digits[i] = (unsigned char)(digit % 10);
        digit /= 10;
    }
    for (; digit > 0; digit /= 10) {
        decimal->digits[decimal->count++] = (unsigned char)(digit % 10);
    }
}

static void push_digits(struct decimal *decimal, unsigned base, struct digits digits)
{
    for (const char *at = digits.start; at < digits.end; at++) {
        if (*at != '_') {
            push_digit(decimal, base, hex_value(*at));
        }
    }
}

static void write_decimal(struct bytes *json, const struct decimal *decimal)
{
    bytes_repeat(json, '0', decimal->count == 0);
    for (size_t i = decimal->count; i-- > 0;) {
        bytes_repeat(json, (char)('0' + decimal->digits[i]), 1);
    }
}

static enum number_form read_based(struct numeral *numeral, unsigned base)
{
    struct digits digits = take_digits(numeral, base, numeral->is_version_1_1);
    if (digits.count == 0 || numeral->at < numeral->end) {
        return NO_NUMBER;
    }
    if (digits.count > MOST_BASED_DIGITS) {
        return OVERLONG_FORM;
    }
    struct decimal decimal = {.count = 0};
    push_digits(&decimal, base, digits);
    write_decimal(numeral->json, &decimal);
    return INTEGER_FORM;
}

/* The numeral is past its first digits and a colon. */
static enum number_form read_sexagesimal(struct numeral *numeral, struct digits first)
{
    if (numeral->end - first.start > MOST_BASED_DIGITS) {
        return NO_NUMBER;
    }
    struct decimal decimal = {.count = 0};
    push_digits(&decimal, 10, first);
    do {
        struct digits part = take_digits(numeral, 10, false);
        if (part.count == 0 || part.count > 2 || (part.count == 2 && *part.start > '5')) {
            return NO_NUMBER;
        }
        unsigned tens = part.count == 2 ? hex_value(*part.start) : 0;
        push_digit(&decimal, 60, 10 * tens + hex_value(part.end[-1]));
    } while (take(numeral, ':'));
    write_decimal(numeral->json, &decimal);
    if (!take(numeral, '.')) {
        return numeral->at == numeral->end && *first.start != '0' ? INTEGER_FORM : NO_NUMBER;
    }
    bytes_append(numeral->json, ".", 1);
    write_digits(numeral->json, take_digits(numeral, 10, true), false);
    return numeral->at == numeral->end ? FLOAT_FORM : NO_NUMBER;
}

/* --- Decimals --- */

/* Whether the rest of the numeral is an exponent. */
static bool read_exponent(struct numeral *numeral, bool has_point)
{
    const char *start = numeral->at;
    if (!take(numeral, 'e') && !take(numeral, 'E')) {
        return false;
    }
    bool has_sign = take(numeral, '+') || take(numeral, '-');
    if (take_digits(numeral, 10, false).count == 0 || numeral->at < numeral->end) {
        return false;
    }
    bytes_append(numeral->json, start, (size_t)(numeral->end - start));
    return !numeral->is_version_1_1 || (has_point && has_sign);
}

static enum number_form read_decimal(struct numeral *numeral)
{
    bool is_old = numeral->is_version_1_1;
    struct digits whole = take_digits(numeral, 10, is_old);
    if (whole.end > whole.start && *whole.start == '_') {
        return NO_NUMBER;
    }
    if (is_old && whole.count > 0 && take(numeral, ':')) {
        return read_sexagesimal(numeral, whole);
    }
    if (is_old && whole.count > 1 && *whole.start == '0' && numeral->at == numeral->end) {
        numeral->at = whole.start;
        return read_based(numeral, 8);
    }
    write_digits(numeral->json, whole, true);
    struct digits fraction = {0};
    bool has_point = take(numeral, '.');
    if (has_point) {
        fraction = take_digits(numeral, 10, is_old);
        bytes_append(numeral->json, ".", 1);
        write_digits(numeral->json, fraction, false);
    }
    if (whole.count + fraction.count == 0) {
        return NO_NUMBER;
    }
    if (numeral->at == numeral->end) {
        return has_point ? FLOAT_FORM : INTEGER_FORM;
    }
    return read_exponent(numeral, has_point) ? FLOAT_FORM : NO_NUMBER;
}

/* The base that a prefix such as "0x" gives, or 10. */
static unsigned take_base(struct numeral *numeral, bool has_sign)
{
    bool is_old = numeral->is_version_1_1;
    if (numeral->end - numeral->at < 2 || *numeral->at != '0' || (has_sign && !is_old)) {
        return 10;
    }
    char letter = numeral->at[1];
    unsigned base = letter == 'x'              ? 16
                    : letter == 'o' && !is_old ? 8
                    : letter == 'b' && is_old  ? 2
                                               : 10;
    numeral->at += base == 10 ? 0 : 2;
    return base;
}

enum number_form number_as_json(struct tree *tree, const char *text, size_t size)
{
    if (hex_value(*text) >= 10 && *text != '-' && *text != '+' && *text != '.') {
        return NO_NUMBER;
    }
    struct numeral numeral = {text, text + size, tree->is_version_1_1, &tree->scratch};
    tree->scratch.size = 0;
    bytes_repeat(numeral.json, '-', *text == '-');
    unsigned base = take_base(&numeral, take(&numeral, '-') || take(&numeral, '+'));
    return base == 10 ? read_decimal(&numeral) : read_based(&numeral, base);
}
