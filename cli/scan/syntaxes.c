#include "syntaxes.h"

#include "../run/glob.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { HEAD_SIZE = 4096 };

/* Files whose own tools allow comments, although the name ends in .json. */
static const char *const with_comments[] = {
    "tsconfig*.json",
    "*.tsconfig.json",
    "jsconfig*.json",
    "**/.vscode/*.json",
    "devcontainer.json",
    ".devcontainer.json",
    "devcontainer-feature.json",
    ".eslintrc.json",
    ".oxlintrc.json",
    ".babelrc.json",
    "babel.config.json",
    "tslint.json",
    "typedoc.json",
    "tsdoc.json",
    "api-extractor.json",
    "deno.json",
    "turbo.json",
    "nx.json",
    "rush.json",
    "cspell.json",
    ".cspell.json",
    "pyrightconfig.json",
    "appsettings*.json",
    "launchSettings.json",
    "*language-configuration.json",
};

/* With its plugin missing, a syntax is still known, and its files are reported. */
static bool has_known_extension(voc_registry *registry, const char *path)
{
    const char *dot = strrchr(path, '.');
    voc_error error;
    return dot && !strchr(dot, '/') &&
           (voc_registry_find_syntax(registry, dot + 1, &error) ||
            error.code != VOC_ERROR_INVALID_ARGUMENT);
}

/* JSON Lines are logs and data, which can be huge, and no editor looks in them for a schema. */
bool is_worth_reading(voc_registry *registry, const char *path)
{
    if (!has_known_extension(registry, path)) {
        return false;
    }
    const voc_syntax *syntax = voc_registry_syntax_of(registry, path, NULL);
    return !syntax || strcmp(syntax->name, "jsonl") != 0;
}

bool is_foreign(voc_registry *registry, const char *path)
{
    return !has_known_extension(registry, path) &&
           glob_matches("*.{json5,js,cjs,mjs,ts,cts,mts}", path);
}

/* Whether a line is "[table]", "[[table]]" or "key = value". */
static bool looks_like_toml(const char *line)
{
    bool is_table = *line == '[';
    line += strspn(line, "[");
    if (!isalpha((unsigned char)*line) && strncmp(line, "\"$schema\"", 9) != 0) {
        return false;
    }
    while (isalnum((unsigned char)*line) || (*line && strchr("_-.\"$ \t", *line))) {
        line++;
    }
    return *line == (is_table ? ']' : '=');
}

/* By the first line that is no comment. */
static const char *syntax_of_head(const char *head)
{
    const char *at = head + strspn(head, " \t\r\n");
    bool has_comment = *at == '#';
    while (*at == '#') {
        at += strcspn(at, "\r\n");
        at += strspn(at, " \t\r\n");
    }
    if (looks_like_toml(at)) {
        return "toml";
    }
    return !has_comment && *at && strchr("{[/", *at) ? "jsonc" : "yaml";
}

/* A pipe could not be read a second time. */
static const char *guess_syntax(const char *path)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file) {
        return NULL;
    }
    char bytes[HEAD_SIZE];
    char head[2 * HEAD_SIZE + 1];
    size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    size_t mark = 0;
    size_t used = 0;
    voc_encoding encoding = voc_detect_encoding(bytes, size, &mark);
    head[voc_decode(encoding, bytes + mark, size - mark, &used, head)] = '\0';
    return syntax_of_head(head);
}

const char *syntax_for(voc_registry *registry, const char *path)
{
    for (size_t i = 0; i < sizeof with_comments / sizeof *with_comments; i++) {
        if (glob_matches(with_comments[i], path)) {
            return "jsonc";
        }
    }
    return has_known_extension(registry, path) ? NULL : guess_syntax(path);
}
