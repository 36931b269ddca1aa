/* Telling a whole OpenAPI description, and its version, by its member `openapi`. */
#include "openapi.h"

/* N for "3.N" or "3.N.x", or -1. In YAML, a version of two parts is a number unless it is quoted.
 */
static int minor_version(const voc_value *root)
{
    const voc_value *version = voc_get(root, "openapi");
    if (version && voc_is(version, VOC_TYPE_NUMBER)) {
        double number = voc_number_to_double(version);
        return number >= 3 && number < 4 ? (int)(number * 10 + 0.01) - 30 : -1;
    }
    if (!version || !voc_is(version, VOC_TYPE_STRING) || voc_size(version) < 3) {
        return -1;
    }
    const char *text = voc_text(version);
    int minor = -1;
    for (size_t i = 2; i < voc_size(version) && i < 5 && text[i] >= '0' && text[i] <= '9'; i++) {
        minor = (minor < 0 ? 0 : minor * 10) + (text[i] - '0');
    }
    return text[0] == '3' && text[1] == '.' ? minor : -1;
}

static bool is_3_0(const voc_value *root)
{
    return minor_version(root) == 0;
}

static bool is_3_1(const voc_value *root)
{
    return minor_version(root) == 1;
}

static bool is_3_2(const voc_value *root)
{
    return minor_version(root) == 2;
}

static bool is_later(const voc_value *root)
{
    return minor_version(root) > 2;
}

#define DESCRIPTION(...)                                                                           \
    (&(const voc_container){                                                                       \
        .size = sizeof(voc_container), .subschemas = "#/components/schemas/{}", __VA_ARGS__})

const voc_container *const openapi_descriptions[] = {
    DESCRIPTION(.matches = is_3_0, .dialect = "openapi-3.0"),
    DESCRIPTION(.matches = is_3_1, .dialect = "openapi-3.1", .dialect_member = "jsonSchemaDialect"),
    DESCRIPTION(.matches = is_3_2, .dialect = "openapi-3.2", .dialect_member = "jsonSchemaDialect",
                .uri_member = "$self"),
    DESCRIPTION(.matches = is_later, .dialect = "openapi-3.2",
                .dialect_member = "jsonSchemaDialect", .uri_member = "$self",
                .warning = "this version of OpenAPI is not known, and is read as 3.2"),
    NULL,
};
