/* RE2's patterns, as a keyword uses them. oracle-re2.go compares many more with Go. */
#include "hardening/allocator.h"
#include "registry/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define KELVIN "\u212A"

/* --- Keywords. The pattern and the text are set here, so that they need no JSON escapes. --- */

static const char *pattern;
static const char *text;
static size_t first_offset;
static voc_error refusal;
static char places[256]; /* of the matches that were found */

static const void *parse_re2(voc_parser *parser, const voc_value *value)
{
    (void)value;
    char *copy = strdup(pattern); /* which is spoilt afterwards, since it need not last */
    voc_value made = voc_make_text(copy, strlen(copy));
    const voc_regex *regex = voc_parse_re2(parser, &made, &refusal);
    memset(copy, '(', voc_size(&made));
    free(copy);
    return regex ? (const void *)regex : &refusal;
}

static bool matches(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    voc_value string = voc_make_text(text, strlen(text));
    return data == &refusal || voc_match(context, data, &string);
}

static bool finds(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    voc_value string = voc_make_text(text, strlen(text));
    size_t start;
    size_t end;
    size_t used = 0;
    places[0] = '\0';
    for (size_t from = first_offset; voc_search(context, data, &string, from, &start, &end);) {
        used += (size_t)snprintf(places + used, sizeof places - used, "[%zu,%zu]", start, end);
        from = end + (start == end);
    }
    return true;
}

static const void *parse_ecma(voc_parser *parser, const voc_value *value)
{
    return voc_parse_regex(parser, value);
}

/* As `patternProperties`, with one pattern. */
static const void *parse_by_name(voc_parser *parser, const voc_value *value)
{
    const voc_regex **regex = voc_parse_alloc(parser, 1, sizeof *regex);
    const voc_subschema *const *subschemas = voc_parse_subschemas(parser, value);
    if (!regex || !subschemas) {
        return NULL;
    }
    *regex = voc_parse_re2(parser, &voc_member_at(value, 0)->name, NULL);
    voc_state_pattern_members(parser, regex, subschemas, 1);
    voc_state_complete(parser);
    return regex;
}

static const void *parse_own_value(voc_parser *parser, const voc_value *value)
{
    const voc_regex *regex = voc_parse_re2(parser, value, &refusal);
    return regex ? regex : voc_parse_error(parser, "is wrong: %s", refusal.message);
}

static const voc_keyword own_value =
    VOC_KEYWORD("ownValue", .scope = VOC_TYPE_ANY, .parse = parse_own_value, .validate = matches);

/* The instance is the pattern. */
static bool matches_late(voc_context *context, const voc_value *instance, const void *data)
{
    (void)data;
    const voc_inner *inner = voc_prepare_inner(context, &own_value, instance, NULL, NULL);
    return inner && voc_run_inner(context, inner, instance);
}

static const voc_vocabulary *const vocabulary =
    VOCABULARY(.uri = "urn:test:re2",
               .keywords = KEYWORDS(
                   &own_value, KEYWORD(.name = "matches", .parse = parse_re2, .validate = matches),
                   KEYWORD(.name = "finds", .parse = parse_re2, .validate = finds),
                   KEYWORD(.name = "findsEcma", .parse = parse_ecma, .validate = finds),
                   KEYWORD(.name = "byName", .scope = VOC_TYPE_OBJECT,
                           .subschemas = VOC_SUBSCHEMA_MAP, .parse = parse_by_name),
                   KEYWORD(.name = "late", .flags = VOC_KEYWORD_PARSES_LATE,
                           .validate = matches_late)));

static void add_keywords(void)
{
    add_vocabulary(vocabulary);
    extend_default("2020-12", vocabulary->uri);
    refusal.code = VOC_OK;
    first_offset = 0;
}

static voc_verdict judge(voc_validator *validator)
{
    return voc_validate_text(validator, "0", 1, &error);
}

/* The caller frees it. */
static char *repeated(const char *part, size_t count)
{
    size_t size = strlen(part);
    char *whole = calloc(count * size + 1, 1);
    for (size_t i = 0; i < count * size; i++) {
        whole[i] = part[i % size];
    }
    return whole;
}

/* --- Meaning --- */

/* Unlike Go's FindAll, `finds` also lists an empty match that touches the one before. */
static const struct {
    const char *pattern;
    const char *text;
    const char *places;
} meanings[] = {
    {"[a&&b]", "a&c", "[0,1][1,2]"},
    {"[a[b]]", "a][]b", "[0,2][2,4]"},
    {"[a-c-[b]]", "b]", "[0,2]"},
    {"a{,3}", "aa{,3}", "[1,6]"},
    {"a{01}", "a{01}", "[0,5]"},
    {"[]a]+", "b]a", "[1,3]"},
    {"[\\d-a]+", "b1-a", "[1,4]"},
    {"[[:^alpha:][:upper:]]+", "a1Bc", "[1,3]"},
    {".+", "a\r\u2028\nb", "[0,5][6,7]"},
    {"(?s).+", "a\nb", "[0,3]"},
    {"\\s", "\v\u00A0\f", "[3,4]"},
    {"a$", "a\n", ""},
    {"(?m)^a$", "a\na\ra", "[0,1]"},
    {"(?m)a$\\n^b", "a\nb", "[0,3]"},
    {"^a", "aa", "[0,1]"},
    {"\\ba", "aa éa", "[0,1][5,6]"},
    {"\\Ba", "aa a", "[1,2]"},
    {"\\b{g}", "{g}a{g}", "[4,7]"},
    {"\\pL+", "1é中2", "[1,6]"},
    {"\\p{Greek}\\p{^Greek}", "αβa", "[2,5]"},
    {"\\p{Han}", "\U00020001", "[0,4]"},
    {"\\p{Co}\\p{Cn}", "\U0010FFFD\U0010FFFF", "[0,8]"},
    {"\\p{uppercase letter}", "aB", "[1,2]"},
    {"(?i)\\p{Lu}", "1a", "[1,2]"},
    {"(?i)\\P{Lu}", "1a", "[0,1]"},
    {"(?i)k", KELVIN, "[0,3]"},
    {"\\Q.*\\E+", "a.**", "[1,4]"},
    {"\\101\\777\\x41\\x{e9}", "AǿAé", "[0,6]"},
    {"(?P<1>a)(?<1>b)", "ab", "[0,2]"},
    {"a|ab", "ab", "[0,1]"},
    {"a+?", "aa", "[0,1][1,2]"},
    {"(?U)a+", "aa", "[0,1][1,2]"},
    {"(?U)a+?", "aa", "[0,2]"},
    {"a{1,2}?b", "aaab", "[1,4]"},
    {"(|a)*", "aa", "[0,0][1,1][2,2]"},
    {"(a|)*", "aa", "[0,2][2,2]"},
    {"a{2}(?i)+", "aaaaa", "[0,4]"},
    {"", "é", "[0,0][2,2]"},
    {"^[a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?$", "a-1", "[0,3]"},
    {"^.{0,1000}$", "abc", "[0,3]"},
};

START_TEST(patterns_mean_what_they_do_in_go)
{
    pattern = meanings[_i].pattern;
    text = meanings[_i].text;
    voc_validator *validator = validator_for("{'finds': 0}");
    ck_assert_msg(refusal.code == VOC_OK, "%s", refusal.message);
    ck_assert_int_eq(judge(validator), VOC_VALID);
    ck_assert_str_eq(places, meanings[_i].places);
    ck_assert(accepts("{'matches': 0}", "0") == (*meanings[_i].places != '\0'));
}
END_TEST

static const struct {
    size_t from;
    const char *places;
} offsets[] = {{0, "[0,1][4,5][5,5]"}, {1, "[4,5][5,5]"}, {3, "[4,5][5,5]"},
               {5, "[5,5]"},           {6, ""},           {SIZE_MAX, ""}};

START_TEST(a_search_from_any_offset_sees_the_whole_string)
{
    pattern = "^a|\\bb|$";
    text = "abéb";
    first_offset = offsets[_i].from;
    ck_assert_int_eq(judge(validator_for("{'finds': 0}")), VOC_VALID);
    ck_assert_str_eq(places, offsets[_i].places);
}
END_TEST

static const struct {
    const char *pattern;
    const char *cause;
} refusals[] = {
    {"a(?=b)", "no lookahead or lookbehind, at offset 1"},
    {"(?<!b)", "no lookahead"},
    {"(a)\\1", "no backreferences, at offset 3"},
    {"(?P<n>a)(?P=n)", "(? must be followed by"},
    {"(?>a)", "(? must be followed by"},
    {"(?#a)", "(? must be followed by"},
    {"(?x)a", "i, m, s and U"},
    {"a++", "possessive"},
    {"a**", "cannot repeat a repeat"},
    {"(?i)*", "nothing to repeat"},
    {"a{1001}", "at most 1000"},
    {"a{0,99999999999}", "at most 1000"},
    {"(a{32}){32}", "at most 1000"},
    {"\\Z", "no such escape"},
    {"\\h", "no such escape"},
    {"\\E", "no such escape"},
    {"\\u0041", "no such escape"},
    {"\\x4", "no such escape"},
    {"[\\b]", "no such escape"},
    {"[\\Qa\\E]", "no such escape"},
    {"[]", "never closed"},
    {"[a-\\d]", "end of a range"},
    {"[[:Alpha:]]", "no such class"},
    {"\\p{Grek}", "no such category or script"},
    {"\\p{Script=Greek}", "no such category or script"},
    {"\\p{Alphabetic}", "no such category or script"},
    {"(?<é>a)", "name"},
    {"\xFF", "not UTF-8"},
};

START_TEST(what_go_refuses_is_refused_and_the_compilation_goes_on)
{
    pattern = refusals[_i].pattern;
    ck_assert_ptr_nonnull(validator_for("{'matches': 0}"));
    ck_assert_int_eq(refusal.code, VOC_ERROR_KEYWORD_PARSE);
    assert_contains(refusal.message, refusals[_i].cause);
}
END_TEST

static const struct {
    const char *part;
    size_t count;
    voc_code code;
} sizes[] = {
    {"a{1000}", 65, VOC_OK},
    {"a{1000}", 66, VOC_ERROR_LIMIT_EXCEEDED},
    {"(?:){1000}", 300, VOC_ERROR_LIMIT_EXCEEDED},
    {"(", 129, VOC_ERROR_LIMIT_EXCEEDED},
    {"^*(?i)*", 129, VOC_ERROR_LIMIT_EXCEEDED},
    {"\\pZ", 100, VOC_OK},
    {"\\pZ", 125, VOC_ERROR_LIMIT_EXCEEDED},
};

START_TEST(a_pattern_that_is_too_large_is_refused_likewise)
{
    char *large = repeated(sizes[_i].part, sizes[_i].count);
    pattern = large;
    ck_assert_ptr_nonnull(validator_for("{'matches': 0}"));
    ck_assert_int_eq(refusal.code, sizes[_i].code);
    free(large);
}
END_TEST

/* --- Among other keywords --- */

START_TEST(a_value_that_is_no_string_is_refused)
{
    ck_assert_ptr_null(try_compile("{'ownValue': 1}"));
    assert_error(VOC_ERROR_KEYWORD_PARSE, "is wrong", "not a string");
}
END_TEST

START_TEST(facts_keep_the_two_readings_of_one_text_apart)
{
    const char *schema = "{'byName': {'^.$': {'minimum': 1}}, 'properties': {'\\u2028': true},"
                         " 'patternProperties': {'^.$': {'maximum': 2}}}";
    ck_assert(accepts(schema, "{'\\r': 3, '\\u2028': 3, 'a': 1}"));
    ck_assert(!accepts(schema, "{'\\r': 0}"));
    ck_assert(!accepts(schema, "{'\\u2028': 0}"));
    ck_assert(!accepts(schema, "{'a': 3}"));
}
END_TEST

START_TEST(a_pattern_may_come_from_the_instance)
{
    const char *schema = "{'items': {'late': 0}}";
    text = "one two";
    ck_assert(accepts(schema, "['^one', '\\\\btwo', '^one']"));
    ck_assert(!accepts(schema, "['^one', '\\\\Btwo']"));
    ck_assert(!accepts(schema, "['(?=one)']"));
}
END_TEST

START_TEST(a_search_with_another_kind_of_pattern_is_an_error)
{
    text = "a";
    ck_assert_int_eq(judge(validator_for("{'not': {'findsEcma': 'a'}}")), VOC_UNJUDGED);
    assert_error(VOC_ERROR_INVALID_ARGUMENT, "voc_parse_re2()");
}
END_TEST

/* --- Cost --- */

/* A backtracking engine would take exponential or quadratic time on these. */
static const char *const hard[] = {"\\b(a+)+b", "(a|aa)*\\B$", "(\\pL*)*b", "(.*a){8}\\bb"};

START_TEST(work_is_linear_and_regex_work_does_not_apply)
{
    enum { SIZE = 20000, STEPS_PER_BYTE = 100 };
    char *long_text = repeated("a", SIZE);
    pattern = hard[_i / 2];
    text = long_text;
    voc_validator *validator = validator_for(_i % 2 ? "{'finds': 0}" : "{'matches': 0}");
    voc_validator_set_limit(validator, VOC_LIMIT_REGEX_WORK, 1);
    voc_validator_set_limit(validator, VOC_LIMIT_WORK, (uint64_t)SIZE * STEPS_PER_BYTE);
    ck_assert_int_eq(judge(validator), _i % 2 ? VOC_VALID : VOC_INVALID);

    voc_validator_set_limit(validator, VOC_LIMIT_WORK, SIZE);
    ck_assert_int_eq(judge(validator), VOC_UNJUDGED);
    assert_error(VOC_ERROR_LIMIT_EXCEEDED, "work");
    ck_assert_ptr_null(strstr(error.message, "regex-work"));
    free(long_text);
}
END_TEST

static const char *const allocating[] = {"(?i)^(?P<n>[a-c]x|é)+$", "\\p{Lt}|\\bax"};

START_TEST(a_warm_match_allocates_nothing)
{
    pattern = allocating[_i];
    text = "ax";
    voc_validator *validator = validator_for("{'matches': 0, 'finds': 0}");
    judge(validator);
    allocator.calls = 0;
    voc_verdict verdict = judge(validator);
    size_t calls = allocator.calls;
    ck_assert(verdict == VOC_VALID && calls == 0);
}
END_TEST

START_TEST(each_failed_allocation_is_out_of_memory_and_leaks_nothing)
{
    text = "ax";
    const char *schema_text =
        json("{'ownValue': '%s', 'late': 0}", _i ? "\\\\p{Lt}|\\\\bax" : "x$");
    const char *instance = json("'%s'", allocating[0]);
    const char *path = scratch_file("schema.json", schema_text);
    voc_schema_free(voc_compile_file(registry, path, NULL, &error)); /* the registry keeps some */
    size_t call = 0;
    for (bool has_failed = true; has_failed;) {
        allocator = (struct allocator){.failing_call = ++call};
        voc_schema *schema = voc_compile_file(registry, path, NULL, &error);
        voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
        voc_verdict verdict = validator
                                  ? voc_validate_text(validator, instance, strlen(instance), &error)
                                  : VOC_UNJUDGED;
        voc_validator_free(validator);
        voc_schema_free(schema);
        const struct allocator after = allocator;
        allocator.failing_call = 0;
        has_failed = after.calls >= call;
        ck_assert_msg(verdict == VOC_VALID || (has_failed && verdict == VOC_UNJUDGED &&
                                               error.code == VOC_ERROR_OUT_OF_MEMORY),
                      "call %zu: %s", call, error.message);
        ck_assert_msg(!allocator_sees_all() || after.live == 0, "call %zu leaks", call);
    }
    ck_assert_uint_gt(call, 20);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("RE2");
    TCase *tests = registry_case(suite, "patterns");
    tcase_add_checked_fixture(tests, add_keywords, NULL);
    tcase_add_loop_test(tests, patterns_mean_what_they_do_in_go, 0, COUNT(meanings));
    tcase_add_loop_test(tests, a_search_from_any_offset_sees_the_whole_string, 0, COUNT(offsets));
    tcase_add_loop_test(tests, what_go_refuses_is_refused_and_the_compilation_goes_on, 0,
                        COUNT(refusals));
    tcase_add_loop_test(tests, a_pattern_that_is_too_large_is_refused_likewise, 0, COUNT(sizes));
    tcase_add_test(tests, a_value_that_is_no_string_is_refused);
    tcase_add_test(tests, facts_keep_the_two_readings_of_one_text_apart);
    tcase_add_test(tests, a_pattern_may_come_from_the_instance);
    tcase_add_test(tests, a_search_with_another_kind_of_pattern_is_an_error);
    tcase_add_loop_test(tests, work_is_linear_and_regex_work_does_not_apply, 0, 2 * COUNT(hard));
    tcase_add_loop_test(tests, a_warm_match_allocates_nothing, 0, COUNT(allocating));
    tcase_add_loop_test(tests, each_failed_allocation_is_out_of_memory_and_leaks_nothing, 0, 2);
    return suite;
}
