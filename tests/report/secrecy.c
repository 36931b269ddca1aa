/* A secret at every offset of every kind of shown text appears in no format. */
#include "report/suite.h"
#include "report/transcript.h"

#include <string.h>

#define CARD "4539578763621486"
#define RULE "'x-credit-card': true"

/* The schema has a card somewhere else, so these are left to the redactor. */
#define ELSEWHERE "'dependentSchemas': {'never': {" RULE "}}, "

/* In a schema or an instance, @ stands for the padding and $ for the secret. */
static const struct kind {
    const char *schema;
    const char *instance;
    const char *secret;
} kinds[] = {
    /* Values in messages, and their source lines. */
    {ELSEWHERE "'type': 'null'", "'@$'", CARD},
    {ELSEWHERE "'type': 'null'", "'$@'", CARD},
    {ELSEWHERE "'pattern': '^$'", "'@$ and more'", "4539 5787-6362.1486"},
    {ELSEWHERE "'type': 'null'", "'\\u00e9\\n@$'", "45395787\\u00363621486"},
    {ELSEWHERE "'maximum': 1", "1%$", CARD},
    {ELSEWHERE "'items': {'type': 'string'}", "['$', '@', 1]", CARD},
    {ELSEWHERE "'items': {'type': 'string'}", "[1, '@', '$']", CARD},
    /* Where a value differs from a constant. */
    {ELSEWHERE "'const': '@ and the rest'", "'@$'", CARD},
    {ELSEWHERE "'const': '$@a'", "'$@b'", CARD},
    {ELSEWHERE "'const': {'a': {}}", "{'a': {'$@': 1}}", CARD},
    {ELSEWHERE "'enum': [1, {'a': '@', 'b': 1}]", "{'a': '@$', 'b': 1}", CARD},
    /* Names: in pointers, messages, the paths of alternatives and annotations. */
    {ELSEWHERE "'additionalProperties': false", "{'@$': 1}", CARD},
    {ELSEWHERE "'additionalProperties': {'type': 'null'}", "{'$@': 1}", CARD},
    {ELSEWHERE "'additionalProperties': {'title': 't'}", "{'@$': 1}", CARD},
    {ELSEWHERE "'anyOf': [{'additionalProperties': {'minimum': 2}}, "
               "{'additionalProperties': {'maximum': 0}}]",
     "{'@$': 1}", CARD},
    /* Concealed values, written so that no redactor would know them. */
    {RULE ", 'const': '@'", "'@$'", "4539/5787/6362/1486"},
    {"'properties': {'a': {" RULE "}}, 'const': {'a': '@', 'b': 1}", "{'a': '@$', 'b': 1}",
     "4539/5787/6362/1486"},
    {"'prefixItems': [{" RULE "}, true, false]", "['$', '@', 1]", "4539/5787/6362/1486"},
    {"'propertyNames': {" RULE "}, 'additionalProperties': {'type': 'null'}", "{'@$': 1}",
     "4539/5787/6362/1486"},
    {"'propertyNames': {'anyOf': [true, {" RULE "}]}, 'additionalProperties': {'title': 't'}",
     "{'@$': 1}", "4539/5787/6362/1486"},
    {"'propertyNames': {" RULE "}, 'anyOf': [{'additionalProperties': {'minimum': 2}}, "
     "{'additionalProperties': {'maximum': 0}}]",
     "{'@$': 1}", "4539/5787/6362/1486"},
    {RULE ", 'additionalProperties': false", "{'@$': 1}", "4539/5787/6362/1486"},
    /* Text that could not be judged. */
    {RULE, "['@$' 1]", "4539/5787/6362/1486"},
    {RULE, "{'@$': 1, '@$': 2}", CARD},
    {RULE, "{'@$': 1, '@$': 2}", "4539/5787/6362/1486"},
};

/* A % is padding of zeros. The $ that follows a ^ is part of a pattern. */
static void expand(char *out, const char *template, size_t padding, const char *secret)
{
    for (const char *at = template; *at; at++) {
        if (*at == '@' || *at == '%') {
            out = (char *)memset(out, *at == '@' ? 'x' : '0', padding) + padding;
        } else if (*at == '$' && at[-1] != '^') {
            out = stpcpy(out, secret);
        } else {
            *out++ = (char)(*at == '\'' ? '"' : *at);
        }
    }
    *out = '\0';
}

/* Whether five of the first twelve digits stand in a row, however they are spaced. */
static bool exposes(const char *report)
{
    char run[6] = "     ";
    for (const char *at = report; *at; at++) {
        if (strncmp(at, "vocable/v1\":\"", 13) == 0) {
            at += 13 + 16; /* a fingerprint's digits are those of a hash */
        } else if (strncmp(at, "~1", 2) == 0) {
            at++;
        } else if (!strchr(" -./", *at)) {
            memmove(run, run + 1, 4);
            run[4] = *at;
            if (*at >= '0' && *at <= '9' && memmem(CARD, 12, run, 5)) {
                return true;
            }
        }
    }
    return false;
}

/* Past 220, nothing is clipped anew until the edge of the text that redactors are given. */
static size_t next_padding(size_t padding)
{
    return padding == 220 ? 1000 : padding < 220 ? padding + 1 : padding + 37;
}

START_TEST(a_secret_appears_in_no_format)
{
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    extend_default("2020-12", "https://example.com/vocabs/business/v1");
    voc_registry_set_option(registry, VOC_OPTION_UNIQUE_NAMES, true);
    const struct kind *kind = &kinds[_i];
    char text[4096];
    ck_assert(exposes(kind->secret));
    for (size_t padding = 0; padding < 1600; padding = next_padding(padding)) {
        expand(text, json("{%s}", kind->schema), padding, kind->secret);
        voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
        succeeds(schema);
        expand(text, kind->instance, padding, kind->secret);
        const voc_report_format *format;
        for (size_t i = 0; (format = voc_report_format_at(i)); i++) {
            const char *report = report_on(schema, text, format->name, 0);
            if (exposes(report)) {
                ck_abort_msg("after %zu bytes, %s has: %.1500s", padding, format->name, report);
            }
        }
        voc_schema_free(schema);
    }
}
END_TEST

START_TEST(a_password_in_a_url_appears_in_no_format)
{
    const char *source = json("{'maxLength': 1, 'const': 'https://ann:@example.com/'}");
    voc_schema *schema = voc_compile_text(registry, source, strlen(source), &error);
    succeeds(schema);
    char text[4096];
    for (size_t padding = 0; padding < 220; padding++) {
        expand(text, "'@ https://ann:$", padding, CARD "@example.com/\"");
        const voc_report_format *format;
        for (size_t i = 0; (format = voc_report_format_at(i)); i++) {
            const char *report = report_on(schema, text, format->name, 0);
            ck_assert_msg(!exposes(report), "%s has: %.1500s", format->name, report);
        }
    }
    voc_schema_free(schema);
}
END_TEST

static voc_schema *schema_with_cards(const char *text)
{
    succeeds(voc_registry_join(registry, "business", &error));
    voc_schema *schema = try_compile(text);
    succeeds(schema);
    return schema;
}

/* The report on a result, with the source lines of `document`. It lasts until the next call. */
static const char *text_report(const voc_schema *schema, voc_document *document,
                               const voc_result *result)
{
    static struct transcript report;
    report.size = 0;
    const voc_subject subject = {sizeof subject, "a.json", document, .schema = schema};
    voc_writer *writer = voc_writer_new("text", NULL, transcribe, &report, &error);
    succeeds(result && voc_write_result(writer, &subject, result, &error));
    voc_writer_free(writer);
    return report.text;
}

START_TEST(a_secret_that_is_a_default_does_not_hide_the_source_lines)
{
    voc_schema *schema = schema_with_cards("{'properties': {'n': {'type': 'null'}, 'card': {" RULE
                                           ", 'default': '" CARD "'}}}");
    voc_validator *validator = voc_validator_new(schema, &error);
    voc_document *document = voc_validator_document(validator);
    const voc_value *given = voc_document_read(document, "{\"n\": 1}", 8, 0, &error);
    const char *report = text_report(
        schema, document, voc_explain(validator, voc_fill(validator, given, &error), 0, &error));
    assert_contains(report, "1 | {\"n\": 1}");
    ck_assert(!exposes(report));
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

/* The secret is a copy, so its place in the text is not known, and it could be on any line. */
START_TEST(no_source_line_is_shown_if_a_secret_has_no_place)
{
    voc_schema *schema =
        schema_with_cards("{'prefixItems': [{" RULE "}, {'items': {'type': 'null'}}]}");
    voc_validator *validator = voc_validator_new(schema, &error);
    voc_document *document = voc_validator_document(validator);
    const char *text = json("['4539/5787/6362/1486', [1]]");
    const voc_value *read = voc_document_read(document, text, strlen(text), 0, &error);
    const voc_value items[] = {voc_make_string("4539/5787/6362/1486", 19), *voc_item_at(read, 1)};
    const voc_value copy = voc_make_array(items, 2);
    const char *report = text_report(schema, document, voc_explain(validator, &copy, 0, &error));
    assert_contains(report, "a.json:1:26: error: /1/0: expected null");
    ck_assert(!exposes(report) && !strstr(report, "1 |"));
    voc_validator_free(validator);
    voc_schema_free(schema);
}
END_TEST

void add_secrecy_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "secrecy");
    tcase_add_loop_test(tests, a_secret_appears_in_no_format, 0, COUNT(kinds));
    tcase_add_test(tests, a_password_in_a_url_appears_in_no_format);
    tcase_add_test(tests, a_secret_that_is_a_default_does_not_hide_the_source_lines);
    tcase_add_test(tests, no_source_line_is_shown_if_a_secret_has_no_place);
}
