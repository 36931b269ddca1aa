/*
 * A compiled pattern, and the choice of its engine.
 *
 * Most patterns of a large schema are never used, so compiling only checks one. Its first match
 * builds an automaton, or else pcre2's code, to which the JIT is added once the pattern is hot.
 * Threads may race to build: the first to finish publishes, and the others drop their work.
 *
 * A pattern of RE2's never goes to pcre2. Compiling it makes its graph, which is simulated for a
 * search, and for any match if there can be no automaton.
 */
#include "regex/regex.h"

#include "regex/automaton.h"
#include "regex/backtrack.h"
#include "regex/simulate.h"
#include "support/error.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAFE_WEIGHT = 32768,   /* pcre2 is sure to have room for a pattern that is no heavier */
    HOT_USES = 16,         /* the JIT costs about as much as this many interpreted matches... */
    HOT_SIZE = 1024,       /* ...or one of this many bytes, */
    MAX_COLD_STEPS = 20000 /* or of this many steps */
};

/* About how long parsing takes, for each node that it makes or is charged. */
enum { STEPS_PER_NODE = 32 };

/* What is kept of a pattern of RE2's. The arena holds all of it, this struct too. */
struct re2 {
    struct arena arena;
    struct node *root;
    struct graph graph;
    atomic_bool lacks_automaton;
};

struct voc_regex {
    _Atomic(struct automaton *) automaton; /* first, for regex_automaton() */
    _Atomic(pcre2_code *) interpreted;
    _Atomic(pcre2_code *) jitted;
    struct re2 *re2; /* NULL for any other flavour */
    atomic_uint uses;
    atomic_bool lacks_jit;
    enum flavour flavour;
    struct pattern_part unportable;
    size_t size;
    char pattern[];
};

static enum regex_outcome outcome_of_failure(voc_code failure)
{
    return failure == VOC_ERROR_OUT_OF_MEMORY ? REGEX_OUT_OF_MEMORY : REGEX_LIMIT;
}

voc_regex *regex_compile(const char *pattern, size_t size, voc_error *error)
{
    struct tree tree = {.error = error};
    if (tree_parse_any(&tree, pattern, size) &&
        (tree.is_delicate || tree.root->weight > SAFE_WEIGHT)) {
        pcre2_code_free(backtrack_compile(&tree));
    }
    arena_free(&tree.arena);
    if (tree.failure) {
        return NULL;
    }
    voc_regex *regex = calloc(1, sizeof *regex + size);
    if (!regex) {
        error_out_of_memory(error);
        return NULL;
    }
    if (size > 0) {
        memcpy(regex->pattern, pattern, size);
    }
    regex->size = size;
    regex->flavour = tree.flavour;
    regex->unportable = tree.unportable;
    return regex;
}

voc_regex *regex_compile_re2(const char *pattern, size_t size, uint64_t *steps, voc_error *error)
{
    struct tree tree = {.error = error};
    struct graph graph = {0};
    if (tree_parse(&tree, pattern, size, FLAVOUR_RE2) && !graph_build_to_simulate(&graph, &tree)) {
        tree_fail(
            &tree, VOC_ERROR_LIMIT_EXCEEDED,
            "limit exceeded: a pattern may have at most %d parts, with its counts spelled out",
            MAX_SIMULATED_VERTICES);
    }
    *steps += size + STEPS_PER_NODE * tree.nodes + graph.work;
    struct re2 *re2 = tree.failure ? NULL : tree_alloc(&tree, 1, sizeof *re2);
    voc_regex *regex = re2 ? calloc(1, sizeof *regex) : NULL;
    if (!regex) {
        tree_out_of_memory(&tree); /* unless it has failed already */
        arena_free(&tree.arena);
        return NULL;
    }
    *re2 = (struct re2){tree.arena, tree.root, graph, tree.is_irregular};
    regex->re2 = re2;
    return regex;
}

bool regex_is_re2(const voc_regex *regex)
{
    return regex->re2;
}

void regex_free(voc_regex *regex)
{
    if (regex) {
        struct arena arena = regex->re2 ? regex->re2->arena : (struct arena){0};
        arena_free(&arena);
        free(regex->automaton);
        pcre2_code_free(regex->interpreted);
        pcre2_code_free(regex->jitted);
        free(regex);
    }
}

bool regex_is_unportable(const voc_regex *regex, voc_error *warning)
{
    struct pattern_part part = regex->unportable;
    if (part.size > 0) {
        voc_error_set(warning, VOC_OK, "the pattern is not portable: %.*s %s", (int)part.size,
                      regex->pattern + part.offset,
                      regex->flavour == FLAVOUR_FOREIGN
                          ? "is another engine's syntax, which validators that keep to ECMA-262 "
                            "refuse or misread"
                          : "is no escape in ECMA-262; it is read as the plain letter");
    }
    return part.size > 0;
}

enum regex_outcome regex_is_strict(const char *pattern, size_t size)
{
    struct tree tree = {0};
    bool is_valid = tree_parse(&tree, pattern, size, FLAVOUR_STRICT);
    arena_free(&tree.arena);
    if (is_valid || tree.failure == VOC_ERROR_KEYWORD_PARSE) {
        return is_valid ? REGEX_YES : REGEX_NO;
    }
    return outcome_of_failure(tree.failure);
}

static void publish_code(_Atomic(pcre2_code *) *slot, pcre2_code *code)
{
    pcre2_code *none = NULL;
    if (!atomic_compare_exchange_strong(slot, &none, code)) {
        pcre2_code_free(code);
    }
}

/* False if the pattern can have none, or after a failure of the tree. */
static bool build_automaton(struct regex_matcher *matcher, voc_regex *regex, struct tree *tree)
{
    struct automaton *automaton = automaton_build(tree, &matcher->steps);
    struct automaton *none = NULL;
    if (!automaton) {
        return false;
    }
    if (!atomic_compare_exchange_strong(&regex->automaton, &none, automaton)) {
        free(automaton);
    }
    return true;
}

static voc_code build_engine(struct regex_matcher *matcher, voc_regex *regex)
{
    struct tree tree = {0};
    bool has_automaton = tree_parse(&tree, regex->pattern, regex->size, regex->flavour) &&
                         !tree.is_irregular && build_automaton(matcher, regex, &tree);
    if (!has_automaton && !tree.failure) {
        publish_code(&regex->interpreted, backtrack_compile(&tree));
    }
    arena_free(&tree.arena);
    return tree.failure;
}

/* The JIT changes the code that it is given, so it gets a copy that no other thread can see. */
static voc_code build_jit(struct regex_matcher *matcher, voc_regex *regex)
{
    pcre2_code *code = pcre2_code_copy(regex->interpreted);
    if (!code) {
        return VOC_ERROR_OUT_OF_MEMORY;
    }
    size_t jit_size = 0;
    if (pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) == 0) {
        pcre2_pattern_info(code, PCRE2_INFO_JITSIZE, &jit_size);
    }
    matcher->steps += jit_size;
    if (jit_size > 0) {
        publish_code(&regex->jitted, code);
    } else {
        pcre2_code_free(code);
        regex->lacks_jit = true;
    }
    return VOC_OK;
}

/* Tries the interpreter for a short while. REGEX_LIMIT means that the pattern is now hot. */
static enum regex_outcome match_cold(struct regex_matcher *matcher, voc_regex *regex,
                                     const char *text, size_t size)
{
    if (size >= HOT_SIZE || regex->uses++ >= HOT_USES) {
        return REGEX_LIMIT;
    }
    uint64_t limit = matcher->limit;
    matcher->limit = limit < MAX_COLD_STEPS ? limit : MAX_COLD_STEPS;
    enum regex_outcome outcome = backtrack_match(matcher, regex->interpreted, false, text, size);
    matcher->limit = limit;
    return outcome;
}

static enum regex_outcome match_with_pcre2(struct regex_matcher *matcher, voc_regex *regex,
                                           const char *text, size_t size)
{
    if (!regex->jitted && !regex->lacks_jit) {
        enum regex_outcome outcome = match_cold(matcher, regex, text, size);
        if (outcome != REGEX_LIMIT) {
            return outcome;
        }
        if (build_jit(matcher, regex) != VOC_OK) {
            return REGEX_OUT_OF_MEMORY;
        }
    }
    const pcre2_code *jitted = regex->jitted;
    return backtrack_match(matcher, jitted ? jitted : regex->interpreted, jitted, text, size);
}

static enum regex_outcome match_re2(struct regex_matcher *matcher, voc_regex *regex,
                                    const char *text, size_t size)
{
    struct re2 *re2 = regex->re2;
    if (re2->lacks_automaton) {
        return simulate(matcher, &re2->graph, text, size, 0, NULL);
    }
    /* Threads share the nodes, so the work gets an arena of its own. */
    struct tree tree = {.root = re2->root};
    if (!build_automaton(matcher, regex, &tree) && !tree.failure) {
        re2->lacks_automaton = true;
    }
    arena_free(&tree.arena);
    return tree.failure ? REGEX_OUT_OF_MEMORY : regex_match(matcher, regex, text, size);
}

static enum regex_outcome match_slowly(struct regex_matcher *matcher, voc_regex *regex,
                                       const char *text, size_t size)
{
    if (regex->interpreted) {
        return match_with_pcre2(matcher, regex, text, size);
    }
    if (regex->re2) {
        return match_re2(matcher, regex, text, size);
    }
    voc_code failure = build_engine(matcher, regex);
    return failure ? outcome_of_failure(failure) : regex_match(matcher, regex, text, size);
}

enum regex_outcome regex_match(struct regex_matcher *matcher, const voc_regex *regex,
                               const char *text, size_t size)
{
    const struct automaton *automaton = regex_automaton(regex);
    if (!automaton) {
        /* The engines are a cache: to the caller, the pattern does not change. */
        return match_slowly(matcher, (voc_regex *)regex, text, size);
    }
    return automaton_match(automaton, text, size) ? REGEX_YES : REGEX_NO;
}

enum regex_outcome regex_search(struct regex_matcher *matcher, const voc_regex *regex,
                                const char *text, size_t size, size_t from, struct regex_span *span)
{
    /* A match cannot start inside a character. */
    while (from < size && ((unsigned char)text[from] & 0xC0U) == 0x80U) {
        from++;
    }
    return from <= size ? simulate(matcher, &regex->re2->graph, text, size, from, span) : REGEX_NO;
}

void regex_matcher_free(struct regex_matcher *matcher)
{
    backtrack_free(matcher);
    free(matcher->simulation);
    matcher->simulation = NULL;
}
