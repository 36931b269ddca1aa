/*
 * Exact divisibility. With no zero at the end of a or b, a * 10^x is a multiple of b * 10^y when b
 * divides a * 10^(x - y). Powers of ten only supply twos and fives, and b has fewer than four of
 * either for each of its digits, so a huge exponent costs nothing.
 */
#include "support/error.h"
#include "value/number.h"

#include <stdlib.h>
#include <string.h>

/* Digits of the number times digits of the divisor: some milliseconds of long division. */
enum { MOST_WORK = 4000000 };

static unsigned dividend_digit(const struct digits *number, size_t index)
{
    return index < number->count ? digit_at(number, index) : 0;
}

static bool divides_short(const struct digits *divisor, const struct digits *number, size_t length)
{
    uint64_t modulus = 0;
    for (size_t i = 0; i < divisor->count; i++) {
        modulus = modulus * 10 + digit_at(divisor, i);
    }
    uint64_t rest = 0;
    for (size_t i = 0; modulus > 1 && i < length; i++) {
        rest = (rest * 10 + dividend_digit(number, i)) % modulus;
    }
    return rest == 0;
}

/* `rest` and `divisor` have `width` digits each, the most significant first. */
static void reduce(uint8_t *rest, const uint8_t *divisor, size_t width)
{
    while (memcmp(rest, divisor, width) >= 0) {
        int borrow = 0;
        for (size_t i = width; i-- > 0;) {
            int digit = rest[i] - divisor[i] - borrow;
            borrow = digit < 0;
            rest[i] = (uint8_t)(digit + 10 * borrow);
        }
    }
}

static bool divides_long(const struct digits *divisor, const struct digits *number, size_t length,
                         bool *multiple, voc_error *error)
{
    size_t width = divisor->count + 1;
    if (length > MOST_WORK / width) {
        return voc_error_set(error, VOC_ERROR_LIMIT_EXCEEDED,
                             "limit exceeded: dividing %zu digits by %zu digits is too much work",
                             number->count, divisor->count);
    }
    uint8_t *rest = calloc(2, width);
    if (!rest) {
        return error_out_of_memory(error);
    }
    uint8_t *modulus = rest + width;
    for (size_t i = 1; i < width; i++) {
        modulus[i] = (uint8_t)digit_at(divisor, i - 1);
    }
    for (size_t i = 0; i < length; i++) {
        memmove(rest, rest + 1, width - 1);
        rest[width - 1] = (uint8_t)dividend_digit(number, i);
        reduce(rest, modulus, width);
    }
    *multiple = rest[0] == 0 && memcmp(rest, rest + 1, width - 1) == 0;
    free(rest);
    return true;
}

bool voc_number_divide(const voc_value *number, const voc_value *divisor, bool *multiple,
                       voc_error *error)
{
    bool are_small = !((number->tag | divisor->tag) & TAG_BIG);
    if (are_small && number->size == divisor->size && divisor->as.integer > 0) {
        *multiple = number->as.integer % divisor->as.integer == 0;
        return true;
    }
    struct digits a;
    struct digits b;
    number_digits(number, &a);
    number_digits(divisor, &b);
    if (a.count == 0 || b.count == 0 || a.exponent < b.exponent) {
        *multiple = a.count == 0;
        return true;
    }
    uint64_t zeros = (uint64_t)(a.exponent - b.exponent);
    size_t length = a.count + (zeros < 4 * (uint64_t)b.count ? (size_t)zeros : 4 * b.count);
    if (b.count > 18) {
        return divides_long(&b, &a, length, multiple, error);
    }
    *multiple = divides_short(&b, &a, length);
    return true;
}
