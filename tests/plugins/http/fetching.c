/* Fetching documents, and what is said when a server fails. */
#include "plugins/http/suite.h"

#include <stdlib.h>
#include <time.h>

START_TEST(nothing_is_fetched_without_the_plugin)
{
    expect_error(compile_reference(url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, url("a"));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(documents_are_fetched_transitively_and_listed_as_remote)
{
    serve("list", "", "\xEF\xBB\xBF{'items': {'anyOf': [{'$ref': 'a'}, {'$ref': 'a#'}]}}");
    start_client(NULL, NULL);
    expect_verdicts(compile_reference(url("list")), "[1]", "['a']");
    ck_assert_str_eq(take_log(), "list:200 a:200 ");
    const voc_reference *reference = voc_registry_reference_at(registry, 1);
    ck_assert(reference && reference->remote);
    ck_assert_str_eq(reference->resolver, "http");
}
END_TEST

START_TEST(nested_identifiers_lead_to_a_remote_file_of_another_draft)
{
    serve("old", "",
          "{'$schema': 'http://json-schema.org/draft-04/schema#', 'items': {'$ref': '#'},"
          " 'maximum': 5, 'exclusiveMaximum': true}");
    start_client(NULL, NULL);
    expect_verdicts(compile(text("{'$id': '%s', 'items': {'$id': 'a/', 'items': {'$id': 'b/',"
                                 " 'items': {'$id': 'c/', '$ref': '../../../old'}}}}",
                                 url("root"))),
                    "[[[[4]]]]", "[[[[5]]]]");
}
END_TEST

/* The server answers only when four requests are waiting, which it would never see in series. */
START_TEST(a_batch_is_fetched_at_the_same_time)
{
    const char *references = "true";
    for (int i = 0; i < 12; i++) {
        serve(text("part-%d", i), "'company': 4", INTEGER);
        references = text("%s, {'$ref': 'part-%d'}", references, i);
    }
    start_client("http-connections", "4");
    expect_integers(compile(text("{'$id': '%s', 'allOf': [%s]}", url(""), references)));
}
END_TEST

START_TEST(one_failure_spoils_no_other_document_of_its_batch)
{
    start_client(NULL, NULL);
    expect_integers(compile(text("{'$id': '%s', '$defs': {'x': {'$ref': 'absent'},"
                                 " 'y': {'$ref': 'urn:example:other'}}, '$ref': 'a'}",
                                 url(""))));
}
END_TEST

static const int redirect_statuses[] = {301, 302, 303, 307, 308};

START_TEST(a_redirect_changes_the_base)
{
    redirect("moved", redirect_statuses[_i], secure_url("target"));
    serve("target", "", "{'$ref': 'a'}");
    start_client("http-ca-file", server_path("certificate.pem"));
    expect_integers(compile_reference(url("moved")));
    ck_assert_str_eq(voc_registry_reference_at(registry, 1)->uri, secure_url("a"));
}
END_TEST

START_TEST(a_compressed_document_is_read)
{
    serve("a", "'fault': 'swelling'", INTEGER);
    start_client(NULL, NULL);
    expect_integers(compile_reference(url("a")));
}
END_TEST

static const struct {
    const char *plan;
    const char *words;
} failures[] = {
    {"'status': 404", "status 404"},
    {"'status': 404, 'fault': 'truncation'", "status 404"},
    {"'status': 503", "status 503"},
    {"'status': 206", "status 206"},
    {"'status': 304", "status 304"},
    {"'status': 302", "status 302"},
    {"'fault': 'truncation'", "cut short"},
    {"'fault': 'hang_up'", "Empty reply"},
    {"'fault': 'header_flood'", "headers are too large"},
};

START_TEST(a_failing_server_gets_a_clear_error)
{
    serve("a", failures[_i].plan, INTEGER);
    start_client(NULL, NULL);
    expect_error(compile_reference(url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, failures[_i].words);
    ck_assert_ptr_nonnull(strstr(error.message, url("a")));
}
END_TEST

START_TEST(a_document_that_a_proxy_transformed_is_taken)
{
    serve("a", "'status': 203", INTEGER);
    expect_integers(run_again(url("a")));
}
END_TEST

#define RETRY_AFTER(value) "'headers': {'Retry-After': '" value "'}"

static const struct {
    const char *plan;
    const char *log;
    const char *words; /* of the error, or NULL */
} retries[] = {
    {"'failures': [500]", "a:500 a:200 ", NULL},
    {"'failures': [408, 429, 503], " RETRY_AFTER("0"), "a:408 a:429 a:503 a:200 ", NULL},
    {"'failures': [503], " RETRY_AFTER("Mon, 01 Jan 2001 00:00:00 GMT"), "a:503 a:200 ", NULL},
    {"'status': 502, " RETRY_AFTER("0"), "a:502 a:502 a:502 a:502 ", "502, after 4 tries"},
    {"'failures': [429], " RETRY_AFTER("3600"), "a:429 ", "429"},
    {"'failures': [429], " RETRY_AFTER("Tue, 01 Jan 2999 00:00:00 GMT"), "a:429 ", "429"},
    {"'failures': [403], " RETRY_AFTER("0"), "a:403 ", "403"},
};

START_TEST(a_passing_failure_is_retried_within_the_time_limit)
{
    unsetenv("VOCABLE_HTTP_RETRIES");
    serve("a", retries[_i].plan, INTEGER);
    voc_schema *schema = run_again(url("a"));
    if (retries[_i].words) {
        expect_error(schema, VOC_ERROR_UNRESOLVED_REFERENCE, retries[_i].words);
    } else {
        expect_integers(schema);
    }
    ck_assert_str_eq(take_log(), retries[_i].log);
}
END_TEST

START_TEST(a_retry_waits_as_long_as_it_is_asked_to)
{
    serve("a", "'failures': [429], " RETRY_AFTER("1"), INTEGER);
    start_client("http-retries", "1");
    struct timespec start;
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    expect_integers(compile_reference(url("a")));
    clock_gettime(CLOCK_MONOTONIC, &end);
    ck_assert_int_ge((end.tv_sec - start.tv_sec) * 1000 + (end.tv_nsec - start.tv_nsec) / 1000000,
                     990);
}
END_TEST

START_TEST(a_refused_connection_gets_a_clear_error)
{
    start_client(NULL, NULL);
    expect_error(compile_reference(text("http://127.0.0.1:%ld/a", ports.closed)),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "connect");
}
END_TEST

static const char *const malformed_bodies[] = {"", "<html>", "{'type': "};

START_TEST(a_body_that_is_not_json_is_a_syntax_error_at_its_url)
{
    serve("a", "", malformed_bodies[_i]);
    start_client(NULL, NULL);
    expect_error(compile_reference(url("a")), VOC_ERROR_SYNTAX, "");
    ck_assert_str_eq(error.source, url("a"));
}
END_TEST

void add_fetching_tests(TCase *tests)
{
    tcase_add_test(tests, nothing_is_fetched_without_the_plugin);
    tcase_add_test(tests, documents_are_fetched_transitively_and_listed_as_remote);
    tcase_add_test(tests, nested_identifiers_lead_to_a_remote_file_of_another_draft);
    tcase_add_test(tests, a_batch_is_fetched_at_the_same_time);
    tcase_add_test(tests, one_failure_spoils_no_other_document_of_its_batch);
    tcase_add_loop_test(tests, a_redirect_changes_the_base, 0, COUNT(redirect_statuses));
    tcase_add_test(tests, a_compressed_document_is_read);
    tcase_add_loop_test(tests, a_failing_server_gets_a_clear_error, 0, COUNT(failures));
    tcase_add_test(tests, a_document_that_a_proxy_transformed_is_taken);
    tcase_add_loop_test(tests, a_passing_failure_is_retried_within_the_time_limit, 0,
                        COUNT(retries));
    tcase_add_test(tests, a_retry_waits_as_long_as_it_is_asked_to);
    tcase_add_test(tests, a_refused_connection_gets_a_clear_error);
    tcase_add_loop_test(tests, a_body_that_is_not_json_is_a_syntax_error_at_its_url, 0,
                        COUNT(malformed_bodies));
}
