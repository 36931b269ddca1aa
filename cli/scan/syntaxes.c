#include "syntaxes.h"

#include "../run/glob.h"
#include "guess.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { HEAD_SIZE = 16384 };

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
    "renovate.json",
    ".renovaterc.json",
    ".markdownlint.json",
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

/* A pipe could not be read a second time, so it is left to be read as JSON. */
static bool guess_by_head(const char *path, bool is_expected, const char **syntax)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file) {
        return true;
    }
    char bytes[HEAD_SIZE];
    char head[2 * HEAD_SIZE + 1];
    size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    size_t mark = 0;
    size_t used = 0;
    voc_encoding encoding = voc_detect_encoding(bytes, size, &mark);
    size = voc_decode(encoding, bytes + mark, size - mark, &used, head);
    head[size] = '\0';
    *syntax = guess_syntax(head, size, is_expected);
    return *syntax != NULL;
}

bool choose_syntax(voc_registry *registry, const char *path, const char *pattern,
                   const char **syntax)
{
    *syntax = NULL;
    for (size_t i = 0; i < sizeof with_comments / sizeof *with_comments; i++) {
        if (glob_matches(with_comments[i], path)) {
            *syntax = "jsonc";
            return true;
        }
    }
    /* Only Babel has a .babelrc, but many things end in .map. Compressed data looks like nothing.
     */
    bool is_expected =
        (pattern && glob_matches("*rc", pattern)) || glob_matches("*.{gz,zst}", path);
    return has_known_extension(registry, path) || guess_by_head(path, is_expected, syntax);
}
