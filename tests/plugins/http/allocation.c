/* Each of the plugin's own allocations fails in turn. Those inside libcurl are left alone. */
#include "hardening/allocator.h"
#include "plugins/http/suite.h"

#include <dlfcn.h>
#include <stdlib.h>

enum { FRAMES = 12 };

/* How many of the plugin's allocations are to come before the one that fails, plus one. */
static long countdown;

/* The plugin may allocate through the C library, as with strdup(). */
static bool is_called_by_plugin(void)
{
    void *frames[FRAMES];
    int count = allocator_callers(frames, FRAMES);
    for (int i = 0; i < count; i++) {
        Dl_info object;
        const char *name = dladdr(frames[i], &object) ? object.dli_fname : "";
        if (strstr(name, "/http.so") || strstr(name, "/libcurl") || strstr(name, "/libvocable")) {
            return strstr(name, "/http.so") != NULL;
        }
    }
    return false;
}

static void count_down(void)
{
    if (countdown > 0 && is_called_by_plugin() && --countdown == 0) {
        allocator.failing_call = allocator.calls;
    }
}

/* Loads the plugin and compiles, with a token, a redirect, and a cache to read or to write. */
static voc_schema *compile_failing_at(long number, const char *schema, const char *token)
{
    renew_registry();
    ck_assert(voc_registry_set(registry, "http-tokens", token, &error));
    countdown = number;
    allocator.watch = count_down;
    voc_schema *compiled = voc_registry_load_plugin(registry, "http", &error)
                               ? voc_compile_text(registry, schema, strlen(schema), &error)
                               : NULL;
    allocator = (struct allocator){0};
    return compiled;
}

START_TEST(a_lack_of_memory_is_an_error_or_changes_nothing)
{
    const bool is_cached = _i;
    serve("tagged", "'headers': {'ETag': '\\'1\\'', 'Cache-Control': 'no-cache'}", INTEGER);
    redirect("moved", 302, url("tagged"));
    const char *schema = text("{'$ref': '%s'}", url("moved"));
    const char *token = text("http://127.0.0.1:%ld=c2VjcmV0", ports.plain);
    expect_integers(compile_failing_at(0, schema, token));

    long number = 0;
    long refusals = 0;
    do {
        if (!is_cached) {
            setenv("XDG_CACHE_HOME", scratch_path(text("empty-cache-%ld", number)), 1);
        }
        voc_schema *compiled = compile_failing_at(++number, schema, token);
        if (compiled) {
            expect_integers(compiled);
        } else {
            ck_assert_msg(countdown == 0 && error.code == VOC_ERROR_OUT_OF_MEMORY,
                          "allocation %ld: %s", number, error.message);
            refusals++;
        }
    } while (countdown == 0);
    ck_assert_int_gt(refusals, 3);
}
END_TEST

void add_allocation_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_lack_of_memory_is_an_error_or_changes_nothing, 0, 2);
}
