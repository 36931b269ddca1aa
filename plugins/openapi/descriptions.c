/* Telling a whole OpenAPI description, and its version, by its member `openapi` or `swagger`. */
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

/* OpenAPI 3.2.0 gives the URI of 3.1's dialect as that of its own, so there it means 3.2. */
static bool is_3_2_by_old_uri(const voc_value *root)
{
    const voc_value *dialect = voc_get(root, "jsonSchemaDialect");
    return is_3_2(root) && dialect &&
           (voc_is_text(dialect, DIALECT_3_1) || voc_is_text(dialect, DIALECT_3_1 "#"));
}

static bool is_2_0(const voc_value *root)
{
    const voc_value *version = voc_get(root, "swagger");
    return version && (voc_is(version, VOC_TYPE_NUMBER) ? voc_number_to_double(version) == 2
                                                        : voc_is_text(version, "2.0"));
}

static bool is_later(const voc_value *root)
{
    return minor_version(root) > 2;
}

#define DESCRIPTION(...)                                                                           \
    (&(const voc_container){                                                                       \
        .size = sizeof(voc_container), .subschemas = "#/components/schemas/{}", __VA_ARGS__})

const voc_container *const openapi_descriptions[] = {
    &(const voc_container){.size = sizeof(voc_container),
                           .matches = is_2_0,
                           .dialect = "swagger-2.0",
                           .subschemas = "#/definitions/{}"},
    DESCRIPTION(.matches = is_3_0, .dialect = "openapi-3.0"),
    DESCRIPTION(.matches = is_3_1, .dialect = "openapi-3.1", .dialect_member = "jsonSchemaDialect"),
    DESCRIPTION(.matches = is_3_2, .dialect = "openapi-3.2", .dialect_member = "jsonSchemaDialect",
                .uri_member = "$self"),
    DESCRIPTION(.matches = is_3_2_by_old_uri, .dialect = "openapi-3.2", .uri_member = "$self"),
    DESCRIPTION(.matches = is_later, .dialect = "openapi-3.2",
                .dialect_member = "jsonSchemaDialect", .uri_member = "$self",
                .warning = "this version of OpenAPI is not known, and is read as 3.2"),
    NULL,
};
