/* The writer's interface: subjects, forks, sinks, and what SARIF says of a place. */
#include "report/suite.h"
#include "report/transcript.h"

#include <json.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct transcript whole;

static voc_writer *writer_of(const char *format, unsigned flags)
{
    whole.size = 0;
    whole.text[0] = '\0';
    const voc_writer_options options = {.size = sizeof options, .flags = flags};
    voc_writer *writer = voc_writer_new(format, &options, transcribe, &whole, &error);
    succeeds(writer);
    return writer;
}

/* Asserts what stands at a pointer of the first run in a SARIF report; "" for nothing. */
static void assert_sarif(const char *report, const char *pointer, const char *expected)
{
    json_object *root = json_tokener_parse(report);
    ck_assert_msg(root, "no JSON: %s", report);
    json_object *found = NULL;
    json_pointer_getf(root, &found, "/runs/0%s", pointer);
    ck_assert_str_eq(found ? json_object_to_json_string_ext(found, JSON_C_TO_STRING_NOSLASHESCAPE)
                           : "",
                     json("%s", expected));
    json_object_put(root);
}

START_TEST(forks_write_parts_of_one_report_in_any_order)
{
    static struct transcript parts[2];
    voc_writer *writer = writer_of("sarif", 0);
    voc_writer *forks[2];
    for (size_t i = 2; i-- > 0;) {
        parts[i].size = 0;
        forks[i] = voc_writer_fork(writer, transcribe, &parts[i], &error);
        const voc_subject subject = {.size = sizeof subject, .name = i ? "b" : "a"};
        const voc_result *result = explain(i ? "{'type': 'null'}" : "{'minimum': 2}", "1");
        succeeds(voc_write_result(forks[i], &subject, result, &error));
        voc_writer_free(forks[i]);
    }
    succeeds(voc_write_head(writer, NULL, &error));
    succeeds(voc_write_part(writer, parts[0].text, 1, &error));
    succeeds(voc_write_part(writer, parts[0].text + 1, parts[0].size - 1, &error));
    succeeds(voc_write_part(writer, parts[1].text, parts[1].size, &error));
    succeeds(voc_write_tail(writer, &(voc_tally){.of = {0, 2, 0}}, "instance", &error));
    voc_writer_free(writer);
    assert_sarif(whole.text, "/results/0/ruleId", "'minimum'");
    assert_sarif(whole.text, "/results/1/ruleId", "'type'");
    assert_sarif(whole.text, "/tool/driver/rules/0/id", "'minimum'");
    assert_sarif(whole.text, "/tool/driver/rules/1/id", "'type'");
    assert_sarif(whole.text, "/tool/driver/rules/2", "");
}
END_TEST

START_TEST(a_region_has_an_end_and_a_fingerprint_survives_a_move)
{
    voc_schema *schema = try_compile("{'items': {'type': 'null'}}");
    const char *report = report_on(schema, "[[\n \"\xC3\xA9\"], 1]", "sarif", 0);
    assert_sarif(report, "/results/0/locations/0/physicalLocation/region",
                 "{'startLine':1,'startColumn':2,'endLine':1,'endColumn':3}");
    char first[32] = "";
    memcpy(first, strstr(report, "vocable/v1"), sizeof first - 1);
    ck_assert_ptr_null(strstr(strstr(report, first) + 1, first));
    assert_contains(report_on(schema, "\n\n[  [\"\xC3\xA9\"]]", "sarif", 0), first);
    voc_schema_free(schema);
}
END_TEST

static const struct {
    const char *name;
    const char *source;
    const char *uri; /* of the artifact */
    const char *message;
} places[] = {
    {".//a.json", "", "'a.json'", "'m'"},
    {"././a b.json", "", "'a%20b.json'", "'m'"},
    {"/a.json", "", "'file:///a.json'", "'m'"},
    {"a.json", "file:///elsewhere/b%20c.json", "'file:///elsewhere/b%20c.json'", "'m'"},
    {"a.json", "https://example.com/b.json", "'a.json'", "'https://example.com/b.json:3:4: m'"},
    {"urn:a", "urn:a", "", "'urn:a:3:4: m'"},
};

START_TEST(an_artifact_is_always_a_local_file)
{
    voc_writer *writer = writer_of("sarif", 0);
    const voc_subject subject = {.size = sizeof subject, .name = places[_i].name};
    const voc_warning warning = {
        .message = "m", .source = places[_i].source, .pointer = "", .line = 3, .column = 4};
    succeeds(voc_write_head(writer, NULL, &error) &&
             voc_write_warning(writer, &subject, &warning, NULL, &error) &&
             voc_write_tail(writer, &(voc_tally){0}, "schema", &error));
    voc_writer_free(writer);
    assert_sarif(whole.text, "/results/0/locations/0/physicalLocation/artifactLocation/uri",
                 places[_i].uri);
    assert_sarif(whole.text, "/results/0/message/text", places[_i].message);
}
END_TEST

START_TEST(a_file_name_cannot_start_a_workflow_command)
{
    voc_writer *writer = writer_of("text", VOC_WRITE_GITHUB_LOG);
    const voc_subject subject = {.size = sizeof subject, .name = " ::stop-commands::x"};
    succeeds(voc_write_verdict(writer, &subject, false, &error));
    ck_assert_str_eq(whole.text, "./ ::stop-commands::x: error: invalid\n");
    voc_writer_free(writer);
}
END_TEST

START_TEST(a_line_of_json_has_the_places_of_failures)
{
    voc_schema *schema = try_compile("{'$id': 'urn:s', 'items': {'minimum': 1}}");
    ck_assert_str_eq(report_on(schema, "\n[1,\n 0]", "json", 0),
                     json("{'file':'a.json','line':2,'valid':false,'failures':[{"
                          "'instanceLocation':'/1','line':3,'column':2,'keyword':'minimum',"
                          "'schemaLocation':'urn:s#/items/minimum',"
                          "'message':'expected at least 1, found 0','params':{'limit':1}}]}\n"));
    ck_assert_str_eq(report_on(schema, "[]", "json", 0),
                     json("{'file':'a.json','line':1,'valid':true,'failures':[]}\n"));
    voc_schema_free(schema);
}
END_TEST

START_TEST(what_cannot_be_written_is_an_error_and_writes_nothing)
{
    ck_assert_ptr_null(voc_writer_new("html", NULL, transcribe, &whole, &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "\"html\"");

    const voc_subject subject = {.size = sizeof subject};
    voc_writer *writer = writer_of("verbose", 0);
    ck_assert(!voc_write_result(writer, &subject, explain("false", "1"), &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "VOC_EXPLAIN_VERBOSE");
    voc_writer *tracer = writer_of("trace", 0);
    ck_assert(!voc_write_result(tracer, &subject, explain("false", "1"), &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "VOC_EXPLAIN_VERBOSE");
    voc_writer_free(tracer);
    voc_validator *validator = validator_for("false");
    const voc_result *brief =
        voc_explain_text(validator, "1", 1, VOC_EXPLAIN_BRIEF | VOC_EXPLAIN_VERBOSE, &error);
    ck_assert(voc_result_failure_at(brief, 0) && !voc_result_assertion_at(brief, 0));
    ck_assert(!voc_write_result(writer, &subject, brief, &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "VOC_EXPLAIN_BRIEF");
    ck_assert_uint_eq(whole.size, 0);

    whole.size = sizeof whole.text;
    ck_assert(!voc_write_verdict(writer, &subject, true, &error));
    assert_error(VOC_ERROR_IO, "cannot write");
    voc_writer_free(writer);
}
END_TEST

START_TEST(a_file_uri_under_the_current_folder_is_shown_as_a_path)
{
    char *former = getcwd(NULL, 0);
    ck_assert_int_eq(chdir(scratch_path("")), 0);
    char *folder = getcwd(NULL, 0);
    voc_writer *writer = writer_of("text", VOC_WRITE_RELATIVE);
    ck_assert_int_eq(chdir(former), 0);

    const voc_subject subject = {.size = sizeof subject};
    const voc_warning warning = {"odd", json("file://%s/my%%20schema.json", folder), "", .line = 0};
    succeeds(voc_write_warning(writer, &subject, &warning, NULL, &error));
    ck_assert_str_eq(whole.text, "my schema.json: warning: odd\n");
    voc_writer_free(writer);
    free(folder);
    free(former);
}
END_TEST

#define TEN_EUROS "€€€€€€€€€€"
#define LONG_NAME TEN_EUROS TEN_EUROS TEN_EUROS TEN_EUROS TEN_EUROS TEN_EUROS TEN_EUROS TEN_EUROS

/* The padding moves the cut through each byte of a character. */
START_TEST(a_long_pointer_is_clipped_between_characters)
{
    voc_schema *schema = try_compile("{'additionalProperties': {'type': 'null'}}");
    const char *instance = json("{'" LONG_NAME "%.*s': 1}", _i, "xx");
    assert_contains(report_on(schema, instance, "text", 0), "error: ...€€");
    assert_contains(report_on(schema, instance, "trace", 0), "at \"...€€");
    voc_schema_free(schema);

    const voc_result *result = explain(json("{'const': {'" LONG_NAME "%.*s': 1}}", _i, "xx"),
                                       json("{'" LONG_NAME "%.*s': 2}", _i, "xx"));
    assert_contains(voc_result_failure_at(result, 0)->message, "they differ at \"...€€");
}
END_TEST

START_TEST(a_late_reference_that_is_reached_says_what_is_missing)
{
    voc_registry_set_option(registry, VOC_OPTION_LATE_REFERENCES, true);
    const voc_result *result = explain("{'items': {'$ref': 'urn:test:absent'}}", "[1]");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location, "/0");
    assert_contains(voc_result_failure_at(result, 0)->message, "urn:test:absent");
}
END_TEST

void add_writer_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "writers");
    tcase_add_test(tests, forks_write_parts_of_one_report_in_any_order);
    tcase_add_test(tests, a_region_has_an_end_and_a_fingerprint_survives_a_move);
    tcase_add_loop_test(tests, an_artifact_is_always_a_local_file, 0, COUNT(places));
    tcase_add_test(tests, a_file_name_cannot_start_a_workflow_command);
    tcase_add_test(tests, a_line_of_json_has_the_places_of_failures);
    tcase_add_test(tests, what_cannot_be_written_is_an_error_and_writes_nothing);
    tcase_add_test(tests, a_file_uri_under_the_current_folder_is_shown_as_a_path);
    tcase_add_loop_test(tests, a_long_pointer_is_clipped_between_characters, 0, 3);
    tcase_add_test(tests, a_late_reference_that_is_reached_says_what_is_missing);
}
