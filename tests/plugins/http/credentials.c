/* Passwords in URLs, and tokens. command.sh looks for leaks in all that the command prints. */
#include "plugins/http/suite.h"

#include <stdlib.h>

#define BASIC "'authorization': 'Basic YW5uOmh1bnRlcjI='" /* ann:hunter2 */
#define BEARER "'authorization': 'Bearer c2VjcmV0=='"
#define ANONYMOUS "'authorization': null"

static const char *url_with(const char *user, const char *name)
{
    return text("http://%s@127.0.0.1:%ld/%s", user, ports.plain, name);
}

static void start_with_token(const char *origin)
{
    take_log();
    start_client("http-tokens", text("other.test=x, %s=c2VjcmV0==", origin));
}

static const struct {
    const char *text;
    const char *shown; /* NULL if it stays as it is */
} texts[] = {
    {"at https://ann:hunter2@a.test/x, or ftp://b:c@d",
     "at https://ann:***@a.test/x, or ftp://b:*@d"},
    {"http://ann:p@ss:word@[::1]:80/@x", "http://ann:***@[::1]:80/@x"},
    {"HTTPS://token@a.test http://token:@a.test", "HTTPS://***@a.test http://***:@a.test"},
    {"\"http://ann:hun/t#er 2@a.test/\" is bad", "\"http://ann:***@a.test/\" is bad"},
    {"found \"http://ann:hunte...\"", "found \"http://ann:***...\""},
    {"http://ann:0123456789abcdef0123456789abcdef0123", "http://ann:***"},
    {"ssh://git@a.test/x", NULL},
    {"https://a.test:8080/@scope/name?mail=a:b@c", NULL},
    {"cannot load http://a.test:80: ask a@b.test", NULL},
    {"http://[::1]/a@b http://a.test:{port}/ :// http://", NULL},
};

START_TEST(passwords_are_hidden_in_any_text)
{
    char *copy = strdup(texts[_i].text);
    for (int times = 0; times < 2; times++) {
        voc_hide_passwords(copy);
        ck_assert_str_eq(copy, texts[_i].shown ? texts[_i].shown : texts[_i].text);
    }
    free(copy);
}
END_TEST

START_TEST(a_password_serves_relative_references_and_is_not_shown)
{
    redirect("moved", 301, "list");
    serve("list", BASIC ", 'headers': {'ETag': '1'}", "{'$ref': 'a'}");
    serve("a", BASIC, INTEGER);
    expect_integers(run_again(url_with("ann:hunter2", "moved")));
    ck_assert_str_eq(voc_registry_reference_at(registry, 1)->uri, url_with("ann:***", "a"));
    expect_integers(run_again(url_with("ann:hunter2", "moved")));
    ck_assert_str_eq(take_log(), "moved:301 list:304 a:200 ");

    serve("moved", "'fault': 'hang_up'", "");
    expect_integers(run_again(url_with("ann:hunter2", "moved")));
    ck_assert_str_eq(take_log(), "moved:200 a:200 ");
}
END_TEST

START_TEST(a_copy_does_not_stand_in_for_credentials)
{
    serve("a", BASIC ", " FOR_AN_HOUR, INTEGER);
    expect_integers(run_again(url_with("ann:hunter2", "a")));
    expect_error(run_again(url_with("ann:guess", "a")), VOC_ERROR_UNRESOLVED_REFERENCE, "refuses");
    ck_assert_str_eq(text("%.*s", (int)error.missing_size, error.message + error.missing_start),
                     url_with("ann:***", "a"));

    serve("a", BEARER ", " FOR_AN_HOUR, INTEGER);
    start_with_token(url(""));
    expect_integers(compile_reference(url("a")));
    expect_error(run_again(url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, "http-tokens");
}
END_TEST

START_TEST(credentials_do_not_follow_a_redirect_elsewhere)
{
    setenv("VOCABLE_HTTP_CA_FILE", server_path("certificate.pem"), 1);
    serve("a", ANONYMOUS, INTEGER);
    const char *targets[] = {text("http://localhost:%ld/a", ports.plain), secure_url("a")};
    for (int i = 0; i < COUNT(targets); i++) {
        const char *plan = text("'status': 302, 'headers': {'Location': '%s'}", targets[i]);
        serve("away", text(BEARER ", %s", plan), "");
        start_with_token(url(""));
        expect_integers(compile_reference(url("away")));
        ck_assert_str_eq(take_log(), "away:302 a:200 ");
        serve("away", text(BASIC ", %s", plan), "");
        expect_integers(run_again(url_with("ann:hunter2", "away")));
    }
}
END_TEST

START_TEST(a_host_without_a_scheme_gets_its_token_over_https)
{
    setenv("VOCABLE_HTTP_CA_FILE", server_path("certificate.pem"), 1);
    serve("a", BEARER, INTEGER);
    start_with_token(text("127.0.0.1:%ld", ports.secure));
    expect_integers(compile_reference(secure_url("a")));
}
END_TEST

static const struct {
    const char *origin;
    const char *authority;
    bool is_sent;
} origins[] = {
    {"http://one.test", "one.test", true},
    {"http://ONE.test:80/", "one.test", true},
    {"one.test", "one.test", false},
    {"one.test:80", "one.test", false},
    {"http://one.test", "one.test:8080", false},
    {"http://one.test", "a.one.test", false},
};

START_TEST(a_token_goes_to_its_own_origin_alone)
{
    use_proxy(ports.plain);
    serve("a", origins[_i].is_sent ? BEARER : ANONYMOUS, INTEGER);
    start_with_token(origins[_i].origin);
    expect_integers(compile_reference(text("http://%s/a", origins[_i].authority)));
}
END_TEST

static const char *const bad_tokens[] = {"secret",
                                         "secret==",
                                         "a.test=",
                                         "=secret",
                                         "*.a.test=secret",
                                         "a.test/x=secret",
                                         "ftp://a.test=secret",
                                         "a.test=secret\001"};

START_TEST(a_bad_token_setting_is_refused_and_not_quoted)
{
    ck_assert(voc_registry_set(registry, "http-tokens", bad_tokens[_i], &error));
    expect_error(voc_registry_load_plugin(registry, "http", &error), VOC_ERROR_CONFIGURATION,
                 "http-tokens");
    ck_assert_ptr_null(strstr(error.message, "secret"));
}
END_TEST

void add_credential_tests(TCase *tests)
{
    tcase_add_loop_test(tests, passwords_are_hidden_in_any_text, 0, COUNT(texts));
    tcase_add_test(tests, a_password_serves_relative_references_and_is_not_shown);
    tcase_add_test(tests, a_copy_does_not_stand_in_for_credentials);
    tcase_add_test(tests, credentials_do_not_follow_a_redirect_elsewhere);
    tcase_add_test(tests, a_host_without_a_scheme_gets_its_token_over_https);
    tcase_add_loop_test(tests, a_token_goes_to_its_own_origin_alone, 0, COUNT(origins));
    tcase_add_loop_test(tests, a_bad_token_setting_is_refused_and_not_quoted, 0, COUNT(bad_tokens));
}
