/* From options to a registry, and from an operand to a schema. */
#include "setup.h"

#include "../run/diagnosis.h"
#include "../run/stack.h"
#include "../scan/names.h"
#include "statistics.h"

#include <stdlib.h>
#include <unistd.h>

/*
 * The installed syntaxes, whose plugins the registry loads when something needs them. A folder of
 * schemas often holds a Cargo.toml or a CITATION.cff too, which --resolve must not take for one.
 */
static const voc_syntax installed_syntaxes[] = {
    {
        .size = sizeof(voc_syntax),
        .name = "yaml",
        .plugin = "yaml",
        .extensions = VOC_LIST(char, ".yaml", ".yml"),
        .media_types =
            VOC_LIST(char, "application/yaml", "application/x-yaml", "text/yaml", "text/x-yaml"),
    },
    {
        .size = sizeof(voc_syntax),
        .name = "yaml",
        .plugin = "yaml",
        .extensions = VOC_LIST(char, ".cff"),
        .flags = VOC_SYNTAX_NOT_IN_FOLDERS,
    },
    {
        .size = sizeof(voc_syntax),
        .name = "toml",
        .plugin = "toml",
        .extensions = VOC_LIST(char, ".toml"),
        .media_types = VOC_LIST(char, "application/toml"),
        .flags = VOC_SYNTAX_NOT_IN_FOLDERS,
    },
};

static bool add_syntaxes(voc_registry *registry, voc_error *error)
{
    for (size_t i = 0; i < sizeof installed_syntaxes / sizeof *installed_syntaxes; i++) {
        if (!voc_registry_add_syntax(registry, &installed_syntaxes[i], NULL, error)) {
            return false;
        }
    }
    return true;
}

static void set_switches(voc_registry *registry, const struct options *options)
{
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_FORMAT, options->asserts_format);
    voc_registry_set_option(registry, VOC_OPTION_ASSERT_CONTENT, options->asserts_content);
    voc_registry_set_option(registry, VOC_OPTION_LINT, options->command == COMMAND_CHECK);
    voc_registry_set_passes(registry, options->passes);
    for (size_t i = 0; i < MOST_LIMITS; i++) {
        if (options->is_limit_given[i]) {
            voc_registry_set_limit(registry, (voc_limit)i, options->limits[i]);
        }
    }
    stack_prepare_main(registry);
}

static bool add_map(voc_registry *registry, const char *map, voc_error *error)
{
    const char *equals = strchr(map, '=');
    char *prefix = or_exit(strndup(map, (size_t)(equals - map)));
    bool done = voc_registry_add_map(registry, prefix, equals + 1, error);
    free(prefix);
    return done;
}

static bool add_setting(voc_registry *registry, const char *setting, voc_error *error)
{
    const char *equals = strchr(setting, '=');
    char *name = or_exit(strndup(setting, (size_t)(equals - setting)));
    bool done = voc_registry_set(registry, name, equals + 1, error);
    free(name);
    return done;
}

/* Plugins join before the configuration file, whose dialects may need their vocabularies. */
static bool join_plugin(voc_registry *registry, const char *name, voc_error *error)
{
    return has_scheme(name) || voc_registry_join(registry, name, error);
}

static bool for_each(voc_registry *registry, const struct words *words,
                     bool (*apply)(voc_registry *, const char *, voc_error *), voc_error *error)
{
    for (size_t i = 0; i < words->count; i++) {
        if (!apply(registry, words->at[i], error)) {
            return false;
        }
    }
    return true;
}

static bool is_description(const voc_value *root)
{
    const voc_value *old = voc_get(root, "swagger");
    if (old && (voc_is_text(old, "2.0") || voc_is(old, VOC_TYPE_NUMBER))) {
        return true;
    }
    const voc_value *version = voc_get(root, "openapi");
    if (version && voc_is(version, VOC_TYPE_STRING)) {
        return voc_size(version) >= 2 && memcmp(voc_text(version), "3.", 2) == 0;
    }
    return version && voc_is(version, VOC_TYPE_NUMBER);
}

/* It is added before any plugin, so the openapi plugin's own containers take its place. */
static const voc_container unknown_openapi = {
    .size = sizeof(voc_container),
    .matches = is_description,
    .warning = "an OpenAPI description is being read as plain JSON Schema; use --plugin openapi",
};

/* Resolvers are asked in order: maps, files, those of plugins, and the network last. */
static bool fill(voc_registry *registry, const struct options *options, voc_error *error)
{
    bool has_config = options->config && *options->config;
    set_switches(registry, options);
    return for_each(registry, &options->settings, add_setting, error) &&
           add_syntaxes(registry, error) && for_each(registry, &options->maps, add_map, error) &&
           voc_registry_add_file_resolver(registry, error) &&
           voc_registry_add_container(registry, &unknown_openapi, error) &&
           for_each(registry, &options->plugins, voc_registry_load_plugin, error) &&
           for_each(registry, &options->with, join_plugin, error) &&
           (!has_config || voc_registry_configure(registry, options->config, error)) &&
           for_each(registry, &options->with, voc_registry_join, error) &&
           (!options->dialect || voc_registry_set_dialect(registry, options->dialect, error)) &&
           for_each(registry, &options->resolve, voc_registry_add_path, error) &&
           (!options->allows_http || voc_registry_load_plugin(registry, "http", error));
}

voc_registry *registry_from(const struct options *options)
{
    voc_error error;
    voc_registry *registry = voc_registry_new(&error);
    if (!registry || !fill(registry, options, &error)) {
        /* The hint for a syntax error is to use JSONC, which a configuration file cannot be. */
        bool is_in_config =
            !registry || (options->config && strcmp(error.source, options->config) == 0);
        show_error(registry, &error, !is_in_config || error.code != VOC_ERROR_SYNTAX);
        voc_registry_free(registry);
        return NULL;
    }
    if (options->syntax && !voc_registry_find_syntax(registry, options->syntax, &error) &&
        error.code == VOC_ERROR_INVALID_ARGUMENT) {
        usage_error(options,
                    "--syntax takes json, jsonl, jsonc, yaml, toml or the name of a plugin's "
                    "syntax, not \"%s\"",
                    options->syntax);
        voc_registry_free(registry);
        return NULL;
    }
    return registry;
}

struct inputs inputs_from(voc_registry *registry, const struct options *options, size_t first)
{
    struct inputs inputs = {.registry = registry,
                            .syntax = options->syntax,
                            .includes = options->includes.at,
                            .excludes = options->excludes.at};
    for (size_t i = first; i < options->operands.count; i++) {
        inputs_add(&inputs, options->operands.at[i]);
    }
    if (options->operands.count == first) {
        inputs_add(&inputs, "-");
    }
    return inputs;
}

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

voc_schema *compile_operand(voc_registry *registry, const char *operand, voc_error *error)
{
    if (strcmp(operand, "-") == 0) {
        return voc_compile_file(registry, "/dev/stdin", NULL, error);
    }
    if (exists(operand)) {
        return voc_compile_file(registry, operand, NULL, error);
    }
    const char *hash = strrchr(operand, '#');
    char *path = or_exit(strndup(operand, hash ? (size_t)(hash - operand) : strlen(operand)));
    voc_schema *schema = has_scheme(operand) && !exists(path)
                             ? voc_compile(registry, operand, error)
                             : voc_compile_file(registry, path, hash ? hash + 1 : NULL, error);
    free(path);
    return schema;
}

voc_schema *compile_first_operand(voc_registry *registry, const struct options *options)
{
    voc_error error;
    voc_schema *schema = compile_operand(registry, options->operands.at[0], &error);
    if (!schema) {
        show_error(registry, &error, true);
    }
    if (options->wants_statistics) {
        show_references(registry);
        show_resolvers(registry);
    }
    return schema;
}
