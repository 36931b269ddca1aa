/* The names and extensions of the syntaxes. */
#include "syntax.h"

#include <string.h>
#include <strings.h>

enum syntax syntax_named(const char *name)
{
    static const struct {
        const char *name;
        enum syntax syntax;
    } names[] = {
        {"json", SYNTAX_JSON},   {"jsonl", SYNTAX_JSONL}, {"ndjson", SYNTAX_JSONL},
        {"jsonc", SYNTAX_JSONC}, {"yaml", SYNTAX_YAML},   {"yml", SYNTAX_YAML},
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcasecmp(name, names[i].name) == 0) {
            return names[i].syntax;
        }
    }
    return SYNTAX_UNKNOWN;
}

enum syntax syntax_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot ? syntax_named(dot + 1) : SYNTAX_UNKNOWN;
}
