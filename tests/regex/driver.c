/*
 * Runs patterns for oracle.js. Each line of input is a pattern and its subjects, in hexadecimal,
 * each followed by a space. Each line of output is "s" if the pattern is strict or else "-", then a
 * letter for each subject or the message that refused the pattern.
 */
#include "engines.h"

#include <stdio.h>
#include <stdlib.h>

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

static void run(char *line)
{
    const char *pattern = line;
    size_t size = decode(&line);
    putchar(regex_is_strict(pattern, size) == REGEX_YES ? 's' : '-');

    struct engines engines;
    voc_error error;
    if (!engines_open(&engines, pattern, size, &error)) {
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

int main(void)
{
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        run(line);
    }
    free(line);
    return 0;
}
