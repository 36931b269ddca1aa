/* The base that a reference resolves against, and the dialect in which its target is read. */
#include "reference/suite.h"

#include <stdio.h>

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

START_TEST(a_pointer_with_escapes_finds_its_member_in_a_wide_object)
{
    const char *members = "'a/b~c': " INTEGER;
    for (int i = 0; i < 70; i++) {
        members = text("'%d': false, %s", i, members);
    }
    expect_integers(compile(text("{'$defs': {%s}, '$ref': '#/$defs/a~1b~0c'}", members)));
}
END_TEST

START_TEST(an_empty_port_is_no_port)
{
    ck_assert(add("https://example.test/a", INTEGER, 0));
    expect_integers(compile_reference("https://example.test:/a"));
}
END_TEST

static const struct {
    const char *schema;
    const char *warning;
} twins[] = {
    /* The dynamic anchor stands, though it comes second. */
    {"{'$ref': '#n', '$defs': {'a': {'$anchor': 'n', 'type': 'string'},"
     " 'b': {'$dynamicAnchor': 'n', 'type': 'integer'}}}",
     "#/$defs/a"},
    /* A subschema repeats the identifier of the resource around it, which stands. */
    {"{'$ref': 'urn:test:a', '$defs': {'a': {'$id': 'urn:test:a', 'type': 'integer',"
     " '$defs': {'b': {'$id': 'urn:test:a', 'type': 'string'}}}}}",
     "#/$defs/a/$defs/b"},
};

START_TEST(a_name_that_two_subschemas_claim_is_a_warning_that_shows_the_other)
{
    voc_schema *schema = compile(twins[_i].schema);
    ck_assert_msg(schema, "%s", error.message);
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    ck_assert(warning && warning->bears_on_verdicts);
    ck_assert_msg(strstr(warning->message, twins[_i].warning), "%s", warning->message);
    expect_integers(schema);
}
END_TEST

START_TEST(a_uri_of_a_megabyte_is_refused)
{
    static char schema[1 << 20];
    int size = snprintf(schema, sizeof schema, "{\"$ref\": \"urn:%0*d\"}", 1000000, 0);
    expect_error(voc_compile_text(registry, schema, (size_t)size, &error),
                 VOC_ERROR_INVALID_REFERENCE, "a URI may have at most");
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
    tcase_add_test(tests, a_pointer_with_escapes_finds_its_member_in_a_wide_object);
    tcase_add_test(tests, an_empty_port_is_no_port);
    tcase_add_loop_test(tests, a_name_that_two_subschemas_claim_is_a_warning_that_shows_the_other,
                        0, COUNT(twins));
    tcase_add_test(tests, a_uri_of_a_megabyte_is_refused);
}
