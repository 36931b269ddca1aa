#include "guess.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t\r\n"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *next_line(const char *at)
{
    at += strcspn(at, "\r\n");
    return at + strspn(at, "\r\n");
}

/* Moves past blanks, and past the comments of YAML, TOML and the shell. */
static const char *skip_hash_comments(const char *at)
{
    for (at += strspn(at, BLANKS); *at == '#'; at += strspn(at, BLANKS)) {
        at = next_line(at);
    }
    return at;
}

/* Likewise for the comments of JSONC and C. */
static const char *skip_slash_comments(const char *at)
{
    for (at += strspn(at, BLANKS); starts_with(at, "//") || starts_with(at, "/*");
         at += strspn(at, BLANKS)) {
        const char *close = at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        at = at[1] == '/' ? next_line(at) : close ? close + 2 : at + strlen(at);
    }
    return at;
}

/* --- What is not data --- */

static bool is_binary(const char *head, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if ((unsigned char)head[i] < ' ' && !isspace((unsigned char)head[i])) {
            return true;
        }
    }
    return false;
}

/* A diff, or a message in several parts. Either may start with fields that look like YAML. */
static bool has_foreign_line(const char *head)
{
    static const char *const starts[] = {
        "diff --git ", "+++ ", "@@ -", "***************", "Content-Type: multipart/",
    };
    for (const char *line = head; *line; line = next_line(line)) {
        for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
            if (starts_with(line, starts[i])) {
                return true;
            }
        }
    }
    return false;
}

/* --- What is --- */

/* A block of statements, as in a linker's version script, starts with a brace too. */
static bool looks_like_json(const char *head)
{
    const char *at = skip_slash_comments(head);
    if (*at == '{') {
        return *skip_slash_comments(at + 1) == '"' || !strchr(at, ';');
    }
    return *at == '[' || *at == '\0';
}

/* Whether a line is "[table]", "[[table]]" or "key = value". */
static bool looks_like_toml(const char *line)
{
    bool is_table = *line == '[';
    line += strspn(line, "[");
    if (!isalpha((unsigned char)*line) && !starts_with(line, "\"$schema\"")) {
        return false;
    }
    while (isalnum((unsigned char)*line) || (*line && strchr("_-.\"$", *line))) {
        line++;
    }
    line += strspn(line, " \t");
    return *line == (is_table ? ']' : '=');
}

/* Whether a line is "key: value", an item, a marker or a directive; or the text has ended. */
static bool looks_like_yaml(const char *line)
{
    const char *colon = line + strcspn(line, ":=;(){<>" BLANKS);
    colon += strspn(colon, " \t");
    bool is_member = colon > line && *colon == ':' && strchr(BLANKS, colon[1]);
    bool is_item = *line == '-' && strchr(BLANKS, line[1]);
    return is_member || is_item || *line == '\0' || starts_with(line, "---") ||
           starts_with(line, "%YAML");
}

const char *guess_syntax(const char *head, size_t size, bool is_expected)
{
    const char *start = head + strspn(head, BLANKS);
    const char *first = skip_hash_comments(start);
    bool has_bracket = *first == '{' || *first == '[';
    /* Some YAML files can be run, such as those of the Common Workflow Language. */
    if (starts_with(head, "#!")) {
        return looks_like_yaml(first) || *first == '{' ? "yaml" : NULL;
    }
    if (has_foreign_line(head)) {
        return NULL;
    }
    /* A file that names a schema must not pass for something else because it is malformed. */
    is_expected |= strstr(head, "$schema") || strstr(head, "#:schema");
    if (!is_expected && is_binary(head, size)) {
        return NULL;
    }
    if (looks_like_toml(first)) {
        return "toml";
    }
    if (first == start && (has_bracket || *first == '/')) {
        return is_expected || looks_like_json(first) ? "jsonc" : NULL;
    }
    /* The first line may be the one with the mistake, unless it opens a block or is a statement. */
    const char *second = skip_hash_comments(next_line(first));
    bool is_code = strcspn(first, "{;") < strcspn(first, "\r\n");
    bool is_yaml =
        has_bracket || looks_like_yaml(first) || (!is_code && *second && looks_like_yaml(second));
    return is_expected || is_yaml ? "yaml" : NULL;
}
