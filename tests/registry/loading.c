/* Loading shared objects: from where, of which ABI, and for how long. */
#include "registry/cases.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *module_path(const char *name)
{
    return build_path(json("tests/registry/modules/.libs/%s.so", name));
}

static bool is_loaded(const char *path)
{
    void *handle = dlopen(path, RTLD_NOW | RTLD_NOLOAD);
    return handle && dlclose(handle) == 0;
}

static const struct {
    const char *module;
    voc_code code;
    const char *cause;
} refusals[] = {
    {"absent", VOC_ERROR_PLUGIN_LOAD, "No such file"},
    {"stranger", VOC_ERROR_PLUGIN_LOAD, "voc_plugin_entry"},
    {"other-abi", VOC_ERROR_ABI_MISMATCH, "ABI 2"},
};

START_TEST(a_refused_file_is_named_and_changes_nothing)
{
    const char *path = module_path(refusals[_i].module);
    char *before = describe_registry();
    ck_assert(!voc_registry_load_plugin(registry, path, &error));
    assert_error(refusals[_i].code, path, refusals[_i].cause);
    assert_unchanged(before);
    ck_assert(!is_loaded(path));
}
END_TEST

START_TEST(text_and_folders_are_no_plugins)
{
    const char *paths[] = {scratch_file("plugins/text.so", "not code"), scratch_path("plugins")};
    for (int i = 0; i < COUNT(paths); i++) {
        ck_assert(!voc_registry_load_plugin(registry, paths[i], &error));
        assert_error(VOC_ERROR_PLUGIN_LOAD, paths[i]);
    }
}
END_TEST

START_TEST(a_plugin_with_shorter_structs_loads)
{
    succeeds(voc_registry_load_plugin(registry, module_path("older"), &error));
    extend_default("2020-12", "urn:test:older");
    ck_assert(!accepts("{'forbidden': true}", "1"));
    ck_assert(accepts("{'forbidden': true}", "'out of scope'"));
}
END_TEST

START_TEST(a_longer_struct_loads_unless_it_uses_its_new_members)
{
    static struct {
        voc_keyword keyword;
        const char *novelty;
    } longer = {{.size = sizeof longer, .name = "longer"}, NULL};
    static const voc_keyword *const keywords[] = {&longer.keyword, NULL};
    static const voc_vocabulary vocabulary = {
        .size = sizeof vocabulary, .uri = "urn:test:newer", .keywords = keywords};

    longer.novelty = "in use";
    ck_assert(!voc_registry_add_vocabulary(registry, &vocabulary, &error));
    assert_error(VOC_ERROR_ABI_MISMATCH, "urn:test:newer", "voc_keyword");
    longer.novelty = NULL;
    add_vocabulary(&vocabulary);
}
END_TEST

START_TEST(loading_again_by_name_or_by_path_is_no_error)
{
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    char *before = describe_registry();
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    succeeds(voc_registry_load_plugin(registry, build_path("modules/.libs/business.so"), &error));
    succeeds(voc_registry_load_plugin(registry, "validation", &error));
    assert_unchanged(before);
}
END_TEST

START_TEST(nothing_is_loaded_from_the_current_folder)
{
    static const char *const search_paths[] = {"", ".", ":", "./", "../here"};
    char *former = getcwd(NULL, 0);
    scratch_file("here/vocable.json", "not JSON");
    ck_assert_int_eq(symlink(module_path("older"), scratch_path("here/older.so")), 0);
    ck_assert_int_eq(chdir(scratch_path("here")), 0);
    for (int i = 0; i < COUNT(search_paths); i++) {
        set_environment("VOCABLE_PLUGIN_PATH", search_paths[i]);
        voc_registry_free(registry);
        succeeds(registry = voc_registry_new(&error));
        ck_assert(!voc_registry_load_plugin(registry, "older", &error));
        ck_assert(!voc_registry_load_plugin(registry, "older.so", &error));
        assert_error(VOC_ERROR_PLUGIN_LOAD, "older");
    }
    succeeds(voc_registry_load_plugin(registry, "./older.so", &error));
    ck_assert_int_eq(chdir(former), 0);
    free(former);
}
END_TEST

START_TEST(no_schema_causes_a_plugin_to_load)
{
    add_document("urn:test:meta",
                 "{'$vocabulary': {'https://example.com/vocabs/business/v1': true}}");
    ck_assert_ptr_null(try_compile("{'$schema': 'urn:test:meta'}"));
    assert_error(VOC_ERROR_UNKNOWN_VOCABULARY, "business");
    ck_assert(!is_loaded(build_path("modules/.libs/business.so")));
}
END_TEST

START_TEST(a_schema_keeps_its_plugins_after_the_registry_is_freed)
{
    succeeds(voc_registry_load_plugin(registry, "business", &error));
    extend_default("2020-12", "https://example.com/vocabs/business/v1");
    add_document("urn:test:currency", "{'x-currency': true}");
    voc_schema *schema = try_compile("{'items': {'$ref': 'urn:test:currency'}}");
    succeeds(schema);
    voc_registry_free(registry);
    registry = NULL;

    voc_validator *validator = voc_validator_new(schema, &error);
    voc_schema_free(schema);
    const char *instance = json("['EUR', 'EURO']");
    const voc_result *result = voc_explain_text(validator, instance, strlen(instance), 0, &error);
    succeeds(result);
    ck_assert_str_eq(voc_result_failure_at(result, 0)->keyword, "x-currency");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->absolute_location,
                     "urn:test:currency#/x-currency");
    voc_validator_free(validator);
    ck_assert(!is_loaded(build_path("modules/.libs/business.so")));
}
END_TEST

START_TEST(without_its_plugin_a_standard_keyword_is_an_error_and_not_ignored)
{
    static const char *const others[] = {"core",      "applicator",        "unevaluated",
                                         "meta-data", "format-annotation", "format-assertion",
                                         "content"};
    /* An installed copy would stand in for a missing file, so then an empty one hides it. */
    scratch_file(access(PLUGINDIR "/validation.so", F_OK) == 0 ? "few/validation.so" : "few/keep",
                 "");
    for (int i = 0; i < COUNT(others); i++) {
        ck_assert_int_eq(symlink(build_path(json("modules/.libs/%s.so", others[i])),
                                 scratch_path(json("few/%s.so", others[i]))),
                         0);
    }
    set_environment("VOCABLE_PLUGIN_PATH", scratch_path("few"));
    voc_registry_free(registry);
    succeeds(registry = voc_registry_new(&error));
    ck_assert_ptr_null(try_compile("{'minimum': 2}"));
    assert_error(VOC_ERROR_UNKNOWN_VOCABULARY,
                 "https://json-schema.org/draft/2020-12/vocab/validation", "validation.so");
}
END_TEST

void add_loading_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "loading");
    tcase_add_loop_test(tests, a_refused_file_is_named_and_changes_nothing, 0, COUNT(refusals));
    tcase_add_test(tests, text_and_folders_are_no_plugins);
    tcase_add_test(tests, a_plugin_with_shorter_structs_loads);
    tcase_add_test(tests, a_longer_struct_loads_unless_it_uses_its_new_members);
    tcase_add_test(tests, loading_again_by_name_or_by_path_is_no_error);
    tcase_add_test(tests, nothing_is_loaded_from_the_current_folder);
    tcase_add_test(tests, no_schema_causes_a_plugin_to_load);
    tcase_add_test(tests, a_schema_keeps_its_plugins_after_the_registry_is_freed);
    tcase_add_test(tests, without_its_plugin_a_standard_keyword_is_an_error_and_not_ignored);
}
