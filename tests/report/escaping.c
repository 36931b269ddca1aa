/* Whatever an instance holds, each format stays well formed, and says nothing to GitHub's runner.
 */
#include "report/suite.h"
#include "report/transcript.h"

#include <json.h>
#include <string.h>

/* What may stand in a JSON string, and then a few things that make the text malformed. */
static const char *const pieces[] = {
    "a",
    "\\\"",
    "\\\\",
    "\\u0000",
    "\\n",
    "\\r",
    "\\b",
    "\\u001b",
    "\x7F",
    "\xC2\x9B",
    "\xC3\xA9",
    "\xE2\x80\xA8",
    "\xE2\x80\xAE",
    "\xEF\xBF\xBF",
    "\xF0\x9F\x9A\x80",
    "\\ud800",
    "\\udfff",
    "\\ud83d\\ude80",
    "/",
    "~",
    "%",
    "<",
    "&",
    "]]>",
    "{",
    "](",
    "#",
    "##",
    "##[",
    "[",
    "::",
    "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx",
    "\xFF",
    "\xED\xA0\x80",
    "\xE2\x80",
    "\"",
    "\n",
};
enum { MALFORMED_PIECES = 5 };

static char *put_string(char *out, uint64_t *seed, size_t choices)
{
    *out++ = '"';
    for (size_t left = random_below(seed, 14); left > 0; left--) {
        out = stpcpy(out, pieces[random_below(seed, choices)]);
    }
    return stpcpy(out, "\"");
}

static void make_object(char *out, uint64_t *seed, size_t choices)
{
    for (size_t i = 0; i < 2; i++) {
        out = put_string(stpcpy(out, i == 0 ? "{" : ", "), seed, choices);
        out = put_string(stpcpy(out, ": "), seed, choices);
    }
    stpcpy(out, "}");
}

/* Our reader is strict about UTF-8 and control characters, and json-c is a second opinion. */
static bool is_json(voc_document *document, const char *text)
{
    json_object *json = json_tokener_parse(text);
    json_object_put(json);
    return json && voc_document_read(document, text, strlen(text), 0, &error);
}

static void assert_harmless(voc_document *document, const char *format, const char *report)
{
    bool is_text = strstr("text trace junit github", format) != NULL;
    bool has_control = false;
    for (const char *at = report; *at; at++) {
        has_control |= (unsigned char)*at < ' ' && *at != '\n';
    }
    if (has_control || strstr(report, "##[") || strstr(report, "\xE2\x80\xAE") ||
        strstr(report, "\xED\xA0") || strchr(report, '\xFF') ||
        (!is_text && !is_json(document, report))) {
        ck_abort_msg("%s has: %.2000s", format, report);
    }
}

START_TEST(every_format_is_well_formed_for_any_instance)
{
    uint64_t seed = (uint64_t)_i + 1;
    voc_document *document = voc_document_new(&error);
    for (size_t round = 0; round < 150; round++) {
        char object[2048];
        char text[3 * sizeof object];
        make_object(object, &seed, COUNT(pieces) - MALFORMED_PIECES);
        /* Half of the schemas accept the instance, so that names and values become annotations. */
        char *end = stpcpy(stpcpy(text, "{\"default\": "), object);
        stpcpy(stpcpy(stpcpy(end, round % 2
                                      ? ", \"additionalProperties\": true, \"examples\": ["
                                      : ", \"additionalProperties\": {\"const\": 1}, \"enum\": ["),
                      object),
               "]}");
        voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
        succeeds(schema);
        make_object(object, &seed, COUNT(pieces) - (round % 5 ? MALFORMED_PIECES : 0));
        const voc_report_format *format;
        for (size_t i = 0; (format = voc_report_format_at(i)); i++) {
            assert_harmless(document, format->name,
                            report_on(schema, object, format->name, VOC_WRITE_GITHUB_LOG));
        }
        voc_schema_free(schema);
    }
    voc_document_free(document);
}
END_TEST

static const struct {
    const char *format;
    const char *name;
    const char *shown;
} rows[] = {
    {"basic", "\\ud800", "\"instanceLocation\":\"/\\ud800\""},
    {"text", "\\ud800", "error: /\\uD800: "},
    {"text", "\\u200f", "member \"\\u200f\" is not"},
    {"text", "##[group]", "{\"##\\u005Bgroup]\": 1}\n      |  ^~~~~~~~~~~~~~~~\n"},
    {"text", "#\\u200b#[a", "/#\xE2\x80\x8B#\\u005Ba"},
    {"text", "#[a] # #[", "/#[a] # #["},
    {"github", "##[group]", "::/##\\u005Bgroup]: "},
    {"junit", "##[group]", "message=\"/##&#91;group]: "},
    {"json", "##[group]", "\"/##\\u005bgroup]\""},
    {"sarif", "[a](b)", "\"/[a\\\\](b): "},
    {"sarif", "[a\\\\](b)", "\"/[a\\\\\\\\\\\\](b): "},
};

START_TEST(a_name_is_escaped_as_its_format_needs)
{
    voc_schema *schema = try_compile("{'additionalProperties': false}");
    const char *instance = json("{'%s': 1}", rows[_i].name);
    assert_contains(report_on(schema, instance, rows[_i].format, VOC_WRITE_GITHUB_LOG),
                    rows[_i].shown);
    voc_schema_free(schema);
}
END_TEST

void add_escaping_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "escaping");
    tcase_add_loop_test(tests, every_format_is_well_formed_for_any_instance, 0, 4);
    tcase_add_loop_test(tests, a_name_is_escaped_as_its_format_needs, 0, COUNT(rows));
}
