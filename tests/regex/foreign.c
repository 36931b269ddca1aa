/* Patterns written for other engines. What Go can read is also compared with Go, by oracle.go. */
#include "engines.h"
#include "harness/harness.h"

#include <string.h>

#define KELVIN "\u212A"

static const struct {
    const char *pattern;
    const char *matching;
    const char *other;
} meanings[] = {
    /* Go */
    {"^(?i)(auto|legacy)?$", "LEGACY", "nft"},
    {"^[0-9]+(?i:kb)s$", "4" KELVIN "Bs", "4kbS"},
    {"^(a(?i)b|c)d$", "Cd", "cD"},
    {"(?i)^[^k]$", "j", KELVIN},
    {"(?i)^\\P{Lu}$", "1", "a"},
    {"(?i)^ß$", "ẞ", "ss"},
    {"^(?i)x-[^][ ()]+/[^][ ()]+$", "X-a/b", "x-a/]"},
    {"^[]a]+$", "a]", "b"},
    {"(?s)^a.b$", "a\nb", "ab"},
    {"(?m)^b$", "a\nb\nc", "a\rb\rc"},
    {"\\A.\\s\\z", "\r ", "a\u00A0"},
    {"^(?P<1st>a)(?P<1st>b)$", "ab", "a"},
    {"^[^\\pZ\\pC]+\\PC$", "pZC", "a b"},
    {"^[[:alpha:][:^print:]]+$", "a\n", ":]"},
    {"^\\Q.*[\\E+\\Q)", ".*[[)", "a[)"},
    {"^\\x{1F600}\\a\\p{Han}\\p{^Greek}$", "😀\a中a", "😀\a中α"},
    {"^\\p{lowercase letter}\\p{Punct}$", "é¿", "é$"},
    {"^*a$?", "bab", "b"},
    /* PCRE */
    {"^[a-z]+\\Z", "abc\n", "abcZ"},
    {"a\\Z\\n", "a\n", "a\n\n"},
    {"\\Ga\\Kb", "ab", "cab"},
    {"^\\h\\H\\V\\N{2}$", "\u00A0\n\t\r\r", "hHVNN"},
    {"^\\R\\R$", "\r\n\u2028", "\r\n"},
    {"^\\e\\o{101}[\\x0-\\x8]$", "\033A\1", "eA0"},
    {"^a++b?+b$", "aabb", "aab"},
    {"^(?:a|b{1,2}(?:cd){99}){1,2}+a?b$", "aab", "aaaab"},
    {"^(?>a|ab)c$", "ac", "abc"},
    {"^(?U)(?>a+)b$", "ab", "aab"},
    {"(?x) ^ a + \\  [ ] # (not a group\n b $", "aa  b", "aab"},
    {"^a(?#comment)+$", "aa", "a)"},
    {"^(?'x'.)(.)\\k'x'\\k{x}\\g{x}\\g1\\g{-1}$", "abaaaab", "abaaaaa"},
    {"^(?i)(é)\\1(?-i)\\1$", "éÉé", "ééÉ"},
    {"^[\\Qa-c]\\E]+$", "-]", "b"},
    {"^\\p{L&}\\p{scx:Greek}$", "a\u0342", "中α"},
    /* Java */
    {"^\\p{Alnum}\\p{Punct}\\p{Alpha}$", "a$b", "a$é"},
    {"^\\p{IsLatin}\\p{IsAlphabetic}$", "éα", "αα"},
    {"^[a-z&&[^aeiou]]+$", "xyz", "xa"},
    {"^[^[a-f]&&def]$", "a", "e"},
    {"^[\\p{L}&&[^\\p{Lu}x]]+$", "éa", "éx"},
    {"^[a-f[0-9]]+$", "a0", "a]"},
    {"(?iu)^é$", "É", "e"},
    /* .NET, Python and Ruby */
    {"^[a-z-[aeiou]]+$", "xyz", "xa"},
    {"^[^a-z-[0-9]]$", "A", "0"},
    {"^(?P<x>.)(?P=x)\\U0001F600$", "aa😀", "ab😀"},
    {"^a{,2}$", "aa", "aaa"},
    {"(?i)^\\g-x$", "G-X", "-x"},
};

START_TEST(patterns_mean_what_their_engine_says)
{
    struct engines engines;
    voc_error error;
    const char *pattern = meanings[_i].pattern;
    ck_assert_msg(engines_open(&engines, pattern, strlen(pattern), &error), "%s", error.message);
    char yes = engines_match(&engines, meanings[_i].matching, strlen(meanings[_i].matching));
    char no = engines_match(&engines, meanings[_i].other, strlen(meanings[_i].other));
    ck_assert_msg(yes == 'y' && no == 'n', "%s gave %c and %c", pattern, yes, no);
    ck_assert(regex_is_unportable(engines.regex, &error));
    ck_assert_int_eq(regex_is_strict(pattern, strlen(pattern)), REGEX_NO);
    engines_close(&engines);
}
END_TEST

static const struct {
    const char *pattern;
    const char *message;
} refusals[] = {
    {"é(*ACCEPT)", "(*A is another engine's syntax for a verb or an option, at offset 1"},
    {"(a)(?(1)b)", "conditional"},
    {"(?|a)", "branch reset"},
    {"a(?R)?", "recursion"},
    {"(a)(?1)", "subroutine"},
    {"(?<a>.)\\g<a>", "subroutine"},
    {"(?n)a", "(?n is another engine's syntax for a flag"},
    {"\\X", "grapheme"},
    {"\\b{wb}", "boundary"},
    {"\\N{DIGIT ONE}", "by its name"},
    {"[\\i-[:]]", "XML"},
    {"[[.hyphen.]]", "collating"},
    {"[[:<:]]", "edge of a word"},
    {"[[:letter:]]", "no such class"},
    {"\\p{InBasicLatin}", "blocks are not"},
    {"\\x{110000}", "no code point"},
    {"\\x{}", "hexadecimal"},
    {"(?i)(a)\\2", "no group has this number"},
    {"(?#a", "never closed"},
    {"(?i)[a-\\Q", "never closed"},
    {"(?<=a?+)b", "atomic part"},
    {"(?>a{300,400}?)", "so large a count"},
    {"\\U00110000", "no code point"},
    {"(a)\\g{1", "\\g{ is never closed"},
    {"[a-z-[\\Q]]\\E]x", "[ is never closed"},
};

START_TEST(what_is_not_offered_is_refused_by_name)
{
    voc_error error;
    ck_assert_ptr_null(regex_compile(refusals[_i].pattern, strlen(refusals[_i].pattern), &error));
    ck_assert_int_eq(error.code, VOC_ERROR_KEYWORD_PARSE);
    ck_assert_msg(strstr(error.message, refusals[_i].message), "%s", error.message);
}
END_TEST

static const struct {
    const char *pattern;
    const char *warning;
} warnings[] = {
    {"^(?i)a\\z", ": (?i) is another engine's"},
    {"[_[:alpha:]]", ": [:alpha:] is another engine's"},
    {"a\\p{Han}", ": \\p{Han} is another engine's"},
    {"a\\q", ": \\q is no escape"},
    {"^\\p{L}[^]$", NULL},
    {"a\\_b", NULL},
};

START_TEST(a_warning_names_the_first_part_that_is_not_portable)
{
    voc_error warning;
    voc_regex *regex = regex_compile(warnings[_i].pattern, strlen(warnings[_i].pattern), NULL);
    ck_assert_int_eq(regex_is_unportable(regex, &warning), warnings[_i].warning != NULL);
    if (warnings[_i].warning) {
        ck_assert_msg(strstr(warning.message, warnings[_i].warning), "%s", warning.message);
    }
    regex_free(regex);
}
END_TEST

static const char *const regular[] = {"^(?i)(é+)+$", "(?ms)^é.*$", "\\A[[:^ascii:]]\\Z",
                                      "(?P<a>\\Qé\\E|b)\\z", "[à-ÿ&&[^ü]]"};

START_TEST(flags_anchors_and_classes_need_no_pcre2)
{
    struct regex_matcher matcher = {0};
    voc_regex *regex = regex_compile(regular[_i], strlen(regular[_i]), NULL);
    ck_assert_int_eq(regex_match(&matcher, regex, "é", 2), REGEX_YES);
    ck_assert_ptr_null(matcher.memory);
    regex_free(regex);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("foreign patterns");
    TCase *tests = test_case(suite, "patterns");
    tcase_add_loop_test(tests, patterns_mean_what_their_engine_says, 0, COUNT_OF(meanings));
    tcase_add_loop_test(tests, what_is_not_offered_is_refused_by_name, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, a_warning_names_the_first_part_that_is_not_portable, 0,
                        COUNT_OF(warnings));
    tcase_add_loop_test(tests, flags_anchors_and_classes_need_no_pcre2, 0, COUNT_OF(regular));
    return suite;
}
