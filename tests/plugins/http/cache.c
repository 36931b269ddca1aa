/* The disk cache. Each start_client() is a new run of a program, with only the disk in common. */
#include "plugins/http/suite.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define FOR_AN_HOUR "'headers': {'Cache-Control': 'max-age=3600'}"

static voc_schema *run_again(const char *uri)
{
    take_log();
    start_client(NULL, NULL);
    return compile_reference(uri);
}

/* The one file in the cache, or NULL if it is empty. */
static const char *cache_file(void)
{
    glob_t found;
    if (glob(text("%s/vocable/http/*", getenv("XDG_CACHE_HOME")), 0, NULL, &found) != 0) {
        return NULL;
    }
    ck_assert_uint_eq(found.gl_pathc, 1);
    const char *path = text("%s", found.gl_pathv[0]);
    globfree(&found);
    return path;
}

static const struct {
    const char *headers;
    const char *second_run;
} policies[] = {
    {"'Cache-Control': 'public, MAX-AGE=3600'", ""},
    {"'cache-control': 'max-age=99999999999999999999', 'Age': '5'", ""},
    {"'Cache-Control': 'max-age=3600', 'Age': '3600'", "a:200 "},
    {"'Cache-Control': 's-maxage=3600'", "a:200 "},
    {"'Cache-Control': 'max-age=-1'", "a:200 "},
    {"'Cache-Control': 'no-cache,max-age=3600', 'ETag': 'W/\\'1\\''", "a:304 "},
    {"'Cache-Control': 'no-store, max-age=3600', 'ETag': '\\'1\\''", "a:200 "},
    {"'ETag': '\\'1\\''", "a:304 "},
    {"", "a:200 "},
};

START_TEST(the_headers_say_when_to_ask_again)
{
    serve("a", text("'headers': {%s}", policies[_i].headers), INTEGER);
    expect_integers(run_again(url("a")));
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), policies[_i].second_run);
}
END_TEST

START_TEST(a_changed_document_replaces_its_copy)
{
    serve("a", "'headers': {'ETag': '1'}", "false");
    voc_schema_free(run_again(url("a")));
    serve("a", "'headers': {'ETag': '2'}", INTEGER);
    expect_integers(run_again(url("a")));
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "a:304 ");
    ck_assert_ptr_nonnull(cache_file());
}
END_TEST

START_TEST(not_modified_renews_the_copy)
{
    serve("a", "'headers': {'ETag': '1'}", INTEGER);
    expect_integers(run_again(url("a")));
    serve("a", "'headers': {'ETag': '1', 'Cache-Control': 'max-age=3600'}", "false");
    expect_integers(run_again(url("a")));
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

static const char *const outages[] = {"'status': 500", "'status': 429", "'fault': 'hang_up'",
                                      "'fault': 'truncation'", "'fault': 'silence'"};

START_TEST(a_stale_copy_is_used_when_the_server_is_down)
{
    expect_integers(run_again(url("a")));
    serve("a", outages[_i], "false");
    start_client("http-timeout", "200");
    expect_integers(compile_reference(url("a")));
}
END_TEST

START_TEST(a_stale_copy_is_used_when_nothing_listens)
{
    expect_integers(run_again(url("a")));
    use_proxy(ports.closed);
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(a_copy_never_hides_a_bad_certificate)
{
    start_client("http-ca-file", server_path("certificate.pem"));
    expect_integers(compile_reference(secure_url("a")));
    expect_error(run_again(secure_url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, "certificate");
}
END_TEST

START_TEST(a_document_that_is_gone_leaves_the_cache)
{
    expect_integers(run_again(url("a")));
    serve("a", "'status': 404", "");
    expect_error(run_again(url("a")), VOC_ERROR_UNRESOLVED_REFERENCE, "404");
    ck_assert_ptr_null(cache_file());
}
END_TEST

START_TEST(a_body_that_is_not_json_is_not_kept)
{
    serve("a", FOR_AN_HOUR, "<h1>Please log in</h1>");
    expect_error(run_again(url("a")), VOC_ERROR_SYNTAX, "");
    ck_assert_ptr_null(cache_file());
}
END_TEST

START_TEST(only_a_permanent_redirect_is_trusted_to_last)
{
    serve("a", FOR_AN_HOUR, INTEGER);
    redirect("permanent", 301, "a");
    redirect("temporary", 302, "a");
    expect_integers(run_again(url("permanent")));
    expect_integers(run_again(url("permanent")));
    ck_assert_str_eq(take_log(), "");
    expect_integers(run_again(url("temporary")));
    expect_integers(run_again(url("temporary")));
    ck_assert_str_eq(take_log(), "temporary:302 a:200 ");
}
END_TEST

START_TEST(a_copy_keeps_its_base_and_obeys_later_settings)
{
    use_proxy(ports.plain);
    redirect("moved", 301, "http://two.test/target");
    serve("target", FOR_AN_HOUR, "{'$ref': 'a'}");
    expect_integers(run_again("http://one.test/moved"));
    expect_integers(run_again("http://one.test/moved"));
    ck_assert_str_eq(voc_registry_reference_at(registry, 1)->uri, "http://two.test/a");

    start_client("http-hosts", "one.test");
    expect_error(compile_reference("http://one.test/moved"), VOC_ERROR_UNRESOLVED_REFERENCE,
                 "redirects to http://two.test/target");
    start_client("http-max-size", "10");
    expect_error(compile_reference("http://one.test/moved"), VOC_ERROR_LIMIT_EXCEEDED, "target");
}
END_TEST

static void overwrite(const char *path, const char *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

static void expect_recovery(void)
{
    expect_integers(compile_reference(url("a")));
    ck_assert_str_eq(take_log(), "a:200 ");
}

START_TEST(a_damaged_file_is_fetched_again_and_mended)
{
    serve("a", FOR_AN_HOUR, INTEGER);
    start_client(NULL, NULL);
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, 0);
    expect_recovery();
    const char *path = cache_file();
    size_t size = 0;
    char *sound = read_whole_file(path, &size);
    for (size_t at = 0; at < size; at += 13) {
        overwrite(path, sound, at);
        expect_recovery();
        sound[at] ^= 1;
        overwrite(path, sound, size);
        sound[at] ^= 1;
        expect_recovery();
    }
    free(sound);
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(the_file_of_another_uri_is_not_used)
{
    serve("b", FOR_AN_HOUR, "false");
    voc_schema_free(run_again(url("b")));
    const char *other = scratch_path("other");
    ck_assert_int_eq(rename(cache_file(), other), 0);
    expect_integers(run_again(url("a")));
    ck_assert_int_eq(rename(other, cache_file()), 0);
    expect_integers(run_again(url("a")));
}
END_TEST

START_TEST(a_cache_that_is_off_or_cannot_be_written_does_no_harm)
{
    serve("a", FOR_AN_HOUR, INTEGER);
    const char *folders[] = {"off", text("%s/cache", scratch_file("file", ""))};
    for (int i = 0; i < COUNT(folders); i++) {
        start_client("http-cache", folders[i]);
        expect_recovery();
        ck_assert_ptr_null(cache_file());
    }
}
END_TEST

START_TEST(the_cache_is_under_the_home_folder_by_default)
{
    unsetenv("XDG_CACHE_HOME");
    setenv("HOME", scratch_path("home"), 1);
    expect_integers(run_again(url("a")));
    ck_assert_int_eq(access(scratch_path("home/.cache/vocable/http"), F_OK), 0);
}
END_TEST

/* The sample must never be changed: users' caches outlive releases. */
START_TEST(a_file_from_the_first_release_still_opens)
{
    use_proxy(ports.closed);
    start_client("http-cache", source_path("tests/plugins/http/cache-1"));
    expect_integers(compile_reference("http://frozen.test/integer.json"));
}
END_TEST

void add_cache_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_headers_say_when_to_ask_again, 0, COUNT(policies));
    tcase_add_test(tests, a_changed_document_replaces_its_copy);
    tcase_add_test(tests, not_modified_renews_the_copy);
    tcase_add_loop_test(tests, a_stale_copy_is_used_when_the_server_is_down, 0, COUNT(outages));
    tcase_add_test(tests, a_stale_copy_is_used_when_nothing_listens);
    tcase_add_test(tests, a_copy_never_hides_a_bad_certificate);
    tcase_add_test(tests, a_document_that_is_gone_leaves_the_cache);
    tcase_add_test(tests, a_body_that_is_not_json_is_not_kept);
    tcase_add_test(tests, only_a_permanent_redirect_is_trusted_to_last);
    tcase_add_test(tests, a_copy_keeps_its_base_and_obeys_later_settings);
    tcase_add_test(tests, a_damaged_file_is_fetched_again_and_mended);
    tcase_add_test(tests, the_file_of_another_uri_is_not_used);
    tcase_add_test(tests, a_cache_that_is_off_or_cannot_be_written_does_no_harm);
    tcase_add_test(tests, the_cache_is_under_the_home_folder_by_default);
    tcase_add_test(tests, a_file_from_the_first_release_still_opens);
}
