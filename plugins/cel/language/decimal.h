/*
 * Exact decimals. Nearly all are a 64-bit integer times a power of ten, and are worked on as such.
 * The rest have a row of digits.
 *
 * Where a function takes a `number`, that may be of any kind. A double stands for its shortest
 * decimal, and must be finite.
 */
#ifndef CEL_DECIMAL_H
#define CEL_DECIMAL_H

#include "machine.h"

enum {
    CEL_EXACT_DIGITS = 1000,  /* of an operand or a result */
    CEL_QUOTIENT_DIGITS = 34, /* as IEEE 754's decimal128 has */
};

/* A number as digits, with no zero at either end. */
struct cel_digits {
    const uint8_t *at; /* from 0 to 9, the most significant first */
    size_t count;      /* 0 for zero */
    int64_t exponent;  /* of the last */
    bool is_negative;
};

/* Room for the digits of a number that is not big. */
struct cel_digit_room {
    uint8_t at[20];
};

/* --- digits.c --- */

struct cel_digits cel_digits_of(const struct cel_value *number, struct cel_digit_room *room);

/* The decimal of some digits, which may have zeros at their ends. They are copied if need be. */
struct cel_value cel_decimal_of(struct cel_machine *machine, struct cel_digits digits);

/* Reads "-12.5e3" and the like. Any other text is an error. */
struct cel_value cel_decimal_read(struct cel_machine *machine, const char *text, size_t size);

/* Plainly, unless that would take more than a few zeros: "0.25", "1200", "1.5e+40". */
void cel_decimal_write(struct cel_writer *writer, const struct cel_value *number);

/* A double as Go's %g writes it with the fewest digits. It need not be finite. */
void cel_double_write(struct cel_writer *writer, double real);

/* With no exponent, and with at least so many digits after the point. */
void cel_write_plainly(struct cel_writer *writer, struct cel_digits digits, int64_t places);

/* The whole part of a decimal. False if that does not fit. `*is_exact` says that there is no other.
 */
bool cel_decimal_to_uint(const struct cel_value *decimal, uint64_t *magnitude, bool *is_negative,
                         bool *is_exact);
bool cel_decimal_to_int(const struct cel_value *decimal, int64_t *integer, bool *is_exact);

/* The nearest double. */
double cel_number_to_double(const struct cel_value *number);

/* --- decimal.c --- */

enum cel_order cel_decimal_compare(struct cel_machine *machine, const struct cel_value *a,
                                   const struct cel_value *b);

/* `sign` is one of + - * / %. The result is a decimal, or an error. */
struct cel_value cel_decimal_calculate(struct cel_machine *machine, char sign,
                                       const struct cel_value operands[2]);

/* To so many places after the point, with a half going away from zero. */
struct cel_value cel_decimal_round(struct cel_machine *machine, const struct cel_value *number,
                                   int64_t places);

#endif
