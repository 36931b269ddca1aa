/* A keyword's scope and typed value, and a vocabulary's check over the whole schema object. */
#include "registry/cases.h"

#include <stdio.h>
#include <stdlib.h>

static int live_levels;

static bool levels_equal(const void *a, const void *b)
{
    return *(const int64_t *)a == *(const int64_t *)b;
}

static size_t print_level(const void *level, char *buffer, size_t size)
{
    return (size_t)snprintf(buffer, size, "level %d", (int)*(const int64_t *)level);
}

static void destroy_level(void *level)
{
    live_levels--;
    free(level);
}

static const voc_type level_type = {sizeof(voc_type), "level", levels_equal, print_level,
                                    destroy_level};
static const voc_type plain_type = {.size = sizeof(voc_type), .name = "plain"};

static const void *parse_level(voc_parser *parser, const voc_value *value)
{
    int64_t number = 0;
    if (!voc_is(value, VOC_TYPE_INTEGER) || !voc_number_to_integer(value, &number)) {
        return voc_parse_error(parser, "must be a level");
    }
    int64_t *level = malloc(sizeof *level);
    ck_assert_ptr_nonnull(level);
    *level = number;
    live_levels++;
    return level;
}

/* Its sibling has a lower priority, so reading it must parse it on demand. */
static const void *parse_watch(voc_parser *parser, const voc_value *value)
{
    ck_assert_ptr_null(voc_sibling_as(parser, "low", &plain_type));
    const int64_t *low = voc_sibling_as(parser, "low", &level_type);
    return low && *low == 3 ? value : voc_parse_error(parser, "needs a low of 3");
}

static bool check_order(voc_parser *parser, const voc_value *schema)
{
    (void)schema;
    const int64_t *low = voc_sibling_as(parser, "low", &level_type);
    const int64_t *high = voc_sibling_as(parser, "high", &level_type);
    if (low && high && *low > *high) {
        voc_parse_error(parser, "low must not be above high");
        return false;
    }
    return true;
}

static bool reject(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    return voc_fail(context, "expected no %s", voc_type_name(instance));
}

static const voc_vocabulary *const vocabulary =
    VOCABULARY(.uri = "urn:test:levels", .check = check_order,
               .keywords =
                   KEYWORDS(KEYWORD(.name = "low", .type = &level_type, .parse = parse_level),
                            KEYWORD(.name = "high", .type = &level_type, .parse = parse_level),
                            KEYWORD(.name = "watch", .priority = 99, .type = &plain_type,
                                    .parse = parse_watch),
                            KEYWORD(.name = "noText", .scope = VOC_TYPE_STRING | VOC_TYPE_ARRAY,
                                    .validate = reject),
                            KEYWORD(.name = "noWhole", .scope = VOC_TYPE_INTEGER,
                                    .flags = VOC_KEYWORD_STRICT, .validate = reject)));

static void use_levels(void)
{
    live_levels = 0;
    add_vocabulary(vocabulary);
    extend_default("2020-12", vocabulary->uri);
}

START_TEST(a_keyword_is_called_only_for_its_scope)
{
    static const char *const outside[] = {"null", "true", "1", "1.5", "{}"};
    for (int i = 0; i < COUNT(outside); i++) {
        ck_assert(accepts("{'noText': true}", outside[i]));
    }
    ck_assert(!accepts("{'noText': true}", "''"));
    ck_assert(!accepts("{'noText': true}", "[]"));
    ck_assert(!accepts("{'noWhole': true}", "2.0"));
    ck_assert(accepts("{'noWhole': true}", "2.5"));
}
END_TEST

static const struct {
    const char *schema;
    bool compiles;
} scopes[] = {
    {"{'noWhole': true}", true},
    {"{'noWhole': true, 'type': 'integer'}", true},
    {"{'noWhole': true, 'type': 'number'}", true},
    {"{'noWhole': true, 'type': ['null', 'integer']}", true},
    {"{'noWhole': true, 'type': 'string'}", false},
    {"{'type': ['string', 'null'], 'noWhole': true}", false},
    {"{'noText': true, 'type': 'null'}", true},
    {"{'minimum': 1, 'type': 'string'}", true},
};

START_TEST(only_a_strict_scope_that_is_wholly_excluded_is_an_error)
{
    voc_schema *schema = try_compile(scopes[_i].schema);
    ck_assert_msg((schema != NULL) == scopes[_i].compiles, "%s", scopes[_i].schema);
    if (!schema) {
        assert_error(VOC_ERROR_INVALID_SCOPE, "noWhole");
    }
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_typed_value_compares_and_prints_by_its_type)
{
    voc_schema *schema = try_compile("{'low': 3, 'high': 3, 'watch': 1, 'noText': [1]}");
    succeeds(schema);
    voc_typed low = voc_schema_keyword(schema, "low");
    ck_assert_int_eq(*(const int64_t *)voc_typed_as(low, &level_type), 3);
    ck_assert(voc_typed_equal(low, voc_schema_keyword(schema, "high")));
    ck_assert(!voc_typed_equal(low, (voc_typed){&level_type, &(int64_t){4}}));
    ck_assert(!voc_typed_equal(low, (voc_typed){&plain_type, low.data}));
    ck_assert_ptr_null(voc_schema_keyword(schema, "minimum").data);

    char text[16];
    ck_assert_uint_eq(voc_typed_print(low, text, sizeof text), 7);
    ck_assert_str_eq(text, "level 3");
    voc_typed_print(voc_schema_keyword(schema, "watch"), text, sizeof text);
    ck_assert_str_eq(text, "plain");
    voc_typed_print(voc_schema_keyword(schema, "noText"), text, sizeof text);
    ck_assert_str_eq(text, "[1]");
    voc_schema_free(schema);
}
END_TEST

START_TEST(a_typed_value_is_destroyed_once_with_the_last_user_of_its_schema)
{
    voc_schema *schema = try_compile("{'low': 3, 'watch': 1, 'items': {'high': 4}}");
    succeeds(schema);
    voc_validator *validator = voc_validator_new(schema, &error);
    ck_assert_int_eq(live_levels, 2);
    voc_schema_free(schema);
    ck_assert_int_eq(live_levels, 2);
    voc_validator_free(validator);
    ck_assert_int_eq(live_levels, 0);
}
END_TEST

START_TEST(a_failed_compilation_destroys_what_it_had_parsed)
{
    ck_assert_ptr_null(try_compile("{'low': 1, 'items': {'high': 2, 'low': 'x'}}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "low", "must be a level");
    ck_assert_int_eq(live_levels, 0);
}
END_TEST

START_TEST(the_vocabulary_checks_every_schema_object)
{
    ck_assert(accepts("{'low': 1, 'high': 2, 'items': {'low': 5}}", "[1]"));
    ck_assert_ptr_null(try_compile("{'properties': {'a': {'low': 2, 'high': 1}}}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "low must not be above high");
    ck_assert_str_eq(error.pointer, "/properties/a");
    ck_assert(accepts("{'const': {'low': 2, 'high': 1}}", "{'low': 2, 'high': 1}"));
}
END_TEST

void add_keyword_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "keywords");
    tcase_add_checked_fixture(tests, use_levels, NULL);
    tcase_add_test(tests, a_keyword_is_called_only_for_its_scope);
    tcase_add_loop_test(tests, only_a_strict_scope_that_is_wholly_excluded_is_an_error, 0,
                        COUNT(scopes));
    tcase_add_test(tests, a_typed_value_compares_and_prints_by_its_type);
    tcase_add_test(tests, a_typed_value_is_destroyed_once_with_the_last_user_of_its_schema);
    tcase_add_test(tests, a_failed_compilation_destroys_what_it_had_parsed);
    tcase_add_test(tests, the_vocabulary_checks_every_schema_object);
}
