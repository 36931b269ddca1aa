/* Arithmetic, joining, comparing and negating; and round(), which goes with them. */
#include "../decimal.h"
#include "../function.h"
#include "calendar.h"

#include <math.h>

#define OVERFLOW "the result does not fit in 64 bits"

static struct cel_value calculate_ints(const struct cel_call *call)
{
    int64_t a = call->arguments[0].as.integer;
    int64_t b = call->arguments[1].as.integer;
    int64_t result = 0;
    bool overflows = false;
    if (call->variant == '+') {
        overflows = __builtin_add_overflow(a, b, &result);
    } else if (call->variant == '-') {
        overflows = __builtin_sub_overflow(a, b, &result);
    } else if (call->variant == '*') {
        overflows = __builtin_mul_overflow(a, b, &result);
    } else if (b == 0) {
        return cel_fail_call(call, "division by zero");
    } else if (!(overflows = a == INT64_MIN && b == -1)) {
        result = call->variant == '/' ? a / b : a % b;
    }
    /* Two durations are added as their nanoseconds are. */
    return overflows ? cel_fail_call(call, OVERFLOW)
                     : (struct cel_value){.kind = call->arguments[0].kind, .as.integer = result};
}

static struct cel_value calculate_uints(const struct cel_call *call)
{
    uint64_t a = call->arguments[0].as.natural;
    uint64_t b = call->arguments[1].as.natural;
    uint64_t result = 0;
    bool overflows = false;
    if (call->variant == '+') {
        overflows = __builtin_add_overflow(a, b, &result);
    } else if (call->variant == '-') {
        overflows = __builtin_sub_overflow(a, b, &result);
    } else if (call->variant == '*') {
        overflows = __builtin_mul_overflow(a, b, &result);
    } else if (b == 0) {
        return cel_fail_call(call, "division by zero");
    } else {
        result = call->variant == '/' ? a / b : a % b;
    }
    return overflows ? cel_fail_call(call, OVERFLOW) : cel_uint(result);
}

static struct cel_value calculate_doubles(const struct cel_call *call)
{
    double a = call->arguments[0].as.real;
    double b = call->arguments[1].as.real;
    if (call->variant == '/' && b == 0) {
        return cel_double(a *
                          copysign(INFINITY, b)); /* as IEEE 754 has it, which C does not promise */
    }
    return cel_double(call->variant == '+'   ? a + b
                      : call->variant == '-' ? a - b
                      : call->variant == '*' ? a * b
                                             : a / b);
}

struct cel_value cel_calculate(const struct cel_call *call)
{
    unsigned kinds = 1U << call->arguments[0].kind | 1U << call->arguments[1].kind;
    if (kinds & IS_DECIMAL && !(kinds & ~(unsigned)IS_NUMBER)) {
        return cel_decimal_calculate(call->machine, (char)call->variant, call->arguments);
    }
    if (kinds == IS_INT || kinds == IS_DURATION) {
        return calculate_ints(call);
    }
    if (kinds == IS_UINT) {
        return calculate_uints(call);
    }
    return kinds == IS_DOUBLE && call->variant != '%'
               ? calculate_doubles(call)
               : cel_fail_call(call, "it cannot take @ and @");
}

static struct cel_value negate(const struct cel_call *call)
{
    const struct cel_value *number = call->arguments;
    if (number->kind == CEL_DOUBLE) {
        return cel_double(-number->as.real);
    }
    const struct cel_value operands[] = {{.kind = number->kind}, *number};
    return cel_calculate(&(struct cel_call){call->machine, operands, 2, '-', NULL});
}

static struct cel_value round_number(const struct cel_call *call)
{
    const struct cel_value *number = call->arguments;
    return number->kind == CEL_DOUBLE && !isfinite(number->as.real)
               ? cel_fail_call(call, "@ is no decimal")
               : cel_decimal_round(call->machine, number, call->arguments[1].as.integer);
}

static struct cel_value invert(const struct cel_call *call)
{
    return cel_bool(!call->arguments[0].as.truth);
}

static struct cel_value join_texts(const struct cel_call *call)
{
    const struct cel_value *a = &call->arguments[0];
    const struct cel_value *b = &call->arguments[1];
    char *text = cel_allocate(call->machine, (size_t)a->size + b->size, 1);
    if (!text) {
        return cel_stopped();
    }
    memcpy(text, a->as.text, a->size);
    memcpy(text + a->size, b->as.text, b->size);
    return cel_text(a->kind, text, (size_t)a->size + b->size);
}

static struct cel_value join_lists(const struct cel_call *call)
{
    const struct cel_value *a = &call->arguments[0];
    const struct cel_value *b = &call->arguments[1];
    size_t count = (size_t)a->size + b->size;
    struct cel_value *items = cel_allocate(call->machine, count, sizeof *items);
    for (size_t i = 0; items && i < count; i++) {
        items[i] = i < a->size ? cel_item_at(call->machine, a, i)
                               : cel_item_at(call->machine, b, i - a->size);
    }
    return items ? cel_container(CEL_LIST, items, count) : cel_stopped();
}

static struct cel_value shift_time(const struct cel_call *call)
{
    bool is_time_first = call->arguments[0].kind == CEL_TIMESTAMP;
    const struct cel_value *time = &call->arguments[!is_time_first];
    int64_t nanos = call->arguments[is_time_first].as.integer;
    int64_t sign = call->variant == '+' ? 1 : -1;
    return cel_timestamp(call, time->as.integer + sign * (nanos / NANOS_PER_SECOND),
                         time->nanos + sign * (nanos % NANOS_PER_SECOND));
}

static struct cel_value subtract_times(const struct cel_call *call)
{
    const struct cel_value *a = &call->arguments[0];
    const struct cel_value *b = &call->arguments[1];
    int64_t nanos = 0;
    return __builtin_mul_overflow(a->as.integer - b->as.integer, NANOS_PER_SECOND, &nanos) ||
                   __builtin_add_overflow(nanos, a->nanos - b->nanos, &nanos)
               ? cel_fail_call(call, "a duration cannot be longer than 292 years")
               : (struct cel_value){.kind = CEL_DURATION, .as.integer = nanos};
}

struct cel_value cel_test_equality(const struct cel_call *call)
{
    bool is_equal = cel_equal(call->machine, &call->arguments[0], &call->arguments[1]);
    return cel_bool(call->variant & HOLDS_IF(is_equal ? CEL_SAME : CEL_BELOW));
}

struct cel_value cel_test_order(const struct cel_call *call)
{
    enum cel_order order = cel_compare(call->machine, &call->arguments[0], &call->arguments[1]);
    return order == CEL_INCOMPARABLE ? cel_fail_call(call, "cannot compare @ with @")
                                     : cel_bool(call->variant & HOLDS_IF(order));
}

enum { SIGNED = IS_INT | IS_DOUBLE | IS_DECIMAL | IS_DURATION };

#define ARITHMETIC(name, sign)                                                                     \
    {name, GLOBAL, {IS_DECIMAL, IS_NUMBER}, IS_DECIMAL, cel_calculate, sign, NULL},                \
        {name, GLOBAL, {IS_NUMBER, IS_DECIMAL}, IS_DECIMAL, cel_calculate, sign, NULL},            \
        {name, GLOBAL, {IS_INT, IS_INT}, IS_INT, calculate_ints, sign, NULL},                      \
    {                                                                                              \
        name, GLOBAL, {IS_UINT, IS_UINT}, IS_UINT, calculate_uints, sign, NULL                     \
    }

#define ORDER(name, orders)                                                                        \
    {                                                                                              \
        name, GLOBAL, {IS_ANY, IS_ANY}, IS_BOOL, cel_test_order, orders, NULL                      \
    }

const struct cel_function cel_operators[] = {
    ARITHMETIC("+", '+'),
    {"+", GLOBAL, {IS_DOUBLE, IS_DOUBLE}, IS_DOUBLE, calculate_doubles, '+', NULL},
    {"+", GLOBAL, {IS_STRING, IS_STRING}, IS_STRING, join_texts, 0, NULL},
    {"+", GLOBAL, {IS_BYTES, IS_BYTES}, IS_BYTES, join_texts, 0, NULL},
    {"+", GLOBAL, {IS_LIST, IS_LIST}, IS_LIST, join_lists, 0, NULL},
    {"+", GLOBAL, {IS_DURATION, IS_DURATION}, IS_DURATION, calculate_ints, '+', NULL},
    {"+", GLOBAL, {IS_TIMESTAMP, IS_DURATION}, IS_TIMESTAMP, shift_time, '+', NULL},
    {"+", GLOBAL, {IS_DURATION, IS_TIMESTAMP}, IS_TIMESTAMP, shift_time, '+', NULL},
    ARITHMETIC("-", '-'),
    {"-", GLOBAL, {IS_DOUBLE, IS_DOUBLE}, IS_DOUBLE, calculate_doubles, '-', NULL},
    {"-", GLOBAL, {IS_DURATION, IS_DURATION}, IS_DURATION, calculate_ints, '-', NULL},
    {"-", GLOBAL, {IS_TIMESTAMP, IS_DURATION}, IS_TIMESTAMP, shift_time, '-', NULL},
    {"-", GLOBAL, {IS_TIMESTAMP, IS_TIMESTAMP}, IS_DURATION, subtract_times, 0, NULL},
    {"-", GLOBAL, {SIGNED}, SIGNED, negate, 0, NULL},
    ARITHMETIC("*", '*'),
    {"*", GLOBAL, {IS_DOUBLE, IS_DOUBLE}, IS_DOUBLE, calculate_doubles, '*', NULL},
    ARITHMETIC("/", '/'),
    {"/", GLOBAL, {IS_DOUBLE, IS_DOUBLE}, IS_DOUBLE, calculate_doubles, '/', NULL},
    ARITHMETIC("%", '%'),
    {"round", METHOD, {IS_NUMBER, IS_INT}, IS_DECIMAL, round_number, 0, NULL},
    {"!", GLOBAL, {IS_BOOL}, IS_BOOL, invert, 0, NULL},
    {"==", GLOBAL, {IS_ANY, IS_ANY}, IS_BOOL, cel_test_equality, HOLDS_IF(CEL_SAME), NULL},
    {"!=", GLOBAL, {IS_ANY, IS_ANY}, IS_BOOL, cel_test_equality, ~HOLDS_IF(CEL_SAME), NULL},
    ORDER("<", HOLDS_IF(CEL_BELOW)),
    ORDER("<=", HOLDS_IF(CEL_BELOW) | HOLDS_IF(CEL_SAME)),
    ORDER(">", HOLDS_IF(CEL_ABOVE)),
    ORDER(">=", HOLDS_IF(CEL_ABOVE) | HOLDS_IF(CEL_SAME)),
    {0},
};
