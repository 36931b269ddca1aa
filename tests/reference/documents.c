/* Adding documents to a registry, and compiling them by URI. */
#include "reference/suite.h"

#include <json.h>

static voc_schema *compile_uri(const char *uri)
{
    return voc_compile(registry, uri, &error);
}

START_TEST(text_is_known_by_the_uri_given_and_by_its_own)
{
    const char *uri = add(SITE "given", "{'$id': '" SITE "own', 'type': 'integer'}", 0);
    ck_assert_pstr_eq(uri, SITE "given");
    expect_integers(compile_uri(SITE "given"));
    expect_integers(compile_uri(SITE "own"));
}
END_TEST

START_TEST(text_with_no_uri_is_known_by_its_identifier)
{
    ck_assert_pstr_eq(add(NULL, "{'$id': '" SITE "own', 'type': 'integer'}", 0), SITE "own");
    ck_assert_pstr_eq(add(NULL, "{'$schema': '" DRAFT_4 "', 'id': '" SITE "old#'}", 0), SITE "old");
    expect_integers(compile_reference(SITE "own"));
}
END_TEST

START_TEST(nameless_documents_get_uris_of_their_own)
{
    const char *integer = add(NULL, INTEGER, 0);
    const char *string = add(NULL, "{'type': 'string'}", 0);
    ck_assert(integer && string);
    expect_integers(compile_uri(integer));
    expect_verdicts(compile_reference(string), "'a'", "1");
}
END_TEST

START_TEST(documents_under_relative_uris_find_one_another)
{
    ck_assert(add("parts/integer.json", INTEGER, 0));
    ck_assert(add("parts/main.json", "{'$ref': 'integer.json'}", 0));
    expect_integers(compile_uri("parts/main.json"));
    expect_integers(compile_reference("parts/main.json"));
}
END_TEST

START_TEST(a_file_is_known_by_its_path_unless_given_a_uri)
{
    const char *path = scratch_file("a b.json", text(INTEGER));
    const char *uri = voc_registry_add_file(registry, NULL, path, 0, &error);
    ck_assert_pstr_eq(uri, text("file://%s", scratch_path("a%20b.json")));
    expect_integers(compile_uri(uri));
    ck_assert(voc_registry_add_file(registry, SITE "file", path, 0, &error));
    expect_integers(compile_uri(SITE "file"));
}
END_TEST

START_TEST(a_json_object_is_copied)
{
    json_object *json = json_tokener_parse(text(INTEGER));
    ck_assert(voc_registry_add_json(registry, SITE "json", json, 0, &error));
    json_object_put(json);
    expect_integers(compile_uri(SITE "json"));
}
END_TEST

START_TEST(a_folder_adds_the_schema_files_under_it)
{
    scratch_file("all/a.json", text("{'$id': '" SITE "a', '$ref': 'b'}"));
    scratch_file("all/deep/b.jsonc", text("{'$id': '" SITE "b', /* so */ 'type': 'integer'}"));
    scratch_file("all/notes.txt", "not a schema");
    ck_assert_msg(voc_registry_add_path(registry, scratch_path("all"), &error), "%s",
                  error.message);
    ck_assert(voc_registry_add_path(registry, scratch_path("all/a.json"), &error));
    expect_integers(compile_uri(SITE "a"));
}
END_TEST

static bool is_catalogue(const voc_value *root)
{
    return voc_get(root, "catalogue") != NULL;
}

START_TEST(a_container_chooses_the_dialect_until_one_is_set)
{
    voc_container container = {sizeof container, is_catalogue, "draft4", .subschemas = "messages"};
    expect_error(voc_registry_add_container(registry, &container, &error),
                 VOC_ERROR_INVALID_DEFINITION, "malformed");
    container.subschemas = "#/messages/[]";
    ck_assert(voc_registry_add_container(registry, &container, &error));
    ck_assert(
        add(SITE "all", "{'catalogue': 1, 'messages': [{'id': '#a', 'type': 'integer'}]}", 0));
    expect_integers(compile_uri(SITE "all#a"));

    ck_assert(voc_registry_set_dialect(registry, "2020-12", &error));
    expect_error(compile_uri(SITE "all#a"), VOC_ERROR_SCHEMA_NOT_FOUND, "no anchor");
}
END_TEST

static const char *const ways_to_the_part[] = {
    SITE "whole#/$defs/part",
    SITE "whole#/%24defs/p%61rt",
    SITE "whole#named",
    SITE "embedded",
    "HTTPS://EXAMPLE.test:443/x/../%77hole#named",
};

START_TEST(a_part_compiles_by_pointer_anchor_or_identifier)
{
    ck_assert(add(SITE "whole",
                  "{'type': 'string', '$defs': {'part': {'$anchor': 'named', 'type': 'integer'},"
                  " 'other': {'$id': 'embedded', 'type': 'integer'}}}",
                  0));
    expect_integers(compile_uri(ways_to_the_part[_i]));
}
END_TEST

START_TEST(an_unknown_uri_is_schema_not_found)
{
    ck_assert(add(SITE "a", INTEGER, 0));
    expect_error(compile_uri(SITE "b"), VOC_ERROR_SCHEMA_NOT_FOUND, SITE "b");
    expect_error(compile_uri(SITE "a#/nothing"), VOC_ERROR_SCHEMA_NOT_FOUND, "/nothing");
}
END_TEST

START_TEST(compiling_text_adds_no_document)
{
    expect_integers(compile("{'$id': '" SITE "a', 'type': 'integer'}"));
    expect_error(compile_uri(SITE "a"), VOC_ERROR_SCHEMA_NOT_FOUND, SITE "a");
}
END_TEST

START_TEST(a_uri_that_is_taken_is_refused_and_nothing_changes)
{
    ck_assert(add(SITE "a", INTEGER, 0));
    expect_error(add(SITE "a", "true", 0), VOC_ERROR_DUPLICATE_DOCUMENT, SITE "a");
    expect_error(add(SITE "b", "{'$id': 'a'}", 0), VOC_ERROR_DUPLICATE_DOCUMENT, SITE "a");
    expect_integers(compile_uri(SITE "a"));
    expect_error(compile_uri(SITE "b"), VOC_ERROR_SCHEMA_NOT_FOUND, SITE "b");
}
END_TEST

START_TEST(replacement_reaches_only_schemas_compiled_afterwards)
{
    ck_assert(add(SITE "a", "{'$id': 'former', 'type': 'integer'}", 0));
    voc_schema *before = compile_reference(SITE "a");
    ck_assert(add(SITE "a", "{'type': 'string'}", VOC_ADD_REPLACE));
    expect_verdicts(compile_reference(SITE "a"), "'a'", "1");
    expect_error(compile_uri(SITE "former"), VOC_ERROR_SCHEMA_NOT_FOUND, "former");
    expect_integers(before);
}
END_TEST

START_TEST(a_failed_replacement_keeps_the_old_document)
{
    ck_assert(add(SITE "a", INTEGER, 0));
    expect_error(add(SITE "a", "{\n'type': ]", VOC_ADD_REPLACE), VOC_ERROR_SYNTAX, "");
    ck_assert_uint_eq(error.line, 2);
    expect_error(add(SITE "a", "{'title': 1}", VOC_ADD_REPLACE), VOC_ERROR_INVALID_SCHEMA, "");
    expect_integers(compile_uri(SITE "a"));
}
END_TEST

START_TEST(the_check_against_the_meta_schema_can_be_turned_off)
{
    const char *schema = "{'type': 'integer', '$defs': {'unused': {'minimum': 'low'}}}";
    expect_error(add(SITE "a", schema, 0), VOC_ERROR_INVALID_SCHEMA, "");
    ck_assert_str_eq(error.pointer, "/$defs/unused/minimum");
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    ck_assert(add(SITE "a", schema, 0));
    expect_integers(compile_uri(SITE "a"));
}
END_TEST

START_TEST(registries_cannot_see_one_another)
{
    struct shelf shelf = {.documents = {{SITE "resolved", INTEGER, NULL}}};
    add_shelf(&shelf);
    ck_assert(add(SITE "added", INTEGER, 0));
    expect_integers(compile_reference(SITE "resolved"));

    voc_registry *other = voc_registry_new(&error);
    expect_error(voc_compile(other, SITE "added", &error), VOC_ERROR_SCHEMA_NOT_FOUND, "added");
    expect_error(voc_compile(other, SITE "resolved", &error), VOC_ERROR_SCHEMA_NOT_FOUND, "");
    ck_assert(voc_registry_add_text(other, SITE "added", "false", strlen("false"), 0, &error));
    voc_registry_free(other);
    expect_integers(compile_uri(SITE "added"));
}
END_TEST

START_TEST(a_schema_outlives_its_registry)
{
    ck_assert(add(SITE "a", INTEGER, 0));
    voc_schema *schema = compile_reference(SITE "a");
    renew_registry();
    expect_integers(schema);
}
END_TEST

void add_document_tests(TCase *tests)
{
    tcase_add_test(tests, text_is_known_by_the_uri_given_and_by_its_own);
    tcase_add_test(tests, text_with_no_uri_is_known_by_its_identifier);
    tcase_add_test(tests, nameless_documents_get_uris_of_their_own);
    tcase_add_test(tests, documents_under_relative_uris_find_one_another);
    tcase_add_test(tests, a_file_is_known_by_its_path_unless_given_a_uri);
    tcase_add_test(tests, a_json_object_is_copied);
    tcase_add_test(tests, a_container_chooses_the_dialect_until_one_is_set);
    tcase_add_test(tests, a_folder_adds_the_schema_files_under_it);
    tcase_add_loop_test(tests, a_part_compiles_by_pointer_anchor_or_identifier, 0,
                        COUNT(ways_to_the_part));
    tcase_add_test(tests, an_unknown_uri_is_schema_not_found);
    tcase_add_test(tests, compiling_text_adds_no_document);
    tcase_add_test(tests, a_uri_that_is_taken_is_refused_and_nothing_changes);
    tcase_add_test(tests, replacement_reaches_only_schemas_compiled_afterwards);
    tcase_add_test(tests, a_failed_replacement_keeps_the_old_document);
    tcase_add_test(tests, the_check_against_the_meta_schema_can_be_turned_off);
    tcase_add_test(tests, registries_cannot_see_one_another);
    tcase_add_test(tests, a_schema_outlives_its_registry);
}
