/* Equality and order. Numbers of different kinds are compared by their values. */
#include "cel.h"
#include "decimal.h"

#include <math.h>

static enum cel_order order_of(bool is_below, bool is_above)
{
    return is_below ? CEL_BELOW : is_above ? CEL_ABOVE : CEL_SAME;
}

static double as_double(const struct cel_value *number)
{
    return number->kind == CEL_DOUBLE ? number->as.real
           : number->kind == CEL_INT  ? (double)number->as.integer
                                      : (double)number->as.natural;
}

static bool is_endless(const struct cel_value *number)
{
    return number->kind == CEL_DOUBLE && !isfinite(number->as.real);
}

/* As in the specification's tests, an integer that meets a double is rounded to one. */
static enum cel_order compare_numbers(struct cel_machine *machine, const struct cel_value *a,
                                      const struct cel_value *b)
{
    unsigned kinds = 1U << a->kind | 1U << b->kind;
    if (kinds & IS_DECIMAL && !is_endless(a) && !is_endless(b)) {
        return cel_decimal_compare(machine, a, b);
    }
    if (kinds & IS_DOUBLE) {
        double x = a->kind == CEL_DECIMAL ? 0 : as_double(a);
        double y = b->kind == CEL_DECIMAL ? 0 : as_double(b);
        return isnan(x) || isnan(y) ? CEL_UNORDERED : order_of((x < y), (x > y));
    }
    bool is_a_negative = a->kind == CEL_INT && a->as.integer < 0;
    bool is_b_negative = b->kind == CEL_INT && b->as.integer < 0;
    return is_a_negative != is_b_negative
               ? order_of(is_a_negative, is_b_negative)
               : order_of((a->as.natural < b->as.natural), (a->as.natural > b->as.natural));
}

/* UTF-8 sorts by bytes as it does by code points. */
static enum cel_order compare_texts(struct cel_machine *machine, const struct cel_value *a,
                                    const struct cel_value *b)
{
    size_t common = a->size < b->size ? a->size : b->size;
    int order =
        common > 0 && cel_spend(machine, common / 32) ? memcmp(a->as.text, b->as.text, common) : 0;
    return order != 0 ? order_of((order < 0), (order > 0))
                      : order_of((a->size < b->size), (a->size > b->size));
}

enum cel_order cel_compare(struct cel_machine *machine, const struct cel_value *a,
                           const struct cel_value *b)
{
    if (cel_is(a, IS_NUMBER) && cel_is(b, IS_NUMBER)) {
        return compare_numbers(machine, a, b);
    }
    if (a->kind != b->kind) {
        return CEL_INCOMPARABLE;
    }
    if (cel_is(a, IS_STRING | IS_BYTES)) {
        return compare_texts(machine, a, b);
    }
    if (a->kind == CEL_BOOL) {
        return order_of((a->as.truth < b->as.truth), (a->as.truth > b->as.truth));
    }
    if (a->kind == CEL_TIMESTAMP && a->as.integer == b->as.integer) {
        return order_of((a->nanos < b->nanos), (a->nanos > b->nanos));
    }
    return cel_is(a, IS_TIMESTAMP | IS_DURATION)
               ? order_of((a->as.integer < b->as.integer), (a->as.integer > b->as.integer))
               : CEL_INCOMPARABLE;
}

/* --- Equality --- */

static bool equal_lists(struct cel_machine *machine, const struct cel_value *a,
                        const struct cel_value *b)
{
    bool is_equal = true;
    for (size_t i = 0; is_equal && i < a->size && cel_spend(machine, 2); i++) {
        const struct cel_value x = cel_item_at(machine, a, i);
        const struct cel_value y = cel_item_at(machine, b, i);
        is_equal = cel_equal(machine, &x, &y);
    }
    return is_equal;
}

static bool equal_maps(struct cel_machine *machine, const struct cel_value *a,
                       const struct cel_value *b)
{
    const struct cel_index *index =
        b->size >= CEL_WORTH_INDEXING ? cel_index_all(machine, b) : NULL;
    bool is_equal = true;
    for (size_t i = 0; is_equal && i < a->size && cel_spend(machine, 2); i++) {
        const struct cel_value key = cel_key_at(machine, a, i);
        size_t position = cel_find(machine, b, index, &key);
        if (position == VOC_NOT_FOUND) {
            return false;
        }
        const struct cel_value x = cel_value_at(machine, a, i);
        const struct cel_value y = cel_value_at(machine, b, position);
        is_equal = cel_equal(machine, &x, &y);
    }
    return is_equal;
}

/* JSON may be nested very deeply, so the library compares it. Reading one side counts the work. */
static bool equal_json(struct cel_machine *machine, const voc_value *a, const voc_value *b)
{
    if (machine->context) {
        voc_hash(machine->context, a);
    } else {
        machine->steps += voc_print(a, NULL, 0);
    }
    return cel_settle(machine) && voc_equal(a, b);
}

/* With cel.bind() a rule can make a value far deeper than itself, so the recursion needs a limit.
 */
static bool equal_containers(struct cel_machine *machine, const struct cel_value *a,
                             const struct cel_value *b)
{
    if (a->size != b->size || machine->has_stopped) {
        return false;
    }
    if (a->json && b->json) {
        return equal_json(machine, a->json, b->json);
    }
    if (machine->depth == CEL_DEEPEST) {
        cel_exceed(machine, "a value that a rule makes can be compared to a depth of 250");
        return false;
    }
    machine->depth++;
    bool is_equal = a->kind == CEL_LIST ? equal_lists(machine, a, b)
                    : a->kind == CEL_MAP
                        ? equal_maps(machine, a, b)
                        : cel_spend(machine, 1) && cel_equal(machine, a->as.inner, b->as.inner);
    machine->depth--;
    return is_equal;
}

bool cel_equal(struct cel_machine *machine, const struct cel_value *a, const struct cel_value *b)
{
    if (a->kind != b->kind) {
        return cel_is(a, IS_NUMBER) && cel_is(b, IS_NUMBER) &&
               compare_numbers(machine, a, b) == CEL_SAME;
    }
    switch (a->kind) {
    case CEL_NULL:
        return true;
    case CEL_STRING:
    case CEL_BYTES:
        return cel_equal_texts(machine, a, b);
    case CEL_LIST:
    case CEL_MAP:
        return equal_containers(machine, a, b);
    case CEL_TYPE:
        return a->as.integer == b->as.integer;
    case CEL_OPTIONAL:
        return a->as.inner && b->as.inner ? equal_containers(machine, a, b)
                                          : a->as.inner == b->as.inner;
    default:
        return cel_compare(machine, a, b) == CEL_SAME;
    }
}
