/* The disk cache. Each start_client() is a new run of a program, with only the disk in common. */
#include "plugins/http/suite.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define IN_2001 "'Mon, 01 Jan 2001 00:00:00 GMT'"
#define IN_2999 "'Tue, 01 Jan 2999 00:00:00 GMT'"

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
    {"'Cache-Control': 'max-age=0, max-age=3600'", "a:200 "},
    {"'Cache-Control': ['max-age=3600', 'max-age=0']", "a:200 "},
    {"'Cache-Control': 'max-age=3600s'", "a:200 "},
    {"'Cache-Control': 'max-age=\\'3600\\''", ""},
    {"'Cache-Control': 'private=\\'a, max-age=3600, b\\''", "a:200 "},
    {"'Cache-Control': 'no-cache=\\'a, no-store, b\\', max-age=3600'", ""},
    {"'Cache-Control': 'max-age=3600,\\r\\n no-cache'", "a:200 "},
    {"'Cache-Control': 'max-age=3600', 'Age': 'old'", ""},
    {"'Cache-Control': 'max-age=3600', 'Vary': 'Accept-Encoding'", ""},
    {"'Cache-Control': 'max-age=3600', 'Vary': ['Accept', '*']", "a:200 "},
    {"'Cache-Control': 'max-age=3600', 'Date': " IN_2001, "a:200 "},
    {"'Cache-Control': 'max-age=3600', 'Expires': " IN_2001, ""},
    {"'Cache-Control': 'max-age=0', 'Expires': " IN_2999, "a:200 "},
    {"'Expires': " IN_2999, ""},
    {"'Expires': " IN_2999 ", 'Date': " IN_2999, "a:200 "},
    {"'Expires': ['0', " IN_2999 "]", "a:200 "},
    {"'Last-Modified': " IN_2001, "a:304 "},
    {"'Last-Modified': " IN_2001 ", 'Date': " IN_2001, "a:200 "},
};

START_TEST(the_headers_say_when_to_ask_again)
{
    serve("a", text("'headers': {%s}", policies[_i].headers), INTEGER);
    expect_integers(run_again(url("a")));
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), policies[_i].second_run);
}
END_TEST

static const char *const strays[] = {"'early': {'Cache-Control': 'max-age=3600'}",
                                     "'fault': 'trailer'"};

START_TEST(headers_outside_the_final_head_do_not_count)
{
    serve("a", strays[_i], INTEGER);
    expect_integers(run_again(url("a")));
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "a:200 ");
}
END_TEST

START_TEST(no_store_counts_in_a_long_header)
{
    serve("a", text("'headers': {'Cache-Control': 'a=%03000d, no-store'}", 0), INTEGER);
    expect_integers(run_again(url("a")));
    ck_assert_ptr_null(cache_file());
}
END_TEST

START_TEST(not_modified_keeps_the_lifetime_that_it_does_not_replace)
{
    serve("a", "'headers': {'ETag': '1', 'Cache-Control': 'max-age=3600', 'Age': '3600'}", INTEGER);
    expect_integers(run_again(url("a")));
    serve("a", "'headers': {'ETag': '1'}", "false");
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "a:304 ");
    expect_integers(run_again(url("a")));
    ck_assert_str_eq(take_log(), "");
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

static const char *const outages[] = {"'status': 500",         "'status': 408",
                                      "'status': 429",         "'fault': 'hang_up'",
                                      "'fault': 'truncation'", "'fault': 'silence'"};

START_TEST(a_stale_copy_is_used_when_the_server_is_down)
{
    expect_integers(run_again(url("a")));
    serve("a", outages[_i], "false");
    start_client("http-timeout", "200");
    voc_schema *schema = compile_reference(url("a"));
    const voc_warning *warning = schema ? voc_schema_warning_at(schema, 0) : NULL;
    ck_assert(warning && warning->bears_on_verdicts && strstr(warning->message, "stale copy"));
    expect_integers(schema);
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

static const struct {
    int status;
    const char *directives;
    const char *second_run;
} redirects[] = {
    {301, "", ""},
    {308, "max-age=3600", ""},
    {302, "max-age=3600", ""},
    {302, "", "moved:302 a:304 "},
    {301, "max-age=0", "moved:301 a:304 "},
    {301, "no-cache", "moved:301 a:304 "},
    {301, "no-store", "moved:301 a:200 "},
};

START_TEST(a_copy_lasts_no_longer_than_its_redirect)
{
    serve("a", "'headers': {'Cache-Control': 'max-age=3600', 'ETag': '1'}", INTEGER);
    serve("moved",
          text("'status': %d, 'headers': {'Location': 'a', 'Cache-Control': '%s'}",
               redirects[_i].status, redirects[_i].directives),
          "");
    expect_integers(run_again(url("moved")));
    expect_integers(run_again(url("moved")));
    ck_assert_str_eq(take_log(), redirects[_i].second_run);
}
END_TEST

#ifdef HAVE_YAML
static const struct {
    const char *name;
    const char *media_type;
    const char *body;
} syntaxes[] = {
    {"a", "application/yaml; charset=utf-8", "type: integer"},
    {"a.yml", "text/plain", "type: integer"},
    {"a.jsonc", "application/json", "/* a comment */" INTEGER},
    {"a.jsonl", "text/plain", "{\n'type': 'integer'\n}"},
};

static voc_schema *run_again_with_yaml(const char *uri)
{
    take_log();
    start_client(NULL, NULL);
    ck_assert(voc_registry_load_plugin(registry, "yaml", &error));
    return compile_reference(uri);
}

START_TEST(a_document_and_its_copy_may_be_in_any_loaded_syntax)
{
    const char *name = syntaxes[_i].name;
    serve(name, text("'headers': {'Content-Type': '%s', 'ETag': '1'}", syntaxes[_i].media_type),
          syntaxes[_i].body);
    expect_integers(run_again_with_yaml(url(name)));
    serve(name, "'headers': {'ETag': '1', 'Cache-Control': 'max-age=3600'}", "false");
    expect_integers(run_again_with_yaml(url(name)));
    expect_integers(run_again_with_yaml(url(name)));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(a_login_page_is_not_kept_as_yaml)
{
    serve("a.yaml", FOR_AN_HOUR, "<h1>Please log in</h1>");
    ck_assert_ptr_null(run_again_with_yaml(url("a.yaml")));
    ck_assert_ptr_null(cache_file());
}
END_TEST
#endif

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

/* Makes the files of the folder that hold `words` seem to have been used at that time. */
static void set_last_use(const char *folder, const char *words, time_t time)
{
    glob_t found;
    ck_assert_int_eq(glob(text("%s/*", folder), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *content = read_whole_file(found.gl_pathv[i], NULL);
        const struct timespec times[] = {{.tv_sec = time}, {.tv_sec = time}};
        ck_assert(!strstr(content, words) || utimensat(AT_FDCWD, found.gl_pathv[i], times, 0) == 0);
        free(content);
    }
    globfree(&found);
}

static void expect_requests(const char *name, const char *log)
{
    start_client("http-cache-size", "2600");
    expect_integers(compile_reference(url(name)));
    ck_assert_str_eq(take_log(), log);
}

START_TEST(the_copy_that_was_used_longest_ago_makes_room)
{
    serve("a", FOR_AN_HOUR, text("%1000s", INTEGER));
    serve("huge", FOR_AN_HOUR, text("%3000s", INTEGER));
    const char *folder = text("%s/vocable/http", getenv("XDG_CACHE_HOME"));
    expect_requests("a?1", "a:200 ");
    expect_requests("a?2", "a:200 ");
    const char *foreign = text("%s/0123456789abcdef", folder);
    overwrite(foreign, "mine", 4);
    set_last_use(folder, "mine", 1);
    set_last_use(folder, "a?1", 2);
    set_last_use(folder, "a?2", 3);
    expect_requests("a?1", "");
    expect_requests("a?3", "a:200 ");
    expect_requests("huge", "huge:200 ");
    expect_requests("a?1", "");
    expect_requests("a?3", "");
    expect_requests("a?2", "a:200 ");
    ck_assert_int_eq(access(foreign, F_OK), 0);
}
END_TEST

/* Copies a sample to the test's cache. The samples never change: users' caches outlive releases. */
static void start_from_sample(const char *name)
{
    expect_integers(run_again(url("a")));
    ck_assert_int_eq(unlink(cache_file()), 0);
    size_t size = 0;
    char *bytes = read_whole_file(source_path(text("tests/plugins/http/%s", name)), &size);
    overwrite(text("%s/vocable/http%s", getenv("XDG_CACHE_HOME"), strchr(name, '/')), bytes, size);
    free(bytes);
}

START_TEST(a_file_of_format_1_keeps_its_location_and_etag)
{
    start_from_sample("cache-1/4e10dab993d9f858");
    use_proxy(ports.plain);
    redirect("integer.json", 301, "v1/integer.json");
    (void)mkdir(server_path("v1"), 0700);
    serve("v1/integer.json", "'headers': {'ETag': '\\'5e1f\\''}", "false");
    expect_integers(run_again("http://frozen.test/integer.json"));
    ck_assert_str_eq(take_log(), "integer.json:301 v1/integer.json:304 ");
}
END_TEST

START_TEST(a_file_of_format_1_is_fresh_for_as_long_as_it_says)
{
    start_from_sample("cache-1/120f868b31b9cee2");
    use_proxy(ports.plain);
    expect_integers(run_again("http://frozen.test/fresh.json"));
    ck_assert_str_eq(take_log(), "");
}
END_TEST

START_TEST(a_file_of_format_1_opens_and_loses_its_password)
{
    start_from_sample("cache-1/ee5fb42ee51287a4");
    use_proxy(ports.closed);
    for (int run = 0; run < 2; run++) {
        expect_integers(run_again("http://ann:hunter2@frozen.test/private.json"));
        char *content = read_whole_file(cache_file(), NULL);
        ck_assert_ptr_null(strstr(content, "hunter2"));
        free(content);
    }
}
END_TEST

START_TEST(a_file_from_the_first_release_still_opens)
{
    start_from_sample("cache-1/4e10dab993d9f858");
    use_proxy(ports.closed);
    expect_integers(run_again("http://frozen.test/integer.json"));
}
END_TEST

void add_cache_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_headers_say_when_to_ask_again, 0, COUNT(policies));
    tcase_add_loop_test(tests, headers_outside_the_final_head_do_not_count, 0, COUNT(strays));
    tcase_add_test(tests, no_store_counts_in_a_long_header);
    tcase_add_test(tests, not_modified_keeps_the_lifetime_that_it_does_not_replace);
    tcase_add_test(tests, a_changed_document_replaces_its_copy);
    tcase_add_test(tests, not_modified_renews_the_copy);
    tcase_add_loop_test(tests, a_stale_copy_is_used_when_the_server_is_down, 0, COUNT(outages));
    tcase_add_test(tests, a_stale_copy_is_used_when_nothing_listens);
    tcase_add_test(tests, a_copy_never_hides_a_bad_certificate);
    tcase_add_test(tests, a_document_that_is_gone_leaves_the_cache);
    tcase_add_test(tests, a_body_that_is_not_json_is_not_kept);
    tcase_add_loop_test(tests, a_copy_lasts_no_longer_than_its_redirect, 0, COUNT(redirects));
#ifdef HAVE_YAML
    tcase_add_loop_test(tests, a_document_and_its_copy_may_be_in_any_loaded_syntax, 0,
                        COUNT(syntaxes));
    tcase_add_test(tests, a_login_page_is_not_kept_as_yaml);
#endif
    tcase_add_test(tests, a_copy_keeps_its_base_and_obeys_later_settings);
    tcase_add_test(tests, a_damaged_file_is_fetched_again_and_mended);
    tcase_add_test(tests, the_file_of_another_uri_is_not_used);
    tcase_add_test(tests, a_cache_that_is_off_or_cannot_be_written_does_no_harm);
    tcase_add_test(tests, the_cache_is_under_the_home_folder_by_default);
    tcase_add_test(tests, the_copy_that_was_used_longest_ago_makes_room);
    tcase_add_test(tests, a_file_of_format_1_keeps_its_location_and_etag);
    tcase_add_test(tests, a_file_of_format_1_is_fresh_for_as_long_as_it_says);
    tcase_add_test(tests, a_file_of_format_1_opens_and_loses_its_password);
    tcase_add_test(tests, a_file_from_the_first_release_still_opens);
}
