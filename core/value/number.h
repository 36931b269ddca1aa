/*
 * Exact numbers. Nearly all are `as.integer` times ten to the power of `size`, taken as signed: a
 * whole number that fits has the power 0, and any other has no zero at its end. The rest keep their
 * text. The form depends on the value alone, so equal numbers have the same one.
 */
#ifndef VALUE_NUMBER_H
#define VALUE_NUMBER_H

#include <vocable/value.h>

/* `as.text` and `size` are the number's JSON text. */
#define TAG_BIG 0x10U

/* The most digits of a number that is neither big nor a whole one that fits. */
enum { SMALL_DIGITS = 18 };

extern const int64_t powers_of_ten[SMALL_DIGITS + 1];

/* The digits of any number, with no zero at either end, and what they are multiplied by. */
struct digits {
    const char *first;
    size_t count;        /* 0 for zero */
    size_t before_point; /* a '.' follows this many of them, if that is fewer than `count` */
    int64_t exponent;    /* of the last */
    bool is_negative;
    char own[20];
};

static inline int32_t number_exponent(const voc_value *small)
{
    return (int32_t)small->size;
}

static inline unsigned digit_at(const struct digits *digits, size_t index)
{
    return (unsigned)(digits->first[index + (index >= digits->before_point)] - '0');
}

void number_digits(const voc_value *number, struct digits *digits);

/* From text that is a JSON number, which a big one borrows. False if its exponent has 19 digits. */
bool number_from_text(voc_value *number, const char *text, size_t size);

bool is_json_number(const char *text, size_t size);

/* The shortest decimal that reads back as a finite double. */
bool number_from_double(voc_value *number, double real);

uint64_t number_hash(const voc_value *number, uint64_t key);

#endif
