/* Looking at what a registry holds. */
#include "api/objects.h"

#include "registry/composition.h"

/* Listing has no way to report an error, so it lists what did load. */
static struct catalog *whole_catalog(voc_registry *registry)
{
    struct catalog *catalog = &registry->catalog;
    while (catalog_has_unloaded(catalog) && catalog_load_next(catalog, NULL)) {
    }
    return catalog;
}

const voc_plugin *voc_registry_plugin_at(voc_registry *registry, size_t index)
{
    return list_at(&whole_catalog(registry)->plugins, index);
}

const voc_vocabulary *voc_registry_vocabulary_at(voc_registry *registry, size_t index)
{
    return list_at(&whole_catalog(registry)->vocabularies, index);
}

const voc_dialect *voc_registry_dialect_at(voc_registry *registry, size_t index)
{
    const struct catalog *catalog = &registry->catalog;
    for (size_t i = 0; i < catalog->dialects.count; i++) {
        const struct dialect *dialect = catalog->dialects.items[i];
        if (!catalog_is_displaced(catalog, dialect) && index-- == 0) {
            return &dialect->definition;
        }
    }
    return NULL;
}

const voc_format *voc_registry_format_at(voc_registry *registry, size_t index)
{
    return catalog_format_at(whole_catalog(registry), index);
}

const voc_vocabulary *voc_registry_find_vocabulary(voc_registry *registry, const char *uri,
                                                   voc_error *error)
{
    return catalog_find_vocabulary(&registry->catalog, uri, error);
}

static const struct composition *whole_dialect(voc_registry *registry, const char *key,
                                               voc_error *error)
{
    struct catalog *catalog = &registry->catalog;
    return composition_joined(catalog, catalog_find_dialect(catalog, key, error), error);
}

const voc_dialect *voc_registry_find_dialect(voc_registry *registry, const char *dialect,
                                             voc_error *error)
{
    const struct composition *found = whole_dialect(registry, dialect, error);
    return found ? &found->table : NULL;
}

const voc_keyword *voc_registry_find_keyword(voc_registry *registry, const char *dialect,
                                             const char *name, const voc_vocabulary **vocabulary)
{
    const struct composition *found = whole_dialect(registry, dialect, NULL);
    const struct keyword *keyword = found ? keywords_get(&found->keywords, name) : NULL;
    if (vocabulary) {
        *vocabulary = keyword ? keyword->vocabulary : NULL;
    }
    return keyword ? &keyword->table : NULL;
}

const char *voc_registry_catalog_at(const voc_registry *registry, size_t index)
{
    const struct list *catalogs = &registry->schema_catalogs;
    return index < catalogs->count ? catalogs->items[catalogs->count - 1 - index] : NULL;
}

const voc_statistics *voc_registry_statistics_at(const voc_registry *registry, size_t index)
{
    if (index == 0) {
        return &registry->store.cache.statistics;
    }
    const struct resolver *resolver = list_at(&registry->store.resolvers, index - 1);
    return resolver ? &resolver->statistics : NULL;
}

const voc_reference *voc_registry_reference_at(const voc_registry *registry, size_t index)
{
    return list_at(&registry->references, index);
}
