/* multipleOf. The typed value is the JSON number itself. */
#include "keywords.h"

/* A divisor that takes more characters than this needs long division, which is counted as work. */
enum { SHORT_DIVISOR = 18 };

static bool validate(voc_context *context, const voc_value *instance, const void *divisor)
{
    bool is_multiple = false;
    voc_error error;
    if (!voc_number_divide(instance, divisor, &is_multiple, &error)) {
        return voc_give_up(context, error.code, "%s", error.message);
    }
    if (is_multiple) {
        return true;
    }
    voc_parameter(context, "multipleOf", divisor);
    return voc_fail(context, "expected a multiple of %s, found %s", voc_show(context, divisor),
                    voc_show(context, instance));
}

static bool validate_long(voc_context *context, const voc_value *instance, const void *divisor)
{
    uint64_t width = voc_print(divisor, NULL, 0);
    return voc_spend(context, 4 * width * (4 * width + voc_print(instance, NULL, 0))) &&
           validate(context, instance, divisor);
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    voc_value zero = voc_make_integer(0);
    if (!voc_is(value, VOC_TYPE_NUMBER) || voc_number_compare(value, &zero) <= 0) {
        return voc_parse_error(parser, "must be a number above 0");
    }
    if (voc_print(value, NULL, 0) > SHORT_DIVISOR) {
        voc_use_validator(parser, validate_long);
    }
    return value;
}

const voc_keyword multiple_of =
    VOC_KEYWORD("multipleOf", .scope = VOC_TYPE_NUMBER, .priority = VOC_PRIORITY_ASSERTION,
                .parse = parse, .validate = validate);
