/* Patterns: those of ECMA-262, with Unicode; those written for other engines; and RE2's. */
#ifndef REGEX_REGEX_H
#define REGEX_REGEX_H

#include <stdatomic.h>
#include <vocable/plugin.h>

/*
 * Also allows what browsers allow without the `u` flag, and other engines' syntax. A pattern that
 * is malformed, or that pcre2 cannot run, is VOC_ERROR_KEYWORD_PARSE with the cause and its offset
 * in the message.
 */
voc_regex *regex_compile(const char *pattern, size_t size, voc_error *error);

/* Likewise for RE2's syntax alone. The work done is added to `*steps`. */
voc_regex *regex_compile_re2(const char *pattern, size_t size, uint64_t *steps, voc_error *error);
bool regex_is_re2(const voc_regex *regex);

void regex_free(voc_regex *regex);

/* Whether other validators may refuse or misread the pattern. If so, `warning` says why. */
bool regex_is_unportable(const voc_regex *regex, voc_error *warning);

enum regex_outcome { REGEX_NO, REGEX_YES, REGEX_LIMIT, REGEX_OUT_OF_MEMORY };

/* Whether the text is a pattern by the strict syntax of the `u` flag, runnable or not. */
enum regex_outcome regex_is_strict(const char *pattern, size_t size);

/* One thread's memory for matching. */
struct regex_matcher {
    struct regex_memory *memory; /* NULL until a match needs it */
    uint64_t limit;              /* VOC_LIMIT_REGEX_WORK */
    uint64_t steps;              /* grows by the work of each match that backtracks much */

    struct simulation *simulation; /* NULL until a match needs it */
    /* If this is set, a simulation pays it as it goes and ignores `limit`. False means stop. */
    bool (*spend)(voc_context *context, uint64_t steps);
    voc_context *context;
};

/* Where a match is, in bytes. */
struct regex_span {
    size_t start;
    size_t end;
};

/* Searches valid UTF-8. Threads may share `regex`. */
enum regex_outcome regex_match(struct regex_matcher *matcher, const voc_regex *regex,
                               const char *text, size_t size);

/* As voc_search(), for a pattern of RE2's. */
enum regex_outcome regex_search(struct regex_matcher *matcher, const voc_regex *regex,
                                const char *text, size_t size, size_t from,
                                struct regex_span *span);

/* The pattern's automaton, if an earlier match has built one. It needs no matcher. */
static inline const struct automaton *regex_automaton(const voc_regex *regex)
{
    return atomic_load_explicit((_Atomic(struct automaton *) *)regex, memory_order_acquire);
}

void regex_matcher_free(struct regex_matcher *matcher);

#endif
