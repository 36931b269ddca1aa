/* x-tax-id: the tax number of one of the countries named. */
#include "business.h"
#include "tax-schemes.h"

static const voc_type countries_type = {.size = sizeof(voc_type), .name = "tax countries"};

static bool is_country(const voc_value *name)
{
    return find_tax_scheme(name) != NULL;
}

static const void *parse_tax_id(voc_parser *parser, const voc_value *value)
{
    static const struct catalogue catalogue = {
        "a supported country (AU, BE, BR, DE, ES, FR, GB, IT, NL, PL or US)", is_country};
    return parse_choices(parser, value, &catalogue);
}

static bool validate_tax_id(voc_context *context, const voc_value *instance, const void *data)
{
    const voc_set *countries = ((const struct choices *)data)->names;
    bool has_form = false;
    for (size_t i = 0; i < voc_set_size(countries); i++) {
        enum tax_fit fit = check_tax_number(find_tax_scheme(voc_set_at(countries, i)), instance);
        if (fit == TAX_RIGHT) {
            return true;
        }
        has_form = has_form || fit == TAX_WRONG_CHECK;
        if (!voc_spend(context, voc_size(instance))) {
            return false;
        }
    }
    give_text(context, "reason", has_form ? "checkDigits" : "form");
    give_names(context, "countries", countries);
    return voc_fail(context, "expected a tax number from %s, found %s, whose %s",
                    voc_show_set(context, countries), voc_show(context, instance),
                    has_form ? "check digits are wrong" : "form is wrong");
}

const voc_keyword tax_id_keyword =
    VOC_KEYWORD("x-tax-id", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_STRICT, .type = &countries_type, .parse = parse_tax_id,
                .validate = validate_tax_id);
