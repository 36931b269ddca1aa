/* The syntaxes of a catalog: adding them, finding one, and loading its plugin on first use. */
#include "registry/catalog.h"

#include "input/codec.h"
#include "input/syntax.h"
#include "registry/definition.h"
#include "support/error.h"

#include <string.h>
#include <strings.h>

bool catalog_add_syntax(struct catalog *catalog, const voc_syntax *table, void *state,
                        voc_error *error)
{
    struct syntax syntax = {.state = state, .earlier = catalog->syntaxes};
    voc_syntax *copy = &syntax.table;
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_syntax", error)) {
        return false;
    }
    if (!copy->extensions || !(copy->read || copy->parse || copy->plugin)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "a syntax needs extensions and a function");
    }
    if (!copy->name && (copy->parse || copy->plugin)) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION, "a syntax needs a name");
    }
    copy->size = sizeof *copy;
    copy->name = copy->name ? copy->name : "";
    copy->media_types = definition_list(copy->media_types);
    const struct syntax *kept = arena_copy(&catalog->arena, &syntax, sizeof syntax);
    catalog->syntaxes = kept ? kept : catalog->syntaxes;
    return kept || error_out_of_memory(error);
}

static bool is_word(const char *text, size_t size, const char *word)
{
    return size > 0 && strlen(word) == size && strncasecmp(text, word, size) == 0;
}

static bool has_name(const voc_syntax *syntax, const char *name, size_t size)
{
    for (const char *const *extension = syntax->extensions; *extension; extension++) {
        if (**extension == '.' && is_word(name, size, *extension + 1)) {
            return true;
        }
    }
    return is_word(name, size, syntax->name);
}

static bool has_extension(const voc_syntax *syntax, const char *path, size_t size)
{
    for (const char *const *extension = syntax->extensions; *extension; extension++) {
        size_t wanted = strlen(*extension);
        if (size >= wanted && is_word(path + size - wanted, wanted, *extension)) {
            return true;
        }
    }
    return false;
}

/* RFC 6838, section 4.2.8: application/schema+yaml is written in YAML. */
static bool has_media_type(const voc_syntax *syntax, const char *type, size_t size)
{
    for (const char *const *known = syntax->media_types; *known; known++) {
        if (is_word(type, size, *known)) {
            return true;
        }
    }
    const char *plus = memrchr(type, '+', size);
    return plus && is_word(plus + 1, size - (size_t)(plus + 1 - type), syntax->name);
}

typedef bool match_fn(const voc_syntax *syntax, const char *key, size_t size);

static const voc_syntax *find(const struct syntax *latest, match_fn *matches, const char *key,
                              size_t size)
{
    static const voc_syntax *const built_in[] = {&syntax_json, &syntax_jsonc, &syntax_jsonl, NULL};
    for (const struct syntax *syntax = latest; syntax; syntax = syntax->earlier) {
        if (matches(&syntax->table, key, size)) {
            return &syntax->table;
        }
    }
    const voc_syntax *const *syntax = built_in;
    while (*syntax && !matches(*syntax, key, size)) {
        syntax++;
    }
    return *syntax;
}

const voc_syntax *syntax_by_name(const struct syntax *latest, const char *name)
{
    return find(latest, has_name, name, strlen(name));
}

const voc_syntax *syntax_by_extension(const struct syntax *latest, const char *path, size_t size)
{
    const voc_syntax *syntax = find(latest, has_extension, path, size);
    const struct codec *codec = syntax ? NULL : codec_by_extension(path, size);
    return codec ? find(latest, has_extension, path, size - strlen(codec->extension)) : syntax;
}

const voc_syntax *syntax_by_media_type(const struct syntax *latest, const char *type)
{
    type += strspn(type, " \t");
    return find(latest, has_media_type, type, strcspn(type, "; \t"));
}

static const voc_syntax *find_loaded(const struct catalog *catalog, const char *name)
{
    for (const struct syntax *syntax = catalog->syntaxes; syntax; syntax = syntax->earlier) {
        if (syntax->table.parse && strcmp(syntax->table.name, name) == 0) {
            return &syntax->table;
        }
    }
    return NULL;
}

const voc_syntax *catalog_load_syntax(struct catalog *catalog, const voc_syntax *syntax,
                                      voc_error *error)
{
    if (!syntax->plugin || syntax->parse || syntax->read) {
        return syntax;
    }
    struct catalog_mark mark = catalog_mark(catalog);
    const voc_plugin *plugin = NULL;
    if (!find_loaded(catalog, syntax->name) &&
        !catalog_load_plugin(catalog, syntax->plugin, &plugin, error)) {
        catalog_rewind(catalog, &mark);
        return NULL;
    }
    const voc_syntax *loaded = find_loaded(catalog, syntax->name);
    if (!loaded) {
        voc_error_set(error, VOC_ERROR_PLUGIN_LOAD, "the plugin \"%s\" has no syntax \"%s\"",
                      syntax->plugin, syntax->name);
    }
    return loaded;
}

bool catalog_is_schema_file(const struct catalog *catalog, const char *path)
{
    size_t size = strlen(path);
    for (const struct syntax *syntax = catalog->syntaxes; syntax; syntax = syntax->earlier) {
        if (syntax->table.flags & VOC_SYNTAX_NOT_IN_FOLDERS &&
            has_extension(&syntax->table, path, size)) {
            return false;
        }
    }
    const voc_syntax *syntax = find(catalog->syntaxes, has_extension, path, size);
    return syntax && !(syntax->flags & VOC_SYNTAX_NOT_IN_FOLDERS);
}
