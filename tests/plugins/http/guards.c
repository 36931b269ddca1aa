/* The limits, the list of hosts, the schemes and TLS. */
#include "plugins/http/suite.h"

#include <stdlib.h>

START_TEST(a_redirect_loop_meets_the_limit)
{
    redirect("ping", 302, "pong");
    redirect("pong", 302, "ping");
    start_client("http-max-redirects", "2");
    expect_error(compile_reference(url("ping")), VOC_ERROR_LIMIT_EXCEEDED, "http-max-redirects");
    ck_assert_str_eq(take_log(), "ping:302 pong:302 ping:302 ");
    redirect("pong", 302, "a");
    expect_integers(compile_reference(url("ping")));
}
END_TEST

static const char *const stalls[] = {
    "'fault': 'silence'",
    "'fault': 'stall'",
    /* Each hop is in time, but the document is not. */
    "'delay': 0.06, 'status': 302, 'headers': {'Location': 'slow'}",
};

START_TEST(a_stall_meets_the_timeout)
{
    serve("slow", stalls[_i], INTEGER);
    start_client("http-timeout", "200");
    expect_error(compile_reference(url("slow")), VOC_ERROR_UNRESOLVED_REFERENCE, "http-timeout");
}
END_TEST

static const char *const oversizes[] = {"", "'fault': 'flood'", "'fault': 'swelling'"};

START_TEST(a_large_document_meets_the_limit)
{
    serve("large", oversizes[_i], text("%10001s", INTEGER));
    serve("a", "", text("%10000s", INTEGER));
    start_client("http-max-size", "10000");
    expect_error(compile_reference(url("large")), VOC_ERROR_LIMIT_EXCEEDED, "http-max-size");
    expect_integers(compile_reference(url("a")));
}
END_TEST

START_TEST(only_new_uris_count_against_the_limit_on_documents)
{
    start_client("http-max-documents", "1");
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, 0);
    expect_integers(compile_reference(url("a")));
    expect_integers(compile_reference(url("a")));
    expect_error(compile_reference(url("a?2")), VOC_ERROR_LIMIT_EXCEEDED, "http-max-documents");
    ck_assert_str_eq(take_log(), "a:200 a:200 ");
}
END_TEST

static const struct {
    const char *list;
    const char *authority;
    bool is_allowed;
} hosts[] = {
    {"one.test", "one.test", true},
    {"one.test, TWO.test", "two.test:8080", true},
    {"one.test:80", "one.test", true},
    {"*.one.test", "a.b.one.test", true},
    {"[::1]", "[::1]:8080", true},
    {"[::1]:8080", "[::1]:8080", true},
    {"one.test:8080", "one.test", false},
    {"one.test", "a.one.test", false},
    {"one.test", "one.test.two.test", false},
    {"one.test", "one.test@two.test", false},
    {"one.test", "one.test:80@two.test", false},
    {"*.one.test", "one.test", false},
    {"*.one.test", "someone.test", false},
    {"", "one.test", false},
};

START_TEST(only_listed_hosts_are_asked)
{
    use_proxy(ports.plain);
    start_client("http-hosts", hosts[_i].list);
    voc_schema *schema = compile_reference(text("http://%s/a", hosts[_i].authority));
    if (hosts[_i].is_allowed) {
        expect_integers(schema);
    } else {
        expect_error(schema, VOC_ERROR_UNRESOLVED_REFERENCE, "not in http-hosts");
        ck_assert_str_eq(take_log(), "");
    }
}
END_TEST

START_TEST(a_redirect_obeys_the_list_of_hosts)
{
    redirect("away", 302, text("http://localhost:%ld/a", ports.plain));
    setenv("VOCABLE_HTTP_HOSTS", "127.0.0.1", 1);
    start_client(NULL, NULL);
    expect_error(compile_reference(url("away")), VOC_ERROR_UNRESOLVED_REFERENCE, "http-hosts");
    ck_assert_str_eq(take_log(), "away:302 ");
}
END_TEST

START_TEST(a_later_resolver_may_supply_what_is_off_the_list)
{
    struct shelf shelf = {.documents = {{url("b"), INTEGER, NULL}}};
    start_client("http-hosts", "localhost");
    add_shelf(&shelf);
    expect_integers(compile_reference(url("b")));
}
END_TEST

START_TEST(no_other_scheme_is_fetched_or_followed)
{
    const char *targets[] = {text("file://%s", scratch_file("local.json", text(INTEGER))),
                             text("ftp://127.0.0.1:%ld/a", ports.closed)};
    start_client(NULL, NULL);
    for (int i = 0; i < COUNT(targets); i++) {
        redirect("away", 302, targets[i]);
        expect_error(compile_reference(targets[i]), VOC_ERROR_UNRESOLVED_REFERENCE, "only http");
        expect_error(compile_reference(url("away")), VOC_ERROR_UNRESOLVED_REFERENCE, "only http");
    }
}
END_TEST

START_TEST(a_fetched_document_cannot_refer_to_a_file)
{
    serve("a", "", text("{'$ref': 'file://%s'}", scratch_file("local.json", text(INTEGER))));
    start_client(NULL, NULL);
    ck_assert(voc_registry_add_file_resolver(registry, &error));
    expect_error(compile_reference(url("a")), VOC_ERROR_INVALID_REFERENCE, "local file");
}
END_TEST

START_TEST(an_untrusted_certificate_is_refused)
{
    start_client(NULL, NULL);
    expect_error(compile_reference(secure_url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, "certificate");
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(a_trusted_certificate_must_name_the_host)
{
    start_client("http-ca-file", server_path("certificate.pem"));
    expect_integers(compile_reference(secure_url("a")));
    expect_error(compile_reference(text("https://localhost:%ld/a", ports.secure)),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "name");
    ck_assert_str_eq(take_log(), "a:200 ");
}
END_TEST

static const struct {
    const char *variable;
    const char *path;
} trust[] = {{"CURL_CA_BUNDLE", "certificate.pem"},
             {"SSL_CERT_FILE", "certificate.pem"},
             {"SSL_CERT_DIR", "trusted"}};

START_TEST(the_environment_gives_trust_and_the_setting_replaces_it)
{
    setenv("CURL_CA_BUNDLE", server_path("absent.pem"), 1);
    setenv(trust[_i].variable, server_path(trust[_i].path), 1);
    expect_integers(run_again(secure_url("a")));
    start_client("http-ca-file", server_path("other.pem"));
    expect_error(compile_reference(secure_url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, "certificate");
}
END_TEST

START_TEST(https_never_redirects_to_http)
{
    redirect("down", 302, url("a"));
    start_client("http-ca-file", server_path("certificate.pem"));
    expect_error(compile_reference(secure_url("down")), VOC_ERROR_UNRESOLVED_REFERENCE, "insecure");
    ck_assert_str_eq(take_log(), "down:302 ");
}
END_TEST

static const char *const bad_numbers[] = {"", "0", "-1", " 5", "5s", "1.5", "99999999999999999999"};

START_TEST(a_bad_setting_stops_the_plugin_from_loading)
{
    ck_assert(voc_registry_set(registry, "http-timeout", bad_numbers[_i], &error));
    expect_error(voc_registry_load_plugin(registry, "http", &error), VOC_ERROR_CONFIGURATION,
                 "http-timeout");
}
END_TEST

void add_guard_tests(TCase *tests)
{
    tcase_add_test(tests, a_redirect_loop_meets_the_limit);
    tcase_add_loop_test(tests, a_stall_meets_the_timeout, 0, COUNT(stalls));
    tcase_add_loop_test(tests, a_large_document_meets_the_limit, 0, COUNT(oversizes));
    tcase_add_test(tests, only_new_uris_count_against_the_limit_on_documents);
    tcase_add_loop_test(tests, only_listed_hosts_are_asked, 0, COUNT(hosts));
    tcase_add_test(tests, a_redirect_obeys_the_list_of_hosts);
    tcase_add_test(tests, a_later_resolver_may_supply_what_is_off_the_list);
    tcase_add_test(tests, no_other_scheme_is_fetched_or_followed);
    tcase_add_test(tests, a_fetched_document_cannot_refer_to_a_file);
    tcase_add_test(tests, an_untrusted_certificate_is_refused);
    tcase_add_test(tests, a_trusted_certificate_must_name_the_host);
    tcase_add_loop_test(tests, the_environment_gives_trust_and_the_setting_replaces_it, 0,
                        COUNT(trust));
    tcase_add_test(tests, https_never_redirects_to_http);
    tcase_add_loop_test(tests, a_bad_setting_stops_the_plugin_from_loading, 0, COUNT(bad_numbers));
}
