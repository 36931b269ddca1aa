/* x-credit-card: a payment card's number, by its provider's prefixes and lengths and by Luhn. */
#include "business.h"

#include <string.h>

enum { SHORTEST_CARD = 13, LONGEST_CARD = 19, DIGITS_LEFT_SHOWING = 4 };

#define LENGTH(digits) (1U << (digits))
#define LENGTHS_FROM(digits) (LENGTH(LONGEST_CARD + 1) - LENGTH(digits))

/* Where two providers share a range, the first that the schema allows is the card's. */
static const struct range {
    const char *provider;
    const char *first; /* prefixes of the same size */
    const char *last;
    unsigned lengths;
} ranges[] = {
    {"visa", "4", "4", LENGTH(13) | LENGTH(16) | LENGTHS_FROM(18)},
    {"mastercard", "51", "55", LENGTH(16)},
    {"mastercard", "2221", "2720", LENGTH(16)},
    {"amex", "34", "34", LENGTH(15)},
    {"amex", "37", "37", LENGTH(15)},
    {"unionpay", "62", "62", LENGTHS_FROM(14)},
    {"unionpay", "8100", "8171", LENGTHS_FROM(14)},
    {"discover", "6011", "6011", LENGTHS_FROM(16)},
    {"discover", "622126", "622925", LENGTHS_FROM(16)},
    {"discover", "644", "659", LENGTHS_FROM(16)},
    {"jcb", "3528", "3589", LENGTHS_FROM(16)},
    {"diners", "300", "305", LENGTHS_FROM(14)},
    {"diners", "3095", "3095", LENGTHS_FROM(14)},
    {"diners", "36", "36", LENGTHS_FROM(14)},
    {"diners", "38", "39", LENGTHS_FROM(14)},
};
enum { RANGE_COUNT = sizeof ranges / sizeof *ranges };

static const struct choices any_provider = {NULL};

struct card_rule {
    const struct choices *providers;
    bool luhn;
};

static const voc_type card_rule_type = {.size = sizeof(voc_type), .name = "card rule"};

static bool is_provider(const voc_value *name)
{
    for (size_t i = 0; i < RANGE_COUNT; i++) {
        if (voc_is_text(name, ranges[i].provider)) {
            return true;
        }
    }
    return false;
}

static const struct catalogue providers = {
    "a provider (visa, mastercard, amex, discover, jcb, diners or unionpay)", is_provider};

static const void *parse_card(voc_parser *parser, const voc_value *value)
{
    const voc_value *provider = voc_get(value, "provider");
    const voc_value *luhn = voc_get(value, "luhnCheck");
    size_t known = (provider ? 1U : 0U) + (luhn ? 1U : 0U);
    if (!voc_is_true(value) && !(voc_is(value, VOC_TYPE_OBJECT) && voc_size(value) == known)) {
        return voc_parse_error(parser, "must be true, or an object with no members but "
                                       "\"provider\" and \"luhnCheck\"");
    }
    if (luhn && !voc_is(luhn, VOC_TYPE_BOOLEAN)) {
        return voc_parse_error(parser, "must have true or false as its \"luhnCheck\"");
    }
    struct card_rule *rule = voc_parse_alloc(parser, 1, sizeof *rule);
    if (rule) {
        rule->providers = provider ? parse_choices(parser, provider, &providers) : &any_provider;
        rule->luhn = !luhn || voc_is_true(luhn);
    }
    return rule;
}

static bool read_card(struct code *number, const voc_value *instance)
{
    return code_read(number, instance, " -") && number->size >= SHORTEST_CARD &&
           number->size <= LONGEST_CARD && strspn(number->text, "0123456789") == number->size;
}

static const struct range *find_range(const struct code *number, const struct choices *allowed)
{
    for (const struct range *range = ranges; range < ranges + RANGE_COUNT; range++) {
        size_t size = strlen(range->first);
        if (memcmp(number->text, range->first, size) >= 0 &&
            memcmp(number->text, range->last, size) <= 0 &&
            choices_allow(allowed, range->provider)) {
            return range;
        }
    }
    return NULL;
}

static bool fail_provider(voc_context *context, const struct code *number,
                          const struct choices *allowed)
{
    const struct range *range = find_range(number, &any_provider);
    give_text(context, "reason", "provider");
    give_names(context, "allowedValues", allowed->names);
    if (!range) {
        return voc_fail(context, "expected a card number, found a prefix of no known provider");
    }
    give_text(context, "provider", range->provider);
    return voc_fail(context, "expected a card from %s, found one from \"%s\"",
                    voc_show_set(context, allowed->names), range->provider);
}

/* No message here quotes the number, not even masked. */
static bool validate_card(voc_context *context, const voc_value *instance, const void *data)
{
    const struct card_rule *rule = data;
    struct code number;
    if (!read_card(&number, instance)) {
        give_text(context, "reason", "form");
        return voc_fail(context,
                        "expected a card number: %d to %d digits, with only spaces or hyphens "
                        "between them",
                        SHORTEST_CARD, LONGEST_CARD);
    }
    const struct range *range = find_range(&number, rule->providers);
    if (!range) {
        return fail_provider(context, &number, rule->providers);
    }
    if (!(range->lengths & LENGTH(number.size))) {
        give_text(context, "reason", "length");
        give_text(context, "provider", range->provider);
        return voc_fail(context, "expected a card number, found %zu digits, which no %s card has",
                        number.size, range->provider);
    }
    if (rule->luhn && luhn_sum(number.text, number.size) != 0) {
        give_text(context, "reason", "checkDigits");
        return voc_fail(context, "expected a card number, found one whose check digit is wrong");
    }
    return true;
}

static void annotate_card(voc_context *context, const voc_value *instance, const void *data)
{
    const struct card_rule *rule = data;
    struct code number;
    const struct range *range =
        read_card(&number, instance) ? find_range(&number, rule->providers) : NULL;
    if (range) {
        voc_value provider = voc_make_string(range->provider, strlen(range->provider));
        voc_annotate(context, &provider);
    }
}

/*
 * Masks a run of digits from the first that could begin a card number. Check digits and exact
 * prefixes play no part, because a mistyped number gives away nearly as much as a right one.
 */
static void mask_run(char *run, size_t digits)
{
    bool masking = false;
    for (; digits > DIGITS_LEFT_SHOWING; run++) {
        if (is_digit(*run)) {
            masking = masking || (digits >= SHORTEST_CARD && strchr("234568", *run));
            if (masking) {
                *run = '*';
            }
            digits--;
        }
    }
}

static void redact_cards(char *text, size_t size)
{
    size_t start = 0;
    size_t digits = 0;
    for (size_t i = 0; i < size; i++) {
        if (is_digit(text[i])) {
            digits++;
        } else if (text[i] != ' ' && text[i] != '-' && text[i] != '.') {
            mask_run(text + start, digits);
            start = i + 1;
            digits = 0;
        }
    }
    mask_run(text + start, digits);
}

const voc_keyword credit_card_keyword =
    VOC_KEYWORD("x-credit-card", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_STRICT | VOC_KEYWORD_SENSITIVE, .type = &card_rule_type,
                .parse = parse_card, .validate = validate_card, .annotate = annotate_card,
                .redact = redact_cards);
