/* The dialects of OpenAPI 3.0 and 3.1. */
#include "registry/fixture.h"

static const char *const dialects[] = {"openapi-3.0",
                                       "https://spec.openapis.org/oas/3.1/dialect/base"};

static void load_openapi(void)
{
    succeeds(voc_registry_load_plugin(registry, "openapi", &error));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
}

#define CAT "{'$ref': '#/components/schemas/Cat'}"
#define DOG "{'$ref': '#/components/schemas/Dog'}"
#define CHOICE(keyword, branches, mapping)                                                         \
    "{'" keyword "': [" branches                                                                   \
    "], 'discriminator': {'propertyName': 'kind', 'mapping': {" mapping "}}}"

#define PETS                                                                                       \
    CHOICE("oneOf", CAT "," DOG, "'pup': 'Dog', 'kit': '#/components/schemas/Cat', '7': 'Cat'")
#define SWAPPED CHOICE("anyOf", CAT "," DOG, "'Cat': 'Dog'")
#define ALIASED CHOICE("oneOf", CAT ", {'$ref': '#/components/schemas/Hound'}", "'pup': 'Dog'")
#define BY_REFERENCE                                                                               \
    CHOICE("oneOf", CAT ", {'$ref': '#/components/schemas/Hound'}",                                \
           "'pup': '#/components/schemas/Dog'")
#define INLINE CHOICE("oneOf", CAT ", {'required': ['fins']}", "")
#define FILES CHOICE("oneOf", CAT ", {'$ref': 'https://example.com/Fish.json'}", "")

/* Adds a whole description, and returns a schema that refers to the one put in it. */
static const char *described(int version, const char *schema)
{
    succeeds(voc_registry_set_dialect(registry, dialects[version], &error));
    add_document("https://example.com/Fish.json", "{'required': ['fins']}");
    add_document(
        "urn:test:api",
        json(
            "{'openapi': '3.%d.0', 'info': {'title': 'Pets', 'version': '1'}, 'paths': {},"
            " 'tags': [{'name': 'pets'}], 'externalDocs': {'url': 'https://example.com'},"
            " 'components': {'schemas': {'Tested': %s,"
            "  'Cat': {'required': ['lives'], 'properties': {'lives': {'type': 'integer'}}},"
            "  'Dog': {'required': ['bark'], 'properties': {'bark': {'type': 'string'}}},"
            "  'Hound': " DOG ","
            "  'Animal': {'required': ['kind'],"
            "   'discriminator': {'propertyName': 'kind', 'mapping': {'bird': 'Bird'}}},"
            "  'Bird': {'allOf': [{'$ref': '#/components/schemas/Animal'}, {'required': ['song']}]}"
            "}}}",
            version, schema));
    return "{'$ref': 'urn:test:api#/components/schemas/Tested'}";
}

/* The one failure that is shown: its location, and part of its message. Neither, if it is valid. */
static const struct {
    const char *schema, *instance, *location, *complaint;
} choices[] = {
    {PETS, "{'kind': 'Cat', 'lives': 9}", NULL, NULL},
    {PETS, "{'kind': 'pup', 'bark': 'loud'}", NULL, NULL},
    {PETS, "{'kind': 7, 'lives': 9}", NULL, NULL},
    {PETS, "{'kind': 'Cat'}", "", "lives"},
    {PETS, "{'kind': 'Dog'}", "", "bark"},
    {PETS, "{'kind': 'kit', 'lives': '9', 'bark': 1}", "/lives", "integer"},
    {PETS, "{'kind': 'pup', 'lives': '9', 'bark': 1}", "/bark", "string"},
    {PETS, "{'kind': 'pup', 'lives': '9'}", "", "bark"},
    {PETS, "{'lives': 9}", "", "\"kind\""},
    {PETS, "{'kind': 'cat', 'lives': 9}", "/kind", "did you mean \"Cat\""},
    {PETS, "{'kind': ['Cat'], 'lives': 9}", "/kind", "names no schema"},
    {PETS, "{'kind': 7.0000000000000000000000000000000001, 'lives': 9}", "/kind",
     "names no schema"},
    {PETS, "{'kind': 'Animal', 'lives': 9}", "/kind", "names no schema"},
    {PETS, "{'kind': 'Dog', 'lives': 9}", NULL, NULL},
    {PETS, "{'kind': 'Dog', 'lives': 9, 'bark': 'loud'}", "", "one"},
    {SWAPPED, "{'kind': 'Cat'}", "", "bark"},
    {ALIASED, "{'kind': 'pup'}", "", "bark"},
    {INLINE, "{'kind': 'fish', 'fins': 2}", NULL, NULL},
    {INLINE, "{'kind': 'Cat'}", "", "lives"},
    {FILES, "{'kind': 'Fish'}", "", "fins"},
    {BY_REFERENCE, "{'kind': 'pup'}", "", "bark"},
    {"{'$ref': '#/components/schemas/Animal'}", "{'kind': 'bird'}", NULL, NULL},
    {"{'$ref': '#/components/schemas/Bird'}", "{'kind': 'bird', 'song': 1}", NULL, NULL},
    {"{'$ref': '#/components/schemas/Bird'}", "{'kind': 'bird'}", "", "song"},
};

START_TEST(a_discriminator_shows_the_branch_that_was_meant)
{
    for (int version = 0; version < COUNT(dialects); version++) {
        voc_registry_free(registry);
        succeeds(registry = voc_registry_new(&error));
        load_openapi();
        const char *schema = described(version, choices[_i].schema);
        ck_assert(accepts(schema, choices[_i].instance) == !choices[_i].complaint);
        if (choices[_i].complaint) {
            const voc_result *result = explain(schema, choices[_i].instance);
            assert_contains(voc_result_failure_at(result, 0)->message, choices[_i].complaint);
            ck_assert_str_eq(voc_result_failure_at(result, 0)->instance_location,
                             choices[_i].location);
            ck_assert_ptr_null(voc_result_failure_at(result, 1));
        }
    }
}
END_TEST

START_TEST(a_mapping_to_nothing_is_an_unresolved_reference)
{
    ck_assert_ptr_null(try_compile(described(1, CHOICE("oneOf", CAT, "'fox': 'Fox'"))));
    assert_error(VOC_ERROR_UNRESOLVED_REFERENCE, "#/components/schemas/Fox");
    assert_contains(error.pointer, "/Tested/discriminator");
}
END_TEST

static const struct {
    int version;
    bool valid;
    const char *schema, *instance;
} verdicts[] = {
    {0, true, "{'type': 'string', 'nullable': true}", "null"},
    {0, false, "{'type': 'string', 'nullable': true}", "1"},
    {0, false, "{'type': 'string', 'nullable': false}", "null"},
    {0, false, "{'type': 'string'}", "null"},
    {0, true, "{'nullable': false}", "null"},
    {0, false, "{'type': 'string', 'nullable': true, 'enum': ['a']}", "null"},
    {0, false, "{'nullable': true, 'allOf': [{'type': 'string'}]}", "null"},
    {0, true, "{'items': {'type': 'integer', 'nullable': true}}", "[1, 1.0, null]"},
    {0, false, "{'minimum': 1, 'exclusiveMinimum': true}", "1"},
    {0, true, "{'maximum': 1, 'exclusiveMaximum': false}", "1"},
    {0, true, "{'$ref': '#/components/schemas/Cat', 'type': 'string'}", "{'lives': 1}"},
    {0, false, "{'id': 'https://example.com/elsewhere', 'items': " CAT "}", "[{}]"},
    {0, true, "{'id': 7, 'example': {'id': 8}, 'deprecated': true, 'x-mine': 1}", "1"},
    {1, false, "{'type': 'string', 'nullable': true}", "null"},
    {1, true, "{'type': ['string', 'null']}", "null"},
    {1, false, "{'exclusiveMinimum': 1}", "1"},
    {1, false, "{'$ref': '#/components/schemas/Cat', 'type': 'string'}", "{'lives': 1}"},
    {1, false, "{'$anchor': 'list', 'type': 'array', 'items': {'$ref': '#list'}}", "[[1]]"},
    {0, true, "{'format': 'int32'}", "-2147483648"},
    {0, false, "{'format': 'int32'}", "2147483648"},
    {1, false, "{'format': 'int32'}", "1.5"},
    {1, true, "{'format': 'int32'}", "'not a number'"},
    {1, true, "{'format': 'int64'}", "9223372036854775807"},
    {1, false, "{'format': 'int64'}", "9223372036854775808"},
    {1, false, "{'format': 'uint8'}", "-1"},
    {1, true, "{'format': 'float'}", "3.4028235e38"},
    {1, false, "{'format': 'float'}", "-3.5e38"},
    {1, true, "{'format': 'double'}", "1e308"},
    {1, false, "{'format': 'double'}", "1e309"},
    {0, true, "{'items': {'format': 'byte'}}", "['', 'aA==', 'aGk=', 'a+/0']"},
    {0, false, "{'format': 'byte'}", "'aGk'"},
    {0, false, "{'format': 'byte'}", "'a==='"},
    {0, false, "{'format': 'byte'}", "'a-_0'"},
    {0, false, "{'format': 'date'}", "'2023-02-29'"},
    {0, true, "{'format': 'password'}", "'anything'"},
};

START_TEST(each_version_has_its_own_rules)
{
    const char *schema = described(verdicts[_i].version, verdicts[_i].schema);
    ck_assert_msg(accepts(schema, verdicts[_i].instance) == verdicts[_i].valid, "%s",
                  verdicts[_i].schema);
}
END_TEST

static const struct {
    int version;
    const char *schema, *pointer;
} mistakes[] = {
    {0, "{'type': 'null'}", "/type"},
    {0, "{'type': ['string']}", "/type"},
    {0, "{'nullable': 'yes'}", "/nullable"},
    {0, "{'minimum': 0, 'exclusiveMinimum': 1}", "/exclusiveMinimum"},
    {0, "{'discriminator': 'kind'}", "/discriminator"},
    {1, "{'discriminator': {'propertyName': 1}}", "/discriminator"},
    {1, "{'discriminator': {'propertyName': 'a', 'mapping': {'a': 1}}}", "/discriminator"},
    {1, "{'oneOf': 1, 'discriminator': {'propertyName': 'a'}}", "/oneOf"},
    {1, "{'oneOf': [], 'discriminator': {'propertyName': 'a'}}", "/oneOf"},
};

START_TEST(a_mistake_inside_a_description_is_found)
{
    ck_assert_ptr_null(try_compile(described(mistakes[_i].version, mistakes[_i].schema)));
    assert_contains(error.pointer, json("/components/schemas/Tested%s", mistakes[_i].pointer));
}
END_TEST

START_TEST(the_base_vocabulary_annotates)
{
    succeeds(voc_registry_set_dialect(registry, dialects[_i], &error));
    const voc_result *result = explain(
        "{'example': [1], 'xml': {'name': 'a'}, 'discriminator': {'propertyName': 'a'}}", "{}");
    ck_assert_str_eq(annotation_of(result, "example"), "[1]");
    ck_assert_str_eq(annotation_of(result, "xml"), "{\"name\":\"a\"}");
    ck_assert_str_eq(annotation_of(result, "discriminator"), "{\"propertyName\":\"a\"}");
}
END_TEST

#define BASE_3_2 "https://spec.openapis.org/oas/3.2/vocab/base"

static bool refuse(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)instance, (void)data;
    return false;
}

/* The first release had no OpenAPI 3.2, so users wrote their own. */
START_TEST(a_users_own_vocabulary_for_3_2_is_the_one_meant)
{
    if (_i == 0) {
        load_openapi();
    }
    const voc_vocabulary *own =
        VOCABULARY(.uri = BASE_3_2, .keywords = KEYWORDS(KEYWORD("own", .validate = refuse)));
    add_vocabulary(own);
    load_openapi();
    extend_default("2020-12", BASE_3_2);
    ck_assert(!accepts("{'own': true}", "1"));
    ck_assert(!voc_registry_add_vocabulary(registry, own, &error));
    assert_error(VOC_ERROR_DUPLICATE_VOCABULARY, BASE_3_2);
}
END_TEST

START_TEST(a_vocabulary_that_gave_way_to_a_failed_plugin_is_back)
{
    load_openapi();
    const voc_plugin plugin = {.size = sizeof plugin,
                               .abi = VOC_ABI_VERSION,
                               .name = "broken",
                               .vocabularies = VOC_LIST(voc_vocabulary, VOCABULARY(.uri = BASE_3_2),
                                                        VOCABULARY(.uri = "relative"))};
    ck_assert(!voc_registry_add_plugin(registry, &plugin, &error));
    extend_default("2020-12", BASE_3_2);
    ck_assert_str_eq(annotation_of(explain("{'example': 7}", "1"), "example"), "7");
    succeeds(voc_registry_join(registry, BASE_3_2, &error));
}
END_TEST

static const struct {
    const char *member, *cause;
} bad_discriminators[] = {
    {"'mapping': ['Cat']", "an object of strings as its \"mapping\""},
    {"'mapping': {'cat': 1}", "an object of strings as its \"mapping\""},
    {"'defaultMapping': 1", "a string as its \"defaultMapping\""},
};

START_TEST(a_malformed_discriminator_is_refused)
{
    succeeds(voc_registry_set_dialect(registry, "openapi-3.2", &error));
    ck_assert_ptr_null(try_compile(
        json("{'discriminator': {'propertyName': 'kind', %s}}", bad_discriminators[_i].member)));
    assert_error(VOC_ERROR_KEYWORD_PARSE, bad_discriminators[_i].cause);
}
END_TEST

START_TEST(the_dialect_of_a_description_must_be_a_string)
{
    ck_assert_ptr_null(try_compile("{'openapi': '3.1.0', 'jsonSchemaDialect': 7}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "\"jsonSchemaDialect\" must be a string");
    ck_assert_str_eq(error.pointer, "/jsonSchemaDialect");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("openapi");
    TCase *tests = registry_case(suite, "dialects");
    tcase_add_checked_fixture(tests, load_openapi, NULL);
    tcase_add_loop_test(tests, a_discriminator_shows_the_branch_that_was_meant, 0, COUNT(choices));
    tcase_add_test(tests, a_mapping_to_nothing_is_an_unresolved_reference);
    tcase_add_loop_test(tests, each_version_has_its_own_rules, 0, COUNT(verdicts));
    tcase_add_loop_test(tests, a_mistake_inside_a_description_is_found, 0, COUNT(mistakes));
    tcase_add_loop_test(tests, the_base_vocabulary_annotates, 0, COUNT(dialects));
    tcase_add_loop_test(tests, a_malformed_discriminator_is_refused, 0, COUNT(bad_discriminators));
    tcase_add_test(tests, the_dialect_of_a_description_must_be_a_string);
    tests = registry_case(suite, "giving way");
    tcase_add_loop_test(tests, a_users_own_vocabulary_for_3_2_is_the_one_meant, 0, 2);
    tcase_add_test(tests, a_vocabulary_that_gave_way_to_a_failed_plugin_is_back);
    return suite;
}
