/* The vocabulary in which `format` asserts, and the standard formats of every draft. */
#include "../format-annotation/keyword.h"
#include "formats.h"

/* One of the two is set. */
struct grammar {
    bool (*plain)(struct text text);
    bool (*fallible)(voc_context *context, struct text text);
};

/* No check reads the text more than a few times. */
static bool check_grammar(voc_context *context, const voc_value *instance, const void *data)
{
    const struct grammar *grammar = data;
    struct text text = text_of(instance);
    return grammar->plain ? grammar->plain(text) : grammar->fallible(context, text);
}

static bool check_regex(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_is_regex(context, instance);
}

#define FORMAT(format_name, format_example, ...)                                                   \
    (&(const voc_format){.size = sizeof(voc_format),                                               \
                         .name = (format_name),                                                    \
                         .check = check_grammar,                                                   \
                         .data = &(const struct grammar){__VA_ARGS__},                             \
                         .example = (format_example)})

static const voc_format regex = {
    .size = sizeof(voc_format), .name = "regex", .check = check_regex, .example = "^[a-z]+$"};

static const voc_format *const formats[] = {
    FORMAT("date", "2024-05-31", .plain = is_date),
    FORMAT("date-time", "2024-05-31T09:30:00Z", .plain = is_date_time),
    FORMAT("draft3-color", "#CC8899", .plain = is_color),
    FORMAT("draft3-time", "09:30:00", .plain = is_draft3_time),
    FORMAT("duration", "P1DT12H", .plain = is_duration),
    FORMAT("email", "ada@example.com", .plain = is_email),
    FORMAT("hostname", "www.example.com", .fallible = is_hostname),
    FORMAT("idn-email", "zoë@example.com", .fallible = is_idn_email),
    FORMAT("idn-hostname", "bücher.example", .fallible = is_idn_hostname),
    FORMAT("ipv4", "192.0.2.1", .plain = is_ipv4),
    FORMAT("ipv6", "2001:db8::1", .plain = is_ipv6),
    FORMAT("iri", "https://example.com/café", .plain = is_iri),
    FORMAT("iri-reference", "../café#menu", .plain = is_iri_reference),
    FORMAT("json-pointer", "/items/0", .plain = is_json_pointer),
    &regex,
    FORMAT("relative-json-pointer", "1/name", .plain = is_relative_json_pointer),
    FORMAT("time", "09:30:00Z", .plain = is_time),
    FORMAT("uri", "https://example.com/path", .plain = is_uri),
    FORMAT("uri-reference", "../path#part", .plain = is_uri_reference),
    FORMAT("uri-template", "/users/{id}", .plain = is_uri_template),
    FORMAT("uuid", "3e4666bf-d5e5-4aa7-b8ce-cefe41c7568a", .plain = is_uuid),
    NULL,
};

static const voc_vocabulary format_assertion = {
    .size = sizeof(voc_vocabulary),
    .uri = "https://json-schema.org/draft/2020-12/vocab/format-assertion",
    .keywords = VOC_LIST(voc_keyword, &asserting_format),
    .supersedes = VOC_LIST(char, "https://json-schema.org/draft/2020-12/vocab/format-annotation"),
    .meta_schema_uri = "https://json-schema.org/draft/2020-12/meta/format-assertion",
};

VOC_PLUGIN(.name = "format-assertion", .description = "format, as an assertion, and its checks",
           .vocabularies = VOC_LIST(voc_vocabulary, &format_assertion), .formats = formats);
