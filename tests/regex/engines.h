/* One pattern on every engine at once, so that a test holds them all to the same answer. */
#ifndef TESTS_REGEX_ENGINES_H
#define TESTS_REGEX_ENGINES_H

#include "regex/backtrack.h"

struct engines {
    voc_regex *regex; /* as the library runs it: on an automaton if it can */
    pcre2_code *code;
    bool has_jit;
    struct regex_matcher matcher;
};

/* For `engines_open()`, and for a tree that the library would not run: then only pcre2 does. */
static inline void engines_add_pcre2(struct engines *engines, struct tree *tree)
{
    engines->matcher.limit = voc_limit_default(VOC_LIMIT_REGEX_WORK);
    engines->code = tree->failure ? NULL : backtrack_compile(tree);
    engines->has_jit = pcre2_jit_compile(engines->code, PCRE2_JIT_COMPLETE) == 0;
    arena_free(&tree->arena);
}

static inline bool engines_open(struct engines *engines, const char *pattern, size_t size,
                                voc_error *error)
{
    *engines = (struct engines){0};
    engines->regex = regex_compile(pattern, size, error);
    if (!engines->regex) {
        return false;
    }
    /* regex_compile() has promised that this works. */
    struct tree tree = {0};
    tree_parse_any(&tree, pattern, size);
    engines_add_pcre2(engines, &tree);
    return true;
}

/* 'y' or 'n'; 'l' if an engine met a limit; '!' if they disagree or pcre2 has no code. */
static inline char engines_match(struct engines *engines, const char *text, size_t size)
{
    if (!engines->code) {
        return '!';
    }
    struct regex_matcher *matcher = &engines->matcher;
    enum regex_outcome slow = backtrack_match(matcher, engines->code, false, text, size);
    enum regex_outcome chosen =
        engines->regex ? regex_match(matcher, engines->regex, text, size) : slow;
    enum regex_outcome fast = backtrack_match(matcher, engines->code, engines->has_jit, text, size);
    if (chosen == REGEX_LIMIT || slow == REGEX_LIMIT || fast == REGEX_LIMIT) {
        return 'l';
    }
    if (chosen != slow || slow != fast) {
        return '!';
    }
    return chosen == REGEX_YES ? 'y' : 'n';
}

static inline void engines_close(struct engines *engines)
{
    regex_matcher_free(&engines->matcher);
    pcre2_code_free(engines->code);
    regex_free(engines->regex);
}

#endif
