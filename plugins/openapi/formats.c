/* The formats that OpenAPI adds. Like the standard ones, they only annotate unless asserted. */
#include "openapi.h"

#include <float.h>
#include <string.h>

struct bounds {
    int64_t lowest;
    int64_t highest;
};

static bool is_integer_within(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context;
    const struct bounds *bounds = data;
    int64_t integer;
    return voc_number_to_integer(instance, &integer) && integer >= bounds->lowest &&
           integer <= bounds->highest;
}

/* Whether the number rounds to a finite one. Rounding itself is what these types are for. */
static bool is_within_magnitude(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context;
    const double *largest = data;
    double number = voc_number_to_double(instance);
    return number >= -*largest && number <= *largest;
}

/* RFC 4648, section 4, with its padding. */
static bool is_base64(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)data;
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *text = voc_text(instance);
    size_t size = voc_size(instance);
    if (size % 4 != 0) {
        return false;
    }
    for (int padding = 0; padding < 2 && size > 0 && text[size - 1] == '='; padding++) {
        size--;
    }
    for (size_t i = 0; i < size; i++) {
        if (!memchr(alphabet, text[i], sizeof alphabet - 1)) {
            return false;
        }
    }
    return true;
}

static bool is_any_string(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return true;
}

#define FORMAT(...) (&(const voc_format){.size = sizeof(voc_format), __VA_ARGS__})
#define INTEGER_FORMAT(format_name, lowest, highest)                                               \
    FORMAT(.name = (format_name), .scope = VOC_TYPE_NUMBER, .check = is_integer_within,            \
           .data = &(const struct bounds){lowest, highest})

/* Just short of halfway from FLT_MAX to 2^128, so that 3.4028235e38 passes. */
static const double largest_float = 0x1.fffffefffffffp127;
static const double largest_double = DBL_MAX;

const voc_format *const openapi_formats[] = {
    INTEGER_FORMAT("int8", INT8_MIN, INT8_MAX),
    INTEGER_FORMAT("int16", INT16_MIN, INT16_MAX),
    INTEGER_FORMAT("int32", INT32_MIN, INT32_MAX),
    INTEGER_FORMAT("int64", INT64_MIN, INT64_MAX),
    INTEGER_FORMAT("uint8", 0, UINT8_MAX),
    INTEGER_FORMAT("uint16", 0, UINT16_MAX),
    INTEGER_FORMAT("uint32", 0, UINT32_MAX),
    FORMAT(.name = "float", .scope = VOC_TYPE_NUMBER, .check = is_within_magnitude,
           .data = &largest_float),
    FORMAT(.name = "double", .scope = VOC_TYPE_NUMBER, .check = is_within_magnitude,
           .data = &largest_double),
    FORMAT(.name = "byte", .check = is_base64, .example = "aGVsbG8="),
    FORMAT(.name = "binary", .check = is_any_string),
    FORMAT(.name = "password", .check = is_any_string),
    NULL,
};
