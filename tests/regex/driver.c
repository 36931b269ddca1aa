/*
 * Runs patterns for the oracles. Each line of input is a pattern and its subjects, in hexadecimal,
 * each followed by a space. Each line of output is "s" if the pattern is strict, "f" if it is read
 * as another engine's, or else "-"; then a letter for each subject or the message that refused it.
 *
 * Node knows nothing of other engines, so without --foreign their patterns are read as a browser
 * would. That never touches a strict pattern: the library reads none of those as foreign.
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

int main(int argc, char **argv)
{
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        run(line, argc > 1 && strcmp(argv[1], "--foreign") == 0);
    }
    free(line);
    return 0;
}
