/*
 * What makes a catalog standard. The built-in dialects are only declared. Their plugins load one by
 * one, in the order in which the files name them, whenever a vocabulary or format is missed.
 */
#include "registry/builtin.h"
#include "registry/catalog.h"
#include "registry/configuration.h"
#include "registry/definition.h"
#include "support/error.h"

/* Room for the standard dialects and vocabularies. */
enum { STANDARD_BYTES = 48 << 10 };

bool catalog_is_standard_plugin(const struct catalog *catalog, const char *name)
{
    for (size_t i = 0; i < catalog->standard_plugins.count; i++) {
        if (strcmp(catalog->standard_plugins.items[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool defer_plugin(struct catalog *catalog, const char *name, voc_error *error)
{
    struct arena *arena = &catalog->arena;
    return catalog_is_standard_plugin(catalog, name) ||
           list_push(&catalog->standard_plugins, arena, arena_string(arena, name)) ||
           error_out_of_memory(error);
}

static bool declare(struct catalog *catalog, const struct configuration *file, voc_error *error)
{
    for (size_t i = 0; i < file->plugins.count; i++) {
        const struct setting *plugin = file->plugins.items[i];
        if (!defer_plugin(catalog, plugin->text, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < file->dialects.count; i++) {
        const struct setting *setting = file->dialects.items[i];
        catalog->default_dialect = catalog_declare_dialect(catalog, setting->dialect, error);
        if (!catalog->default_dialect) {
            return false;
        }
        catalog->default_dialect->is_standard = true;
    }
    return true;
}

bool catalog_add_standard(struct catalog *catalog, voc_error *error)
{
    catalog->is_standard = true;
    arena_expect(&catalog->arena, STANDARD_BYTES);
    bool done = true;
    for (const struct builtin_file *file = builtin_dialects; done && file->name; file++) {
        struct configuration configuration = {.is_built_in = true};
        done = configuration_read(&configuration, file->name, file->text, file->size, error) &&
               declare(catalog, &configuration, error);
        configuration_free(&configuration);
    }
    return done;
}

bool catalog_has_unloaded(const struct catalog *catalog)
{
    return catalog->standard_plugins_tried < catalog->standard_plugins.count;
}

bool catalog_load_next(struct catalog *catalog, voc_error *error)
{
    struct catalog_mark mark = catalog_mark(catalog);
    const char *name = catalog->standard_plugins.items[catalog->standard_plugins_tried++];
    const voc_plugin *table = NULL;
    voc_error failure;
    if (catalog_load_plugin(catalog, name, &table, &failure)) {
        return true;
    }
    catalog_rewind(catalog, &mark);
    if (!error_is_fatal(&failure) && !catalog->standard_failure) {
        catalog->standard_failure = arena_string(&catalog->arena, failure.message);
    }
    if (error_is_fatal(&failure) || !catalog->standard_failure) {
        return error_out_of_memory(error);
    }
    catalog->standard_plugins_tried++;
    return true;
}

bool catalog_is_standard_vocabulary(const struct catalog *catalog, const char *uri)
{
    for (size_t i = 0; i < catalog->dialects.count; i++) {
        const struct dialect *dialect = catalog->dialects.items[i];
        if (dialect->is_standard && (definition_list_has(dialect->definition.required, uri) ||
                                     definition_list_has(dialect->definition.optional, uri))) {
            return true;
        }
    }
    return false;
}

bool catalog_reserves_vocabulary(const struct catalog *catalog, const char *uri)
{
    return !catalog->is_loading_standard && catalog_has_unloaded(catalog) &&
           catalog_is_standard_vocabulary(catalog, uri);
}
