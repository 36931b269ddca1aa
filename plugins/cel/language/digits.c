/* Between decimals, their digits, text and the other kinds of number. No locale has a say. */
#include "decimal.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Those that a double holds exactly. */
static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

enum { POWER_COUNT = sizeof powers / sizeof *powers, SMALL_DIGITS = 18 };

/* Exponents stay far enough from the ends of int64_t that two of them can be added. */
#define LARGEST_EXPONENT (INT64_C(1) << 61)

static struct cel_digits trimmed(struct cel_digits digits)
{
    while (digits.count > 0 && digits.at[digits.count - 1] == 0) {
        digits.count--;
        digits.exponent++;
    }
    while (digits.count > 0 && digits.at[0] == 0) {
        digits.count--;
        digits.at++;
    }
    return digits.count > 0 ? digits : (struct cel_digits){.at = digits.at};
}

static struct cel_digits digits_of_natural(uint64_t natural, int64_t exponent, bool is_negative,
                                           struct cel_digit_room *room)
{
    size_t first = sizeof room->at;
    for (; natural > 0; natural /= 10) {
        room->at[--first] = (uint8_t)(natural % 10);
    }
    return trimmed(
        (struct cel_digits){room->at + first, sizeof room->at - first, exponent, is_negative});
}

/* The double that is nearest to some digits. The text has no point, so no locale can misread it. */
static double nearest_double(struct cel_digits digits)
{
    enum { DECIDING_DIGITS = 780 }; /* beyond these, it matters only that there are more */
    char text[DECIDING_DIGITS + 32];
    size_t count = digits.count < DECIDING_DIGITS ? digits.count : DECIDING_DIGITS;
    for (size_t i = 0; i < count; i++) {
        text[i] = (char)('0' + digits.at[i]);
    }
    text[count] = count < digits.count ? '1' : '0';
    (void)snprintf(text + count + 1, sizeof text - count - 1, "e%" PRId64,
                   digits.exponent + (int64_t)(digits.count - count) - 1);
    return digits.is_negative ? -strtod(text, NULL) : strtod(text, NULL);
}

/* The double, rounded to so many digits. */
static struct cel_digits printed_digits(double real, int count, struct cel_digit_room *room)
{
    char text[48];
    struct cel_digits digits = {room->at, .is_negative = real < 0};
    (void)snprintf(text, sizeof text, "%.*e", count - 1, real);
    const char *at = text;
    for (; *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') {
            room->at[digits.count++] = (uint8_t)(*at - '0');
        }
    }
    digits.exponent = strtol(at + 1, NULL, 10) - (count - 1);
    return digits;
}

static struct cel_digits shortest_digits(double real, struct cel_digit_room *room)
{
    /* No two decimals of up to 15 digits are the same double, so one that fits is the shortest. */
    for (int places = 0; places < POWER_COUNT && fabs(real) * powers[places] < 1e15; places++) {
        double scaled = round(fabs(real) * powers[places]);
        if (scaled / powers[places] == fabs(real)) {
            return digits_of_natural((uint64_t)scaled, -places, real < 0, room);
        }
    }
    int count = isnormal(real) ? 15 : 1;
    struct cel_digits digits = printed_digits(real, count, room);
    while (count < 17 && nearest_double(digits) != real) {
        digits = printed_digits(real, ++count, room);
    }
    return trimmed(digits);
}

struct cel_digits cel_digits_of(const struct cel_value *number, struct cel_digit_room *room)
{
    if (number->kind == CEL_DOUBLE) {
        return shortest_digits(number->as.real, room);
    }
    if (number->is_big) {
        return *number->as.big;
    }
    bool is_negative = number->kind != CEL_UINT && number->as.integer < 0;
    return digits_of_natural(is_negative ? 0 - number->as.natural : number->as.natural,
                             number->exponent, is_negative, room);
}

struct cel_value cel_decimal_of(struct cel_machine *machine, struct cel_digits digits)
{
    struct cel_value decimal = {.kind = CEL_DECIMAL};
    digits = trimmed(digits);
    if (digits.exponent > LARGEST_EXPONENT || digits.exponent < -LARGEST_EXPONENT) {
        return cel_fail(machine, "the exponent is too large", NULL, 0);
    }
    if (digits.count <= SMALL_DIGITS && digits.exponent == (int32_t)digits.exponent) {
        /* A whole number that fits has the exponent 0, as those of JSON do, which is the quickest.
         */
        bool is_whole =
            digits.exponent > 0 && digits.exponent + (int64_t)digits.count <= SMALL_DIGITS;
        for (size_t i = 0; i < digits.count + (is_whole ? (size_t)digits.exponent : 0); i++) {
            decimal.as.integer = 10 * decimal.as.integer + (i < digits.count ? digits.at[i] : 0);
        }
        decimal.as.integer *= digits.is_negative ? -1 : 1;
        decimal.exponent = is_whole ? 0 : (int32_t)digits.exponent;
        return decimal;
    }
    struct cel_digits *big = cel_allocate(machine, 1, sizeof *big + digits.count);
    if (!big) {
        return cel_stopped();
    }
    *big = digits;
    big->at = memcpy(big + 1, digits.at, digits.count);
    decimal.is_big = true;
    decimal.as.big = big;
    return decimal;
}

/* --- Text --- */

static bool is_digit(const char *at, const char *end)
{
    return at < end && *at >= '0' && *at <= '9';
}

/* Moves past a sign, and returns whether it is a minus. */
static bool take_sign(const char **at, const char *end)
{
    bool has_sign = *at < end && (**at == '-' || **at == '+');
    return has_sign && *(*at)++ == '-';
}

struct cel_value cel_decimal_read(struct cel_machine *machine, const char *text, size_t size)
{
    uint8_t *row = cel_allocate(machine, size, 1);
    if (!row) {
        return cel_stopped();
    }
    const char *at = text;
    const char *end = text + size;
    struct cel_digits digits = {row, .is_negative = take_sign(&at, end)};
    for (bool has_point = false; is_digit(at, end) || (at < end && *at == '.' && !has_point);
         at++) {
        if (*at == '.') {
            has_point = true;
        } else {
            row[digits.count++] = (uint8_t)(*at - '0');
            digits.exponent -= has_point;
        }
    }
    bool is_number = digits.count > 0;
    if (at < end && (*at == 'e' || *at == 'E')) {
        at++;
        bool is_negative = take_sign(&at, end);
        int64_t power = 0;
        for (is_number &= is_digit(at, end); is_digit(at, end); at++) {
            power = power < LARGEST_EXPONENT / 10 ? 10 * power + (*at - '0') : 2 * LARGEST_EXPONENT;
        }
        digits.exponent += is_negative ? -power : power;
    }
    return is_number && at == end ? cel_decimal_of(machine, digits)
                                  : cel_fail(machine, "it is no number", NULL, 0);
}

static void write_digit(struct cel_writer *writer, unsigned digit)
{
    cel_write(writer, &"0123456789"[digit], 1);
}

void cel_write_plainly(struct cel_writer *writer, struct cel_digits digits, int64_t places)
{
    int64_t before_point = digits.exponent + (int64_t)digits.count;
    int64_t last = -digits.exponent > places ? digits.exponent : -places;
    cel_write_text(writer, digits.is_negative ? "-" : "");
    for (int64_t power = before_point > 0 ? before_point - 1 : 0;
         power >= last && cel_spend(writer->machine, 1); power--) {
        bool is_there = power < before_point && power >= digits.exponent;
        cel_write_text(writer, power == -1 ? "." : "");
        write_digit(writer, is_there ? digits.at[before_point - 1 - power] : 0);
    }
}

/* The first digit stands for ten to some power. Outside these, that is written as an exponent. */
static void write_within(struct cel_writer *writer, struct cel_digits digits, int64_t least,
                         int64_t most)
{
    int64_t power = digits.exponent + (int64_t)digits.count - 1;
    bool is_plain = power >= least && power <= most;
    digits.exponent -= is_plain ? 0 : power;
    cel_write_plainly(writer, digits, 0);
    if (!is_plain) {
        cel_write_short(writer, "e%+03" PRId64, power);
    }
}

void cel_decimal_write(struct cel_writer *writer, const struct cel_value *number)
{
    enum { MOST_ZEROS = 20 };
    struct cel_digit_room room;
    const struct cel_digits digits = cel_digits_of(number, &room);
    write_within(writer, digits, -MOST_ZEROS, (int64_t)digits.count + MOST_ZEROS - 1);
}

void cel_double_write(struct cel_writer *writer, double real)
{
    struct cel_digit_room room;
    if (!isfinite(real)) {
        cel_write_text(writer, isnan(real) ? "NaN" : real < 0 ? "-Inf" : "+Inf");
    } else if (real == 0) {
        cel_write_text(writer, signbit(real) ? "-0" : "0");
    } else {
        write_within(writer, shortest_digits(real, &room), -4, 5);
    }
}

/* --- Other numbers --- */

bool cel_decimal_to_uint(const struct cel_value *decimal, uint64_t *magnitude, bool *is_negative,
                         bool *is_exact)
{
    struct cel_digit_room room;
    const struct cel_digits digits = cel_digits_of(decimal, &room);
    *magnitude = 0;
    for (int64_t i = 0; i < digits.exponent + (int64_t)digits.count; i++) {
        unsigned digit = (uint64_t)i < digits.count ? digits.at[i] : 0;
        if (__builtin_mul_overflow(*magnitude, 10U, magnitude) ||
            __builtin_add_overflow(*magnitude, digit, magnitude)) {
            return false;
        }
    }
    *is_negative = digits.is_negative && *magnitude > 0;
    *is_exact = digits.exponent >= 0;
    return true;
}

bool cel_decimal_to_int(const struct cel_value *decimal, int64_t *integer, bool *is_exact)
{
    if (!decimal->is_big && decimal->exponent == 0) {
        *integer = decimal->as.integer;
        return *is_exact = true;
    }
    uint64_t magnitude = 0;
    bool is_negative = false;
    if (!cel_decimal_to_uint(decimal, &magnitude, &is_negative, is_exact) ||
        magnitude > (uint64_t)INT64_MAX + is_negative) {
        return false;
    }
    *integer = is_negative ? -(int64_t)(magnitude - 1) - 1 : (int64_t)magnitude;
    return true;
}

double cel_number_to_double(const struct cel_value *number)
{
    struct cel_digit_room room;
    if (number->kind == CEL_DOUBLE) {
        return number->as.real;
    }
    if (number->kind == CEL_UINT) {
        return (double)number->as.natural;
    }
    /* One operation on two exact doubles is rounded correctly. */
    double real = number->is_big ? INFINITY : (double)number->as.integer;
    if (!number->is_big && number->exponent == 0) {
        return real;
    }
    if (fabs(real) < 0x1p53 && number->exponent < 0 && number->exponent > -POWER_COUNT) {
        return real / powers[-number->exponent];
    }
    return nearest_double(cel_digits_of(number, &room));
}
