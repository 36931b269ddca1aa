/* x-currency: an ISO 4217 code, annotated with its minor units. */
#include "business.h"
#include "iso-4217.h"

static const voc_type currencies_type = {.size = sizeof(voc_type), .name = "currencies"};

static bool is_currency(const voc_value *name)
{
    return find_currency(name) != NULL;
}

static const void *parse_currency(voc_parser *parser, const voc_value *value)
{
    static const struct catalogue catalogue = {"a current ISO 4217 currency code", is_currency};
    return parse_all_or_choices(parser, value, &catalogue);
}

static bool validate_currency(voc_context *context, const voc_value *instance, const void *data)
{
    const struct choices *allowed = data;
    if (!allowed->names) {
        return is_currency(instance) || fail_currency(context, instance);
    }
    if (voc_set_find(allowed->names, instance) != VOC_NOT_FOUND) {
        return true;
    }
    give_text(context, "reason", "currency");
    give_names(context, "allowedValues", allowed->names);
    return voc_fail(context, "expected the currency %s, found %s",
                    voc_show_set(context, allowed->names), voc_show(context, instance));
}

static void annotate_currency(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    int units = find_currency(instance)->minor_units;
    voc_value annotation = units == NO_MINOR_UNITS ? voc_make_null() : voc_make_integer(units);
    voc_annotate(context, &annotation);
}

const voc_keyword currency_keyword =
    VOC_KEYWORD("x-currency", .scope = VOC_TYPE_STRING, .priority = VOC_PRIORITY_ASSERTION,
                .flags = VOC_KEYWORD_STRICT, .type = &currencies_type, .parse = parse_currency,
                .validate = validate_currency, .annotate = annotate_currency);
