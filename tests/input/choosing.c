/* How a registry picks a syntax. The plugin of examples/syntax.c is linked into this program. */
#include "input/suite.h"

static void parse_as_false(voc_builder *builder, const char *text, size_t size)
{
    ck_assert(text && size > 0);
    voc_build_boolean(builder, false);
}

static const voc_syntax never = {
    .size = sizeof never,
    .name = "never",
    .extensions = URIS(".nv"),
    .media_types = URIS("text/x-never"),
    .parse = parse_as_false,
};

START_TEST(a_file_is_read_by_its_extension)
{
    succeeds(voc_registry_add_plugin(registry, &voc_plugin_entry, &error));
    voc_validator *validator = validator_for("{'items': {'maxLength': 3}}");
    const voc_result *result =
        voc_explain_file(validator, scratch_file("a.TXT", "one\ntwo\nthree\n"), 0, &error);
    succeeds(result);
    voc_place place;
    ck_assert(voc_document_locate(voc_validator_document(validator),
                                  voc_result_failure_at(result, 0)->instance, &place));
    ck_assert(place.line == 3 && place.size == 5);
    ck_assert(voc_validate_file(validator, scratch_file("a.jsonc", "[] // c"), &error) ==
              VOC_VALID);
    ck_assert(voc_validate_file(validator, scratch_file("a.other", "[]"), &error) == VOC_VALID);
}
END_TEST

START_TEST(a_syntax_is_found_by_name_or_extension)
{
    succeeds(voc_registry_add_syntax(registry, &never, NULL, &error));
    ck_assert_str_eq(voc_registry_find_syntax(registry, "NV", &error)->name, "never");
    ck_assert_str_eq(voc_registry_find_syntax(registry, "ndjson", &error)->name, "jsonl");
    ck_assert_str_eq(voc_registry_syntax_of(registry, "a.nv/b", &error)->name, "json");
    ck_assert_ptr_null(voc_registry_find_syntax(registry, "xml", &error));
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "xml");
}
END_TEST

static const struct {
    const char *uri;
    const char *media_type;
    const char *bytes;
    bool is_never;
} served[] = {
    {"https://a.test/s", "Text/X-Never; charset=utf-8", "true", true},
    {"https://a.test/s.json", "application/schema+never", "true", true},
    {"https://a.test/s.nv?v=1.json", "text/plain", "true", true},
    {"https://a.test/s.nv", NULL, "true", true},
    {"https://a.test/s.nv", "application/schema+json", "true", false},
    {"https://a.test/s.jsonc", "application/json", "true // c", false},
    {"https://a.test/s", NULL, "true", false},
};

static void serve(void *state, voc_request *request)
{
    int i = *(const int *)state;
    voc_answer_bytes(request, served[i].bytes, strlen(served[i].bytes), served[i].media_type);
}

START_TEST(a_served_schema_is_read_by_its_media_type_or_else_its_extension)
{
    static const voc_resolver server = {.size = sizeof server, .name = "server", .resolve = serve};
    int index = _i;
    succeeds(voc_registry_add_syntax(registry, &never, NULL, &error));
    succeeds(voc_registry_add_resolver(registry, &server, &index, &error));
    voc_validator *validator = validator_for(json("{'$ref': '%s'}", served[_i].uri));
    ck_assert_int_eq(voc_validate_text(validator, "1", 1, &error),
                     served[_i].is_never ? VOC_INVALID : VOC_VALID);
}
END_TEST

START_TEST(a_missing_plugin_matters_only_when_it_is_needed)
{
    static const char *const extensions[] = {".gone", NULL};
    static const voc_syntax gone = {
        .size = sizeof gone, .name = "gone", .extensions = extensions, .plugin = "gone"};
    succeeds(voc_registry_add_syntax(registry, &gone, NULL, &error));
    const char *path = scratch_file("a.gone", "true");
    ck_assert(voc_validate_file(validator_for("true"), path, &error) == VOC_UNJUDGED);
    ck_assert_ptr_null(voc_compile_file(registry, path, NULL, &error));
    assert_error(VOC_ERROR_PLUGIN_LOAD, "gone");
}
END_TEST

void add_choosing_tests(TCase *tests)
{
    tcase_add_test(tests, a_file_is_read_by_its_extension);
    tcase_add_test(tests, a_syntax_is_found_by_name_or_extension);
    tcase_add_loop_test(tests, a_served_schema_is_read_by_its_media_type_or_else_its_extension, 0,
                        COUNT(served));
    tcase_add_test(tests, a_missing_plugin_matters_only_when_it_is_needed);
}
