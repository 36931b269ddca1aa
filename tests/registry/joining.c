/* Vocabularies that join every dialect, keywords that expand, and dialects that give way. */
#include "registry/cases.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_never(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_fail(context, "expected nothing");
}

static void join(const voc_vocabulary *vocabulary)
{
    add_vocabulary(vocabulary);
    succeeds(voc_registry_join(registry, vocabulary->uri, &error));
}

static bool configure(const char *name, const char *text)
{
    return voc_registry_configure(registry, scratch_file(name, json("%s", text)), &error);
}

static const voc_vocabulary *const strict =
    VOCABULARY(.uri = "urn:test:strict",
               .keywords = KEYWORDS(KEYWORD(.name = "a", .validate = is_never)));
static const voc_vocabulary *const lax =
    VOCABULARY(.uri = "urn:test:lax",
               .keywords =
                   KEYWORDS(KEYWORD(.name = "a"), KEYWORD(.name = "b", .validate = is_never)));
static const voc_vocabulary *const dependent =
    VOCABULARY(.uri = "urn:test:dependent", .depends = URIS("urn:test:lax"));

START_TEST(vocabularies_join_at_any_time_and_compiled_schemas_stay_as_they_are)
{
    voc_validator *before = validator_of(try_compile("{'a': 1}"));
    join(strict);
    voc_validator *between = validator_of(try_compile("{'a': 1}"));
    join(lax);
    ck_assert(accepts("{'a': 1}", "1"));
    ck_assert(!accepts("{'b': 1}", "1"));
    ck_assert_int_eq(voc_validate_text(before, "1", 1, &error), VOC_VALID);
    ck_assert_int_eq(voc_validate_text(between, "1", 1, &error), VOC_INVALID);
    voc_validator_free(before);
    voc_validator_free(between);
}
END_TEST

START_TEST(a_dependency_joins_too_but_replaces_nothing)
{
    join(strict);
    add_vocabulary(lax);
    join(dependent);
    ck_assert(!accepts("{'a': 1}", "1"));
    ck_assert(!accepts("{'b': 1}", "1"));
}
END_TEST

START_TEST(a_file_with_a_mistake_joins_and_sets_nothing)
{
    add_vocabulary(strict);
    ck_assert(!configure("a.json",
                         "{'with': ['urn:test:strict'], 'settings': {'colour': 'red'},"
                         " 'catalogs': ['a'], 'vocabularies': [{'uri': 'urn:test:v', 'keywords':"
                         " {'k': {'expand': {}, 'value': {}}, 'l': {'expand': {},"
                         " 'value': {'type': 5}}}}]}"));
    ck_assert_str_eq(error.pointer, "/vocabularies/0/keywords/l/value");
    ck_assert_ptr_null(voc_registry_setting(registry, "colour"));
    ck_assert_ptr_null(voc_registry_catalog_at(registry, 0));
    join(lax);
    ck_assert(accepts("{'a': 1}", "1"));
}
END_TEST

START_TEST(a_setting_comes_from_the_program_then_the_environment_then_the_file)
{
    succeeds(voc_registry_set(registry, "test-a", "program", &error));
    set_environment("VOCABLE_TEST_A", "environment");
    set_environment("VOCABLE_TEST_B", "environment");
    succeeds(
        configure("a.json", "{'settings': {'test-a': 'file', 'test-b': 'file', 'test-c': 5}}"));
    ck_assert_str_eq(voc_registry_setting(registry, "test-a"), "program");
    ck_assert_str_eq(voc_registry_setting(registry, "test-b"), "environment");
    ck_assert_str_eq(voc_registry_setting(registry, "test-c"), "5");
}
END_TEST

START_TEST(a_path_in_a_setting_starts_at_its_file)
{
    succeeds(configure("etc/a.json", "{'settings': {'near': 'a.pem', 'far': '/a.pem', 'none': '',"
                                     " 'set': 'a.pem', 'old': 'old.pem', 'both': 'both.pem'}}"));
    ck_assert(!configure("b.json", "{'settings': {'near': 'b.pem'}, 'with': ['urn:absent']}"));
    succeeds(voc_registry_set(registry, "set", "b.pem", &error));
    scratch_file("old.pem", "");
    scratch_file("both.pem", "");
    scratch_file("etc/both.pem", "");
    char *before = getcwd(NULL, 0);
    ck_assert(before && chdir(scratch_path(".")) == 0);
    ck_assert_str_eq(voc_registry_path_setting(registry, "near"), scratch_path("etc/a.pem"));
    ck_assert_str_eq(voc_registry_path_setting(registry, "both"), scratch_path("etc/both.pem"));
    ck_assert_str_eq(voc_registry_path_setting(registry, "old"), "old.pem");
    ck_assert_str_eq(voc_registry_path_setting(registry, "far"), "/a.pem");
    ck_assert_str_eq(voc_registry_path_setting(registry, "none"), "");
    ck_assert_str_eq(voc_registry_path_setting(registry, "set"), "b.pem");
    ck_assert_ptr_null(voc_registry_path_setting(registry, "absent"));
    ck_assert_str_eq(voc_registry_setting(registry, "near"), "a.pem");
    ck_assert_int_eq(chdir(before), 0);
    free(before);
}
END_TEST

static const voc_format impossible = {
    .size = sizeof(voc_format), .name = "impossible", .check = is_never};

static const voc_plugin only_formats = {.abi = VOC_ABI_VERSION,
                                        .size = sizeof(voc_plugin),
                                        .name = "only-formats",
                                        .formats = VOC_LIST(voc_format, &impossible)};

START_TEST(a_plugin_with_only_formats_may_join)
{
    succeeds(voc_registry_add_plugin(registry, &only_formats, &error));
    succeeds(voc_registry_join(registry, "only-formats", &error));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    ck_assert(!accepts("{'format': 'impossible'}", "'a'"));
}
END_TEST

static const voc_vocabulary *const unjoined =
    VOCABULARY(.uri = "urn:test:unjoined",
               .keywords = KEYWORDS(KEYWORD(.name = "no", .validate = is_never)));

START_TEST(a_keyword_that_has_not_joined_gets_a_warning_and_loads_nothing)
{
    add_vocabulary(unjoined);
    char *before = describe_registry();
    voc_schema *schema = try_compile("{'no': 1, 'items': {'no': 2, 'x-iban': true, 'x-other': 1}}");
    succeeds(schema);
    assert_contains(voc_schema_warning_at(schema, 0)->message, "--with urn:test:unjoined");
    const voc_warning *second = voc_schema_warning_at(schema, 1);
    assert_contains(second->message, "--with business");
    ck_assert(second->bears_on_verdicts && strcmp(second->pointer, "/items/x-iban") == 0);
    ck_assert_ptr_null(voc_schema_warning_at(schema, 2));
    voc_schema_free(schema);
    assert_unchanged(before);
}
END_TEST

START_TEST(the_catalogues_of_a_later_file_come_first)
{
    succeeds(configure("a.json", "{'catalogs': ['urn:test:third']}"));
    succeeds(configure("etc/b.json", "{'catalogs': ['first.json', 'urn:test:second']}"));
    ck_assert_str_eq(voc_registry_catalog_at(registry, 0), scratch_path("etc/first.json"));
    ck_assert_str_eq(voc_registry_catalog_at(registry, 1), "urn:test:second");
    ck_assert_str_eq(voc_registry_catalog_at(registry, 2), "urn:test:third");
    ck_assert_ptr_null(voc_registry_catalog_at(registry, 3));
}
END_TEST

START_TEST(the_example_plugin_expands_its_keyword)
{
    succeeds(voc_registry_join(registry, build_path("examples/dialects/.libs/between.so"), &error));
    ck_assert(accepts("{'between': [1, 9]}", "9"));
    const voc_finding *failure = voc_result_failure_at(explain("{'between': [1, 9]}", "0"), 0);
    ck_assert_str_eq(failure->keyword_location, "/between/minimum");
    ck_assert_ptr_null(try_compile("{'between': [1, 'x']}"));
    ck_assert_str_eq(error.pointer, "/between/1");
}
END_TEST

/* Its value is the text of its expansion. */
static const void *parse_as_told(voc_parser *parser, const voc_value *value)
{
    char *text = voc_parse_alloc(parser, voc_size(value) + 1, 1);
    return text ? voc_parse_expansion(parser, memcpy(text, voc_text(value), voc_size(value)),
                                      voc_parse_state(parser))
                : NULL;
}

static char unknown_dialect[] = "draft9";
static const voc_vocabulary *const told =
    VOCABULARY(.uri = "urn:test:told",
               .keywords = KEYWORDS(
                   KEYWORD(.name = "as", .parse = parse_as_told),
                   KEYWORD(.name = "in", .parse = parse_as_told, .state = unknown_dialect)));

START_TEST(a_parser_is_told_of_its_mistakes_in_an_expansion)
{
    join(told);
    ck_assert_ptr_null(try_compile("{'as': '{'}"));
    assert_error(VOC_ERROR_INVALID_DEFINITION, "\"as\" has a malformed expansion");
    ck_assert_ptr_null(try_compile("{'as': '5'}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "an object or a boolean");
    ck_assert_ptr_null(try_compile("{'in': '{}'}"));
    assert_error(VOC_ERROR_UNKNOWN_DIALECT, "draft9");
    ck_assert_str_eq(error.pointer, "/in");
}
END_TEST

static const voc_dialect *const own_openapi =
    DIALECT(.name = "openapi-3.2", .uri = "https://spec.openapis.org/oas/3.2/dialect/2025-09-17",
            .extends = "draft7");

START_TEST(a_plugin_keeps_its_own_dialect_when_a_later_release_has_one_like_it)
{
    add_dialect(own_openapi);
    add_dialect(DIALECT(.name = "draft3", .uri = "http://json-schema.org/draft-03/schema#",
                        .extends = "draft7"));
    succeeds(voc_registry_load_plugin(registry, "openapi", &error));
    ck_assert_str_eq(voc_registry_find_dialect(registry, "openapi-3.2", &error)->extends, "draft7");
    ck_assert_str_eq(voc_registry_find_dialect(registry, "draft3", &error)->extends, "draft7");
    int listed = 0;
    for (size_t i = 0; voc_registry_dialect_at(registry, i); i++) {
        listed += strcmp(voc_registry_dialect_at(registry, i)->name, "draft3") == 0;
    }
    ck_assert_int_eq(listed, 1);
    ck_assert(!voc_registry_add_dialect(registry, own_openapi, &error));
    assert_error(VOC_ERROR_DUPLICATE_DIALECT, "already registered");
}
END_TEST

START_TEST(a_vocabulary_does_not_join_without_its_dependency)
{
    const voc_plugin plugin = {VOC_ABI_VERSION, sizeof plugin, "needy",
                               .vocabularies = VOC_LIST(voc_vocabulary, strict, dependent)};
    succeeds(voc_registry_add_plugin(registry, &plugin, &error));
    ck_assert(!voc_registry_join(registry, "needy", &error));
    assert_error(VOC_ERROR_UNKNOWN_VOCABULARY,
                 "urn:test:dependent requires an unknown vocabulary urn:test:lax");
    ck_assert(accepts("{'a': 1}", "1"));
}
END_TEST

START_TEST(a_keyword_that_a_dialect_prefers_is_not_replaced)
{
    add_vocabulary(strict);
    add_dialect(
        DIALECT(.uri = "urn:test:firm", .extends = "2020-12", .required = URIS(strict->uri),
                .prefer = URIS("title", "https://json-schema.org/draft/2020-12/vocab/meta-data",
                               "a", strict->uri)));
    add_dialect(
        DIALECT(.uri = "urn:test:open", .extends = "2020-12", .required = URIS(strict->uri)));
    join(lax);
    ck_assert(!accepts("{'$schema': 'urn:test:firm', 'a': 1}", "1"));
    ck_assert(accepts("{'$schema': 'urn:test:open', 'a': 1}", "1"));
}
END_TEST

START_TEST(of_a_plugins_vocabularies_the_first_keeps_a_name_unless_a_later_supersedes_it)
{
    const voc_vocabulary *later = VOCABULARY(.uri = "urn:test:later", .keywords = lax->keywords,
                                             .supersedes = _i ? URIS(strict->uri) : NULL);
    const voc_plugin plugin = {VOC_ABI_VERSION, sizeof plugin, "pair",
                               .vocabularies = VOC_LIST(voc_vocabulary, strict, later)};
    succeeds(voc_registry_add_plugin(registry, &plugin, &error));
    succeeds(voc_registry_join(registry, "pair", &error));
    ck_assert_int_eq(accepts("{'a': 1}", "1"), _i);
}
END_TEST

START_TEST(a_joined_keyword_stays_out_of_a_dialect_that_is_without_it)
{
    add_vocabulary(lax);
    add_dialect(DIALECT(.uri = "urn:test:less", .extends = "2020-12", .without = URIS("not", "b")));
    succeeds(voc_registry_join(registry, lax->uri, &error));
    ck_assert(accepts("{'$schema': 'urn:test:less', 'b': 1}", "1"));
    ck_assert(!accepts("{'b': 1}", "1"));
}
END_TEST

START_TEST(a_configured_keyword_holds_subschemas_where_the_keywords_that_it_uses_do)
{
    join(VOCABULARY(.uri = "urn:test:cases",
                    .keywords = KEYWORDS(KEYWORD(.name = "case", .subschemas = "#/then"))));
    succeeds(configure(
        "a.json", "{'with': ['urn:test:v'], 'vocabularies': [{'uri': 'urn:test:v', 'keywords':"
                  " {'k': {'expand': {'case': {'then': {'$value': '/0'}, 'if': {'$value': '/1'}},"
                  "  'not': {'$value': '/a b'}, 'allOf': [{'$value': '/0'}]}}}}]}"));
    ck_assert_str_eq(voc_registry_find_keyword(registry, NULL, "k", NULL)->subschemas, "#/0");
}
END_TEST

void add_joining_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "joining");
    tcase_add_test(tests, vocabularies_join_at_any_time_and_compiled_schemas_stay_as_they_are);
    tcase_add_test(tests, a_dependency_joins_too_but_replaces_nothing);
    tcase_add_test(tests, a_file_with_a_mistake_joins_and_sets_nothing);
    tcase_add_test(tests, a_setting_comes_from_the_program_then_the_environment_then_the_file);
    tcase_add_test(tests, a_path_in_a_setting_starts_at_its_file);
    tcase_add_test(tests, a_plugin_with_only_formats_may_join);
    tcase_add_test(tests, a_keyword_that_has_not_joined_gets_a_warning_and_loads_nothing);
    tcase_add_test(tests, the_catalogues_of_a_later_file_come_first);
    tcase_add_test(tests, the_example_plugin_expands_its_keyword);
    tcase_add_test(tests, a_parser_is_told_of_its_mistakes_in_an_expansion);
    tcase_add_test(tests, a_plugin_keeps_its_own_dialect_when_a_later_release_has_one_like_it);
    tcase_add_test(tests, a_vocabulary_does_not_join_without_its_dependency);
    tcase_add_test(tests, a_keyword_that_a_dialect_prefers_is_not_replaced);
    tcase_add_loop_test(
        tests, of_a_plugins_vocabularies_the_first_keeps_a_name_unless_a_later_supersedes_it, 0, 2);
    tcase_add_test(tests, a_joined_keyword_stays_out_of_a_dialect_that_is_without_it);
    tcase_add_test(tests, a_configured_keyword_holds_subschemas_where_the_keywords_that_it_uses_do);
}
