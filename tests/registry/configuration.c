/* The configuration file, and the folder of them that a standard registry reads. */
#include "registry/cases.h"

#include <string.h>
#include <unistd.h>

#define BUSINESS "https://example.com/vocabs/business/v1"

static bool configure(const char *text)
{
    return voc_registry_configure(registry, scratch_file("etc/vocable.json", json("%s", text)),
                                  &error);
}

START_TEST(every_member_takes_effect_with_paths_relative_to_the_file)
{
    scratch_file("etc/known/a.json", json("{'$id': 'urn:test:a', 'x-currency': true}"));
    scratch_file("etc/mapped/b.json", json("{'maxLength': 2}"));
    ck_assert_int_eq(
        symlink(build_path("examples/applicator/.libs/fields.so"), scratch_path("etc/acme.so")), 0);
    succeeds(configure("{'plugins': ['business', './acme.so'],"
                       " 'dialects': [{'name': 'Acme', 'uri': 'urn:test:acme', 'extends': 'fields',"
                       "  'vocabularies': {'" BUSINESS "': true, 'urn:test:absent': false},"
                       "  'prefer': {'x-currency': '" BUSINESS "'}}],"
                       " 'defaultDialect': 'Acme',"
                       " 'resolve': ['known/'],"
                       " 'map': {'https://example.com/schemas/': 'mapped/'}}"));
    ck_assert(accepts("{'x-fields': {'a': {'$ref': 'urn:test:a'}}}", "{'a': 'EUR'}"));
    ck_assert(!accepts("{'x-fields': {'a': {'$ref': 'urn:test:a'}}}", "{'a': 'EURO'}"));
    ck_assert(!accepts("{'$ref': 'https://example.com/schemas/b.json'}", "'abc'"));
}
END_TEST

START_TEST(an_empty_file_changes_nothing)
{
    char *before = describe_registry();
    succeeds(configure("{}"));
    assert_unchanged(before);
}
END_TEST

START_TEST(a_dialect_may_extend_one_that_comes_later)
{
    succeeds(configure("{'dialects': [{'uri': 'urn:test:a', 'extends': 'b'},"
                       " {'uri': 'urn:test:b', 'name': 'b', 'extends': 'draft7'}]}"));
    ck_assert(!accepts("{'$schema': 'urn:test:a', 'items': [{'const': 1}]}", "[2]"));
}
END_TEST

/* These start with settings that are right, which the mistake must undo. A ^ marks its place. */
#define GOOD "{'plugins': ['business'], 'dialects': [{'uri': 'urn:test:good', 'extends': 'draft7'}"
#define AND_DIALECT(members) GOOD ",\n " members "]}"
#define AND_MEMBER(member) GOOD "], 'defaultDialect': 'urn:test:good',\n " member "}"

static const struct {
    const char *text;
    voc_code code;
    const char *cause;
    const char *pointer;
} mistakes[] = {
    {"{'plugins':\n []^, }", VOC_ERROR_SYNTAX, "", ""},
    {"{'map': {},\n ^'map': {}}", VOC_ERROR_SYNTAX, "map", ""},
    {"^[]", VOC_ERROR_CONFIGURATION, "expected an object, found array", ""},
    {"{^'plugin': []}", VOC_ERROR_CONFIGURATION, "did you mean \"plugins\"", "/plugin"},
    {"{'plugins': ^'business'}", VOC_ERROR_CONFIGURATION, "expected an array", "/plugins"},
    {"{'plugins': ['business', ^1]}", VOC_ERROR_CONFIGURATION, "expected a string", "/plugins/1"},
    {"{'plugins': [^'']}", VOC_ERROR_CONFIGURATION, "empty", "/plugins/0"},
    {"{'plugins': [^'a\\u0000b']}", VOC_ERROR_CONFIGURATION, "NUL", "/plugins/0"},
    {"{'plugins': ['business', ^'absent']}", VOC_ERROR_PLUGIN_LOAD, "absent", "/plugins/1"},
    {"{'plugins': ['openapi', ^'./vocable.json']}", VOC_ERROR_PLUGIN_LOAD, "vocable.json",
     "/plugins/1"},
    {"{'dialects': ^{}}", VOC_ERROR_CONFIGURATION, "expected an array", "/dialects"},
    {AND_DIALECT("^'draft7'"), VOC_ERROR_CONFIGURATION, "expected an object", "/dialects/1"},
    {AND_DIALECT("^{'name': 'x'}"), VOC_ERROR_CONFIGURATION, "uri", "/dialects/1"},
    {AND_DIALECT("{'uri': ^1}"), VOC_ERROR_CONFIGURATION, "expected a string", "/dialects/1/uri"},
    {AND_DIALECT("{'uri': 'urn:x', ^'extend': 'x'}"), VOC_ERROR_CONFIGURATION, "\"extends\"",
     "/dialects/1/extend"},
    {AND_DIALECT("{'uri': 'urn:x', 'vocabularies': ^[]}"), VOC_ERROR_CONFIGURATION, "an object",
     "/dialects/1/vocabularies"},
    {AND_DIALECT("{'uri': 'urn:x', 'vocabularies': {'urn:v': ^1}}"), VOC_ERROR_CONFIGURATION,
     "true", "/dialects/1/vocabularies/urn:v"},
    {AND_DIALECT("{'uri': 'urn:x', 'prefer': {'a': ^true}}"), VOC_ERROR_CONFIGURATION, "a string",
     "/dialects/1/prefer/a"},
    {AND_DIALECT("^{'uri': 'relative'}"), VOC_ERROR_INVALID_DEFINITION, "absolute", "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:test:good'}"), VOC_ERROR_DUPLICATE_DIALECT, "urn:test:good",
     "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'name': 'draft7'}"), VOC_ERROR_DUPLICATE_DIALECT, "draft7",
     "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'extends': 'draft5'}"), VOC_ERROR_UNKNOWN_DIALECT, "draft5",
     "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'extends': 'urn:y'}, {'uri': 'urn:y', 'extends': 'urn:x'}"),
     VOC_ERROR_CIRCULAR_DEPENDENCY, "urn:x", "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'vocabularies': {'urn:v': true}}"),
     VOC_ERROR_UNKNOWN_VOCABULARY, "urn:v", "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'prefer': {'a': 'urn:v'}}"), VOC_ERROR_INVALID_DEFINITION,
     "urn:v", "/dialects/1"},
    {AND_DIALECT("^{'uri': 'urn:x', 'extends': 'draft7', 'vocabularies': "
                 "{'urn:vocable:draft4:validation': true}}"),
     VOC_ERROR_KEYWORD_CONFLICT, "urn:vocable:draft4:validation", "/dialects/1"},
    {GOOD "], 'defaultDialect': ^7}", VOC_ERROR_CONFIGURATION, "a string", "/defaultDialect"},
    {GOOD "], 'defaultDialect': ^'draft5'}", VOC_ERROR_UNKNOWN_DIALECT, "draft5",
     "/defaultDialect"},
    {AND_MEMBER("'resolve': ^'known'"), VOC_ERROR_CONFIGURATION, "an array", "/resolve"},
    {AND_MEMBER("'resolve': ['known', ^'absent']"), VOC_ERROR_IO, "absent", "/resolve/1"},
    {AND_MEMBER("'formats': ^[]"), VOC_ERROR_CONFIGURATION, "an object", "/formats"},
    {AND_MEMBER("'formats': {'a': ^{}}"), VOC_ERROR_CONFIGURATION, "\"schema\"", "/formats/a"},
    {AND_MEMBER("'formats': {'a': {^'shema': {}}}"), VOC_ERROR_CONFIGURATION, "\"schema\"",
     "/formats/a/shema"},
    {AND_MEMBER("'formats': {'a': {'schema': ^1}}"), VOC_ERROR_CONFIGURATION, "a schema",
     "/formats/a/schema"},
    {AND_MEMBER("'formats': {'a': {'schema': {}, 'example': ^1}}"), VOC_ERROR_CONFIGURATION,
     "a string", "/formats/a/example"},
    {AND_MEMBER("'formats': {'a': {'schema': {}}}, 'resolve': [^'absent']"), VOC_ERROR_IO, "absent",
     "/resolve/0"},
    {AND_MEMBER("'map': ^[]"), VOC_ERROR_CONFIGURATION, "an object", "/map"},
    {AND_MEMBER("'map': {'urn:a:': ^1}"), VOC_ERROR_CONFIGURATION, "a string", "/map/urn:a:"},
    {AND_MEMBER("'resolve': ['known'], 'map': {'urn:a:': 'known', 'urn:b:': ^'absent'}"),
     VOC_ERROR_IO, "absent", "/map/urn:b:"},
    {AND_DIALECT("{'uri': 'urn:x', 'metaSchema': ^1}"), VOC_ERROR_CONFIGURATION, "a string",
     "/dialects/1/metaSchema"},
    {AND_MEMBER("'vocabularies': [^{'keywords': {}}]"), VOC_ERROR_CONFIGURATION, "needs a \"uri\"",
     "/vocabularies/0"},
    {AND_MEMBER("'vocabularies': [{'uri': 'urn:v', ^'keyword': {}}]"), VOC_ERROR_CONFIGURATION,
     "\"keywords\"", "/vocabularies/0/keyword"},
    {AND_MEMBER("'vocabularies': [{'uri': 'urn:v', 'keywords': {'k': {^'expands': {}}}}]"),
     VOC_ERROR_CONFIGURATION, "\"expand\"", "/vocabularies/0/keywords/k/expands"},
    {AND_MEMBER(
         "'vocabularies': [{'uri': 'urn:v', 'keywords': {'k': {'expand': {'$value': ^0}}}}]"),
     VOC_ERROR_CONFIGURATION, "JSON Pointer", "/vocabularies/0/keywords/k/expand/$value"},
    {AND_MEMBER(
         "'vocabularies': [{'uri': 'urn:v', 'keywords': {'k': {'expand': {'$value': ^'/~2'}}}}]"),
     VOC_ERROR_CONFIGURATION, "JSON Pointer", "/vocabularies/0/keywords/k/expand/$value"},
};

START_TEST(a_mistake_gets_its_place_and_cause_and_changes_nothing)
{
    const char *text = mistakes[_i].text;
    const char *mark = strchr(text, '^');
    const char *newline = memchr(text, '\n', (size_t)(mark - text));
    scratch_file("etc/known/a.json", json("{'$id': 'urn:test:a'}"));

    char *before = describe_registry();
    ck_assert(!configure(json("%.*s%s", (int)(mark - text), text, mark + 1)));
    assert_error(mistakes[_i].code, mistakes[_i].cause);
    ck_assert_str_eq(error.source, scratch_path("etc/vocable.json"));
    ck_assert_str_eq(error.pointer, mistakes[_i].pointer);
    ck_assert_uint_eq(error.line, newline ? 2 : 1);
    ck_assert_uint_eq(error.column, (size_t)(newline ? mark - newline : mark - text + 1));
    assert_unchanged(before);
    ck_assert_ptr_null(voc_compile(registry, "urn:test:a", NULL));
}
END_TEST

START_TEST(a_missing_file_is_named)
{
    ck_assert(!voc_registry_configure(registry, scratch_path("absent.json"), &error));
    assert_error(VOC_ERROR_IO, "No such file");
    assert_contains(error.source, "absent.json");
}
END_TEST

static void renew_registry_from(const char *folder)
{
    set_environment("VOCABLE_CONFIG_DIR", scratch_path(folder));
    voc_registry_free(registry);
    registry = voc_registry_new(&error);
}

START_TEST(a_standard_registry_reads_the_json_files_of_conf_d_in_order)
{
    scratch_file("conf.d/20-child.json",
                 json("{'dialects': [{'uri': 'urn:test:child', 'extends': 'urn:test:base'}]}"));
    scratch_file("conf.d/10-base.json",
                 json("{'plugins': ['business'], 'dialects': [{'uri': 'urn:test:base',"
                      " 'extends': '2020-12', 'vocabularies': {'" BUSINESS "': true}}]}"));
    scratch_file("conf.d/10-base.json.dpkg-old", "not JSON");
    renew_registry_from("conf.d");
    succeeds(registry);
    ck_assert(!accepts("{'$schema': 'urn:test:child', 'x-currency': true}", "'EURO'"));

    voc_registry *empty = voc_registry_new_empty(&error);
    ck_assert_ptr_null(voc_registry_dialect_at(empty, 0));
    voc_registry_free(empty);
}
END_TEST

START_TEST(a_mistake_in_conf_d_names_its_file)
{
    scratch_file("broken.d/broken.json", json("{'dialect': []}"));
    renew_registry_from("broken.d");
    ck_assert_ptr_null(registry);
    assert_error(VOC_ERROR_CONFIGURATION, "dialect");
    assert_contains(error.source, "broken.d/broken.json");
}
END_TEST

START_TEST(conf_d_need_not_exist)
{
    renew_registry_from("absent.d");
    succeeds(registry);
}
END_TEST

void add_configuration_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "configuration");
    tcase_add_test(tests, every_member_takes_effect_with_paths_relative_to_the_file);
    tcase_add_test(tests, an_empty_file_changes_nothing);
    tcase_add_test(tests, a_dialect_may_extend_one_that_comes_later);
    tcase_add_loop_test(tests, a_mistake_gets_its_place_and_cause_and_changes_nothing, 0,
                        COUNT(mistakes));
    tcase_add_test(tests, a_missing_file_is_named);
    tcase_add_test(tests, a_standard_registry_reads_the_json_files_of_conf_d_in_order);
    tcase_add_test(tests, a_mistake_in_conf_d_names_its_file);
    tcase_add_test(tests, conf_d_need_not_exist);
}
