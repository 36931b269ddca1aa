/* OpenAPI's readOnly and writeOnly in requests and responses. */
#include "plugins/keywords/suite.h"

#define REF(name) "{'$ref': '#/components/schemas/" name "'}"
#define READ_ID "'properties': {'id': {'readOnly': true}}"
#define MISSING(place) "#" place ": missing required member 'id'\n"

static const char *const versions[] = {"3.0.3", "3.1.0", "3.2.0"};

/* Adds a description, and returns a schema that refers to the one put in it. */
static const char *described(int version, const char *schema)
{
    static char reference[100];
    static int count;
    (void)snprintf(reference, sizeof reference, "urn:test:api:%d", ++count);
    succeeds(voc_registry_load_plugin(registry, "openapi", &error));
    add_document(reference,
                 json("{'openapi': '%s', 'components': {'schemas': {'Tested': %s,"
                      " 'Id': {'type': 'integer', 'readOnly': true},"
                      " 'NeedsId': {'required': ['id']}, 'HasId': {" READ_ID "},"
                      " 'Deep': {'allOf': [" REF(
                          "NeedsId") "]},"
                                     " 'Pet': {" READ_ID ", 'oneOf': [" REF(
                                         "Cat") "],"
                                                "  'discriminator': {'propertyName': 'kind'}},"
                                                " 'Cat': {'allOf': [" REF(
                                                    "Pet") ", {'required': ['id']}]}}}}",
                      versions[version], schema));
    (void)snprintf(reference, sizeof reference,
                   "{'$ref': 'urn:test:api:%d#/components/schemas/Tested'}", count);
    return reference;
}

static void set_direction(const char *direction)
{
    succeeds(voc_registry_set(registry, "openapi-direction", direction, &error));
}

/* Each has a required and read-only "id". */
static const char *const shapes[] = {
    "{'required': ['id'], " READ_ID "}",
    "{'required': ['id'], 'properties': {'id': " REF("Id") "}}",
    "{'required': ['id'], 'properties': {'id': {'allOf': [" REF("Id") "], 'readOnly': false}}}",
    "{'allOf': [{'required': ['id']}, {" READ_ID "}]}",
    "{'required': ['id'], 'allOf': [" REF("HasId") "]}",
    "{" READ_ID ", 'allOf': [" REF("NeedsId") "]}",
    "{'allOf': [" REF("HasId") ", " REF("Deep") ", " REF("NeedsId") "]}",
    REF("Pet"),
    REF("Cat"),
};

START_TEST(a_read_only_member_is_required_in_responses_and_refused_in_requests)
{
    const char *schema = described(_i % 3, shapes[_i / 3]);
    const char *with = "{'kind': 'Cat', 'id': 1}";
    const char *without = "{'kind': 'Cat'}";
    ck_assert(accepts(schema, with) && !accepts(schema, without));
    set_direction("response");
    ck_assert(accepts(schema, with) && !accepts(schema, without));
    set_direction("request");
    assert_judged((struct judged){schema, without, ""});
    ck_assert(!accepts(schema, with));
    assert_contains(voc_result_failure_at(explain(schema, with), 0)->message,
                    "member \"id\" is read-only, so a request must not have it");
}
END_TEST

static const struct judged requests[] = {
    {"{'properties': {'a': {'allOf': [" REF("Deep") ", " REF("HasId") "]}, 'b': " REF("Deep") "}}",
     "{'a': {}, 'b': {}}", MISSING("/b")},
    {"{" READ_ID ", 'not': " REF("NeedsId") "}", "{}", ""},
    {"{'required': ['id'], 'anyOf': [" REF("HasId") ", {}]}", "{}", MISSING("")},
    {"{'required': ['id'], 'properties': {'id': {'writeOnly': true}}}", "{}", MISSING("")},
    {"{'required': ['id'], 'properties': {'id': {'items': " REF("Id") "}}}", "{'id': [1]}", ""},
    {"{'required': ['id', 'name'], " READ_ID "}", "{}", "#: missing required member 'name'\n"},
    {"{'items': {'required': ['id'], " READ_ID "}}", "[{}, {'id': null}]",
     "#/1/id: member 'id' is read-only, so a request must not have it\n"},
    {REF("Id"), "1", ""},
};

START_TEST(only_what_the_object_must_pass_counts)
{
    struct judged expected = requests[_i / 3];
    expected.schema = described(_i % 3, expected.schema);
    set_direction("request");
    assert_judged(expected);
}
END_TEST

static voc_verdict verdict_for(voc_validator *validator, const char *direction, const char *text)
{
    succeeds(voc_validator_set_data(validator, "openapi-direction", (void *)direction, &error));
    text = json("%s", text);
    return voc_validate_text(validator, text, strlen(text), &error);
}

START_TEST(a_validator_has_a_direction_of_its_own)
{
    if (_i >= 3) {
        set_direction("request");
    }
    voc_validator *validator =
        validator_for(described(_i % 3, "{'required': ['id', 'pin'], 'properties': {'id': " REF(
                                            "Id") ","
                                                  " 'pin': {'writeOnly': true}}}"));
    ck_assert_int_eq(verdict_for(validator, "request", "{'pin': 1}"), VOC_VALID);
    ck_assert_int_eq(verdict_for(validator, "request", "{}"), VOC_INVALID);
    ck_assert_int_eq(verdict_for(validator, "response", "{'id': 1}"), VOC_VALID);
    ck_assert_int_eq(verdict_for(validator, "response", "{'id': 1, 'pin': 1}"), VOC_INVALID);
    ck_assert_int_eq(verdict_for(validator, NULL, "{'id': 1, 'pin': 1}"),
                     _i >= 3 ? VOC_INVALID : VOC_VALID);
    ck_assert_int_eq(verdict_for(validator, "inbound", "{}"), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "not \"inbound\"");
}
END_TEST

START_TEST(a_wrong_setting_is_an_error)
{
    set_direction("Request");
    assert_refused((struct refused){described(_i, "{}"), "must be 'request' or 'response'"});
}
END_TEST

START_TEST(the_keywords_keep_their_annotations_and_their_checks)
{
    succeeds(voc_registry_load_plugin(registry, "openapi", &error));
    succeeds(voc_registry_set_dialect(registry, json("openapi-3.%d", _i), &error));
    const voc_result *result = explain("{'readOnly': true, 'writeOnly': false}", "1");
    ck_assert_str_eq(annotation_of(result, "readOnly"), "true");
    ck_assert_str_eq(annotation_of(result, "writeOnly"), "false");
    ck_assert_ptr_null(try_compile("{'readOnly': 'yes'}"));
    ck_assert_ptr_null(try_compile("{'required': true}"));
    ck_assert_ptr_null(try_compile("{'required': ['a', 'a']}"));
    ck_assert_ptr_null(try_compile("{'title': 5}"));
}
END_TEST

void add_direction_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "direction");
    tcase_add_loop_test(tests, a_read_only_member_is_required_in_responses_and_refused_in_requests,
                        0, 3 * COUNT(shapes));
    tcase_add_loop_test(tests, only_what_the_object_must_pass_counts, 0, 3 * COUNT(requests));
    tcase_add_loop_test(tests, a_validator_has_a_direction_of_its_own, 0, 6);
    tcase_add_loop_test(tests, a_wrong_setting_is_an_error, 0, 3);
    tcase_add_loop_test(tests, the_keywords_keep_their_annotations_and_their_checks, 0, 3);
}
