/*
 * Fuzzes the pattern translator and holds the engines to one answer. The input is a pattern, and
 * after its first newline a subject. The pattern is read both as ECMA-262's and as RE2's.
 */
#include "../regex/engines.h"
#include "fuzz/fuzzer.h"
#include "regex/utf8.h"

#include <string.h>

enum { WORK_LIMIT = 100000 };

/* What the reader lets through: UTF-8, with lone surrogates. */
static bool is_text(const unsigned char *at, const unsigned char *end)
{
    while (at < end) {
        const unsigned char *start = at;
        uint32_t point = utf8_take(&at, end);
        int size = 1 + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
        int promised = 1 + (*start >= 0xC0) + (*start >= 0xE0) + (*start >= 0xF0);
        if (at - start != size || promised != size || *start > 0xF4) {
            return false;
        }
        while (++start < at) {
            if ((*start & 0xC0) != 0x80) {
                return false;
            }
        }
    }
    return true;
}

/* A match, which uses a table if it can, must agree with a search, which never does. */
static void try_as_re2(const char *pattern, size_t pattern_size, const char *text, size_t size)
{
    struct regex_matcher matcher = {.limit = WORK_LIMIT};
    voc_regex *regex = regex_compile_re2(pattern, pattern_size, &matcher.steps, NULL);
    if (!regex) {
        return;
    }
    struct regex_span span;
    enum regex_outcome found = regex_search(&matcher, regex, text, size, 0, &span);
    require(found == REGEX_LIMIT || found == regex_match(&matcher, regex, text, size));
    require(found != REGEX_YES || (span.start <= span.end && span.end <= size));
    require(!matcher.memory); /* pcre2 had no part in it */
    regex_matcher_free(&matcher);
    regex_free(regex);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *newline = size > 0 ? memchr(data, '\n', size) : NULL;
    if (!newline || !is_text(data, newline) || !is_text(newline, data + size)) {
        return 0;
    }
    const char *pattern = (const char *)data;
    size_t pattern_size = (size_t)(newline - data);
    try_as_re2(pattern, pattern_size, pattern + pattern_size + 1, size - pattern_size - 1);
    bool is_strict = regex_is_strict(pattern, pattern_size) == REGEX_YES;

    struct engines engines;
    voc_error error;
    if (!engines_open(&engines, pattern, pattern_size, &error)) {
        /* The lenient syntax takes all that the strict one does. */
        require(!is_strict || !strstr(error.message, "invalid pattern"));
        return 0;
    }
    engines.matcher.limit = WORK_LIMIT;
    require(engines_match(&engines, pattern + pattern_size + 1, size - pattern_size - 1) != '!');
    engines_close(&engines);
    return 0;
}
