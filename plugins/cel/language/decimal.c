/* Arithmetic on decimals: in 64 bits where that is enough, and otherwise as on paper. */
#include "decimal.h"

#include <math.h>

/* Two operands, with their points lined up, may be this wide. Wider ones give too long a sum. */
enum { WIDEST = 2 * CEL_EXACT_DIGITS + 2 };

#define TOO_LONG "the result would have more than 1,000 digits"

/* --- In 64 bits. Each of these is false if the general way is needed. --- */

struct small {
    int64_t digits;
    int64_t exponent;
};

static bool to_small(const struct cel_value *number, struct small *small)
{
    struct cel_digit_room room;
    if (number->kind == CEL_DOUBLE) {
        const struct cel_digits digits = cel_digits_of(number, &room);
        *small = (struct small){0, digits.exponent};
        for (size_t i = 0; i < digits.count; i++) {
            small->digits =
                10 * small->digits + (digits.is_negative ? -digits.at[i] : digits.at[i]);
        }
        return true;
    }
    *small = (struct small){number->as.integer, number->exponent};
    return !number->is_big && (number->kind != CEL_UINT || number->as.natural <= INT64_MAX);
}

static bool lower_exponent(struct small *small, int64_t exponent)
{
    small->exponent = small->digits == 0 && small->exponent > exponent ? exponent : small->exponent;
    for (int64_t lower = 0; small->exponent > exponent; small->exponent--) {
        if (__builtin_mul_overflow(small->digits, 10, &lower)) {
            return false;
        }
        small->digits = lower;
    }
    return true;
}

static bool line_up(struct small *a, struct small *b)
{
    return lower_exponent(a, b->exponent) && lower_exponent(b, a->exponent);
}

/* Only a quotient that is exact within a few more digits. */
static bool divide_small(struct small *a, const struct small *b)
{
    enum { MOST_TRIES = 4 };
    for (int tries = 0; tries < MOST_TRIES && a->digits % b->digits != 0; tries++) {
        if (!lower_exponent(a, a->exponent - 1)) {
            return false;
        }
    }
    bool is_exact = a->digits % b->digits == 0;
    *a = (struct small){a->digits / b->digits, a->exponent - b->exponent};
    return is_exact;
}

/* Leaves the result in `a`. */
static bool calculate_small(char sign, struct small *a, struct small *b)
{
    if (sign == '*') {
        a->exponent += b->exponent;
        return !__builtin_mul_overflow(a->digits, b->digits, &a->digits);
    }
    if (sign == '/') {
        return b->digits > 0 && divide_small(a, b);
    }
    if (!line_up(a, b) || (sign == '%' && b->digits <= 0)) {
        return false;
    }
    if (sign == '%') {
        a->digits %= b->digits;
        return true;
    }
    return sign == '+' ? !__builtin_add_overflow(a->digits, b->digits, &a->digits)
                       : !__builtin_sub_overflow(a->digits, b->digits, &a->digits);
}

static bool round_small(struct small *small, int64_t places)
{
    enum { MOST_DROPPED = 18 };
    if (places >= -small->exponent) {
        return true;
    }
    if (places < -small->exponent - MOST_DROPPED || -places > INT32_MAX) {
        return false;
    }
    int64_t unit = 1;
    for (; small->exponent < -places; small->exponent++) {
        unit *= 10;
    }
    int64_t dropped = small->digits % unit;
    small->digits = small->digits / unit + (dropped >= unit / 2) - (dropped <= -unit / 2);
    return true;
}

static struct cel_value from_small(struct small small)
{
    return (struct cel_value){
        .kind = CEL_DECIMAL, .exponent = (int32_t)small.exponent, .as.integer = small.digits};
}

/* Finding the shortest digits of a double may take a few calls of snprintf(). */
static void spend_on_doubles(struct cel_machine *machine, const struct cel_value *a,
                             const struct cel_value *b)
{
    enum { STEPS_PER_DOUBLE = 64 };
    machine->steps += a->kind == CEL_DOUBLE || b->kind == CEL_DOUBLE ? STEPS_PER_DOUBLE : 0;
}

/* --- Rows of digits, the most significant first --- */

/* The power of ten just above the first digit. */
static int64_t top_of(const struct cel_digits *digits)
{
    return digits->exponent + (int64_t)digits->count;
}

static int compare_magnitudes(const struct cel_digits *a, const struct cel_digits *b)
{
    if (a->count == 0 || b->count == 0) {
        return (a->count > 0) - (b->count > 0);
    }
    if (top_of(a) != top_of(b)) {
        return top_of(a) < top_of(b) ? -1 : 1;
    }
    int order = memcmp(a->at, b->at, a->count < b->count ? a->count : b->count);
    return order != 0 ? order : (a->count > b->count) - (a->count < b->count);
}

enum cel_order cel_decimal_compare(struct cel_machine *machine, const struct cel_value *a,
                                   const struct cel_value *b)
{
    struct small x;
    struct small y;
    spend_on_doubles(machine, a, b);
    if (to_small(a, &x) && to_small(b, &y) && line_up(&x, &y)) {
        return x.digits < y.digits ? CEL_BELOW : x.digits > y.digits ? CEL_ABOVE : CEL_SAME;
    }
    struct cel_digit_room rooms[2];
    const struct cel_digits p = cel_digits_of(a, &rooms[0]);
    const struct cel_digits q = cel_digits_of(b, &rooms[1]);
    int order = p.is_negative != q.is_negative ? 1 : compare_magnitudes(&p, &q);
    machine->steps += 8 + p.count / 32;
    return order == 0 ? CEL_SAME : (order < 0) != p.is_negative ? CEL_BELOW : CEL_ABOVE;
}

/* A row of `width` digits whose last has this exponent, with the number in its place. */
static uint8_t *spread(struct cel_machine *machine, const struct cel_digits *digits, size_t width,
                       int64_t exponent)
{
    uint8_t *row = cel_allocate(machine, width, 1);
    if (row) {
        memset(row, 0, width);
        memcpy(row + width - (size_t)(top_of(digits) - exponent), digits->at, digits->count);
    }
    return row;
}

/* Adds `other` to the row, or with a sign of -1 takes it away. The result must fit. */
static void add_row(uint8_t *row, const uint8_t *other, size_t width, int sign)
{
    int carry = 0;
    for (size_t i = width; i-- > 0;) {
        int sum = row[i] + sign * other[i] + carry;
        carry = sum < 0 ? -1 : sum > 9;
        row[i] = (uint8_t)(sum - 10 * carry);
    }
}

static struct cel_value exact_result(struct cel_machine *machine, struct cel_digits digits)
{
    const struct cel_value result = cel_decimal_of(machine, digits);
    return result.is_big && result.as.big->count > CEL_EXACT_DIGITS
               ? cel_fail(machine, TOO_LONG, NULL, 0)
               : result;
}

static struct cel_value add(struct cel_machine *machine, const struct cel_digits *a,
                            const struct cel_digits *b)
{
    if (compare_magnitudes(a, b) < 0) {
        return add(machine, b, a);
    }
    if (b->count == 0) {
        return cel_decimal_of(machine, *a);
    }
    int64_t exponent = a->exponent < b->exponent ? a->exponent : b->exponent;
    if (top_of(a) - exponent >= WIDEST) {
        return cel_fail(machine, TOO_LONG, NULL, 0);
    }
    size_t width = (size_t)(top_of(a) - exponent) + 1;
    uint8_t *sum = spread(machine, a, width, exponent);
    const uint8_t *other = spread(machine, b, width, exponent);
    if (!sum || !other) {
        return cel_stopped();
    }
    add_row(sum, other, width, a->is_negative == b->is_negative ? 1 : -1);
    return exact_result(machine, (struct cel_digits){sum, width, exponent, a->is_negative});
}

static struct cel_value multiply(struct cel_machine *machine, const struct cel_digits *a,
                                 const struct cel_digits *b)
{
    size_t width = a->count + b->count;
    uint8_t *product = cel_allocate(machine, width, 1);
    if (!product || !cel_spend(machine, a->count * b->count / 2)) {
        return cel_stopped();
    }
    memset(product, 0, width);
    for (size_t i = a->count; i-- > 0;) {
        unsigned carry = 0;
        for (size_t j = b->count; j-- > 0;) {
            carry += product[i + j + 1] + (unsigned)a->at[i] * b->at[j];
            product[i + j + 1] = (uint8_t)(carry % 10);
            carry /= 10;
        }
        product[i] = (uint8_t)carry;
    }
    return exact_result(machine, (struct cel_digits){product, width, a->exponent + b->exponent,
                                                     a->is_negative != b->is_negative});
}

/*
 * Long division of a row, which starts with a zero, by a divisor that does too. The remainder is
 * left in the row. Returns the quotient, which has `width - divisor_width + 1` digits, or NULL.
 */
static uint8_t *divide_rows(struct cel_machine *machine, uint8_t *row, size_t width,
                            const uint8_t *divisor, size_t divisor_width)
{
    size_t count = width - divisor_width + 1;
    uint8_t *quotient = cel_allocate(machine, count, 1);
    if (!quotient || !cel_spend(machine, 2 * count * divisor_width)) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        for (quotient[i] = 0; memcmp(row + i, divisor, divisor_width) >= 0; quotient[i]++) {
            add_row(row + i, divisor, divisor_width, -1);
        }
    }
    return quotient;
}

static bool has_nonzero(const uint8_t *row, size_t count)
{
    while (count > 0 && row[count - 1] == 0) {
        count--;
    }
    return count > 0;
}

/* Adds one to the last digit. The row must start with a zero. */
static void round_up(uint8_t *row, size_t count)
{
    for (; row[count - 1] == 9; count--) {
        row[count - 1] = 0;
    }
    row[count - 1]++;
}

/* The dividend gains so many zeros that the quotient has more digits than are kept. */
static struct cel_value divide(struct cel_machine *machine, const struct cel_digits *a,
                               const struct cel_digits *b)
{
    size_t zeros = CEL_QUOTIENT_DIGITS + 1 + b->count;
    size_t width = 2 + a->count + zeros;
    int64_t exponent = a->exponent - (int64_t)zeros;
    uint8_t *row = spread(machine, a, width, exponent);
    const uint8_t *divisor = spread(machine, b, b->count + 1, b->exponent);
    uint8_t *quotient =
        row && divisor ? divide_rows(machine, row, width, divisor, b->count + 1) : NULL;
    if (!quotient) {
        return cel_stopped();
    }
    size_t count = width - b->count;
    size_t kept = CEL_QUOTIENT_DIGITS;
    for (size_t i = 0; quotient[i] == 0; i++) {
        kept++;
    }
    bool has_more = has_nonzero(quotient + kept + 1, count - kept - 1) || has_nonzero(row, width);
    if (quotient[kept] > 5 || (quotient[kept] == 5 && (has_more || quotient[kept - 1] % 2 == 1))) {
        round_up(quotient, kept);
    }
    return cel_decimal_of(machine,
                          (struct cel_digits){quotient, kept,
                                              exponent - b->exponent + (int64_t)(count - kept),
                                              a->is_negative != b->is_negative});
}

/* It has the sign of the dividend, as for integers. */
static struct cel_value take_remainder(struct cel_machine *machine, const struct cel_digits *a,
                                       const struct cel_digits *b)
{
    if (compare_magnitudes(a, b) < 0) {
        return cel_decimal_of(machine, *a);
    }
    int64_t exponent = a->exponent < b->exponent ? a->exponent : b->exponent;
    struct cel_digits too_large = *b;
    too_large.exponent += CEL_EXACT_DIGITS;
    if (compare_magnitudes(a, &too_large) >= 0) {
        return cel_fail(machine, "the quotient would have more than 1,000 digits", NULL, 0);
    }
    size_t width = (size_t)(top_of(a) - exponent) + 1;
    size_t divisor_width = (size_t)(top_of(b) - exponent) + 1;
    uint8_t *row = spread(machine, a, width, exponent);
    const uint8_t *divisor = spread(machine, b, divisor_width, exponent);
    return row && divisor && divide_rows(machine, row, width, divisor, divisor_width)
               ? exact_result(machine, (struct cel_digits){row, width, exponent, a->is_negative})
               : cel_stopped();
}

static struct cel_value calculate_on_paper(struct cel_machine *machine, char sign,
                                           const struct cel_value operands[2])
{
    struct cel_digit_room rooms[2];
    const struct cel_digits a = cel_digits_of(&operands[0], &rooms[0]);
    struct cel_digits b = cel_digits_of(&operands[1], &rooms[1]);
    if (a.count > CEL_EXACT_DIGITS || b.count > CEL_EXACT_DIGITS) {
        return cel_fail(machine, "@ has more than 1,000 digits",
                        &operands[a.count > CEL_EXACT_DIGITS ? 0 : 1], 1);
    }
    if (sign == '+' || sign == '-') {
        b.is_negative ^= sign == '-';
        return add(machine, &a, &b);
    }
    if (sign == '*') {
        return multiply(machine, &a, &b);
    }
    if (b.count == 0) {
        return cel_fail(machine, "division by zero", &operands[1], 1);
    }
    return sign == '/' && a.count > 0 ? divide(machine, &a, &b) : take_remainder(machine, &a, &b);
}

struct cel_value cel_decimal_calculate(struct cel_machine *machine, char sign,
                                       const struct cel_value operands[2])
{
    for (size_t i = 0; i < 2; i++) {
        if (operands[i].kind == CEL_DOUBLE && !isfinite(operands[i].as.real)) {
            return cel_fail(machine, "@ is no decimal", &operands[i], 1);
        }
    }
    struct small a;
    struct small b;
    spend_on_doubles(machine, &operands[0], &operands[1]);
    if (to_small(&operands[0], &a) && to_small(&operands[1], &b) && calculate_small(sign, &a, &b) &&
        a.exponent == (int32_t)a.exponent) {
        return from_small(a);
    }
    return calculate_on_paper(machine, sign, operands);
}

struct cel_value cel_decimal_round(struct cel_machine *machine, const struct cel_value *number,
                                   int64_t places)
{
    struct small small;
    spend_on_doubles(machine, number, number);
    if (to_small(number, &small) && round_small(&small, places)) {
        return from_small(small);
    }
    struct cel_digit_room room;
    const struct cel_digits digits = cel_digits_of(number, &room);
    if (places >= -digits.exponent) {
        return cel_decimal_of(machine, digits);
    }
    if (places < -top_of(&digits)) {
        return (struct cel_value){.kind = CEL_DECIMAL};
    }
    size_t kept = 1 + (size_t)(top_of(&digits) + places);
    uint8_t *row = spread(machine, &digits, 1 + digits.count, digits.exponent);
    if (!row) {
        return cel_stopped();
    }
    if (row[kept] >= 5) {
        round_up(row, kept);
    }
    return cel_decimal_of(machine, (struct cel_digits){row, kept, -places, digits.is_negative});
}
