/* What an application's own keywords and formats can ask for, and what they are refused. */
#include "registry/cases.h"

#include <string.h>

static bool is_even(voc_context *context, const voc_value *instance, const void *data)
{
    (void)context, (void)data;
    int64_t integer = 0;
    return voc_number_to_integer(instance, &integer) && integer % 2 == 0;
}

static bool is_word(voc_context *context, const voc_value *instance, const void *word)
{
    (void)context;
    return voc_is_text(instance, word);
}

static const voc_format formats[] = {
    {sizeof(voc_format), "even", VOC_TYPE_INTEGER, is_even, .example = "2"},
    {sizeof(voc_format), "date", .check = is_word, .data = "today"},
};

START_TEST(an_application_adds_and_replaces_formats)
{
    succeeds(voc_registry_add_format(registry, &formats[0], &error));
    succeeds(voc_registry_add_format(registry, &formats[1], &error));
    ck_assert(accepts("{'format': 'even'}", "1"));
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, true);
    ck_assert(accepts("{'format': 'even'}", "2") && accepts("{'format': 'even'}", "'one'"));
    ck_assert(!accepts("{'format': 'even'}", "1"));
    ck_assert(accepts("{'format': 'date'}", "'today'"));
    ck_assert(!accepts("{'format': 'date'}", "'2024-01-01'"));
}
END_TEST

START_TEST(a_format_needs_a_name_and_a_check)
{
    const voc_format format = {.size = sizeof format, .name = "idle"};
    ck_assert(!voc_registry_add_format(registry, &format, &error));
    assert_error(VOC_ERROR_INVALID_DEFINITION, "check");
}
END_TEST

/* Its value names the member to hide. */
static bool hide_member(voc_context *context, const voc_value *instance, const void *name)
{
    voc_conceal(context, voc_find(instance, name));
    return true;
}

static const voc_vocabulary *const secrets =
    VOCABULARY(.uri = "urn:test:hide",
               .keywords =
                   KEYWORDS(KEYWORD(.name = "hide", .scope = VOC_TYPE_OBJECT,
                                    .flags = VOC_KEYWORD_SENSITIVE, .validate = hide_member)));

START_TEST(a_concealed_member_appears_in_no_message)
{
    add_vocabulary(secrets);
    extend_default("2020-12", secrets->uri);

    const voc_result *result =
        explain("{'hide': 'pin', 'properties': {'pin': {'type': 'null'}}}", "{'pin': 1234}");
    ck_assert_str_eq(voc_result_failure_at(result, 0)->message,
                     "expected null, found a hidden integer");
}
END_TEST

/* Its value names the mistake to make. */
static const void *parse_wrongly(voc_parser *parser, const voc_value *value)
{
    const voc_value stranger = voc_make_boolean(true);
    if (voc_is_text(value, "copy")) {
        return voc_parse_subschema(parser, &stranger);
    }
    if (voc_is_text(value, "itself")) {
        return voc_sibling_as(parser, "wrong", voc_json_type());
    }
    return voc_is_text(value, "scalar") ? voc_parse_subschemas(parser, value) : NULL;
}

static const voc_vocabulary *const wrong =
    VOCABULARY(.uri = "urn:test:wrong",
               .keywords = KEYWORDS(KEYWORD(.name = "wrong", .parse = parse_wrongly)));

static const struct {
    const char *mistake;
    voc_code code;
    const char *cause;
} mistakes[] = {
    {"copy", VOC_ERROR_INVALID_DEFINITION, "does not stand in the schema"},
    {"itself", VOC_ERROR_CIRCULAR_DEPENDENCY, "waits for it"},
    {"scalar", VOC_ERROR_KEYWORD_PARSE, "an array or an object"},
    {"silence", VOC_ERROR_KEYWORD_PARSE, "cannot have this value"},
};

START_TEST(a_mistake_of_a_parser_is_an_error_at_its_keyword)
{
    add_vocabulary(wrong);
    extend_default("2020-12", wrong->uri);
    ck_assert_ptr_null(try_compile(json("{'wrong': '%s'}", mistakes[_i].mistake)));
    assert_error(mistakes[_i].code, mistakes[_i].cause);
    ck_assert_str_eq(error.pointer, "/wrong");
}
END_TEST

START_TEST(a_keyword_without_a_parser_has_its_json_as_typed_value)
{
    voc_schema *schema = try_compile("{'default': [1]}");
    voc_typed typed = voc_schema_keyword(schema, "default");
    char text[8];
    voc_typed_print(typed, text, sizeof text);
    ck_assert_str_eq(text, "[1]");
    ck_assert_ptr_eq(voc_typed_as(typed, voc_json_type()),
                     voc_get(voc_schema_value(schema), "default"));
    voc_schema_free(schema);
}
END_TEST

static bool has_parent(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_parent(context, instance) != NULL;
}

START_TEST(a_value_with_two_parents_is_an_error_to_a_keyword_that_asks_for_one)
{
    add_vocabulary(
        VOCABULARY(.uri = "urn:test:parents",
                   .keywords = KEYWORDS(KEYWORD("hasParent", .flags = VOC_KEYWORD_READS_ANCESTORS,
                                                .validate = has_parent))));
    extend_default("2020-12", "urn:test:parents");
    const voc_value shared = voc_make_integer(1);
    const voc_value twins[] = {voc_make_array(&shared, 1), voc_make_array(&shared, 1)};
    const voc_value root = voc_make_array(twins, 2);
    voc_validator *validator = validator_for("{'items': {'items': {'hasParent': true}}}");
    ck_assert_int_eq(voc_validate(validator, &root, &error), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "share their children");
}
END_TEST

void add_service_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "services");
    tcase_add_test(tests, an_application_adds_and_replaces_formats);
    tcase_add_test(tests, a_format_needs_a_name_and_a_check);
    tcase_add_test(tests, a_concealed_member_appears_in_no_message);
    tcase_add_loop_test(tests, a_mistake_of_a_parser_is_an_error_at_its_keyword, 0,
                        COUNT(mistakes));
    tcase_add_test(tests, a_keyword_without_a_parser_has_its_json_as_typed_value);
    tcase_add_test(tests, a_value_with_two_parents_is_an_error_to_a_keyword_that_asks_for_one);
}
