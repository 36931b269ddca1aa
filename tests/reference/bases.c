/* The base that a reference resolves against, and the dialect in which its target is read. */
#include "reference/suite.h"

START_TEST(nested_relative_identifiers_lead_into_another_draft)
{
    /* Only in draft 4 is exclusiveMaximum a boolean. */
    struct shelf shelf = {
        .documents = {{SITE "a/b/c/old.json",
                       "{'$schema': '" DRAFT_4 "#', 'maximum': 5, 'exclusiveMaximum': true}",
                       NULL}}};
    add_remote_shelf(&shelf);
    expect_verdicts(
        compile("{'$id': '" SITE "root.json', 'items': {'$id': 'a/',"
                " 'items': {'$id': 'b/', 'items': {'$id': 'c/', '$ref': 'old.json'}}}}"),
        "[[[4]]]", "[[[5]]]");
}
END_TEST

START_TEST(a_pointer_into_an_embedded_resource_takes_its_base)
{
    struct shelf shelf = {.documents = {{SITE "inner/leaf", INTEGER, NULL}}};
    add_shelf(&shelf);
    expect_integers(
        compile("{'$id': '" SITE "root', '$ref': '#/$defs/a/$defs/b',"
                " '$defs': {'a': {'$id': 'inner/', '$defs': {'b': {'$ref': 'leaf'}}}}}"));
}
END_TEST

START_TEST(a_loaded_document_refers_to_its_own_root)
{
    struct shelf shelf = {
        .documents = {{SITE "list", "{'type': 'array', 'items': {'$ref': '#'}}", NULL}}};
    add_remote_shelf(&shelf);
    expect_verdicts(compile("{'type': 'object', 'properties': {'a': {'$ref': '" SITE "list'}}}"),
                    "{'a': [[[]]]}", "{'a': [{}]}");
}
END_TEST

START_TEST(the_identifier_of_a_loaded_document_is_its_base)
{
    struct shelf shelf = {.documents = {{SITE "asked/a", "{'$id': '/own/a', '$ref': 'b'}", NULL},
                                        {SITE "own/b", INTEGER, NULL}}};
    add_shelf(&shelf);
    expect_integers(compile_reference(SITE "asked/a"));
}
END_TEST

static const char *const urns[] = {
    "urn:uuid:6f1c2a34-0b5d-4e7f-9a81-23c4d5e6f708",
    "urn:example:a/b",
    "urn:example:weather?=place=harbour",
    "tag:example.test,2024:schema",
};

START_TEST(a_urn_serves_as_a_base)
{
    ck_assert(add(NULL,
                  text("{'$id': '%s', '$ref': '#/$defs/a', '$defs': {'a': {'$ref': '#b'},"
                       " 'b': {'$anchor': 'b', 'type': 'integer'}}}",
                       urns[_i]),
                  0));
    expect_integers(compile_reference(urns[_i]));
    expect_integers(compile_reference(text("%s#b", urns[_i])));
}
END_TEST

START_TEST(a_resolver_is_asked_for_a_urn)
{
    struct shelf shelf = {.documents = {{"urn:example:integer", INTEGER, NULL}}};
    add_shelf(&shelf);
    expect_integers(compile("{'$id': 'urn:example:root', '$ref': 'URN:example:integer#'}"));
}
END_TEST

START_TEST(each_document_keeps_its_own_rule_for_the_siblings_of_a_reference)
{
    ck_assert(add(SITE "integer", INTEGER, 0));
    ck_assert(add(SITE "old", "{'$schema': '" DRAFT_7 "', '$ref': 'integer', 'maximum': 0}", 0));
    ck_assert(add(SITE "new", "{'$ref': 'old', 'maximum': 5}", 0));
    expect_verdicts(compile_reference(SITE "new"), "5", "6");
}
END_TEST

START_TEST(a_cycle_across_documents_must_consume_input)
{
    ck_assert(add(SITE "a", "{'$ref': 'b'}", 0));
    ck_assert(add(SITE "b", "{'allOf': [{'$ref': 'a'}]}", 0));
    expect_error(compile_reference(SITE "a"), VOC_ERROR_INVALID_REFERENCE, "");
    ck_assert(add(SITE "b", "{'type': 'array', 'items': {'$ref': 'a'}}", VOC_ADD_REPLACE));
    expect_verdicts(compile_reference(SITE "a"), "[[]]", "[1]");
}
END_TEST

void add_base_tests(TCase *tests)
{
    tcase_add_test(tests, nested_relative_identifiers_lead_into_another_draft);
    tcase_add_test(tests, a_pointer_into_an_embedded_resource_takes_its_base);
    tcase_add_test(tests, a_loaded_document_refers_to_its_own_root);
    tcase_add_test(tests, the_identifier_of_a_loaded_document_is_its_base);
    tcase_add_loop_test(tests, a_urn_serves_as_a_base, 0, COUNT(urns));
    tcase_add_test(tests, a_resolver_is_asked_for_a_urn);
    tcase_add_test(tests, each_document_keeps_its_own_rule_for_the_siblings_of_a_reference);
    tcase_add_test(tests, a_cycle_across_documents_must_consume_input);
}
