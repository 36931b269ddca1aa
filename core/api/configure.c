/* Applying configuration files. */
#include "api/objects.h"

#include "compile/configured.h"
#include "compile/formats.h"
#include "reference/uri.h"
#include "registry/definition.h"
#include "registry/template.h"
#include "support/error.h"
#include "support/file.h"
#include "support/folder.h"

#include <stdlib.h>
#include <unistd.h>

typedef bool setting_applier(voc_registry *registry, const struct setting *setting,
                             voc_error *error);

static bool load_plugin(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return voc_registry_load_plugin(registry, setting->text, error);
}

static bool add_setting(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    struct options *options = &registry->options;
    return registry_add_setting(registry, &options->file_settings, setting->name, setting->text,
                                error) &&
           registry_add_setting(registry, &options->file_paths, setting->name, setting->path,
                                error);
}

static bool join_plugin(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return is_absolute_uri(setting->text) || voc_registry_join(registry, setting->text, error);
}

static bool join_uri(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return !is_absolute_uri(setting->text) || voc_registry_join(registry, setting->text, error);
}

static bool add_catalogs(voc_registry *registry, const struct list *catalogs, voc_error *error)
{
    struct arena *arena = &registry->catalog.arena;
    for (size_t i = catalogs->count; i-- > 0;) {
        const struct setting *catalog = catalogs->items[i];
        if (!list_push(&registry->schema_catalogs, arena, arena_string(arena, catalog->text))) {
            return error_out_of_memory(error);
        }
    }
    return true;
}

static bool declare_dialect(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    voc_dialect dialect = *setting->dialect;
    if (dialect.house_rules && !is_absolute_uri(dialect.house_rules)) {
        dialect.house_rules = uri_from_path(&registry->catalog.arena, dialect.house_rules, error);
        if (!dialect.house_rules) {
            return false;
        }
    }
    return catalog_declare_dialect(&registry->catalog, &dialect, error) != NULL;
}

static bool compose_dialect(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return catalog_find_dialect(&registry->catalog, setting->dialect->uri, error) != NULL;
}

static bool set_default(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return voc_registry_set_dialect(registry, setting->text, error);
}

static bool add_map(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return voc_registry_add_map(registry, setting->name, setting->text, error);
}

static bool add_path(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return voc_registry_add_path(registry, setting->text, error);
}

static bool add_vocabulary(voc_registry *registry, const struct setting *setting, voc_error *error)
{
    return configured_add(&registry->catalog, setting->vocabulary, error);
}

/* An error stands at the value, unless it has a line of its own in another file. */
static bool blame(const struct configuration *file, const voc_value *value, voc_error *error)
{
    if (error->line == 0 && error->source[0] != '\0') {
        error_prefix(error, "%s: ", error->source);
    }
    return error->line == 0 && source_blame(&file->source, value, error);
}

static bool apply_each(voc_registry *registry, const struct configuration *file,
                       const struct list *settings, setting_applier *apply, voc_error *error)
{
    for (size_t i = 0; i < settings->count; i++) {
        const struct setting *setting = settings->items[i];
        if (!apply(registry, setting, error)) {
            return blame(file, setting->value, error);
        }
    }
    return true;
}

/* A keyword may pass its value to one that is defined after it, so this goes on until it settles.
 */
static bool shape_keywords(voc_registry *registry, const struct configuration *file,
                           voc_error *error)
{
    bool has_changed = true;
    for (int round = 0; has_changed && round < DEEPEST_EXPANSION; round++) {
        has_changed = false;
        for (size_t i = 0; i < file->vocabularies.count; i++) {
            const struct setting *setting = file->vocabularies.items[i];
            if (!configured_find_shapes(&registry->catalog, setting->vocabulary, &has_changed,
                                        error)) {
                return blame(file, setting->value, error);
            }
        }
    }
    return true;
}

bool registry_add_value_checker(voc_registry *registry, const struct configured_vocabulary *given,
                                size_t index, voc_error *error)
{
    struct catalog *catalog = &registry->catalog;
    struct options options = registry->options;
    options.on[VOC_OPTION_LINT] = false;
    struct document *document =
        configured_value_schema(catalog, given, index, &options.limits, error);
    voc_schema *schema = document ? schema_compile(registry, &options, document, "", error) : NULL;
    voc_validator *checker = schema ? voc_validator_new(schema, error) : NULL;
    voc_schema_free(schema);
    document_release(document);
    if (checker && !list_push(&registry->value_checkers, &catalog->arena, checker)) {
        voc_validator_free(checker);
        return error_out_of_memory(error);
    }
    configured_set_value_checker(catalog, given, index, checker);
    return checker != NULL;
}

static bool compile_value_schemas(voc_registry *registry, const struct configuration *file,
                                  voc_error *error)
{
    for (size_t i = 0; i < file->vocabularies.count; i++) {
        const struct setting *setting = file->vocabularies.items[i];
        const struct list *keywords = &setting->vocabulary->keywords;
        for (size_t j = 0; j < keywords->count; j++) {
            const struct configured_keyword *keyword = keywords->items[j];
            if (keyword->value &&
                !registry_add_value_checker(registry, setting->vocabulary, j, error)) {
                return blame(file, keyword->value, error);
            }
        }
    }
    return true;
}

/*
 * Maps come before plugins, so that a local copy is found before a plugin's resolver is asked. A
 * vocabulary that joins by its URI may be that of a plugin which is named after it.
 */
static bool apply(voc_registry *registry, const struct configuration *file, voc_error *error)
{
    return add_catalogs(registry, &file->catalogs, error) &&
           apply_each(registry, file, &file->settings, add_setting, error) &&
           apply_each(registry, file, &file->map, add_map, error) &&
           apply_each(registry, file, &file->plugins, load_plugin, error) &&
           apply_each(registry, file, &file->with, join_plugin, error) &&
           apply_each(registry, file, &file->vocabularies, add_vocabulary, error) &&
           configured_add_formats(&registry->catalog, file, error) &&
           apply_each(registry, file, &file->with, join_uri, error) &&
           apply_each(registry, file, &file->dialects, declare_dialect, error) &&
           apply_each(registry, file, &file->dialects, compose_dialect, error) &&
           shape_keywords(registry, file, error) &&
           apply_each(registry, file, &file->default_dialect, set_default, error) &&
           apply_each(registry, file, &file->resolve, add_path, error) &&
           compile_value_schemas(registry, file, error);
}

bool voc_registry_configure(voc_registry *registry, const char *path, voc_error *error)
{
    struct registry_mark mark = registry_mark(registry);
    struct configuration file = {0};
    struct buffer bytes = {0};
    voc_error failure;
    uint64_t most = voc_limit_default(VOC_LIMIT_SCHEMA_SIZE);
    bool done = file_read(path, VOC_LIMIT_SCHEMA_SIZE, most, &bytes, &failure) &&
                configuration_read(&file, path, buffer_text(&bytes), bytes.size, &failure) &&
                apply(registry, &file, &failure);
    configuration_free(&file);
    buffer_free(&bytes);
    return registry_settle(registry, &mark, done) || error_copy(error, &failure);
}

static bool is_configuration(const void *state, const char *path)
{
    (void)state;
    size_t size = strlen(path);
    return size > 5 && strcmp(path + size - 5, ".json") == 0;
}

bool registry_configure_system(voc_registry *registry, voc_error *error)
{
    const char *folder = secure_getenv("VOCABLE_CONFIG_DIR");
    folder = folder ? folder : SYSCONFDIR "/vocable/conf.d";
    if (access(folder, F_OK) != 0) {
        return true;
    }
    struct arena arena = {0};
    struct folder_search search = {.arena = &arena, .is_wanted = is_configuration};
    bool done = folder_list(&search, folder, error);
    for (size_t i = 0; done && i < search.paths.count; i++) {
        done = voc_registry_configure(registry, search.paths.items[i], error);
    }
    arena_free(&arena);
    return done;
}
