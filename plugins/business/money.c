/* x-money: an amount with no more decimals than the currency beside it allows. */
#include "business.h"
#include "iso-4217.h"

/* The names of the two members. */
struct money {
    const voc_value *amount;
    const voc_value *currency;
};

static const voc_type money_type = {.size = sizeof(voc_type), .name = "money members"};

static const void *parse_money(voc_parser *parser, const voc_value *value)
{
    const voc_value *amount = voc_get(value, "amount");
    const voc_value *currency = voc_get(value, "currency");
    if (!amount || !currency || voc_size(value) != 2 || !voc_is(amount, VOC_TYPE_STRING) ||
        !voc_is(currency, VOC_TYPE_STRING)) {
        return voc_parse_error(parser, "must be an object with just \"amount\" and \"currency\", "
                                       "each the name of a member");
    }
    if (voc_equal(amount, currency)) {
        return voc_parse_error(parser, "must name different members as amount and currency");
    }
    struct money *money = voc_parse_alloc(parser, 1, sizeof *money);
    if (money) {
        *money = (struct money){amount, currency};
    }
    return money;
}

static const char *skip_digits(const char *at, const char *end)
{
    while (at < end && is_digit(*at)) {
        at++;
    }
    return at;
}

/* Counts the decimals of a string such as "-19.90", less trailing zeros. False for other text. */
static bool count_written_decimals(const voc_value *string, size_t *decimals)
{
    const char *start = voc_text(string);
    const char *end = start + voc_size(string);
    if (start < end && (*start == '-' || *start == '+')) {
        start++;
    }
    const char *point = skip_digits(start, end);
    if (point == start || point == end) {
        *decimals = 0;
        return point > start;
    }
    if (*point != '.' || point + 1 == end || skip_digits(point + 1, end) != end) {
        return false;
    }
    while (end[-1] == '0') {
        end--;
    }
    *decimals = (size_t)(end - point - 1);
    return true;
}

static bool check_amount(voc_context *context, const voc_value *amount,
                         const struct currency *currency)
{
    size_t decimals = 0;
    if (voc_is(amount, VOC_TYPE_NUMBER)) {
        decimals = voc_number_decimals(amount);
    } else if (!voc_is(amount, VOC_TYPE_STRING) || !count_written_decimals(amount, &decimals)) {
        give_text(context, "reason", "form");
        return voc_fail_at(context, amount, "expected an amount such as 19.99, found %s",
                           voc_show(context, amount));
    }
    if (currency->minor_units == NO_MINOR_UNITS || decimals <= (size_t)currency->minor_units) {
        return true;
    }
    give_text(context, "reason", "decimals");
    give_text(context, "currency", currency->code);
    give_limit(context, currency->minor_units);
    if (currency->minor_units == 0) {
        return voc_fail_at(context, amount, "expected a whole amount of %s, found %s",
                           currency->code, voc_show(context, amount));
    }
    return voc_fail_at(context, amount, "expected at most %d decimals for %s, found %s",
                       currency->minor_units, currency->code, voc_show(context, amount));
}

static bool validate_money(voc_context *context, const voc_value *instance, const void *data)
{
    const struct money *money = data;
    const voc_value *amount = voc_find(instance, money->amount);
    const voc_value *code = voc_find(instance, money->currency);
    if (!amount || !code) {
        return true; /* whether they must be there is for `required` to say */
    }
    const struct currency *currency = voc_is(code, VOC_TYPE_STRING) ? find_currency(code) : NULL;
    return currency ? check_amount(context, amount, currency) : fail_currency(context, code);
}

const voc_keyword money_keyword =
    VOC_KEYWORD("x-money", .scope = VOC_TYPE_OBJECT, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_STRICT, .type = &money_type, .parse = parse_money,
                .validate = validate_money);
