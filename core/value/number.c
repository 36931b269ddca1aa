/* Numbers: from text, to other types, and compared. */
#include "value/number.h"

#include "support/hash.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define LARGEST_EXPONENT 999999999999999999
enum { SMALL_EXPONENT = 1000000000 };

static bool read_exponent(const char *text, const char *end, int64_t *exponent)
{
    bool is_negative = text < end && *text == '-';
    text += text < end && (*text == '-' || *text == '+');
    for (*exponent = 0; text < end; text++) {
        if (*exponent > LARGEST_EXPONENT / 10) {
            return false;
        }
        *exponent = *exponent * 10 + (*text - '0');
    }
    *exponent = is_negative ? -*exponent : *exponent;
    return true;
}

static bool digits_of_text(const char *text, size_t size, struct digits *digits, bool *is_plain)
{
    const char *end = text + size;
    const char *first = text + (*text == '-');
    const char *last = first;
    const char *point = NULL;
    for (; last < end && (*last | 0x20) != 'e'; last++) {
        point = *last == '.' ? last : point;
    }
    const char *exponent = last < end ? last + 1 : end;
    *is_plain = !point && last == end;
    point = point ? point : last;
    while (first < last && (*first == '0' || *first == '.')) {
        first++;
    }
    while (last > first && (last[-1] == '0' || last[-1] == '.')) {
        last--;
    }
    bool is_split = first < point && point < last;
    digits->first = first;
    digits->count = (size_t)(last - first) - is_split;
    digits->before_point = is_split ? (size_t)(point - first) : SIZE_MAX;
    digits->is_negative = *text == '-' && digits->count > 0;
    digits->exponent = 0;
    if (digits->count == 0) {
        return true;
    }
    bool fits = read_exponent(exponent, end, &digits->exponent);
    digits->exponent += point - last + (last > point);
    return fits;
}

void number_digits(const voc_value *number, struct digits *digits)
{
    if (number->tag & TAG_BIG) {
        bool is_plain = false;
        digits_of_text(number->as.text, number->size, digits, &is_plain);
        return;
    }
    int64_t integer = number->as.integer;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    digits->exponent = number_exponent(number);
    for (; rest > 0 && rest % 10 == 0; rest /= 10) {
        digits->exponent++;
    }
    char *first = digits->own + sizeof digits->own;
    for (digits->count = 0; rest > 0; rest /= 10, digits->count++) {
        *--first = (char)('0' + rest % 10);
    }
    digits->first = first;
    digits->before_point = SIZE_MAX;
    digits->is_negative = integer < 0;
}

/* The digits with `zeros` after them, if that fits. */
static bool to_integer(const struct digits *digits, int64_t zeros, int64_t *integer)
{
    if ((int64_t)digits->count + zeros > SMALL_DIGITS + 1) {
        return false;
    }
    uint64_t magnitude = 0;
    for (size_t i = 0; i < digits->count + (size_t)zeros; i++) {
        magnitude = magnitude * 10 + (i < digits->count ? digit_at(digits, i) : 0);
    }
    *integer = (int64_t)(digits->is_negative ? -magnitude : magnitude);
    return magnitude <= (uint64_t)INT64_MAX + digits->is_negative;
}

bool number_from_text(voc_value *number, const char *text, size_t size)
{
    struct digits digits;
    bool is_plain = false;
    if (!digits_of_text(text, size, &digits, &is_plain)) {
        return false;
    }
    voc_kind kind = is_plain ? VOC_INTEGER : digits.exponent >= 0 ? VOC_WHOLE : VOC_FRACTION;
    *number = (voc_value){.tag = kind};
    if (digits.exponent >= 0 && to_integer(&digits, digits.exponent, &number->as.integer)) {
        return true;
    }
    if (digits.count <= SMALL_DIGITS && llabs(digits.exponent) <= SMALL_EXPONENT) {
        number->size = (uint32_t)digits.exponent;
        return to_integer(&digits, 0, &number->as.integer);
    }
    *number = (voc_value){kind | TAG_BIG, (uint32_t)size, .as.text = text};
    return true;
}

static int order(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static int sign_of(const struct digits *digits)
{
    return digits->is_negative ? -1 : digits->count > 0;
}

__attribute__((noinline)) static int compare_digits(const voc_value *left, const voc_value *right)
{
    struct digits a;
    struct digits b;
    number_digits(left, &a);
    number_digits(right, &b);
    int sign = sign_of(&a);
    if (sign == 0 || sign != sign_of(&b)) {
        return order(sign, sign_of(&b));
    }
    int result = order(a.exponent + (int64_t)a.count, b.exponent + (int64_t)b.count);
    for (size_t i = 0; result == 0 && i < a.count && i < b.count; i++) {
        result = order(digit_at(&a, i), digit_at(&b, i));
    }
    return sign * (result ? result : order((int64_t)a.count, (int64_t)b.count));
}

const int64_t powers_of_ten[SMALL_DIGITS + 1] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
};

/* Compares `scaled` times a power of ten with `other`. A product that overflows is the larger. */
static int compare_scaled(int64_t scaled, int64_t power, int64_t other)
{
    int64_t product = 0;
    if (scaled != 0 &&
        (power > SMALL_DIGITS || __builtin_mul_overflow(scaled, powers_of_ten[power], &product))) {
        return order(scaled, 0);
    }
    return order(product, other);
}

int voc_number_compare(const voc_value *a, const voc_value *b)
{
    if ((a->tag | b->tag) & TAG_BIG) {
        return compare_digits(a, b);
    }
    if (a->size == b->size) {
        return order(a->as.integer, b->as.integer);
    }
    int64_t power = (int64_t)number_exponent(a) - number_exponent(b);
    return power > 0 ? compare_scaled(a->as.integer, power, b->as.integer)
                     : -compare_scaled(b->as.integer, -power, a->as.integer);
}

bool voc_number_to_integer(const voc_value *number, int64_t *integer)
{
    bool fits = voc_is(number, VOC_TYPE_INTEGER) && !(number->tag & TAG_BIG) && number->size == 0;
    if (fits) {
        *integer = number->as.integer;
    }
    return fits;
}

/* The text has no decimal point, so the locale has no say. */
double voc_number_to_double(const voc_value *number)
{
    /* No double needs more digits than this to be rounded rightly; a last 1 stands for the rest. */
    enum { DECISIVE_DIGITS = 770 };
    struct digits digits;
    number_digits(number, &digits);
    char text[DECISIVE_DIGITS + 32] = "0";
    size_t count = digits.count <= DECISIVE_DIGITS ? digits.count : DECISIVE_DIGITS + 1;
    for (size_t i = 0; i < count; i++) {
        text[i + 1] = (char)('0' + (i < DECISIVE_DIGITS ? digit_at(&digits, i) : 1));
    }
    (void)snprintf(text + count + 1, sizeof text - count - 1, "e%" PRId64,
                   digits.exponent + (int64_t)(digits.count - count));
    double magnitude = strtod(text, NULL);
    return digits.is_negative ? -magnitude : magnitude;
}

size_t voc_number_decimals(const voc_value *number)
{
    struct digits digits;
    number_digits(number, &digits);
    uint64_t decimals = digits.exponent < 0 ? (uint64_t)-digits.exponent : 0;
    return decimals < SIZE_MAX ? (size_t)decimals : SIZE_MAX;
}

uint64_t number_hash(const voc_value *number, uint64_t key)
{
    if (!(number->tag & TAG_BIG)) {
        const int64_t parts[] = {number->as.integer, number->size};
        return hash_bytes((const char *)parts, sizeof parts, key);
    }
    struct digits digits;
    number_digits(number, &digits);
    uint64_t state[] = {(uint64_t)digits.exponent, digits.is_negative};
    for (size_t i = 0; i < digits.count; i++) {
        state[0] = hash_bytes((const char *)state, sizeof state, key);
        state[1] = digit_at(&digits, i);
    }
    return hash_bytes((const char *)state, sizeof state, key);
}

bool voc_number_split(const voc_value *number, int64_t *digits, int32_t *exponent)
{
    if (number->tag & TAG_BIG) {
        return false;
    }
    *digits = number->as.integer;
    *exponent = number_exponent(number);
    return true;
}
