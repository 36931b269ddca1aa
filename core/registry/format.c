/* Registering and finding formats. */
#include "registry/catalog.h"

#include "registry/definition.h"
#include "support/error.h"

bool catalog_add_format(struct catalog *catalog, const voc_format *table, voc_error *error)
{
    struct format *format = arena_alloc(&catalog->arena, sizeof *format);
    if (!format) {
        return error_out_of_memory(error);
    }
    voc_format *copy = &format->table;
    if (!definition_adopt(copy, sizeof *copy, table, table->size, "voc_format", error)) {
        return false;
    }
    if (!copy->name || !copy->check) {
        return voc_error_set(error, VOC_ERROR_INVALID_DEFINITION,
                             "the format \"%s\" needs a name and a check",
                             copy->name ? copy->name : "");
    }
    copy->size = sizeof *copy;
    copy->scope = copy->scope ? copy->scope : VOC_TYPE_STRING;
    format->is_standard = catalog->is_loading_standard;
    return list_push(&catalog->formats, &catalog->arena, format) || error_out_of_memory(error);
}

static const voc_format *in_force(const struct catalog *catalog, const voc_value *name)
{
    const struct format *found = NULL;
    for (size_t i = 0; i < catalog->formats.count; i++) {
        const struct format *format = catalog->formats.items[i];
        if (voc_is_text(name, format->table.name) && !(found && format->is_standard)) {
            found = format;
        }
    }
    return found ? &found->table : NULL;
}

bool catalog_find_format(struct catalog *catalog, const voc_value *name, const voc_format **format,
                         voc_error *error)
{
    while (!(*format = in_force(catalog, name)) && catalog_has_unloaded(catalog)) {
        if (!catalog_load_next(catalog, error)) {
            return false;
        }
    }
    return *format || !catalog->standard_failure ||
           voc_error_set(error, VOC_ERROR_PLUGIN_LOAD, "%s", catalog->standard_failure);
}

const voc_format *catalog_format_at(const struct catalog *catalog, size_t index)
{
    for (size_t i = 0; i < catalog->formats.count; i++) {
        const voc_format *format = catalog->formats.items[i];
        voc_value name = voc_make_string(format->name, strlen(format->name));
        if (in_force(catalog, &name) == format && index-- == 0) {
            return format;
        }
    }
    return NULL;
}
