/*
 * Runs patterns for the oracles. Each line of input is a pattern and its subjects, in hexadecimal,
 * each followed by a space. Each line of output is "s" if the pattern is strict, "f" if it is read
 * as another engine's, or else "-"; then a letter for each subject or the message that refused it.
 *
 * Node knows nothing of other engines, so without --foreign their patterns are read as a browser
 * would. That never touches a strict pattern: the library reads none of those as foreign.
 *
 * With --re2 the patterns are RE2's. A line of output is then "!" and the message that refused one,
 * or for each subject a letter, the places of all its matches, and a space.
 */
#include "engines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Decodes a field in place, and moves past it. */
static size_t decode(char **cursor)
{
    char *out = *cursor;
    size_t size = 0;
    for (; **cursor != ' '; *cursor += 2) {
        char digits[] = {(*cursor)[0], (*cursor)[1], '\0'};
        out[size++] = (char)strtol(digits, NULL, 16);
    }
    ++*cursor;
    return size;
}

static bool is_foreign(const char *pattern, size_t size)
{
    struct tree tree = {0};
    tree_parse_any(&tree, pattern, size);
    arena_free(&tree.arena);
    return tree.flavour == FLAVOUR_FOREIGN;
}

static bool open_as_browser(struct engines *engines, const char *pattern, size_t size,
                            voc_error *error)
{
    struct tree tree = {.error = error};
    tree_parse(&tree, pattern, size, FLAVOUR_BROWSER);
    *engines = (struct engines){0};
    engines_add_pcre2(engines, &tree);
    return !tree.failure;
}

static void run(char *line, bool allows_foreign)
{
    const char *pattern = line;
    size_t size = decode(&line);
    bool foreign = is_foreign(pattern, size);
    if (foreign) {
        putchar('f');
    } else {
        putchar(regex_is_strict(pattern, size) == REGEX_YES ? 's' : '-');
    }

    struct engines engines;
    voc_error error;
    if (!(foreign && !allows_foreign ? open_as_browser : engines_open)(&engines, pattern, size,
                                                                       &error)) {
        puts(error.message);
        return;
    }
    while (*line != '\n') {
        const char *subject = line;
        size = decode(&line);
        putchar(engines_match(&engines, subject, size));
    }
    putchar('\n');
    engines_close(&engines);
}

/* Go passes over an empty match that touches the match before it. */
static void print_matches(struct regex_matcher *matcher, const voc_regex *regex, const char *text,
                          size_t size)
{
    struct regex_span span;
    size_t last_end = SIZE_MAX;
    for (size_t from = 0; regex_search(matcher, regex, text, size, from, &span) == REGEX_YES;) {
        if (span.end != last_end) {
            printf("[%zu,%zu]", span.start, span.end);
        }
        last_end = span.end;
        from = span.end + (span.start == span.end);
    }
}

static void run_re2(char *line)
{
    const char *pattern = line;
    size_t size = decode(&line);
    struct regex_matcher matcher = {.limit = UINT64_MAX};
    voc_error error;
    voc_regex *regex = regex_compile_re2(pattern, size, &matcher.steps, &error);
    if (!regex) {
        printf("!%s\n", error.message);
        return;
    }
    while (*line != '\n') {
        const char *subject = line;
        size = decode(&line);
        putchar("nylm"[regex_match(&matcher, regex, subject, size)]);
        print_matches(&matcher, regex, subject, size);
        putchar(' ');
    }
    putchar('\n');
    regex_matcher_free(&matcher);
    regex_free(regex);
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        if (strcmp(mode, "--re2") == 0) {
            run_re2(line);
        } else {
            run(line, strcmp(mode, "--foreign") == 0);
        }
    }
    free(line);
    return 0;
}
