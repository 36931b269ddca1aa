/* The currencies of ISO 4217: its list of current codes, as it stood in 2026. */
#include "iso-4217.h"

#include "business.h"

#include <stdlib.h>
#include <string.h>

enum { CODE_SIZE = 3, NONE = NO_MINOR_UNITS };

/* In alphabetical order, for bsearch(). */
static const struct currency currencies[] = {
    {"AED", 2},    {"AFN", 2},    {"ALL", 2},    {"AMD", 2},    {"AOA", 2},    {"ARS", 2},
    {"AUD", 2},    {"AWG", 2},    {"AZN", 2},    {"BAM", 2},    {"BBD", 2},    {"BDT", 2},
    {"BHD", 3},    {"BIF", 0},    {"BMD", 2},    {"BND", 2},    {"BOB", 2},    {"BOV", 2},
    {"BRL", 2},    {"BSD", 2},    {"BTN", 2},    {"BWP", 2},    {"BYN", 2},    {"BZD", 2},
    {"CAD", 2},    {"CDF", 2},    {"CHE", 2},    {"CHF", 2},    {"CHW", 2},    {"CLF", 4},
    {"CLP", 0},    {"CNY", 2},    {"COP", 2},    {"COU", 2},    {"CRC", 2},    {"CUP", 2},
    {"CVE", 2},    {"CZK", 2},    {"DJF", 0},    {"DKK", 2},    {"DOP", 2},    {"DZD", 2},
    {"EGP", 2},    {"ERN", 2},    {"ETB", 2},    {"EUR", 2},    {"FJD", 2},    {"FKP", 2},
    {"GBP", 2},    {"GEL", 2},    {"GHS", 2},    {"GIP", 2},    {"GMD", 2},    {"GNF", 0},
    {"GTQ", 2},    {"GYD", 2},    {"HKD", 2},    {"HNL", 2},    {"HTG", 2},    {"HUF", 2},
    {"IDR", 2},    {"ILS", 2},    {"INR", 2},    {"IQD", 3},    {"IRR", 2},    {"ISK", 0},
    {"JMD", 2},    {"JOD", 3},    {"JPY", 0},    {"KES", 2},    {"KGS", 2},    {"KHR", 2},
    {"KMF", 0},    {"KPW", 2},    {"KRW", 0},    {"KWD", 3},    {"KYD", 2},    {"KZT", 2},
    {"LAK", 2},    {"LBP", 2},    {"LKR", 2},    {"LRD", 2},    {"LSL", 2},    {"LYD", 3},
    {"MAD", 2},    {"MDL", 2},    {"MGA", 2},    {"MKD", 2},    {"MMK", 2},    {"MNT", 2},
    {"MOP", 2},    {"MRU", 2},    {"MUR", 2},    {"MVR", 2},    {"MWK", 2},    {"MXN", 2},
    {"MXV", 2},    {"MYR", 2},    {"MZN", 2},    {"NAD", 2},    {"NGN", 2},    {"NIO", 2},
    {"NOK", 2},    {"NPR", 2},    {"NZD", 2},    {"OMR", 3},    {"PAB", 2},    {"PEN", 2},
    {"PGK", 2},    {"PHP", 2},    {"PKR", 2},    {"PLN", 2},    {"PYG", 0},    {"QAR", 2},
    {"RON", 2},    {"RSD", 2},    {"RUB", 2},    {"RWF", 0},    {"SAR", 2},    {"SBD", 2},
    {"SCR", 2},    {"SDG", 2},    {"SEK", 2},    {"SGD", 2},    {"SHP", 2},    {"SLE", 2},
    {"SOS", 2},    {"SRD", 2},    {"SSP", 2},    {"STN", 2},    {"SVC", 2},    {"SYP", 2},
    {"SZL", 2},    {"THB", 2},    {"TJS", 2},    {"TMT", 2},    {"TND", 3},    {"TOP", 2},
    {"TRY", 2},    {"TTD", 2},    {"TWD", 2},    {"TZS", 2},    {"UAH", 2},    {"UGX", 0},
    {"USD", 2},    {"USN", 2},    {"UYI", 0},    {"UYU", 2},    {"UYW", 4},    {"UZS", 2},
    {"VED", 2},    {"VES", 2},    {"VND", 0},    {"VUV", 0},    {"WST", 2},    {"XAD", 2},
    {"XAF", 0},    {"XAG", NONE}, {"XAU", NONE}, {"XBA", NONE}, {"XBB", NONE}, {"XBC", NONE},
    {"XBD", NONE}, {"XCD", 2},    {"XCG", 2},    {"XDR", NONE}, {"XOF", 0},    {"XPD", NONE},
    {"XPF", 0},    {"XPT", NONE}, {"XSU", NONE}, {"XTS", NONE}, {"XUA", NONE}, {"XXX", NONE},
    {"YER", 2},    {"ZAR", 2},    {"ZMW", 2},    {"ZWG", 2},
};

/* Codes withdrawn lately, which data still holds. */
static const struct {
    const char *code;
    const char *successor;
} withdrawn[] = {
    {"ANG", "XCG"}, {"BGN", "EUR"}, {"CUC", "CUP"}, {"HRK", "EUR"}, {"SLL", "SLE"}, {"ZWL", "ZWG"},
};

static int compare_code(const void *code, const void *currency)
{
    return memcmp(code, ((const struct currency *)currency)->code, CODE_SIZE);
}

const struct currency *find_currency(const voc_value *code)
{
    if (voc_size(code) != CODE_SIZE) {
        return NULL;
    }
    return bsearch(voc_text(code), currencies, sizeof currencies / sizeof *currencies,
                   sizeof *currencies, compare_code);
}

bool fail_currency(voc_context *context, const voc_value *code)
{
    give_text(context, "reason", "currency");
    for (size_t i = 0; i < sizeof withdrawn / sizeof *withdrawn; i++) {
        if (voc_is_text(code, withdrawn[i].code)) {
            give_text(context, "successor", withdrawn[i].successor);
            return voc_fail_at(context, code,
                               "expected a currency in use, found %s, which \"%s\" has replaced",
                               voc_show(context, code), withdrawn[i].successor);
        }
    }
    return voc_fail_at(context, code,
                       "expected an ISO 4217 currency code such as \"EUR\", found %s",
                       voc_show(context, code));
}
