/* From options to a registry, and from an operand to a schema. */
#include "setup.h"

#include "../location.h"
#include "../reader.h"
#include "../run/stack.h"
#include "diagnosis.h"
#include "statistics.h"

#include <stdlib.h>
#include <unistd.h>

static void read_yaml_schema(void *registry, voc_request *request, const char *bytes, size_t size)
{
    struct reader reader;
    reader_init(&reader, registry);
    voc_document_set_limit(reader.document, VOC_LIMIT_DOCUMENT_SIZE,
                           voc_registry_limit(registry, VOC_LIMIT_SCHEMA_SIZE));
    reader_start(&reader, SYNTAX_YAML, bytes, size);
    const voc_value *value = reader_next(&reader);
    if (value && !reader.has_next) {
        voc_answer_value(request, value);
    } else {
        if (value) {
            reader_next(&reader);
            voc_error_set(&reader.error, VOC_ERROR_SYNTAX,
                          "a schema is one YAML document, but another starts here");
            reader.error_span = (struct span){.line = reader.line, .column = 1};
        }
        reader.error.line = reader.error_span.line;
        reader.error.column = reader.error_span.column;
        voc_answer_error(request, &reader.error);
    }
    reader_free(&reader);
}

static bool add_yaml(voc_registry *registry, voc_error *error)
{
    static const char *const extensions[] = {".yaml", ".yml", NULL};
    static const voc_syntax yaml = {sizeof yaml, extensions, .read = read_yaml_schema};
    return voc_registry_add_syntax(registry, &yaml, registry, error);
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

/* Resolvers are asked in order: maps, files, those of plugins, and the network last. */
static bool fill(voc_registry *registry, const struct options *options, voc_error *error)
{
    bool has_config = options->config && *options->config;
    set_switches(registry, options);
    return add_yaml(registry, error) && for_each(registry, &options->maps, add_map, error) &&
           voc_registry_add_file_resolver(registry, error) &&
           for_each(registry, &options->plugins, voc_registry_load_plugin, error) &&
           (!has_config || voc_registry_configure(registry, options->config, error)) &&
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
    return registry;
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
    } else if (!options->is_quiet) {
        show_warnings(registry, schema);
    }
    if (options->wants_statistics) {
        show_references(registry);
        show_resolvers(registry);
    }
    return schema;
}
