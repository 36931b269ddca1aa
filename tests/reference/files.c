/* References that read files: only through a resolver, and never outside a mapped folder. */
#include "reference/suite.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static void map_folder(const char *prefix)
{
    scratch_file("secret.json", text(INTEGER));
    scratch_file("mapped-too/secret.json", text(INTEGER));
    scratch_file("mapped/deep/é and space.json", text(INTEGER));
    scratch_file("mapped/a.json", text(INTEGER));
    ck_assert(voc_registry_add_map(registry, prefix, scratch_path("mapped"), &error));
}

static void make_link(const char *name, const char *target)
{
    (void)unlink(scratch_path(name));
    ck_assert_int_eq(symlink(target, scratch_path(name)), 0);
}

START_TEST(no_file_is_read_without_a_resolver)
{
    const char *neighbour = text("file://%s", scratch_file("neighbour.json", text(INTEGER)));
    const char *path = text("%s", scratch_file("main.json", text("{'$ref': 'neighbour.json'}")));
    expect_error(voc_compile_file(registry, path, NULL, &error), VOC_ERROR_UNRESOLVED_REFERENCE,
                 neighbour);
    expect_error(voc_compile(registry, neighbour, &error), VOC_ERROR_SCHEMA_NOT_FOUND, neighbour);
    expect_error(compile(text("{'$schema': '%s'}", neighbour)), VOC_ERROR_UNKNOWN_DIALECT, "");

    ck_assert(voc_registry_add_file_resolver(registry, &error));
    expect_integers(voc_compile_file(registry, path, NULL, &error));
}
END_TEST

START_TEST(a_pipe_or_folder_is_not_opened)
{
    ck_assert(voc_registry_add_file_resolver(registry, &error));
    ck_assert_int_eq(mkfifo(scratch_path("pipe"), 0600), 0);
    expect_error(compile_reference(text("file://%s", scratch_path("pipe"))),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "not a regular file");
    expect_error(compile_reference(text("file://%s", scratch_path(""))),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "not a regular file");
}
END_TEST

START_TEST(a_file_on_another_host_is_not_the_local_one)
{
    ck_assert(voc_registry_add_file_resolver(registry, &error));
    const char *path = text("%s", scratch_file("a.json", text(INTEGER)));
    expect_integers(compile_reference(text("file://localhost%s", path)));
    expect_error(compile_reference(text("file://example.test%s", path)),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

static const char *const ways_in[] = {
    "a.json",          "deep/../a.json", "deep/é and space.json", "deep/%C3%A9%20and%20space.json",
    "inner-link.json",
};

START_TEST(a_map_serves_the_files_in_its_folder)
{
    map_folder(SITE "schemas/");
    make_link("mapped/inner-link.json", "a.json");
    expect_integers(compile_reference(text(SITE "schemas/%s", ways_in[_i])));
}
END_TEST

static const char *const ways_out[] = {
    "../secret.json",
    "deep/../../secret.json",
    "%2e%2e/secret.json",
    "%2E%2E%2Fsecret.json",
    "..%2fsecret.json",
    "deep%2f..%2f..%2fsecret.json",
    "%252e%252e/secret.json",
    "..%2fmapped-too/secret.json",
    "..%5csecret.json",
    "a.json%00.txt",
    "a.json\\u0000.txt",
    "file-link.json",
    "absolute-link.json",
    "folder-link/secret.json",
    "loop.json",
};

START_TEST(a_map_never_leaves_its_folder)
{
    map_folder(SITE "schemas/");
    make_link("mapped/file-link.json", "../secret.json");
    make_link("mapped/absolute-link.json", scratch_path("secret.json"));
    make_link("mapped/folder-link", "..");
    make_link("mapped/loop.json", "loop.json");
    expect_error(compile_reference(text(SITE "schemas/%s", ways_out[_i])),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

START_TEST(an_absolute_path_after_the_prefix_stays_in_the_folder)
{
    map_folder(SITE);
    expect_error(compile_reference(text(SITE "%s", scratch_path("secret.json"))),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

START_TEST(a_prefix_ends_at_a_whole_segment)
{
    map_folder(SITE "schemas");
    expect_integers(compile_reference(SITE "schemas/a.json"));
    expect_error(compile_reference(SITE "schemasa.json"), VOC_ERROR_UNRESOLVED_REFERENCE, "");
}
END_TEST

START_TEST(a_map_needs_a_folder)
{
    expect_error(voc_registry_add_map(registry, SITE, scratch_path("absent"), &error), VOC_ERROR_IO,
                 "");
    expect_error(voc_registry_add_map(registry, SITE, scratch_file("file", ""), &error),
                 VOC_ERROR_IO, "");
}
END_TEST

START_TEST(a_configuration_resolves_and_maps_from_its_own_folder)
{
    scratch_file("project/added/a.json", text("{'$id': 'urn:example:a', '$ref': '" SITE "b'}"));
    scratch_file("project/mapped/b", text(INTEGER));
    const char *path = scratch_file(
        "project/vocable.json", text("{'resolve': ['added/'], 'map': {'" SITE "': 'mapped/'}}"));
    ck_assert_msg(voc_registry_configure(registry, path, &error), "%s", error.message);
    expect_integers(compile_reference("urn:example:a"));
}
END_TEST

static void read_type_name(void *state, voc_request *request, const char *bytes, size_t size)
{
    (void)state;
    const char *json = text("{'type': '%.*s'}", (int)size, bytes);
    voc_answer_text(request, json, strlen(json), 0);
}

START_TEST(a_file_is_read_in_the_syntax_of_its_extension)
{
    static const char *const extensions[] = {".type", NULL};
    static const voc_syntax syntax = {sizeof syntax, extensions, .read = read_type_name};
    ck_assert(voc_registry_add_syntax(registry, &syntax, NULL, &error));
    map_folder(SITE);
    scratch_file("mapped/a.TYPE", "integer");
    expect_integers(compile_reference(SITE "a.TYPE"));
}
END_TEST

static void confine(void)
{
    map_folder(SITE);
    scratch_file("inner/a.json", text(INTEGER));
    scratch_file("inner-too/a.json", text(INTEGER));
    scratch_file("claimed.json", text("{'$id': 'https://a.test/x', 'type': 'integer'}"));
    scratch_file("inner/meta.json", text("{'$ref': '../secret.json'}"));
    make_link("inner/file-link.json", "../claimed.json");
    make_link("inner/folder-link", "..");
    ck_assert(voc_registry_add_file_resolver(registry, &error));
    const char *const folders[] = {scratch_path("inner"), NULL};
    ck_assert(voc_registry_confine(registry, folders, &error));
}

static voc_schema *compile_inside(const char *json)
{
    return voc_compile(registry, text("file://%s", scratch_file("inner/s.json", text("%s", json))),
                       &error);
}

static const char *const escapes[] = {
    "{'$ref': '../secret.json'}",
    "{'$ref': '..%2Fsecret.json'}",
    "{'$ref': '../inner-too/a.json'}",
    "{'$ref': 'file-link.json'}",
    "{'$ref': 'folder-link/secret.json'}",
    "{'$id': 'https://a.test/b/s.json', '$ref': '../secret.json'}",
    "{'$id': 'https://a.test/b/s.json', '$ref': '../x'}",
    "{'$ref': 'https://a.test/x'}",
    "{'$schema': '../secret.json'}",
    "{'$schema': 'meta.json'}",
};

START_TEST(confined_references_read_nothing_outside)
{
    confine();
    ck_assert_ptr_null(compile_inside(escapes[_i]));
    ck_assert_ptr_nonnull(strstr(error.message, "tried"));
}
END_TEST

START_TEST(confined_references_read_inside_and_from_maps)
{
    confine();
    expect_integers(compile_inside("{'$ref': 'a.json', 'allOf': [{'$ref': '" SITE "a.json'}]}"));
}
END_TEST

START_TEST(what_was_cached_while_free_is_confined_too)
{
    confine();
    const char *secret = text("file://%s", scratch_path("secret.json"));
    ck_assert(voc_registry_confine(registry, NULL, &error));
    expect_integers(compile_reference(secret));
    expect_error(voc_registry_confine(registry, (const char *const[]){secret, NULL}, &error),
                 VOC_ERROR_IO, "");
    ck_assert(voc_registry_confine(registry, (const char *const[]){NULL}, &error));
    expect_error(compile_reference(secret), VOC_ERROR_UNRESOLVED_REFERENCE, "allowed folders");
}
END_TEST

START_TEST(a_fetched_document_is_not_read_as_a_schema)
{
    map_folder(SITE);
    scratch_file("mapped/data.json", text("{'$schema': 1, '$ref': 'absent'}"));
    const voc_value *data = voc_registry_fetch(registry, SITE "data.json", &error);
    voc_registry_set_limit(registry, VOC_LIMIT_CACHE_SIZE, 0);
    ck_assert(data && voc_is_text(voc_get(data, "$ref"), "absent"));
    expect_error(voc_registry_fetch(registry, SITE "absent", &error),
                 VOC_ERROR_UNRESOLVED_REFERENCE, "nothing supplies");
}
END_TEST

START_TEST(a_relative_path_is_an_error_once_the_current_folder_is_gone)
{
    const char *path = scratch_path("gone");
    int former = open(".", O_RDONLY | O_DIRECTORY);
    ck_assert(former >= 0 && mkdir(path, 0700) == 0 && chdir(path) == 0 && rmdir(path) == 0);
    voc_schema *schema = voc_compile_file(registry, "a.json", NULL, &error);
    ck_assert(fchdir(former) == 0 && close(former) == 0);
    expect_error(schema, VOC_ERROR_IO, "cannot read");
}
END_TEST

void add_file_tests(TCase *tests)
{
    tcase_add_test(tests, no_file_is_read_without_a_resolver);
    tcase_add_test(tests, a_pipe_or_folder_is_not_opened);
    tcase_add_test(tests, a_file_on_another_host_is_not_the_local_one);
    tcase_add_loop_test(tests, a_map_serves_the_files_in_its_folder, 0, COUNT(ways_in));
    tcase_add_loop_test(tests, a_map_never_leaves_its_folder, 0, COUNT(ways_out));
    tcase_add_test(tests, an_absolute_path_after_the_prefix_stays_in_the_folder);
    tcase_add_test(tests, a_prefix_ends_at_a_whole_segment);
    tcase_add_test(tests, a_map_needs_a_folder);
    tcase_add_test(tests, a_configuration_resolves_and_maps_from_its_own_folder);
    tcase_add_test(tests, a_file_is_read_in_the_syntax_of_its_extension);
    tcase_add_loop_test(tests, confined_references_read_nothing_outside, 0, COUNT(escapes));
    tcase_add_test(tests, confined_references_read_inside_and_from_maps);
    tcase_add_test(tests, what_was_cached_while_free_is_confined_too);
    tcase_add_test(tests, a_fetched_document_is_not_read_as_a_schema);
    tcase_add_test(tests, a_relative_path_is_an_error_once_the_current_folder_is_gone);
}
