/* From one kind of value to another; and size(), type() and dyn(). */
#include "../decimal.h"
#include "../function.h"
#include "../utf8.h"
#include "calendar.h"

#include <math.h>
#include <strings.h>

static struct cel_value identity(const struct cel_call *call)
{
    return call->arguments[0];
}

static struct cel_value type_of(const struct cel_call *call)
{
    return (struct cel_value){.kind = CEL_TYPE, .as.integer = call->arguments[0].kind};
}

static struct cel_value size_of(const struct cel_call *call)
{
    const struct cel_value *value = call->arguments;
    if (value->kind != CEL_STRING) {
        return cel_int(value->size);
    }
    call->machine->steps += value->size / 16;
    return cel_int((int64_t)cel_count_characters(value->as.text, value->size));
}

/* --- Numbers --- */

/* A whole number, which may fit an int, a uint or both. */
struct whole {
    uint64_t magnitude;
    bool is_negative;
};

static bool read_whole(const struct cel_value *string, bool may_have_sign, struct whole *whole)
{
    const char *text = string->as.text;
    size_t start = may_have_sign && string->size > 0 && (*text == '-' || *text == '+');
    *whole = (struct whole){0, start > 0 && *text == '-'};
    for (size_t i = start; i < string->size; i++) {
        unsigned digit = (unsigned)(text[i] - '0');
        if (digit > 9 || __builtin_mul_overflow(whole->magnitude, 10U, &whole->magnitude) ||
            __builtin_add_overflow(whole->magnitude, digit, &whole->magnitude)) {
            return false;
        }
    }
    return string->size > start;
}

/* A fraction is cut off. The specification leaves out the double that is the least int. */
static bool truncate_value(const struct cel_value *value, bool is_signed, struct whole *whole)
{
    bool is_exact = false;
    if (value->kind == CEL_STRING) {
        return read_whole(value, is_signed, whole);
    }
    if (value->kind == CEL_DECIMAL) {
        return cel_decimal_to_uint(value, &whole->magnitude, &whole->is_negative, &is_exact);
    }
    if (value->kind == CEL_DOUBLE) {
        double real = value->as.real;
        bool fits = is_signed ? fabs(real) < 0x1p63 : real >= 0 && real < 0x1p64;
        *whole = (struct whole){fits ? (uint64_t)fabs(real) : 0, real < 0};
        return fits;
    }
    whole->is_negative = value->kind != CEL_UINT && value->as.integer < 0;
    whole->magnitude = whole->is_negative ? 0 - value->as.natural : value->as.natural;
    return true;
}

static struct cel_value to_int(const struct cel_call *call)
{
    struct whole whole;
    call->machine->steps += call->arguments[0].kind == CEL_STRING ? call->arguments[0].size : 0;
    if (!truncate_value(call->arguments, true, &whole) ||
        whole.magnitude > (uint64_t)INT64_MAX + whole.is_negative) {
        return cel_fail_call(call, "@ cannot be made an int");
    }
    return (struct cel_value){
        .kind = CEL_INT, .as.natural = whole.is_negative ? 0 - whole.magnitude : whole.magnitude};
}

static struct cel_value to_uint(const struct cel_call *call)
{
    struct whole whole;
    call->machine->steps += call->arguments[0].kind == CEL_STRING ? call->arguments[0].size : 0;
    return truncate_value(call->arguments, false, &whole) && !whole.is_negative
               ? cel_uint(whole.magnitude)
               : cel_fail_call(call, "@ cannot be made a uint");
}

static struct cel_value to_decimal(const struct cel_call *call)
{
    const struct cel_value *value = call->arguments;
    struct cel_digit_room room;
    struct cel_value decimal = {.kind = CEL_ERROR};
    if (value->kind == CEL_STRING) {
        decimal = cel_decimal_read(call->machine, value->as.text, value->size);
    } else if (value->kind != CEL_DOUBLE || isfinite(value->as.real)) {
        decimal = cel_decimal_of(call->machine, cel_digits_of(value, &room));
    }
    return decimal.kind == CEL_DECIMAL ? decimal
                                       : cel_fail_call(call, "@ cannot be made a decimal");
}

static bool is_word(const char *text, size_t size, const char *word)
{
    return size == strlen(word) && strncasecmp(text, word, size) == 0;
}

static struct cel_value to_double(const struct cel_call *call)
{
    const struct cel_value *value = call->arguments;
    struct cel_value number = *value;
    double sign = 1;
    if (value->kind == CEL_STRING) {
        const char *text = value->as.text;
        size_t start = value->size > 0 && (*text == '-' || *text == '+');
        size_t size = value->size - start;
        sign = start > 0 && *text == '-' ? -1 : 1;
        if (is_word(text + start, size, "inf") || is_word(text + start, size, "infinity") ||
            is_word(text, value->size, "nan")) {
            return cel_double((*text | 0x20) == 'n' ? NAN : sign * INFINITY);
        }
        number = cel_decimal_read(call->machine, text, value->size);
    }
    double real = number.kind == CEL_ERROR ? INFINITY : cel_number_to_double(&number);
    if (isinf(real) && value->kind != CEL_DOUBLE) {
        return cel_fail_call(call, "@ cannot be made a double");
    }
    return cel_double(value->kind == CEL_STRING ? copysign(real, sign) : real);
}

/* --- Text --- */

static struct cel_value to_bool(const struct cel_call *call)
{
    static const char *const words[] = {"0",     "1",    "f",     "t",    "F",     "T",
                                        "false", "true", "False", "True", "FALSE", "TRUE"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (cel_same_text(call->arguments, words[i], strlen(words[i]))) {
            return cel_bool(i % 2 == 1);
        }
    }
    return cel_fail_call(call, "@ cannot be made a bool");
}

static struct cel_value to_bytes(const struct cel_call *call)
{
    return cel_text(CEL_BYTES, call->arguments[0].as.text, call->arguments[0].size);
}

static bool is_utf8(const struct cel_value *bytes)
{
    size_t size = 1;
    for (size_t at = 0; size > 0 && at < bytes->size; at += size) {
        size = cel_well_formed_size(bytes->as.text + at, bytes->size - at);
    }
    return size > 0;
}

bool cel_write_as_string(struct cel_writer *writer, const struct cel_value *value)
{
    switch (value->kind) {
    case CEL_BOOL:
        cel_write_text(writer, value->as.truth ? "true" : "false");
        return true;
    case CEL_INT:
    case CEL_UINT:
    case CEL_DECIMAL:
        cel_decimal_write(writer, value);
        return true;
    case CEL_DOUBLE:
        cel_double_write(writer, value->as.real);
        return true;
    case CEL_STRING:
        cel_write(writer, value->as.text, value->size);
        return true;
    case CEL_BYTES:
        cel_write(writer, value->as.text, value->size);
        return is_utf8(value);
    case CEL_TIMESTAMP:
        cel_write_timestamp(writer, value);
        return true;
    case CEL_DURATION:
        cel_decimal_write(writer, &(struct cel_value){.kind = CEL_DECIMAL,
                                                      .exponent = -9,
                                                      .as.integer = value->as.integer});
        cel_write_text(writer, "s");
        return true;
    default:
        return false;
    }
}

static struct cel_value to_string(const struct cel_call *call)
{
    struct cel_writer writer = {.machine = call->machine};
    return cel_write_as_string(&writer, call->arguments)
               ? cel_written(&writer)
               : cel_fail_call(call, "the bytes are not UTF-8");
}

enum {
    SIZED = IS_STRING | IS_BYTES | IS_LIST | IS_MAP,
    WRITTEN = IS_BOOL | IS_NUMBER | IS_BYTES | IS_TIMESTAMP | IS_DURATION
};

const struct cel_function cel_conversions[] = {
    {"size", EITHER, {SIZED}, IS_INT, size_of, 0, NULL},
    {"type", GLOBAL, {IS_ANY}, IS_TYPE, type_of, 0, NULL},
    {"dyn", GLOBAL, {IS_ANY}, IS_ANY, identity, 0, NULL},
    {"int", GLOBAL, {IS_NUMBER | IS_STRING}, IS_INT, to_int, 0, NULL},
    {"uint", GLOBAL, {IS_NUMBER | IS_STRING}, IS_UINT, to_uint, 0, NULL},
    {"double", GLOBAL, {IS_NUMBER | IS_STRING}, IS_DOUBLE, to_double, 0, NULL},
    {"decimal", GLOBAL, {IS_NUMBER | IS_STRING}, IS_DECIMAL, to_decimal, 0, NULL},
    {"bool", GLOBAL, {IS_BOOL}, IS_BOOL, identity, 0, NULL},
    {"bool", GLOBAL, {IS_STRING}, IS_BOOL, to_bool, 0, NULL},
    {"bytes", GLOBAL, {IS_STRING | IS_BYTES}, IS_BYTES, to_bytes, 0, NULL},
    {"string", GLOBAL, {IS_STRING}, IS_STRING, identity, 0, NULL},
    {"string", GLOBAL, {WRITTEN}, IS_STRING, to_string, 0, NULL},
    {0},
};
