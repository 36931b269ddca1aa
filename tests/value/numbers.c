/* Numbers are exact, whatever their size and however they are written. */
#include "value/suite.h"

#include <inttypes.h>
#include <math.h>

#define FIFTY_DIGITS "12345678901234567890123456789012345678901234567890"

/* In rising order. The numbers of one row are equal. */
static const char *const ladder[] = {
    "[-1e999999999999, -10e999999999998]",
    "[-9223372036854775809]",
    "[-9223372036854775808, -9223372036854775808.0]",
    "[-1.5, -15e-1, -1.50]",
    "[-1e-400]",
    "[0, -0, 0.0, -0.00, 0e99]",
    "[1e-400, 0.1e-399]",
    "[0.1, 0.10000000000000000000000]",
    "[0.10000000000000000000001]",
    "[300, 3.0e2, 300.0, 30000E-2]",
    "[9007199254740992]",
    "[9007199254740993, 9007199254740993.0]",
    "[9223372036854775807]",
    "[9223372036854775808, 9.223372036854775808e18]",
    "[10000000000000000000, 1e19]",
    ("[" FIFTY_DIGITS ", " FIFTY_DIGITS "0e-1]"),
    ("[" FIFTY_DIGITS ".5]"),
    "[1e400]",
};

static int sign(int number)
{
    return (number > 0) - (number < 0);
}

START_TEST(compares_exactly)
{
    const char *row = ladder[_i];
    for (int other = 0; other < COUNT(ladder); other++) {
        const voc_value *left = value_of(row);
        const voc_value *right = value_of(ladder[other]);
        for (size_t i = 0; i < voc_size(left) * voc_size(right); i++) {
            const voc_value *a = voc_item_at(left, i % voc_size(left));
            const voc_value *b = voc_item_at(right, i / voc_size(left));
            ck_assert_int_eq(sign(voc_number_compare(a, b)), sign(_i - other));
            ck_assert(voc_equal(a, b) == (_i == other));
        }
        ck_assert(voc_equal(left, value_of(printed(left))));
    }
}
END_TEST

static const struct {
    const char *number;
    const char *divisor;
    bool is_multiple;
} divisions[] = {
    {"19.99", "0.01", true},
    {"19.995", "0.01", false},
    {"0", "0.3", true},
    {"-4.5", "1.5", true},
    {"1e999999999", "7", false},
    {"1e999999999", "0.0016", true},
    {"1", "1e-999999999", true},
    {"1e-999999999", "1", false},
    {FIFTY_DIGITS, "9", true},
    {FIFTY_DIGITS, "17", false},
    {FIFTY_DIGITS "e30", FIFTY_DIGITS, true},
    {FIFTY_DIGITS "1", FIFTY_DIGITS "3", false},
    {"1e100", "1267650600228229401496703205376", true},
    {"1e99", "1267650600228229401496703205376", false},
};

static bool is_multiple(const char *number, const char *divisor)
{
    bool multiple = false;
    succeeds(voc_number_divide(value_of(number), value_of(divisor), &multiple, &error));
    return multiple;
}

START_TEST(divides_exactly)
{
    ck_assert(is_multiple(divisions[_i].number, divisions[_i].divisor) ==
              divisions[_i].is_multiple);
}
END_TEST

/* A count of thousandths, written in one of several ways. */
static const char *thousandths(int64_t count, uint64_t *seed)
{
    int64_t size = count < 0 ? -count : count;
    switch (random_below(seed, 3)) {
    case 0:
        return json("%" PRId64 "e-3", count);
    case 1:
        return json("%" PRId64 ".000000000000000000000E-03", count);
    default:
        return json("%s%" PRId64 ".%03" PRId64, count < 0 ? "-" : "", size / 1000, size % 1000);
    }
}

START_TEST(agrees_with_integer_arithmetic)
{
    static const int64_t scales[] = {1, 10, 250, 1000, 1000000007};
    uint64_t seed = 1;
    for (int i = 0; i < 3000; i++) {
        int64_t a = ((int64_t)random_below(&seed, 200) - 100) * scales[random_below(&seed, 5)];
        int64_t b = ((int64_t)random_below(&seed, 12) + 1) * scales[random_below(&seed, 5)];
        const char *left = thousandths(a, &seed);
        const char *right = thousandths(b, &seed);
        ck_assert(sign(voc_number_compare(value_of(left), value_of(right))) == (a > b) - (a < b) &&
                  is_multiple(left, right) == (a % b == 0) &&
                  voc_is(value_of(left), VOC_TYPE_INTEGER) == (a % 1000 == 0));
    }
}
END_TEST

static const struct {
    const char *text;
    voc_kind kind;
    const char *printed;
    size_t decimals;
    double nearest;
} forms[] = {
    {"300", VOC_INTEGER, "300", 0, 300},
    {"3e2", VOC_WHOLE, "300.0", 0, 300},
    {"-0.0", VOC_WHOLE, "0.0", 0, 0},
    {"19.990", VOC_FRACTION, "19.99", 2, 19.99},
    {"-0.000125", VOC_FRACTION, "-0.000125", 6, -0.000125},
    {"12.5e-30", VOC_FRACTION, "1.25e-29", 31, 1.25e-29},
    {"1e400", VOC_WHOLE, "1e400", 0, INFINITY},
    {FIFTY_DIGITS, VOC_INTEGER, FIFTY_DIGITS, 0, 1.2345678901234567890123e49},
};

START_TEST(has_a_kind_a_form_and_a_nearest_double)
{
    const voc_value *number = value_of(forms[_i].text);
    ck_assert_int_eq(voc_kind_of(number), forms[_i].kind);
    ck_assert_str_eq(printed(number), forms[_i].printed);
    ck_assert_uint_eq(voc_number_decimals(number), forms[_i].decimals);
    ck_assert(voc_number_to_double(number) == forms[_i].nearest);
}
END_TEST

START_TEST(is_an_int64_only_if_whole_and_in_range)
{
    int64_t integer = 0;
    ck_assert(voc_number_to_integer(value_of("-9.223372036854775808e18"), &integer));
    ck_assert(integer == INT64_MIN);
    ck_assert(!voc_number_to_integer(value_of("9223372036854775808"), &integer));
    ck_assert(!voc_number_to_integer(value_of("1.5"), &integer));
}
END_TEST

START_TEST(what_is_beyond_reckoning_is_a_limit)
{
    ck_assert(!try_read("1e1000000000000000000", 0));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "exponent");
    const voc_value *long_number = value_of(json("1%03000d1", 0));
    bool multiple = false;
    ck_assert(!voc_number_divide(long_number, long_number, &multiple, &error));
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "dividing");
}
END_TEST

void add_number_tests(TCase *tests)
{
    tcase_add_loop_test(tests, compares_exactly, 0, COUNT(ladder));
    tcase_add_loop_test(tests, divides_exactly, 0, COUNT(divisions));
    tcase_add_test(tests, agrees_with_integer_arithmetic);
    tcase_add_loop_test(tests, has_a_kind_a_form_and_a_nearest_double, 0, COUNT(forms));
    tcase_add_test(tests, is_an_int64_only_if_whole_and_in_range);
    tcase_add_test(tests, what_is_beyond_reckoning_is_a_limit);
}
