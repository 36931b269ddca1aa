/* x-iban: an international bank account number, by its country's length and by mod 97. */
#include "business.h"

#include <stdlib.h>
#include <string.h>

/* An IBAN begins with a country and two check digits. */
enum { COUNTRY_SIZE = 2, HEAD_SIZE = 4 };

/* The countries of the IBAN registry's release 101, in alphabetical order for bsearch(). */
static const struct country {
    char code[COUNTRY_SIZE + 1];
    unsigned char length;
} countries[] = {
    {"AD", 24}, {"AE", 23}, {"AL", 28}, {"AT", 20}, {"AZ", 28}, {"BA", 20}, {"BE", 16}, {"BG", 22},
    {"BH", 22}, {"BI", 27}, {"BR", 29}, {"BY", 28}, {"CH", 21}, {"CR", 22}, {"CY", 28}, {"CZ", 24},
    {"DE", 22}, {"DJ", 27}, {"DK", 18}, {"DO", 28}, {"EE", 20}, {"EG", 29}, {"ES", 24}, {"FI", 18},
    {"FK", 18}, {"FO", 18}, {"FR", 27}, {"GB", 22}, {"GE", 22}, {"GI", 23}, {"GL", 18}, {"GR", 27},
    {"GT", 28}, {"HN", 28}, {"HR", 21}, {"HU", 28}, {"IE", 22}, {"IL", 23}, {"IQ", 23}, {"IS", 26},
    {"IT", 27}, {"JO", 30}, {"KW", 30}, {"KZ", 20}, {"LB", 28}, {"LC", 32}, {"LI", 21}, {"LT", 20},
    {"LU", 20}, {"LV", 21}, {"LY", 25}, {"MC", 27}, {"MD", 24}, {"ME", 22}, {"MK", 19}, {"MN", 20},
    {"MR", 27}, {"MT", 31}, {"MU", 30}, {"NI", 28}, {"NL", 18}, {"NO", 15}, {"OM", 23}, {"PK", 24},
    {"PL", 28}, {"PS", 29}, {"PT", 25}, {"QA", 29}, {"RO", 24}, {"RS", 22}, {"RU", 33}, {"SA", 24},
    {"SC", 31}, {"SD", 18}, {"SE", 24}, {"SI", 19}, {"SK", 24}, {"SM", 27}, {"SO", 23}, {"ST", 25},
    {"SV", 28}, {"TL", 23}, {"TN", 24}, {"TR", 26}, {"UA", 29}, {"VA", 22}, {"VG", 24}, {"XK", 20},
    {"YE", 30},
};

static const voc_type countries_type = {.size = sizeof(voc_type), .name = "IBAN countries"};

static int compare_code(const void *code, const void *country)
{
    return memcmp(code, ((const struct country *)country)->code, COUNTRY_SIZE);
}

static const struct country *find_country(const char *code)
{
    return bsearch(code, countries, sizeof countries / sizeof *countries, sizeof *countries,
                   compare_code);
}

static bool is_country(const voc_value *name)
{
    return voc_size(name) == COUNTRY_SIZE && find_country(voc_text(name));
}

static const void *parse_iban(voc_parser *parser, const voc_value *value)
{
    static const struct catalogue catalogue = {"the code of a country with IBANs", is_country};
    return parse_all_or_choices(parser, value, &catalogue);
}

static bool validate_iban(voc_context *context, const voc_value *instance, const void *data)
{
    const struct choices *allowed = data;
    struct code iban;
    if (!code_read(&iban, instance, " ") || !is_digit(iban.text[2]) || !is_digit(iban.text[3])) {
        give_text(context, "reason", "form");
        return voc_fail(context,
                        "expected an IBAN (a country code, two check digits and up to 30 "
                        "letters and digits), found %s",
                        voc_show(context, instance));
    }
    const struct country *country = find_country(iban.text);
    if (!country) {
        give_text(context, "reason", "country");
        const voc_value code = voc_make_string(iban.text, COUNTRY_SIZE);
        voc_parameter(context, "country", &code);
        return voc_fail(context,
                        "expected an IBAN, found the country code \"%.2s\", which has none",
                        iban.text);
    }
    if (!choices_allow(allowed, country->code)) {
        give_text(context, "reason", "country");
        give_text(context, "country", country->code);
        give_names(context, "allowedValues", allowed->names);
        return voc_fail(context, "expected an IBAN from %s, found one from \"%s\"",
                        voc_show_set(context, allowed->names), country->code);
    }
    if (iban.size != country->length) {
        give_text(context, "reason", "length");
        give_text(context, "country", country->code);
        give_limit(context, country->length);
        return voc_fail(context, "expected %d characters in an IBAN from \"%s\", found %zu",
                        country->length, country->code, iban.size);
    }
    unsigned account = extend_mod_97(0, iban.text + HEAD_SIZE, iban.size - HEAD_SIZE);
    /* 00, 01 and 99 leave the same remainders as 97, 98 and 02, but are never issued. */
    uint64_t check = number_of(iban.text + COUNTRY_SIZE, 2);
    if (check < 2 || check > 98 || extend_mod_97(account, iban.text, HEAD_SIZE) != 1) {
        give_text(context, "reason", "checkDigits");
        return voc_fail(context, "expected an IBAN, found one whose check digits are wrong");
    }
    return true;
}

const voc_keyword iban_keyword =
    VOC_KEYWORD("x-iban", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_STRICT, .type = &countries_type, .parse = parse_iban,
                .validate = validate_iban);
