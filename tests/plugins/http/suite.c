/* Runs the server for the tests of the http plugin, and keeps each test apart from the others. */
#include "plugins/http/suite.h"

#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

struct ports ports;

static char server_folder[PATH_MAX];
static pid_t server;
static int server_line; /* its standard input and output; closing it ends the server */

#ifdef __SANITIZE_ADDRESS__
/*
 * GCC 12's sanitizer guesses the bounds of a loaded library's thread-local storage from its
 * address. For some layouts of the heap the guess is wrong, and the search for leaks then crashes.
 */
__attribute__((visibility("default"))) const char *__asan_default_options(void)
{
    return "intercept_tls_get_addr=0";
}
#endif

static void start_server(void)
{
    int ends[2];
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), 0);
    (void)snprintf(server_folder, sizeof server_folder, "%s", scratch_path(""));
    char *arguments[] = {"python3", (char *)source_path("tests/plugins/http/server.py"),
                         server_folder, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    ck_assert_int_eq(posix_spawnp(&server, "python3", &actions, NULL, arguments, environ), 0);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    server_line = ends[0];

    char line[64] = "";
    for (size_t size = 0; !strchr(line, '\n'); size++) {
        ck_assert_msg(size + 1 < sizeof line && read(server_line, line + size, 1) == 1,
                      "the server did not start");
    }
    char *next = line;
    ports.plain = strtol(next, &next, 10);
    ports.secure = strtol(next, &next, 10);
    ports.closed = strtol(next, &next, 10);
}

static void stop_server(void)
{
    close(server_line);
    waitpid(server, NULL, 0);
}

const char *url(const char *name)
{
    return text("http://127.0.0.1:%ld/%s", ports.plain, name);
}

const char *secure_url(const char *name)
{
    return text("https://127.0.0.1:%ld/%s", ports.secure, name);
}

const char *server_path(const char *name)
{
    return text("%s%s", server_folder, name);
}

void serve(const char *name, const char *plan, const char *body)
{
    FILE *file = fopen(server_path(name), "w");
    ck_assert(file && fputs(text("{%s}\n%s", plan, body), file) >= 0 && fclose(file) == 0);
}

void redirect(const char *name, int status, const char *target)
{
    serve(name, text("'status': %d, 'headers': {'Location': '%s'}", status, target), "Moved");
}

const char *take_log(void)
{
    if (access(server_path("log"), F_OK) != 0) {
        return "";
    }
    char *log = read_whole_file(server_path("log"), NULL);
    const char *copy = text("%s", log);
    free(log);
    ck_assert_int_eq(unlink(server_path("log")), 0);
    return copy;
}

void use_proxy(long port)
{
    setenv("http_proxy", text("http://127.0.0.1:%ld", port), 1);
}

void start_client(const char *name, const char *value)
{
    renew_registry();
    ck_assert(!name || voc_registry_set(registry, name, value, &error));
    ck_assert_msg(voc_registry_load_plugin(registry, "http", &error), "%s", error.message);
}

voc_schema *run_again(const char *uri)
{
    take_log();
    start_client(NULL, NULL);
    return compile_reference(uri);
}

static void isolate_test(void)
{
    static const char *const variables[] = {"http_proxy",
                                            "https_proxy",
                                            "HTTPS_PROXY",
                                            "all_proxy",
                                            "ALL_PROXY",
                                            "no_proxy",
                                            "NO_PROXY",
                                            "VOCABLE_HTTP_HOSTS",
                                            "VOCABLE_HTTP_CACHE",
                                            "VOCABLE_HTTP_CA_FILE",
                                            "VOCABLE_HTTP_TOKENS",
                                            "CURL_CA_BUNDLE",
                                            "SSL_CERT_FILE",
                                            "SSL_CERT_DIR"};
    for (int i = 0; i < COUNT(variables); i++) {
        unsetenv(variables[i]);
    }
    setenv("VOCABLE_HTTP_RETRIES", "0", 1);
    static int test_number;
    setenv("XDG_CACHE_HOME", scratch_path(text("cache-%d", test_number++)), 1);
    take_log();
    serve("a", "", INTEGER);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("http");
    TCase *tests = fixture_case(suite, "http");
    tcase_add_unchecked_fixture(tests, start_server, stop_server);
    tcase_add_checked_fixture(tests, isolate_test, NULL);
    add_fetching_tests(tests);
    add_guard_tests(tests);
    add_cache_tests(tests);
    add_credential_tests(tests);
    add_allocation_tests(tests);
    return suite;
}
