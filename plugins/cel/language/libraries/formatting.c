/* "%s costs %.2f".format([name, price]) */
#include "../decimal.h"
#include "../function.h"
#include "../utf8.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_PRECISION = 6, MOST_PRECISION = 100 };

/* Each of the functions that write a value is false if its clause does not take that kind. */

static bool write_endless(struct cel_writer *writer, const struct cel_value *value)
{
    if (value->kind != CEL_DOUBLE || isfinite(value->as.real)) {
        return false;
    }
    cel_write_text(writer, isnan(value->as.real) ? "NaN"
                           : value->as.real < 0  ? "-Infinity"
                                                 : "Infinity");
    return true;
}

static bool write_number(struct cel_writer *writer, const struct cel_value *value)
{
    struct cel_digit_room room;
    if (!cel_is(value, IS_NUMBER) || write_endless(writer, value)) {
        return cel_is(value, IS_NUMBER);
    }
    if (value->kind == CEL_DOUBLE) {
        struct cel_digits digits = cel_digits_of(value, &room);
        digits.is_negative = signbit(value->as.real);
        cel_write_plainly(writer, digits, 0);
    } else {
        cel_decimal_write(writer, value);
    }
    return true;
}

/* Each run of bytes that are not UTF-8 becomes one U+FFFD, as the strings extension has it. */
static void write_bytes(struct cel_writer *writer, const struct cel_value *bytes)
{
    bool was_malformed = false;
    for (size_t at = 0; at < bytes->size && cel_spend(writer->machine, 1);) {
        size_t size = cel_well_formed_size(bytes->as.text + at, bytes->size - at);
        cel_write(writer, bytes->as.text + at, size);
        cel_write_text(writer, size == 0 && !was_malformed ? "\xEF\xBF\xBD" : "");
        was_malformed = size == 0;
        at += was_malformed ? 1 : size;
    }
}

static bool write_any(struct cel_writer *writer, const struct cel_value *value, size_t depth);

/* A map's key as text, and where it stands. */
struct entry {
    struct cel_value key;
    size_t position;
};

static int compare_entries(const void *left, const void *right)
{
    const struct cel_value *a = &((const struct entry *)left)->key;
    const struct cel_value *b = &((const struct entry *)right)->key;
    int order = memcmp(a->as.text, b->as.text, a->size < b->size ? a->size : b->size);
    return order != 0 ? order : (a->size > b->size) - (a->size < b->size);
}

static bool write_map(struct cel_writer *writer, const struct cel_value *map, size_t depth)
{
    struct cel_machine *machine = writer->machine;
    struct entry *entries = cel_allocate(machine, map->size, sizeof *entries);
    for (size_t i = 0; entries && i < map->size; i++) {
        struct cel_writer own = {.machine = machine};
        const struct cel_value key = cel_key_at(machine, map, i);
        write_any(&own, &key, depth);
        entries[i] = (struct entry){cel_written(&own), i};
    }
    if (!entries || machine->has_stopped) {
        return false;
    }
    qsort(entries, map->size, sizeof *entries, compare_entries);
    bool done = true;
    for (size_t i = 0; done && i < map->size; i++) {
        const struct cel_value value = cel_value_at(machine, map, entries[i].position);
        cel_write_text(writer, i > 0 ? ", " : "");
        cel_write(writer, entries[i].key.as.text, entries[i].key.size);
        cel_write_text(writer, ": ");
        done = write_any(writer, &value, depth);
    }
    return done;
}

static bool write_any(struct cel_writer *writer, const struct cel_value *value, size_t depth)
{
    if (value->kind == CEL_NULL || value->kind == CEL_TYPE) {
        cel_write_text(writer, value->kind == CEL_NULL
                                   ? "null"
                                   : cel_kind_name((enum cel_kind)value->as.integer));
        return true;
    }
    if (value->kind == CEL_BYTES) {
        write_bytes(writer, value);
        return true;
    }
    if (!cel_is(value, IS_LIST | IS_MAP)) {
        return write_number(writer, value) || cel_write_as_string(writer, value);
    }
    bool is_list = value->kind == CEL_LIST;
    bool done = depth < CEL_DEEPEST && cel_spend(writer->machine, 1 + value->size);
    cel_write_text(writer, is_list ? "[" : "{");
    for (size_t i = 0; done && is_list && i < value->size; i++) {
        const struct cel_value item = cel_item_at(writer->machine, value, i);
        cel_write_text(writer, i > 0 ? ", " : "");
        done = write_any(writer, &item, depth + 1);
    }
    done = done && (is_list || write_map(writer, value, depth + 1));
    cel_write_text(writer, is_list ? "]" : "}");
    return done;
}

/* %f and %e. A decimal is written exactly, and rounded as round() does. */
static bool write_rounded(struct cel_writer *writer, const struct cel_value *value, char clause,
                          int precision)
{
    if (!cel_is(value, IS_NUMBER) || write_endless(writer, value)) {
        return cel_is(value, IS_NUMBER);
    }
    if (value->kind != CEL_DOUBLE && clause == 'f') {
        struct cel_digit_room room;
        const struct cel_value rounded = cel_decimal_round(writer->machine, value, precision);
        if (rounded.kind == CEL_DECIMAL) {
            cel_write_plainly(writer, cel_digits_of(&rounded, &room), precision);
        }
        return rounded.kind == CEL_DECIMAL;
    }
    char text[320 + MOST_PRECISION];
    double real = cel_number_to_double(value);
    (void)snprintf(text, sizeof text, clause == 'f' ? "%.*f" : "%.*e", precision, real);
    /* The locale may have written another mark for the point. */
    size_t before = strspn(text, "-0123456789");
    size_t mark = strcspn(text + before, "0123456789e");
    cel_write(writer, text, before);
    cel_write_text(writer, mark > 0 ? "." : "");
    cel_write_text(writer, text + before + mark);
    return isfinite(real);
}

static void write_in_base(struct cel_writer *writer, uint64_t natural, unsigned bits, char clause)
{
    if (natural >> bits > 0) {
        write_in_base(writer, natural >> bits, bits, clause);
    }
    const char *digits = clause == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    cel_write(writer, &digits[natural & ((1U << bits) - 1)], 1);
}

/* %b, %o, %x and %X. */
static bool write_bits(struct cel_writer *writer, const struct cel_value *value, char clause)
{
    unsigned bits = clause == 'b' ? 1 : clause == 'o' ? 3 : 4;
    int64_t whole = 0;
    if (bits == 4 && cel_is(value, IS_STRING | IS_BYTES)) {
        for (size_t i = 0; i < value->size; i++) {
            write_in_base(writer, (uint8_t)value->as.text[i] >> 4, bits, clause);
            write_in_base(writer, value->as.text[i] & 0xF, bits, clause);
        }
    } else if (value->kind == CEL_UINT || (bits == 1 && value->kind == CEL_BOOL)) {
        write_in_base(writer, value->kind == CEL_UINT ? value->as.natural : value->as.truth, bits,
                      clause);
    } else if (value->kind != CEL_DOUBLE && cel_to_whole(value, &whole)) {
        cel_write_text(writer, whole < 0 ? "-" : "");
        write_in_base(writer, whole < 0 ? 0 - (uint64_t)whole : (uint64_t)whole, bits, clause);
    } else {
        return false;
    }
    return true;
}

static bool write_clause(struct cel_writer *writer, const struct cel_value *value, char clause,
                         int precision)
{
    if (clause == 's' || clause == 'd') {
        return clause == 's' ? write_any(writer, value, 0) : write_number(writer, value);
    }
    return clause == 'f' || clause == 'e' ? write_rounded(writer, value, clause, precision)
                                          : write_bits(writer, value, clause);
}

/* `*at` is past the percent sign, and is left at the clause's letter. Negative if it is malformed.
 */
static int read_precision(const char **at, const char *end)
{
    int precision = DEFAULT_PRECISION;
    if (*at < end && **at == '.') {
        const char *first = ++*at;
        for (precision = 0;
             *at < end && **at >= '0' && **at <= '9' && precision <= MOST_PRECISION;) {
            precision = 10 * precision + (*(*at)++ - '0');
        }
        precision = *at > first && precision <= MOST_PRECISION ? precision : -1;
    }
    return *at < end && **at != '\0' && strchr("sdfeboxX", **at) ? precision : -1;
}

static struct cel_value format(const struct cel_call *call)
{
    const struct cel_value *values = &call->arguments[1];
    const char *end = call->arguments[0].as.text + call->arguments[0].size;
    struct cel_writer writer = {.machine = call->machine};
    size_t used = 0;
    for (const char *at = call->arguments[0].as.text; at < end && cel_spend(call->machine, 1);
         at++) {
        if (*at != '%' || (++at < end && *at == '%')) {
            cel_write(&writer, at, 1);
            continue;
        }
        int precision = read_precision(&at, end);
        if (precision < 0 || used == values->size) {
            return cel_fail_call(call, precision < 0 ? "@ has a malformed clause"
                                                     : "@ has more clauses than there are values");
        }
        const struct cel_value value = cel_item_at(call->machine, values, used++);
        if (!write_clause(&writer, &value, *at, precision)) {
            return cel_fail(call->machine, "its clause cannot take @", &value, 1);
        }
    }
    return cel_written(&writer);
}

const struct cel_function cel_formatting[] = {
    {"format", METHOD, {IS_STRING, IS_LIST}, IS_STRING, format, 0, NULL},
    {0},
};
