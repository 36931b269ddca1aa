/* Undoing changes to a catalog, and freeing it. */
#include "registry/catalog.h"

#include <dlfcn.h>

struct catalog_mark catalog_mark(const struct catalog *catalog)
{
    return (struct catalog_mark){
        .plugins = catalog->plugins.count,
        .vocabularies = catalog->vocabularies.count,
        .dialects = catalog->dialects.count,
        .composed = catalog->composed.count,
        .formats = catalog->formats.count,
        .containers = catalog->containers.count,
        .joins = catalog->joins.count,
        .standard_plugins_tried = catalog->standard_plugins_tried,
        .default_dialect = catalog->default_dialect,
        .is_default_chosen = catalog->is_default_chosen,
        .standard_failure = catalog->standard_failure,
        .syntaxes = catalog->syntaxes,
    };
}

/* The last item, taken off, while the list is longer than `count`. */
static void *pop_above(struct list *list, size_t count)
{
    return list->count > count ? list->items[--list->count] : NULL;
}

static void forget(struct table *table, const char *key, const void *item)
{
    if (table_get(table, key) == item) {
        table_remove(table, key, strlen(key));
    }
}

void catalog_rewind(struct catalog *catalog, const struct catalog_mark *mark)
{
    for (struct dialect *dialect; (dialect = pop_above(&catalog->composed, mark->composed));) {
        dialect->composition = NULL;
    }
    for (struct dialect *dialect; (dialect = pop_above(&catalog->dialects, mark->dialects));) {
        forget(&catalog->dialect_by_key, dialect->definition.name, dialect);
        forget(&catalog->dialect_by_key, dialect->definition.uri, dialect);
    }
    for (voc_vocabulary *last; (last = pop_above(&catalog->vocabularies, mark->vocabularies));) {
        forget(&catalog->vocabulary_by_uri, last->uri, last);
    }
    /* One that gave way gets its URI back. The table has had room for it. */
    for (size_t i = 0; i < catalog->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = catalog->vocabularies.items[i];
        if (!table_get(&catalog->vocabulary_by_uri, vocabulary->uri)) {
            table_put(&catalog->vocabulary_by_uri, vocabulary->uri, vocabulary);
        }
    }
    catalog->formats.count = mark->formats;
    catalog->containers.count = mark->containers;
    catalog->join_version += catalog->joins.count != mark->joins;
    catalog->joins.count = mark->joins;
    catalog->syntaxes = mark->syntaxes;

    /* Last, because the keys above may be text inside a plugin. */
    for (struct plugin *plugin; (plugin = pop_above(&catalog->plugins, mark->plugins));) {
        if (plugin->handle) {
            dlclose(plugin->handle);
        }
    }
    catalog->standard_plugins_tried = mark->standard_plugins_tried;
    catalog->default_dialect = mark->default_dialect;
    catalog->is_default_chosen = mark->is_default_chosen;
    catalog->standard_failure = mark->standard_failure;
}

void catalog_free(struct catalog *catalog)
{
    table_free(&catalog->vocabulary_by_uri);
    table_free(&catalog->dialect_by_key);
    catalog_rewind(catalog, &(struct catalog_mark){0});
    arena_free(&catalog->arena);
}
