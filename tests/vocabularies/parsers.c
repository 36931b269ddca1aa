/* Parsers are total: with no meta-schema to guard them, any value compiles or is clearly refused.
 */
#include "vocabularies/table.h"

#include <string.h>

static const char *const samples[] = {
    "null",       "true", "-1",  "0",  "2",        "0.5",         "'string'", "[]",
    "['string']", "[{}]", "[1]", "{}", "{'a':{}}", "{'a':['b']}", "{'a':1}",
};

#define NUMBERS "-1 0 2 0.5"
#define ARRAYS "[] ['string'] [{}] [1]"
#define OBJECTS "{} {'a':{}} {'a':['b']} {'a':1}"
#define SCHEMAS "true " OBJECTS
#define ANYTHING "null 'string' " NUMBERS " " ARRAYS " " SCHEMAS

static const struct {
    unsigned drafts;
    const char *keywords[10];
    const char *taken; /* the samples that have a meaning, with spaces between */
} domains[] = {
    {EVERY_DRAFT, {"type"}, "'string' [] ['string']"},
    {EVERY_DRAFT, {"enum"}, ARRAYS},
    {EVERY_DRAFT, {"const", "default", "title", "examples", "$comment", "unknown"}, ANYTHING},
    {EVERY_DRAFT, {"minimum", "maximum"}, NUMBERS},
    {SINCE_DRAFT6, {"exclusiveMinimum", "exclusiveMaximum"}, NUMBERS},
    {DRAFT4, {"exclusiveMinimum", "exclusiveMaximum"}, "true"},
    {EVERY_DRAFT, {"multipleOf"}, "2 0.5"},
    {EVERY_DRAFT,
     {"minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties"},
     "0 2"},
    {SINCE_2019, {"minContains", "maxContains"}, "0 2"},
    {EVERY_DRAFT, {"pattern"}, "'string'"},
    {EVERY_DRAFT, {"uniqueItems"}, "true"},
    {EVERY_DRAFT, {"required"}, "[] ['string']"},
    {SINCE_2019, {"dependentRequired"}, "{} {'a':['b']}"},
    {SINCE_2019, {"dependentSchemas"}, "{} {'a':{}}"},
    {EVERY_DRAFT, {"dependencies"}, "{} {'a':{}} {'a':['b']}"},
    {EVERY_DRAFT, {"allOf", "anyOf", "oneOf"}, "[{}]"},
    {EVERY_DRAFT, {"properties", "patternProperties"}, "{} {'a':{}}"},
    {EVERY_DRAFT, {"not", "additionalProperties"}, SCHEMAS},
    {SINCE_DRAFT6, {"contains", "propertyNames"}, SCHEMAS},
    {SINCE_DRAFT7, {"if"}, SCHEMAS},
    {SINCE_2019, {"unevaluatedItems", "unevaluatedProperties"}, SCHEMAS},
    {UNTIL_2019, {"items"}, SCHEMAS " [] [{}]"},
    {DRAFT2020, {"items"}, SCHEMAS},
    {DRAFT2020, {"prefixItems"}, "[] [{}]"},
};

static void assert_parsed(const char *keyword, const char *sample, bool is_taken)
{
    const char *text = json("{'%s': %s}", keyword, sample);
    voc_schema *schema = try_compile(text);
    bool is_compiled = schema != NULL;
    voc_schema_free(schema);
    ck_assert_msg(is_compiled == is_taken, "%s: %s", text, is_compiled ? "taken" : error.message);
    if (!is_taken) {
        ck_assert_msg(error.code == VOC_ERROR_KEYWORD_PARSE ||
                          error.code == VOC_ERROR_INVALID_SCHEMA,
                      "%s: %s", text, error.message);
        assert_contains(error.pointer, keyword);
        ck_assert_uint_eq(error.line, 1);
    }
}

START_TEST(a_parser_takes_exactly_the_values_that_have_a_meaning)
{
    unsigned drafts = domains[_i].drafts;
    while (next_draft(&drafts)) {
        for (const char *const *keyword = domains[_i].keywords; *keyword; keyword++) {
            for (int i = 0; i < COUNT(samples); i++) {
                bool is_taken = strstr(json(" %s ", domains[_i].taken), json(" %s ", samples[i]));
                assert_parsed(*keyword, samples[i], is_taken);
            }
        }
    }
}
END_TEST

static const struct {
    unsigned drafts;
    const char *schema;
    const char *pointer;
    const char *cause;
} refusals[] = {
    {EVERY_DRAFT, "{'minimum': '1'}", "/minimum", "must be a number"},
    {DRAFT4, "{'minimum': 1, 'exclusiveMinimum': 1}", "/exclusiveMinimum", "must be a boolean"},
    {EVERY_DRAFT, "{'multipleOf': 0}", "/multipleOf", "must be a number above 0"},
    {EVERY_DRAFT, "{'items': {'maxLength': -1}}", "/items/maxLength",
     "must be an integer of 0 or more"},
    {EVERY_DRAFT, "{'type': ['null', 'int']}", "/type", "'object' and 'string', not 'int'"},
    {EVERY_DRAFT, "{'required': true}", "/required", "an array of strings"},
    {EVERY_DRAFT, "{'anyOf': []}", "/anyOf", "one or more schemas"},
    {DRAFT2020, "{'items': [{}]}", "/items", "'prefixItems'"},
    {EVERY_DRAFT, "{'pattern': '('}", "/pattern", "pattern"},
    {EVERY_DRAFT, "{'$ref': 1}", "/$ref", "string"},
    {DRAFT2019, "{'$recursiveRef': {}}", "/$recursiveRef", "string"},
    {DRAFT2020, "{'$dynamicRef': null}", "/$dynamicRef", "string"},
    /* A keyword that reads a faulty sibling leaves the complaint to it. */
    {EVERY_DRAFT, "{'additionalProperties': false, 'properties': []}", "/properties", "an object"},
    {EVERY_DRAFT, "{'additionalProperties': false, 'patternProperties': {'[': {}}}",
     "/patternProperties", "pattern"},
    {SINCE_2019, "{'contains': {}, 'minContains': 'a'}", "/minContains", "must be an integer"},
    {DRAFT2020, "{'items': {}, 'prefixItems': {}}", "/prefixItems", "an array of schemas"},
    {SINCE_DRAFT7, "{'if': {}, 'then': {'minimum': null}}", "/then/minimum", "must be a number"},
    {SINCE_2019, "{'contentSchema': {}, 'contentMediaType': 1}", "/contentMediaType", "a string"},
};

START_TEST(a_refusal_gives_place_and_cause)
{
    unsigned drafts = refusals[_i].drafts;
    while (next_draft(&drafts)) {
        ck_assert_ptr_null(try_compile(refusals[_i].schema));
        assert_error(VOC_ERROR_KEYWORD_PARSE, json("%s", refusals[_i].cause));
        assert_contains(error.pointer, refusals[_i].pointer);
    }
}
END_TEST

/* Two schemas in which the keyword has equal typed values, and one in which it has another. */
static const struct {
    const char *keyword;
    const char *schemas[3];
    const char *printed;
} typed_values[] = {
    {"format",
     {"{'format': 'date'}", "{'format': 'd\\u0061te'}", "{'format': 'time'}"},
     "\"date\""},
    {"contentMediaType",
     {"{'contentMediaType': 'text/html'}", "{'contentMediaType': 'text\\/html'}",
      "{'contentMediaType': 'text/css'}"},
     "content"},
    {"contentSchema",
     {"{'contentSchema': true}", "{'contentSchema': false}",
      "{'contentSchema': true, 'contentMediaType': 'text/css'}"},
     "content"},
    {"default", {"{'default': [1]}", "{'default': [1.0]}", "{'default': [2]}"}, "[1]"},
};

START_TEST(typed_values_compare_by_what_they_mean)
{
    voc_schema *schemas[3];
    voc_typed typed[3];
    for (int i = 0; i < 3; i++) {
        succeeds(schemas[i] = try_compile(typed_values[_i].schemas[i]));
        typed[i] = voc_schema_keyword(schemas[i], typed_values[_i].keyword);
    }
    ck_assert(voc_typed_equal(typed[0], typed[1]) && !voc_typed_equal(typed[0], typed[2]));
    char text[32];
    voc_typed_print(typed[0], text, sizeof text);
    ck_assert_str_eq(text, typed_values[_i].printed);
    for (int i = 0; i < 3; i++) {
        voc_schema_free(schemas[i]);
    }
}
END_TEST

void add_parser_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "parsers");
    tcase_add_loop_test(tests, a_parser_takes_exactly_the_values_that_have_a_meaning, 0,
                        COUNT(domains));
    tcase_add_loop_test(tests, a_refusal_gives_place_and_cause, 0, COUNT(refusals));
    tcase_add_loop_test(tests, typed_values_compare_by_what_they_mean, 0, COUNT(typed_values));
}
