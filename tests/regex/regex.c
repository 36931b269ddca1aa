/* What patterns mean, which are refused, and what they may cost. */
#include "engines.h"
#include "harness/harness.h"
#include "support/arena.h"

#include <pthread.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define HIGH_SURROGATE "\xED\xA0\xBD"

static const struct {
    const char *pattern;
    const char *matching;
    const char *other;
} meanings[] = {
    {"^abc$", "abc", "abc\n"},
    {"b", "abc", "ac"},
    {"$^", "", "a"},
    {"\\.json$", "a.json.json", "a.jsonc"},
    {"^(a|bc|)$", "bc", "b"},
    {"^.$", "\xC2\x85", "\u2028"},
    {"^.$", "😀", "\r"},
    {"^\\s$", "\uFEFF", "\xC2\x85"},
    {"^[^\\S]$", "\u00A0", "\u180E"},
    {"^[\\v]$", "\v", "\n"},
    {"^\\d\\w$", "1_", "٣é"},
    {"a\\b", "aé", "ab"},
    {"a\\B", "ab", "aé"},
    {"^\\cJ\\x41\\u0042\\u{43}[\\b]$", "\nABC\b", "cJABCb"},
    {"^\\ud83d\\ude00$", "😀", HIGH_SURROGATE},
    {"\\ud83d", HIGH_SURROGATE, "😀"},
    {"^[^a]\\p{Cs}$", HIGH_SURROGATE HIGH_SURROGATE, HIGH_SURROGATE "b"},
    {"^a[]?[^]$", "a\n", "a"},
    {"^[[:alpha:]$", ":", "b"},
    {"^[a&&b][^][a]$", "&]a", "a"},
    {"^\\p{Bidi_M}\\P{Bidi_M}$", "∑a", "∑∑"},
    {"^\\p{scx=Common}[^\\p{scx=Zinh}]$", "!\u0342", "ーa"},
    {"^\\p{Letter}\\P{gc=Lu}$", "éé", "éÉ"},
    {"^\\p{Script_Extensions=Greek}$", "\u0342", "a"},
    {"^[^\\p{sc=Grek}\\P{Assigned}]$", "\u0342", "α"},
    {"^\\p{ASCII}\\p{Any}\\p{Alpha}$", "aéé", "ééé"},
    {"^\\_[\\w-.]\\q\\8\\k]{,}$", "_-q8k]{,}", "_,q8k]{,}"},
    {"^\\_[^]*[a-z]\\s.$", "_\na\u00A0b", "_a \r"},
    {"^\\[[^[\\]]+]$", "[ab]", "[a[]"},
    {"^[\\A\\z][[a-z]+]$", "Aa[]", "Aa"},
    {"^\\101\\400[\\1\\c1]\\c$", "A 0\x11\\c", "A"},
    {"^(?=a)*(?=b){2}.$", "b", "a"},
    {"^(?:(a)|b)\\1$", "b", "a"},
    {"^\\1(a\\1)$", "a", "aa"},
    {"^(?:(a)|b)*\\1$", "ab", "aba"},
    {"^(?:(a)?b)+\\1$", "abb", "abba"},
    {"^(?<é$>.)\\k<\\u00e9$>$", "aa", "ab"},
    {"(?<=^a{1,3}(?:b|cd)?)x", "aacdx", "aaaax"},
    {"(?<!(?:a|bc){1,2}-)x", "b-x", "abc-x"},
    {"(?<=(['\"]))a\\1", "'a'", "'a\""},
    {"^a{0,99999999999999999999}$", "aaa", "b"},
    {"^(?:){1000000}a", "a", "b"},
    {"a[ab]{20}$", "abbbbbbbbbbbbbbbbbbbb", "bbbbbbbbbbbbbbbbbbbbb"},
};

START_TEST(patterns_mean_what_ecma_262_says)
{
    struct engines engines;
    voc_error error;
    const char *pattern = meanings[_i].pattern;
    ck_assert_msg(engines_open(&engines, pattern, strlen(pattern), &error), "%s", error.message);
    /* Often enough for the pattern to get hot. */
    for (int i = 0; i < 10; i++) {
        char yes = engines_match(&engines, meanings[_i].matching, strlen(meanings[_i].matching));
        char no = engines_match(&engines, meanings[_i].other, strlen(meanings[_i].other));
        ck_assert_msg(yes == 'y' && no == 'n', "%s gave %c and %c", pattern, yes, no);
    }
    engines_close(&engines);
}
END_TEST

START_TEST(nul_is_a_character)
{
    struct engines engines;
    ck_assert(engines_open(&engines, "^\0\\0$", 5, NULL));
    ck_assert_int_eq(engines_match(&engines, "\0\0", 2), 'y');
    ck_assert_int_eq(engines_match(&engines, NULL, 0), 'n');
    engines_close(&engines);
}
END_TEST

static const struct {
    const char *pattern;
    const char *message;
} refusals[] = {
    {"é(a", "this ( is never closed, at offset 1"},
    {"a)", "this ) closes nothing, at offset 1"},
    {"[a", "this [ is never closed"},
    {"[z-a]", "range is out of order"},
    {"a{2,1}", "out of order"},
    {"a\\", "nothing follows"},
    {"a**", "nothing to repeat, at offset 2"},
    {"(?+)a", "(? must be followed"},
    {"(?<a>.)(?<a>.)\\k<a>", "two groups"},
    {"(?<€>.)", "identifier"},
    {"(?<a>.)\\k<b>", "no group has this name"},
    {"(?<a>.)\\k", "\\k must be followed"},
    {"\\u{110000}", "no code point"},
    {"\\p{Greeek}", "no such Unicode property"},
    {"\\p{CWKCF}", "unsupported pattern"},
    {"(?<=a+)b", "lookbehind of unbounded length"},
    {"(?<=a{2000})b", "more than 1024"},
    {"(?<=a{0,99}b{0,99})c", "more than 256"},
    {"(a)(?<=\\1)", "backreference in a lookbehind"},
    {"(?<=(a|bc))\\1", "lookbehind of variable length"},
    {"(?<=(.){2})\\1", "repeated group in a lookbehind"},
    {"(a*)*\\1", "can match nothing"},
};

START_TEST(a_refusal_names_its_cause)
{
    voc_error error;
    ck_assert_ptr_null(regex_compile(refusals[_i].pattern, strlen(refusals[_i].pattern), &error));
    ck_assert_int_eq(error.code, VOC_ERROR_KEYWORD_PARSE);
    ck_assert_msg(strstr(error.message, refusals[_i].message), "%s", error.message);
}
END_TEST

static const char *const lenient_only[] = {"\\_",  "\\-", "[\\w-.]", "a{",  "]",     "\\1",
                                           "\\01", "\\c", "\\u12",   "\\p", "(?=a)*"};

START_TEST(the_strict_syntax_has_none_of_annex_b)
{
    const char *pattern = lenient_only[_i];
    ck_assert_int_eq(regex_is_strict(pattern, strlen(pattern)), REGEX_NO);
    voc_regex *regex = regex_compile(pattern, strlen(pattern), NULL);
    ck_assert_ptr_nonnull(regex);
    regex_free(regex);
}
END_TEST

START_TEST(a_strict_pattern_need_not_be_runnable)
{
    ck_assert_int_eq(regex_is_strict("(?<=a+)[\\-]", 11), REGEX_YES);
}
END_TEST

static struct buffer repeated(const char *unit, size_t count, const char *tail)
{
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_puts(&text, unit);
    }
    buffer_puts(&text, tail);
    ck_assert(!text.failed);
    return text;
}

static const struct {
    const char *unit;
    size_t count;
} oversized[] = {{"(", 100000}, {"a", 1000000}, {"[a-c]", 10000}, {"(?<=a?b?c?d?e?f?g?h?)", 999}};

START_TEST(an_oversized_pattern_exceeds_a_limit)
{
    struct buffer pattern = repeated(oversized[_i].unit, oversized[_i].count, "");
    voc_error error;
    ck_assert_ptr_null(regex_compile(pattern.text, pattern.size, &error));
    ck_assert_int_eq(error.code, VOC_ERROR_LIMIT_EXCEEDED);
    buffer_free(&pattern);
}
END_TEST

enum { SMALL_LIMIT = 5000000 };

/* A lookahead keeps a pattern from the automaton. */
static const struct {
    const char *pattern;
    const char *unit;
    size_t count;
    const char *tail;
    enum regex_outcome outcome;
} long_runs[] = {
    {"^a{70000}$", "a", 70000, "", REGEX_YES},
    {"^a{70000}$", "a", 69999, "", REGEX_NO},
    {"^.{1,100000}$", "é", 100000, "", REGEX_YES},
    {"^.{1,100000}$", "é", 100001, "", REGEX_NO},
    {"^(?:ab|c){2000,20000}$", "abc", 10000, "", REGEX_YES},
    {"^(?:ab|c){2000,20000}$", "abc", 10000, "c", REGEX_NO},
    {"^(a|b)*$", "ab", 500000, "", REGEX_YES},
    {"^(?!x)(a|bc)*$", "abc", 300000, "", REGEX_YES},
    {"\\p{L}+\\d", "a", 100000, "", REGEX_NO},
    {"^(a+)+$", "a", 100000, "!", REGEX_NO},
    {"a[a-z]*\\d", "a", 100000, "", REGEX_NO},
    {"^(?!x)(a+)+$", "a", 50, "!", REGEX_LIMIT},
    {"^(a|aa)+\\1$", "a", 80, "!", REGEX_LIMIT},
    {"(?=[a-z]*)\\d?\\b\\B", "a", 100000, "", REGEX_LIMIT},
    {"a{60000}", "a", 59999, "ba", REGEX_LIMIT},
    {"(a+)b.*\\1\\d", "a", 100000, "b", REGEX_LIMIT},
};

START_TEST(long_subjects_get_an_answer_or_a_limit)
{
    const char *pattern = long_runs[_i].pattern;
    struct buffer text = repeated(long_runs[_i].unit, long_runs[_i].count, long_runs[_i].tail);
    struct regex_matcher matcher = {.limit = SMALL_LIMIT};
    voc_regex *regex = regex_compile(pattern, strlen(pattern), NULL);
    ck_assert_ptr_nonnull(regex);
    ck_assert_int_eq(regex_match(&matcher, regex, text.text, text.size), long_runs[_i].outcome);
    if (long_runs[_i].outcome == REGEX_LIMIT) {
        ck_assert_uint_gt(matcher.steps, SMALL_LIMIT / 2);
    }
    regex_free(regex);
    regex_matcher_free(&matcher);
    buffer_free(&text);
}
END_TEST

START_TEST(a_regular_pattern_needs_no_pcre2)
{
    const char *pattern = "^(0|[1-9]\\d*)(\\.[^\\s.]+){1,3}$";
    struct regex_matcher matcher = {0};
    voc_regex *regex = regex_compile(pattern, strlen(pattern), NULL);
    ck_assert_int_eq(regex_match(&matcher, regex, "10.é", 5), REGEX_YES);
    ck_assert_ptr_null(matcher.memory);
    regex_free(regex);
}
END_TEST

static void generate(struct buffer *pattern, uint64_t *seed, int depth)
{
    static const char *const atoms[] = {"a",     "b",   "é",     ".",    "[^a]",
                                        "[b-é]", "\\s", "(?:^)", "(?:$)"};
    static const char *const endings[] = {"", "", "", "|", "*", "+", "?", "{2}", "{1,3}", "{2,}"};
    for (size_t terms = random_below(seed, 5); terms > 0; terms--) {
        if (depth > 0 && random_below(seed, 4) == 0) {
            buffer_puts(pattern, "(");
            generate(pattern, seed, depth - 1);
            buffer_puts(pattern, ")");
        } else {
            buffer_puts(pattern, atoms[random_below(seed, COUNT(atoms))]);
        }
        buffer_puts(pattern, endings[random_below(seed, COUNT(endings))]);
    }
}

START_TEST(the_automaton_agrees_with_pcre2)
{
    static const char *const characters[] = {"a", "a", "b", "é", "\n", "\u2028", "😀"};
    uint64_t seed = 1;
    struct buffer text = {0};
    for (int round = 0; round < 2000; round++) {
        struct buffer pattern = repeated("^", random_below(&seed, 2), "");
        generate(&pattern, &seed, 2);
        buffer_puts(&pattern, round % 2 ? "$" : "");
        struct engines engines;
        ck_assert(engines_open(&engines, pattern.text, pattern.size, NULL));
        for (int subject = 0; subject < 24; subject++) {
            if (subject % 6 == 0) {
                buffer_truncate(&text, 0);
            }
            if (engines_match(&engines, text.text, text.size) == '!') {
                ck_abort_msg("%s on \"%s\"", pattern.text, buffer_text(&text));
            }
            buffer_puts(&text, characters[random_below(&seed, COUNT(characters))]);
        }
        engines_close(&engines);
        buffer_free(&pattern);
    }
    buffer_free(&text);
}
END_TEST

/* Gives the pattern back if every answer was right. */
static void *match_often(void *regex)
{
    struct regex_matcher matcher = {.limit = SMALL_LIMIT};
    bool right = true;
    for (int i = 0; i < 100; i++) {
        right &= regex_match(&matcher, regex, "abab", 4) == REGEX_YES;
        right &= regex_match(&matcher, regex, "aba", 3) == REGEX_NO;
    }
    regex_matcher_free(&matcher);
    return right ? regex : NULL;
}

START_TEST(threads_share_a_pattern_from_its_first_use)
{
    const char *pattern = _i % 2 ? "^(ab){1,300}$" : "^(ab)\\1$";
    voc_regex *regex = regex_compile(pattern, strlen(pattern), NULL);
    pthread_t threads[4];
    for (int i = 0; i < COUNT(threads); i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, match_often, regex), 0);
    }
    for (int i = 0; i < COUNT(threads); i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        ck_assert_ptr_eq(result, regex);
    }
    regex_free(regex);
}
END_TEST

/* So many characters, each in a class of its own, are more than an automaton has room for. */
START_TEST(a_pattern_with_many_different_characters_still_matches)
{
    const uint32_t count = _i ? 600 : 200;
    struct buffer pattern = {0};
    struct buffer subject = {0};
    for (uint32_t point = 0x100; point < 0x100 + 2 * count; point += 2) {
        const char bytes[] = {(char)(0xC0 | point >> 6), (char)(0x80 | (point & 0x3F))};
        buffer_printf(&pattern, "[\\u%04X]", (unsigned)point);
        buffer_append(&subject, bytes, sizeof bytes);
    }
    struct engines engines;
    ck_assert(engines_open(&engines, pattern.text, pattern.size, NULL));
    for (int i = 0; i < 10; i++) {
        ck_assert_int_eq(engines_match(&engines, subject.text, subject.size), 'y');
        ck_assert_int_eq(engines_match(&engines, subject.text, subject.size - 2), 'n');
    }
    engines_close(&engines);
    buffer_free(&pattern);
    buffer_free(&subject);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("regex");
    TCase *tests = test_case(suite, "patterns");
    tcase_add_loop_test(tests, patterns_mean_what_ecma_262_says, 0, COUNT(meanings));
    tcase_add_test(tests, nul_is_a_character);
    tcase_add_loop_test(tests, a_refusal_names_its_cause, 0, COUNT(refusals));
    tcase_add_loop_test(tests, the_strict_syntax_has_none_of_annex_b, 0, COUNT(lenient_only));
    tcase_add_test(tests, a_strict_pattern_need_not_be_runnable);
    tcase_add_loop_test(tests, an_oversized_pattern_exceeds_a_limit, 0, COUNT(oversized));
    tcase_add_loop_test(tests, long_subjects_get_an_answer_or_a_limit, 0, COUNT(long_runs));
    tcase_add_test(tests, a_regular_pattern_needs_no_pcre2);
    tcase_add_test(tests, the_automaton_agrees_with_pcre2);
    tcase_add_loop_test(tests, threads_share_a_pattern_from_its_first_use, 0, 6);
    tcase_add_loop_test(tests, a_pattern_with_many_different_characters_still_matches, 0, 2);
    return suite;
}
