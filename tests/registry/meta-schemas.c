/* Meta-schemas that are composed from vocabularies' own, and dialects made by users' meta-schemas.
 */
#include "registry/cases.h"

#define VOCAB "https://json-schema.org/draft/2020-12/vocab/"

static bool is_never(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance, (void)data;
    return voc_fail(context, "expected nothing");
}

/* No keyword here has a parser, so only a meta-schema can refuse its value. */
static const voc_vocabulary *const units =
    VOCABULARY(.uri = "urn:test:units",
               .keywords = KEYWORDS(KEYWORD(.name = "unit"),
                                    KEYWORD(.name = "never", .validate = is_never)),
               .meta_schema_uri = "urn:test:units:meta",
               .meta_schema = "{\"$schema\": \"https://json-schema.org/draft/2020-12/schema\","
                              " \"$dynamicAnchor\": \"meta\","
                              " \"properties\": {\"unit\": {\"enum\": [\"m\", \"kg\"]}}}");

static const char *const drafts[] = {"draft4", "draft6", "draft7", "2019-09", "2020-12"};

static void assert_refused(const char *schema, const char *pointer)
{
    ck_assert_msg(!try_compile(schema), "%s compiles", schema);
    ck_assert_msg(error.code == VOC_ERROR_INVALID_SCHEMA || error.code == VOC_ERROR_KEYWORD_PARSE,
                  "%s", error.message);
    ck_assert_str_eq(error.pointer, pointer);
}

START_TEST(a_composed_meta_schema_has_the_rules_of_the_draft_and_of_the_vocabulary)
{
    add_vocabulary(units);
    extend_default(drafts[_i], units->uri);
    ck_assert(!accepts("{'unit': 'kg', 'minimum': 2}", "1"));
    assert_refused("{'unit': 'stone'}", "/unit");
    assert_refused("{'definitions': {'unused': {'minLength': -1}}}",
                   "/definitions/unused/minLength");
}
END_TEST

START_TEST(the_rules_of_a_vocabulary_reach_nested_schemas)
{
    add_vocabulary(units);
    extend_default(drafts[_i], units->uri);
    assert_refused("{'properties': {'a': {'not': {'unit': 'stone'}}}}", "/properties/a/not/unit");
}
END_TEST

START_TEST(a_composed_meta_schema_is_a_schema_like_any_other)
{
    add_vocabulary(units);
    extend_default("2020-12", units->uri);
    assert_contains(voc_registry_find_dialect(registry, NULL, &error)->meta_schema, units->uri);
    ck_assert(accepts("{'$ref': 'urn:test:dialect'}", "{'items': {'unit': 'm'}}"));
    ck_assert(!accepts("{'$ref': 'urn:test:dialect'}", "{'items': {'unit': 'stone'}}"));
    ck_assert(!accepts("{'$ref': 'urn:test:dialect'}", "{'items': {'type': 'stone'}}"));
}
END_TEST

START_TEST(a_dialect_inherits_the_meta_schema_of_the_one_it_extends)
{
    add_vocabulary(units);
    add_dialect(
        DIALECT(.uri = "urn:test:parent", .extends = "2020-12", .required = URIS(units->uri)));
    add_dialect(DIALECT(.uri = "urn:test:child", .extends = "urn:test:parent"));
    assert_refused("{'$schema': 'urn:test:child', 'items': {'unit': 'stone'}}", "/items/unit");
}
END_TEST

START_TEST(a_dialect_may_bring_a_meta_schema_of_its_own)
{
    add_dialect(
        DIALECT(.uri = "urn:test:titled", .extends = "2020-12",
                .meta_schema = json("{'$schema': 'https://json-schema.org/draft/2020-12/schema', "
                                    "'required': ['title']}")));
    ck_assert(!accepts("{'$schema': 'urn:test:titled', 'title': 'two', 'minimum': 2}", "1"));
    assert_refused("{'$schema': 'urn:test:titled'}", "");
}
END_TEST

START_TEST(a_keyword_that_replaces_a_standard_one_takes_its_own_values)
{
    const char *const *standard = URIS(VOCAB "validation");
    add_vocabulary(VOCABULARY(.uri = "urn:test:dates",
                              .keywords = KEYWORDS(KEYWORD(.name = "minimum")),
                              .supersedes = _i == 0 ? NULL : standard));
    add_dialect(DIALECT(.uri = "urn:test:d", .extends = "2020-12",
                        .required = URIS("urn:test:dates"),
                        .prefer = _i == 0 ? URIS("minimum", "urn:test:dates") : NULL));
    ck_assert(accepts("{'$schema': 'urn:test:d', 'minimum': '2024-01-01'}", "1"));
}
END_TEST

START_TEST(an_option_turns_the_meta_schema_off)
{
    add_vocabulary(units);
    extend_default("2020-12", units->uri);
    voc_registry_set_option(registry, VOC_OPTION_SKIP_META_SCHEMAS, true);
    ck_assert(accepts("{'unit': 'stone'}", "1"));
}
END_TEST

static void add_meta_schema(const char *vocabularies)
{
    add_document("urn:test:meta",
                 json("{'$schema': 'https://json-schema.org/draft/2020-12/schema',"
                      " '$vocabulary': {'" VOCAB "core': true, %s},"
                      " '$dynamicAnchor': 'meta', 'properties': {'owner': {'type': 'string'}}}",
                      vocabularies));
}

START_TEST(a_meta_schema_of_the_user_chooses_the_vocabularies)
{
    add_vocabulary(units);
    add_meta_schema("'urn:test:units': true, 'urn:test:absent': false");
    ck_assert(!accepts("{'$schema': 'urn:test:meta', 'never': true}", "1"));
    ck_assert(accepts("{'$schema': 'urn:test:meta', 'minimum': 2}", "1"));
    assert_refused("{'$schema': 'urn:test:meta', 'owner': 1}", "/owner");
}
END_TEST

START_TEST(a_meta_schema_of_the_user_cannot_require_what_is_missing)
{
    add_meta_schema("'urn:test:absent': true");
    ck_assert_ptr_null(try_compile("{'$schema': 'urn:test:meta'}"));
    assert_error(VOC_ERROR_UNKNOWN_VOCABULARY, "urn:test:meta", "urn:test:absent");
}
END_TEST

START_TEST(a_meta_schema_of_the_user_cannot_join_conflicting_vocabularies)
{
    add_vocabulary(units);
    add_vocabulary(VOCABULARY(.uri = "urn:test:rival", .keywords = units->keywords));
    add_meta_schema("'urn:test:units': true, 'urn:test:rival': true");
    ck_assert_ptr_null(try_compile("{'$schema': 'urn:test:meta'}"));
    assert_error(VOC_ERROR_KEYWORD_CONFLICT, "unit", "urn:test:units", "urn:test:rival");
}
END_TEST

START_TEST(a_meta_schema_that_lists_no_vocabulary_has_those_of_its_own_dialect)
{
    add_document("urn:test:old", "{'$schema': 'http://json-schema.org/draft-04/schema#'}");
    add_document("urn:test:older", "{'$schema': 'urn:test:old', 'required': ['minimum']}");
    ck_assert(
        !accepts("{'$schema': 'urn:test:older', 'minimum': 1, 'exclusiveMinimum': true}", "1"));
    assert_refused("{'$schema': 'urn:test:older'}", "");
}
END_TEST

START_TEST(a_meta_schema_that_lists_no_core_gets_that_of_its_own_dialect)
{
    add_document("urn:test:meta", "{'$vocabulary': {'" VOCAB "validation': true}}");
    ck_assert(
        !accepts("{'$schema': 'urn:test:meta', '$ref': '#/$defs/a', '$defs': {'a': false}}", "1"));
    ck_assert(accepts("{'$schema': 'urn:test:meta', 'not': {}}", "1"));
}
END_TEST

START_TEST(a_meta_schema_may_describe_itself)
{
    add_document("urn:test:self",
                 "{'$schema': 'urn:test:self', '$id': 'urn:test:self', 'required': ['$schema'],"
                 " '$vocabulary': {'" VOCAB "core': true, '" VOCAB "validation': true}}");
    ck_assert(!accepts("{'$schema': 'urn:test:self', 'minimum': 2}", "1"));
}
END_TEST

START_TEST(meta_schemas_that_name_only_each_other_are_refused)
{
    scratch_file("a.json", json("{'$schema': 'https://meta.test/b.json'}"));
    scratch_file("b.json", json("{'$schema': 'https://meta.test/a.json'}"));
    scratch_file("c.json", json("{'$vocabulary': []}"));
    succeeds(voc_registry_add_map(registry, "https://meta.test/", scratch_path(""), &error));
    ck_assert_ptr_null(try_compile("{'$schema': 'https://meta.test/a.json'}"));
    assert_error(VOC_ERROR_CIRCULAR_DEPENDENCY, "leads back to itself");
    ck_assert_ptr_null(try_compile("{'$schema': 'https://meta.test/c.json'}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "object of booleans");
}
END_TEST

START_TEST(two_documents_may_share_a_meta_schema_of_the_user)
{
    add_document("urn:test:meta",
                 "{'$vocabulary': {'" VOCAB "core': true, '" VOCAB "applicator': true}}");
    add_document("urn:test:other", "{'$schema': 'urn:test:meta', 'items': false, 'type': 'null'}");
    const char *schema = "{'$schema': 'urn:test:meta', '$ref': 'urn:test:other'}";
    ck_assert(accepts(schema, "[]") && !accepts(schema, "[1]"));
}
END_TEST

START_TEST(a_dialect_is_known_by_its_normalised_uri)
{
    ck_assert(!accepts(
        "{'$schema': 'HTTP://JSON-schema.org:80/draft-07/./schema', 'items': [false]}", "[1]"));
}
END_TEST

START_TEST(a_core_whose_template_is_in_an_unknown_dialect_makes_no_meta_schema)
{
    add_vocabulary(units);
    add_vocabulary(
        VOCABULARY(.uri = "urn:test:core",
                   .meta_schema_template = json("{%s'allOf': [{'$ref': null}]}",
                                                _i ? "'$schema': 'urn:test:absent', " : "")));
    add_dialect(DIALECT(.uri = "urn:test:own", .required = URIS("urn:test:core", units->uri)));
    ck_assert_ptr_null(voc_registry_find_dialect(registry, "urn:test:own", &error)->meta_schema);
    ck_assert(!accepts("{'$schema': 'urn:test:own', 'never': 1}", "1"));
}
END_TEST

/* Draft 4's meta-schema wants "minimum" beside "exclusiveMinimum", and cannot see this one. */
START_TEST(a_rule_that_misses_a_removed_keyword_is_excused_but_no_other)
{
    add_dialect(DIALECT(.uri = "urn:test:less", .extends = "draft4", .without = URIS("minimum")));
    succeeds(voc_registry_set_dialect(registry, "urn:test:less", &error));
    ck_assert(accepts("{'minimum': 1, 'exclusiveMinimum': true}", "0"));
    assert_refused("{'minimum': 1, 'exclusiveMinimum': true, 'title': 5}", "/title");
}
END_TEST

void add_meta_schema_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "meta-schemas");
    tcase_add_loop_test(tests,
                        a_composed_meta_schema_has_the_rules_of_the_draft_and_of_the_vocabulary, 0,
                        COUNT(drafts));
    tcase_add_loop_test(tests, the_rules_of_a_vocabulary_reach_nested_schemas, 0, COUNT(drafts));
    tcase_add_test(tests, a_composed_meta_schema_is_a_schema_like_any_other);
    tcase_add_test(tests, a_dialect_inherits_the_meta_schema_of_the_one_it_extends);
    tcase_add_test(tests, a_dialect_may_bring_a_meta_schema_of_its_own);
    tcase_add_loop_test(tests, a_keyword_that_replaces_a_standard_one_takes_its_own_values, 0, 2);
    tcase_add_test(tests, an_option_turns_the_meta_schema_off);
    tcase_add_test(tests, a_meta_schema_of_the_user_chooses_the_vocabularies);
    tcase_add_test(tests, a_meta_schema_of_the_user_cannot_require_what_is_missing);
    tcase_add_test(tests, a_meta_schema_of_the_user_cannot_join_conflicting_vocabularies);
    tcase_add_test(tests, a_meta_schema_that_lists_no_vocabulary_has_those_of_its_own_dialect);
    tcase_add_test(tests, a_meta_schema_that_lists_no_core_gets_that_of_its_own_dialect);
    tcase_add_test(tests, a_meta_schema_may_describe_itself);
    tcase_add_test(tests, meta_schemas_that_name_only_each_other_are_refused);
    tcase_add_test(tests, two_documents_may_share_a_meta_schema_of_the_user);
    tcase_add_test(tests, a_dialect_is_known_by_its_normalised_uri);
    tcase_add_loop_test(tests, a_core_whose_template_is_in_an_unknown_dialect_makes_no_meta_schema,
                        0, 2);
    tcase_add_test(tests, a_rule_that_misses_a_removed_keyword_is_excused_but_no_other);
}
