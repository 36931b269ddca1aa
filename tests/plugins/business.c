/* The business vocabulary: verdicts, messages, annotations and the values that it refuses. */
#include "registry/fixture.h"

#include <stdlib.h>
#include <string.h>

static void use_business(void)
{
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    extend_default("2020-12", "https://example.com/vocabs/business/v1");
}

#define CARD "{'x-credit-card': true}"
#define ANY_DIGIT "{'x-credit-card': {'luhnCheck': false}}"
#define CURRENCY "{'x-currency': true}"
#define IBAN "{'x-iban': true}"
#define MONEY "{'x-money': {'amount': 'a', 'currency': 'c'}}"
#define TAX(countries) "{'x-tax-id': " countries "}"

static const struct {
    const char *schema;
    const char *instance;
    const char *complaint; /* NULL if it is valid */
} instances[] = {
    {CARD, "'4111 1111-1111 1111'", NULL},
    {CARD, "'4111111111111112'", "check digit"},
    {CARD, "'4111.1111.1111.1111'", "spaces or hyphens"},
    {CARD, "'4111111111111111\\u0000'", "spaces or hyphens"},
    {CARD, "'411111111111111O'", "digits"},
    {CARD, "''", "13 to 19 digits"},
    {CARD, "'41111111111111111111111111111111111111111111'", "13 to 19 digits"},
    {CARD, "'411111111111116'", "15 digits"},
    {CARD, "'9111111111111110'", "no known provider"},
    {CARD, "4111111111111112", NULL},
    {ANY_DIGIT, "'4111111111111112'", NULL},
    {"{'x-credit-card': {}}", "'4111111111111112'", "check digit"},
    {"{'x-credit-card': {'provider': 'amex'}}", "'3782 822463 10005'", NULL},
    {"{'x-credit-card': {'provider': ['amex', 'jcb']}}", "'4111111111111111'", "from \"visa\""},
    {"{'x-credit-card': {'provider': 'discover'}}", "'6221260000000000'", NULL},
    {TAX("'DE'"), "'DE 136 695 976'", NULL},
    {TAX("'DE'"), "'136695977'", "check digits"},
    {TAX("'DE'"), "'FR136695976'", "form"},
    {TAX("['DE', 'FR']"), "'FR40303265045'", NULL},
    {TAX("'BE'"), "'BE 0428.759.497'", NULL},
    {TAX("'BE'"), "'0428759400'", "check digits"},
    {TAX("'BE'"), "'6118452766'", "form"},
    {TAX("'DE'"), "'136_695_976'", "form"},
    {TAX("'ES'"), "'I58818501'", "form"},
    {TAX("'BR'"), "'390.533.447-05'", NULL},
    {TAX("'BR'"), "'12.ABC.345/01DE-35'", NULL},
    {TAX("'BR'"), "'12.ABC.345/01DF-35'", "check digits"},
    {TAX("'US'"), "'12-3456789'", NULL},
    {TAX("'US'"), "'123456789'", NULL},
    {TAX("'US'"), "'123-45-6789'", "form"},
    {TAX("['AU', 'BE', 'BR', 'DE', 'ES', 'FR', 'GB', 'IT', 'NL', 'PL', 'US']"), "''", "form"},
    {CURRENCY, "'XCG'", NULL},
    {CURRENCY, "'eur'", "ISO 4217"},
    {CURRENCY, "'EUR\\u0000'", "ISO 4217"},
    {CURRENCY, "'HRK'", "\"EUR\" has replaced"},
    {"{'x-currency': ['EUR', 'USD']}", "'USD'", NULL},
    {"{'x-currency': ['EUR', 'USD']}", "'GBP'", "\"EUR\" or \"USD\""},
    {IBAN, "'DE89 3704 0044 0532 0130 00'", NULL},
    {IBAN, "'DE02370400445238462520'", NULL},
    {IBAN, "'DE99370400445238462520'", "check digits"},
    {IBAN, "'DE98370400440532013032'", NULL},
    {IBAN, "'DE01370400440532013032'", "check digits"},
    {IBAN, "'DE00370400440532013050'", "check digits"},
    {IBAN, "'DE88370400440532013000'", "check digits"},
    {IBAN, "'DE8937040044053201300'", "22 characters"},
    {IBAN, "'US89370400440532013000'", "\"US\""},
    {IBAN, "'DE89-3704-0044-0532-0130-00'", "letters and digits"},
    {IBAN, "'D'", "country code"},
    {IBAN, "'FK88SC123456789012'", NULL},
    {IBAN, "'HN88CABF00000000000250005469'", NULL},
    {IBAN, "'MN121234123456789123'", NULL},
    {IBAN, "'NI45BAPR00000013000003558124'", NULL},
    {IBAN, "'OM810180000001299123456'", NULL},
    {IBAN, "'SO211000001001000100141'", NULL},
    {IBAN, "'YE15CBYE0001018861234567891234'", NULL},
    {"{'x-iban': ['GB']}", "'GB82WEST12345698765432'", NULL},
    {"{'x-iban': ['GB']}", "'DE89370400440532013000'", "from \"GB\""},
    {MONEY, "{'a': 19.99, 'c': 'EUR'}", NULL},
    {MONEY, "{'a': 19.990, 'c': 'EUR'}", NULL},
    {MONEY, "{'a': 19.999, 'c': 'EUR'}", "at most 2 decimals for EUR"},
    {MONEY, "{'a': 0.10000000000000000001, 'c': 'EUR'}", "at most 2"},
    {MONEY, "{'a': 1e-3, 'c': 'KWD'}", NULL},
    {MONEY, "{'a': 1e-400, 'c': 'KWD'}", "at most 3"},
    {MONEY, "{'a': 1.5e1, 'c': 'JPY'}", NULL},
    {MONEY, "{'a': 1.5, 'c': 'JPY'}", "whole amount of JPY"},
    {MONEY, "{'a': 0.123456789, 'c': 'XAU'}", NULL},
    {MONEY, "{'a': '-19.900', 'c': 'EUR'}", NULL},
    {MONEY, "{'a': '100.00', 'c': 'JPY'}", NULL},
    {MONEY, "{'a': '19.999', 'c': 'EUR'}", "at most 2"},
    {MONEY, "{'a': '19,99', 'c': 'EUR'}", "an amount"},
    {MONEY, "{'a': '19.', 'c': 'EUR'}", "an amount"},
    {MONEY, "{'a': '', 'c': 'EUR'}", "an amount"},
    {MONEY, "{'a': [], 'c': 'EUR'}", "an amount"},
    {MONEY, "{'a': 1, 'c': 'EURO'}", "ISO 4217"},
    {MONEY, "{'a': 1, 'c': 978}", "ISO 4217"},
    {MONEY, "{'a': 1.2345}", NULL},
    {MONEY, "{'c': 'EUR'}", NULL},
};

START_TEST(an_instance_passes_or_is_told_why_not)
{
    const char *complaint = instances[_i].complaint;
    ck_assert_msg(accepts(instances[_i].schema, instances[_i].instance) == !complaint, "%s",
                  instances[_i].instance);
    if (complaint) {
        const voc_result *result = explain(instances[_i].schema, instances[_i].instance);
        assert_contains(voc_result_failure_at(result, 0)->message, complaint);
    }
}
END_TEST

/* Both ends of every range, and the prefixes just outside. */
static const struct {
    const char *provider; /* "" for none */
    const char *prefixes;
    int shortest, longest;
} ranges[] = {
    {"\"mastercard\"", "51 55 2221 2720", 16, 16},
    {"\"amex\"", "34 37", 15, 15},
    {"\"discover\"", "6011 644 649 65", 16, 19},
    {"\"jcb\"", "3528 3589", 16, 19},
    {"\"diners\"", "300 305 3095 36 38 39", 14, 19},
    {"\"unionpay\"", "62 622126 629 8100 8171", 14, 19},
    {"", "0 1 2220 2721 306 3094 33 3527 3590 50 56 6010 6012 61 63 643 66 8099 8172", 13, 19},
};

static const char *provider_of(const char *prefix, int length)
{
    int size = (int)strcspn(prefix, " ");
    const char *number = json("'%.*s%0*d'", size, prefix, length - size, 0);
    return annotation_of(explain(ANY_DIGIT, number), "x-credit-card");
}

START_TEST(prefix_and_length_give_the_provider)
{
    for (const char *prefix = ranges[_i].prefixes; prefix; prefix = strchr(prefix, ' ')) {
        prefix += *prefix == ' ';
        ck_assert_str_eq(provider_of(prefix, ranges[_i].shortest - 1), "");
        ck_assert_str_eq(provider_of(prefix, ranges[_i].shortest), ranges[_i].provider);
        ck_assert_str_eq(provider_of(prefix, ranges[_i].longest), ranges[_i].provider);
        ck_assert_str_eq(provider_of(prefix, ranges[_i].longest + 1), "");
    }
}
END_TEST

START_TEST(visa_has_four_lengths)
{
    for (int length = 12; length <= 20; length++) {
        bool exists = length == 13 || length == 16 || length == 18 || length == 19;
        ck_assert_str_eq(provider_of("4", length), exists ? "\"visa\"" : "");
    }
}
END_TEST

START_TEST(a_currency_is_annotated_with_its_minor_units)
{
    static const char *const units[][2] = {
        {"'JPY'", "0"}, {"'EUR'", "2"}, {"'BHD'", "3"}, {"'CLF'", "4"}, {"'XAU'", "null"}};
    for (int i = 0; i < COUNT(units); i++) {
        ck_assert_str_eq(annotation_of(explain(CURRENCY, units[i][0]), "x-currency"), units[i][1]);
    }
}
END_TEST

START_TEST(money_points_at_the_member_at_fault)
{
    const voc_result *result = explain(MONEY, "{'a': 1.5, 'c': 'JPY'}");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/a");
    result = explain(MONEY, "{'a': 1.5, 'c': 'YEN'}");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/c");
}
END_TEST

static const char *const bad_values[][2] = {
    {"x-credit-card", "false"},
    {"x-credit-card", "'visa'"},
    {"x-credit-card", "{'provider': 'vista'}"},
    {"x-credit-card", "{'provider': []}"},
    {"x-credit-card", "{'provider': ['visa', 4]}"},
    {"x-credit-card", "{'providers': 'visa'}"},
    {"x-credit-card", "{'luhnCheck': 'yes'}"},
    {"x-tax-id", "true"},
    {"x-tax-id", "'de'"},
    {"x-tax-id", "['DE', 'ZZ']"},
    {"x-tax-id", "[]"},
    {"x-currency", "false"},
    {"x-currency", "'EUR'"},
    {"x-currency", "['EURO']"},
    {"x-currency", "[['EUR']]"},
    {"x-iban", "null"},
    {"x-iban", "['US']"},
    {"x-iban", "['D']"},
    {"x-money", "true"},
    {"x-money", "{'amount': 'a'}"},
    {"x-money", "{'amount': 'a', 'currency': 1}"},
    {"x-money", "{'amount': 'a', 'currency': 'a'}"},
    {"x-money", "{'amount': 'a', 'currency': 'c', 'scale': 2}"},
};

START_TEST(a_bad_value_is_a_parse_error)
{
    const char *keyword = bad_values[_i][0];
    for (int skip = 0; skip < 2; skip++) {
        voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, skip);
        ck_assert_ptr_null(try_compile(json("{'%s': %s}", keyword, bad_values[_i][1])));
        assert_error(VOC_ERROR_KEYWORD_PARSE, keyword);
    }
}
END_TEST

START_TEST(the_meta_schema_sees_a_bad_value_that_nothing_uses)
{
    ck_assert_ptr_null(try_compile("{'$defs': {'unused': {'x-money': true}}}"));
    ck_assert_str_eq(error.pointer, "/$defs/unused/x-money");
}
END_TEST

START_TEST(every_scope_is_strict)
{
    static const char *const schemas[] = {CARD, CURRENCY, IBAN, MONEY, "{'x-tax-id': 'DE'}"};
    for (int i = 0; i < COUNT(schemas); i++) {
        ck_assert_ptr_null(try_compile(json("{'type': 'number', %s", schemas[i] + 1)));
        assert_error(VOC_ERROR_INVALID_SCOPE, "x-");
    }
}
END_TEST

static const char *const redactions[][2] = {
    {"4111111111111111", "************1111"},
    {"card 3782-822463-10005.", "card ****-******-*0005."},
    {"id=0104111111111111112;", "id=010************1112;"},
    {"4111 1111 1111 1111 5555 5555 5555 4444", "**** **** **** **** **** **** **** 4444"},
    {"411111111111 at 1700000000000, 2024-01-31", "411111111111 at 1700000000000, 2024-01-31"},
};

START_TEST(redacting_masks_what_could_be_a_card_number)
{
    voc_schema *schema = try_compile(CARD);
    ck_assert(voc_schema_is_sensitive(schema));
    char *text = strdup(redactions[_i][0]);
    voc_schema_redact(schema, text, strlen(text));
    ck_assert_str_eq(text, redactions[_i][1]);
    free(text);
    voc_schema_free(schema);
}
END_TEST

static const struct {
    const char *schema, *instance, *parameters;
} reasons[] = {
    {CARD, "'4111111111111112'", "{'reason':'checkDigits'}"},
    {CARD, "'411111111111116'", "{'reason':'length','provider':'visa'}"},
    {CARD, "'9111111111111110'", "{'reason':'provider'}"},
    {"{'x-credit-card': {'provider': 'amex'}}", "'4111111111111111'",
     "{'reason':'provider','allowedValues':['amex'],'provider':'visa'}"},
    {IBAN, "'x'", "{'reason':'form'}"},
    {IBAN, "'US12345678'", "{'reason':'country','country':'US'}"},
    {IBAN, "'DE8937040044'", "{'reason':'length','country':'DE','limit':22}"},
    {TAX("'DE'"), "'136695977'", "{'reason':'checkDigits','countries':['DE']}"},
    {CURRENCY, "'HRK'", "{'reason':'currency','successor':'EUR'}"},
    {"{'x-currency': ['EUR']}", "'USD'", "{'reason':'currency','allowedValues':['EUR']}"},
    {MONEY, "{'a': 1.5, 'c': 'JPY'}", "{'reason':'decimals','currency':'JPY','limit':0}"},
};

START_TEST(a_failure_gives_its_reason_as_parameters)
{
    const voc_result *result = explain(reasons[_i].schema, reasons[_i].instance);
    char text[100];
    voc_print(voc_result_failure_at(result, 0)->parameters, text, sizeof text);
    ck_assert_str_eq(text, json("%s", reasons[_i].parameters));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("business");
    TCase *tests = registry_case(suite, "keywords");
    tcase_add_checked_fixture(tests, use_business, NULL);
    tcase_add_loop_test(tests, an_instance_passes_or_is_told_why_not, 0, COUNT(instances));
    tcase_add_loop_test(tests, prefix_and_length_give_the_provider, 0, COUNT(ranges));
    tcase_add_test(tests, visa_has_four_lengths);
    tcase_add_test(tests, a_currency_is_annotated_with_its_minor_units);
    tcase_add_test(tests, money_points_at_the_member_at_fault);
    tcase_add_loop_test(tests, a_bad_value_is_a_parse_error, 0, COUNT(bad_values));
    tcase_add_test(tests, the_meta_schema_sees_a_bad_value_that_nothing_uses);
    tcase_add_test(tests, every_scope_is_strict);
    tcase_add_loop_test(tests, redacting_masks_what_could_be_a_card_number, 0, COUNT(redactions));
    tcase_add_loop_test(tests, a_failure_gives_its_reason_as_parameters, 0, COUNT(reasons));
    return suite;
}
