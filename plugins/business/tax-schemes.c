/*
 * Each country's rules for its tax numbers. A rule gets capital letters and digits, without
 * separators or the country's prefix.
 */
#include "tax-schemes.h"

#include "business.h"

#include <string.h>

static enum tax_fit checked(bool right)
{
    return right ? TAX_RIGHT : TAX_WRONG_CHECK;
}

static bool is_zero(const char *digits, size_t count)
{
    return strspn(digits, "0") >= count;
}

/* Australian Business Number: with 1 taken from its first digit, it sums to 0 modulo 89. */
static enum tax_fit check_australia(const char *number)
{
    static const unsigned char weights[] = {10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19};
    if (!has_shape(number, "99999999999") || number_of(number, 2) < 11) {
        return TAX_WRONG_FORM;
    }
    return checked(weighted_sum(number, weights, sizeof weights) % 89 == weights[0]);
}

/*
 * Ten digits, of which the first is 0 or 1. Numbers from before 2005 are still written without
 * their leading zero. The check digits run from 01 to 97.
 */
static enum tax_fit check_belgium(const char *number)
{
    size_t size = strlen(number);
    bool is_current = has_shape(number, "9999999999") && number[0] <= '1';
    if (!(is_current || has_shape(number, "999999999")) || is_zero(number, size - 2)) {
        return TAX_WRONG_FORM;
    }
    return checked(number_of(number + size - 2, 2) == 97 - number_of(number, size - 2) % 97);
}

/* Whether the character at `index` checks those before it. Weights rise leftwards from 2. */
static bool brazil_digit_fits(const char *number, size_t index, unsigned highest_weight)
{
    unsigned sum = 0;
    unsigned weight = 2;
    for (size_t i = index; i > 0; i--) {
        sum += digit_value(number[i - 1]) * weight;
        weight = weight == highest_weight ? 2 : weight + 1;
    }
    return digit_value(number[index]) == (sum % 11 < 2 ? 0 : 11 - sum % 11);
}

/* A person's CPF or a company's CNPJ. Since July 2026 a CNPJ may hold letters, with A worth 17. */
static enum tax_fit check_brazil(const char *number)
{
    size_t size = strlen(number);
    bool is_person = has_shape(number, "99999999999");
    if (!(is_person || has_shape(number, "????????????99")) || is_zero(number, size)) {
        return TAX_WRONG_FORM;
    }
    unsigned highest_weight = is_person ? 11 : 9;
    return checked(brazil_digit_fits(number, size - 2, highest_weight) &&
                   brazil_digit_fits(number, size - 1, highest_weight));
}

/* ISO 7064, MOD 11,10. */
static enum tax_fit check_germany(const char *number)
{
    if (!has_shape(number, "999999999") || number[0] == '0') {
        return TAX_WRONG_FORM;
    }
    unsigned product = 10;
    for (size_t i = 0; i < 8; i++) {
        unsigned sum = (product + digit_value(number[i])) % 10;
        product = (sum == 0 ? 10 : sum) * 2 % 11;
    }
    return checked((product + digit_value(number[8])) % 10 == 1);
}

/* A person's number ends in a letter for its remainder modulo 23. */
static enum tax_fit check_spanish_person(const char *number, uint64_t leading_digit)
{
    uint64_t serial = leading_digit * 10000000 + number_of(number + 1, 7);
    return checked(number[8] == "TRWAGMYFPDXBNJZSQVHLCKE"[serial % 23]);
}

/* The first character tells a citizen (DNI), a foreigner (NIE), other people, or a company. */
static enum tax_fit check_spain(const char *number)
{
    if (!has_shape(number, "?9999999?")) {
        return TAX_WRONG_FORM;
    }
    if (is_digit(number[0])) {
        return check_spanish_person(number, digit_value(number[0]));
    }
    if (strchr("XYZ", number[0])) {
        return check_spanish_person(number, (uint64_t)(number[0] - 'X'));
    }
    if (strchr("KLM", number[0])) {
        return check_spanish_person(number, 0);
    }
    if (!strchr("ABCDEFGHJNPQRSUVW", number[0])) {
        return TAX_WRONG_FORM;
    }
    /* A company's Luhn digit may be written as a letter, with J for 0. */
    char digits[8];
    memcpy(digits, number + 1, sizeof digits);
    if (number[8] >= 'A' && number[8] <= 'J') {
        digits[7] = "1234567890"[number[8] - 'A'];
    }
    return checked(is_digit(digits[7]) && luhn_sum(digits, sizeof digits) == 0);
}

/* A key of two characters, then the company's SIREN. Monaco's start with 000 and are not Luhn. */
static enum tax_fit check_france(const char *number)
{
    static const char alphabet[] = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";
    if (!has_shape(number, "??999999999") || strpbrk(number, "IO")) {
        return TAX_WRONG_FORM;
    }
    if (!is_zero(number + 2, 3) && luhn_sum(number + 2, 9) != 0) {
        return TAX_WRONG_CHECK;
    }
    uint64_t siren = number_of(number + 2, 9);
    if (is_digit(number[0]) && is_digit(number[1])) {
        return checked(number_of(number, 2) == (12 + 3 * siren) % 97);
    }
    /* Keys with a letter are numbered in order, passing over those without. */
    uint64_t first = (uint64_t)(strchr(alphabet, number[0]) - alphabet);
    uint64_t second = (uint64_t)(strchr(alphabet, number[1]) - alphabet);
    uint64_t key = first < 10 ? first * 24 + second - 10 : first * 34 + second - 100;
    return checked((siren + key / 11 + 1) % 11 == key % 11);
}

/* Government departments have GD000 to GD499, and health authorities HA500 to HA999. */
static enum tax_fit check_british_authority(const char *number)
{
    bool is_long = has_shape(number, "??888899999");
    if (!is_long && !has_shape(number, "??999")) {
        return TAX_WRONG_FORM;
    }
    uint64_t serial = number_of(number + (is_long ? 6 : 2), 3);
    if (strncmp(number, serial < 500 ? "GD" : "HA", 2) != 0) {
        return TAX_WRONG_FORM;
    }
    return checked(!is_long || serial % 97 == number_of(number + 9, 2));
}

/* Nine digits, and three more for a branch. Newer series, from 100 on, shift the sum by 55. */
static enum tax_fit check_britain(const char *number)
{
    static const unsigned char weights[] = {8, 7, 6, 5, 4, 3, 2, 10, 1};
    if (!has_shape(number, "999999999") && !has_shape(number, "999999999999")) {
        return check_british_authority(number);
    }
    unsigned remainder = weighted_sum(number, weights, sizeof weights) % 97;
    bool shifted = remainder == 55 || remainder == 97 - 55;
    return checked(remainder == 0 || (shifted && number[0] != '0'));
}

/* Seven digits for the company, three for the tax office, and a Luhn digit. */
static enum tax_fit check_italy(const char *number)
{
    if (!has_shape(number, "99999999999") || is_zero(number, 7)) {
        return TAX_WRONG_FORM;
    }
    uint64_t office = number_of(number + 7, 3);
    bool is_special = office == 120 || office == 121 || office == 888 || office == 999;
    if (!is_special && (office < 1 || office > 100)) {
        return TAX_WRONG_FORM;
    }
    return checked(luhn_sum(number, 11) == 0);
}

/* A company's number is checked modulo 11; a sole trader's, since 2020, modulo 97 with its "NL". */
static enum tax_fit check_netherlands(const char *number)
{
    static const unsigned char weights[] = {9, 8, 7, 6, 5, 4, 3, 2};
    char padded[] = "000000000B00"; /* older numbers are written without their leading zeros */
    size_t size = strlen(number);
    if (size >= sizeof padded) {
        return TAX_WRONG_FORM;
    }
    memcpy(padded + strlen(padded) - size, number, size + 1);
    if (!has_shape(padded, "999999999B99") || is_zero(padded, 9) || is_zero(padded + 10, 2)) {
        return TAX_WRONG_FORM;
    }
    return checked(weighted_sum(padded, weights, sizeof weights) % 11 == digit_value(padded[8]) ||
                   extend_mod_97(extend_mod_97(0, "NL", 2), padded, strlen(padded)) == 1);
}

static enum tax_fit check_poland(const char *number)
{
    static const unsigned char weights[] = {6, 5, 7, 2, 3, 4, 5, 6, 7};
    if (!has_shape(number, "9999999999")) {
        return TAX_WRONG_FORM;
    }
    return checked(weighted_sum(number, weights, sizeof weights) % 11 == digit_value(number[9]));
}

/* An Employer Identification Number has no check digit, so its form is all there is to check. */
static enum tax_fit check_united_states(const char *number)
{
    return has_shape(number, "999999999") ? TAX_RIGHT : TAX_WRONG_FORM;
}

struct tax_scheme {
    const char *country;
    const char *prefixes; /* of two letters each */
    enum tax_fit (*check)(const char *number);
    bool hyphen_after_two; /* the only separator allowed */
};

static const struct tax_scheme schemes[] = {
    {"AU", "", check_australia, false},     {"BE", "BE", check_belgium, false},
    {"BR", "", check_brazil, false},        {"DE", "DE", check_germany, false},
    {"ES", "ES", check_spain, false},       {"FR", "FR", check_france, false},
    {"GB", "GBXI", check_britain, false},   {"IT", "IT", check_italy, false},
    {"NL", "NL", check_netherlands, false}, {"PL", "PL", check_poland, false},
    {"US", "", check_united_states, true},
};

const struct tax_scheme *find_tax_scheme(const voc_value *country)
{
    for (size_t i = 0; i < sizeof schemes / sizeof *schemes; i++) {
        if (voc_is_text(country, schemes[i].country)) {
            return &schemes[i];
        }
    }
    return NULL;
}

static const char *skip_prefix(const char *number, const char *prefixes)
{
    for (; *prefixes; prefixes += 2) {
        if (strncmp(number, prefixes, 2) == 0) {
            return number + 2;
        }
    }
    return number;
}

enum tax_fit check_tax_number(const struct tax_scheme *scheme, const voc_value *string)
{
    struct code number;
    if (!code_read(&number, string, " .-/")) {
        return TAX_WRONG_FORM;
    }
    if (scheme->hyphen_after_two) {
        bool has_hyphen = voc_size(string) > 2 && voc_text(string)[2] == '-';
        if (voc_size(string) != number.size + (has_hyphen ? 1 : 0)) {
            return TAX_WRONG_FORM;
        }
    }
    return scheme->check(skip_prefix(number.text, scheme->prefixes));
}
