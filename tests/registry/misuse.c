/* A keyword that breaks a rule of the ABI gets an error that says which, and never a verdict. */
#include "registry/cases.h"

#include <string.h>

static const void *state_text_as_bound(voc_parser *parser, const voc_value *value)
{
    voc_state_bound(parser, value, 0);
    return value;
}

static const void *take_table_flag(voc_parser *parser, const voc_value *value)
{
    voc_use_flags(parser, VOC_KEYWORD_SENSITIVE);
    return value;
}

static const void *wrap_nothing(voc_parser *parser, const voc_value *value)
{
    return voc_parse_inner(parser, voc_find_keyword(parser, NULL, "absent"), value);
}

static const struct {
    voc_parse_fn *parse;
    const char *reason;
} parsers[] = {
    {state_text_as_bound, "states a bound that is no number"},
    {take_table_flag, "a flag that only a keyword's table can have"},
    {wrap_nothing, "wraps a keyword that is not there"},
};

static void join_keyword(const voc_keyword *keyword)
{
    add_vocabulary(VOCABULARY("urn:test:misuse", .keywords = KEYWORDS(keyword)));
    extend_default("2020-12", "urn:test:misuse");
}

START_TEST(a_parser_that_breaks_a_rule_fails_the_compilation)
{
    join_keyword(KEYWORD("odd", .parse = parsers[_i].parse));
    ck_assert_ptr_null(try_compile("{'odd': 'text'}"));
    assert_contains(error.message, parsers[_i].reason);
    ck_assert_str_eq(error.pointer, "/odd");
}
END_TEST

/* --- Keywords whose values come from the instance --- */

static const voc_keyword *late_keyword;

/* The instance is [value, subject]. */
static bool run_late(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    voc_error cause;
    const voc_inner *inner =
        voc_prepare_inner(context, late_keyword, voc_item_at(instance, 0), NULL, &cause);
    return inner ? voc_run_inner(context, inner, voc_item_at(instance, 1))
                 : voc_give_up(context, cause.code, "%s", cause.message);
}

static voc_verdict judge_late(const char *instance)
{
    return voc_validate_text(validator_for("{'late': true}"), instance, strlen(instance), &error);
}

static const void *expand_to_true(voc_parser *parser, const voc_value *value)
{
    (void)value;
    return voc_parse_expansion(parser, "true", NULL);
}

START_TEST(preparing_needs_its_flag_and_cannot_expand)
{
    late_keyword = KEYWORD("inner", .parse = expand_to_true);
    join_keyword(KEYWORD("late", .flags = _i ? VOC_KEYWORD_PARSES_LATE : 0, .validate = run_late));
    ck_assert_int_eq(judge_late("[1, 1]"), VOC_UNJUDGED);
    assert_contains(error.message, _i ? "cannot take its value from the instance"
                                      : "lacks the flag VOC_KEYWORD_PARSES_LATE");
}
END_TEST

static const void *wrap_minimum(voc_parser *parser, const voc_value *value)
{
    const char *vocabulary = voc_is(value, VOC_TYPE_NUMBER)
                                 ? "https://json-schema.org/draft/2020-12/vocab/validation"
                                 : "urn:vocable:draft4:validation";
    return voc_parse_inner(parser, voc_find_keyword(parser, vocabulary, "minimum"), value);
}

static bool run_wrapped(voc_context *context, const voc_value *instance, const void *inner)
{
    return voc_run_inner(context, inner, instance);
}

START_TEST(a_prepared_keyword_finds_only_the_vocabularies_of_its_dialect)
{
    late_keyword = KEYWORD("inner", .parse = wrap_minimum, .validate = run_wrapped);
    join_keyword(KEYWORD("late", .flags = VOC_KEYWORD_PARSES_LATE, .validate = run_late));
    ck_assert_int_eq(judge_late("[1, 2]"), VOC_VALID);
    ck_assert_int_eq(judge_late("[3, 2]"), VOC_INVALID);
    ck_assert_int_eq(judge_late("[null, 2]"), VOC_UNJUDGED);
    assert_contains(error.message, "wraps a keyword that is not there");
}
END_TEST

void add_misuse_tests(Suite *suite)
{
    TCase *tests = registry_case(suite, "misuse");
    tcase_add_loop_test(tests, a_parser_that_breaks_a_rule_fails_the_compilation, 0,
                        COUNT(parsers));
    tcase_add_loop_test(tests, preparing_needs_its_flag_and_cannot_expand, 0, 2);
    tcase_add_test(tests, a_prepared_keyword_finds_only_the_vocabularies_of_its_dialect);
}
