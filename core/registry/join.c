/*
 * Vocabularies that join every dialect. A dialect's own composition never changes: meta-schemas are
 * made from it and read in it. What has joined is laid over it in a copy, made when it is wanted.
 */
#include "registry/composition.h"
#include "registry/definition.h"
#include "support/error.h"

/* Keywords that say what a reference leads to. */
#define NAMING_FLAGS (VOC_KEYWORD_IDENTIFIER | VOC_KEYWORD_ANCHOR | VOC_KEYWORD_DYNAMIC_ANCHOR)

struct join {
    const voc_vocabulary *vocabulary;
    const voc_plugin *plugin; /* if it joined with all the others of this plugin */
    bool is_dependency;       /* of one that joined */
};

static bool has_joined(const struct catalog *catalog, const voc_vocabulary *vocabulary)
{
    for (size_t i = 0; i < catalog->joins.count; i++) {
        const struct join *join = catalog->joins.items[i];
        if (join->vocabulary == vocabulary && !join->is_dependency) {
            return true;
        }
    }
    return false;
}

static bool add_join(struct catalog *catalog, const char *uri, struct join join, voc_error *error)
{
    join.vocabulary = catalog_find_vocabulary(catalog, uri, error);
    if (!join.vocabulary) {
        return false;
    }
    /* Every dialect has a core already, and another draft's would change what references mean. */
    if (has_joined(catalog, join.vocabulary) ||
        (join.is_dependency && join.vocabulary->meta_schema_template)) {
        return true;
    }
    for (const char *const *needed = join.vocabulary->depends; *needed; needed++) {
        if (!add_join(catalog, *needed, (struct join){.is_dependency = true}, error)) {
            return error_is_fatal(error)
                       ? false
                       : error_prefix(error, "the vocabulary %s requires an ", uri);
        }
    }
    catalog->join_version++;
    return list_push(&catalog->joins, &catalog->arena,
                     arena_copy(&catalog->arena, &join, sizeof join)) ||
           error_out_of_memory(error);
}

bool catalog_join_vocabulary(struct catalog *catalog, const char *uri, voc_error *error)
{
    return add_join(catalog, uri, (struct join){0}, error);
}

bool catalog_join_plugin(struct catalog *catalog, const voc_plugin *plugin, voc_error *error)
{
    for (const voc_vocabulary *const *table = plugin->vocabularies; *table; table++) {
        if (!add_join(catalog, (*table)->uri, (struct join){.plugin = plugin}, error)) {
            return false;
        }
    }
    return plugin->vocabularies[0] ||
           voc_error_set(error, VOC_ERROR_UNKNOWN_VOCABULARY,
                         "the plugin \"%s\" has no vocabulary that could join the dialects",
                         plugin->name);
}

static bool plugin_has(const voc_plugin *plugin, const voc_vocabulary *vocabulary)
{
    for (const voc_vocabulary *const *table = plugin->vocabularies; *table; table++) {
        if (strcmp((*table)->uri, vocabulary->uri) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_preferred(const struct composition *composition, const struct keyword *keyword)
{
    for (const char *const *pair = composition->table.prefer; *pair; pair += 2) {
        if (strcmp(pair[0], keyword->table.name) == 0 &&
            strcmp(pair[1], keyword->vocabulary->uri) == 0) {
            return true;
        }
    }
    return false;
}

/* Whoever asks for a vocabulary wants its keywords, so they win unless there is a reason. */
static bool gives_way(const struct composition *composition, const struct join *join,
                      const struct keyword *holder)
{
    return join->is_dependency || holder->table.flags & NAMING_FLAGS ||
           is_preferred(composition, holder) ||
           definition_list_has(holder->vocabulary->supersedes, join->vocabulary->uri) ||
           (join->plugin && plugin_has(join->plugin, holder->vocabulary));
}

static bool lay_keywords(struct composition *result, const struct join *join)
{
    for (const voc_keyword *const *table = join->vocabulary->keywords; *table; table++) {
        const struct keyword *holder = table_get(&result->keywords, (*table)->name);
        if (holder && gives_way(result, join, holder)) {
            continue;
        }
        if (!table_put(&result->keywords, (*table)->name, *table)) {
            return false;
        }
        result->keyword_flags |= (*table)->flags;
    }
    return true;
}

static bool lay_vocabulary(struct composition *result, const voc_vocabulary *vocabulary)
{
    result->annotates_unknown |= (vocabulary->flags & VOC_VOCABULARY_ANNOTATES_UNKNOWN) != 0;
    return list_has(&result->vocabularies, vocabulary) ||
           (list_push(&result->vocabularies, result->arena, vocabulary) &&
            (!vocabulary->check || list_push(&result->checks, result->arena, vocabulary)));
}

/* Gives the copy lists and a table of its own. */
static bool copy_contents(struct composition *result, const struct composition *own)
{
    result->vocabularies = result->checks = (struct list){0};
    result->keywords = (struct table){0};
    for (size_t i = 0; i < own->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = own->vocabularies.items[i];
        if (!lay_vocabulary(result, vocabulary)) {
            return false;
        }
        for (const voc_keyword *const *table = vocabulary->keywords; *table; table++) {
            if (table_get(&own->keywords, (*table)->name) == *table &&
                !table_put(&result->keywords, (*table)->name, *table)) {
                return false;
            }
        }
    }
    return true;
}

static bool publish_optional(struct composition *result)
{
    struct list optional = {0};
    for (size_t i = 0; i < result->vocabularies.count; i++) {
        const voc_vocabulary *vocabulary = result->vocabularies.items[i];
        if (!definition_list_has(result->table.required, vocabulary->uri) &&
            !list_push(&optional, result->arena, vocabulary->uri)) {
            return false;
        }
    }
    result->table.optional = definition_list_from(&optional, result->arena);
    return result->table.optional != NULL;
}

static struct composition *lay_over(const struct catalog *catalog, const struct composition *own)
{
    struct composition *result = arena_copy(own->arena, own, sizeof *own);
    if (!result) {
        return NULL;
    }
    bool done = copy_contents(result, own);
    for (size_t i = 0; done && i < catalog->joins.count; i++) {
        const struct join *join = catalog->joins.items[i];
        done = list_has(&own->vocabularies, join->vocabulary) ||
               (lay_vocabulary(result, join->vocabulary) && lay_keywords(result, join));
    }
    if (!done || !publish_optional(result)) {
        table_free(&result->keywords);
        return NULL;
    }
    result->join_version = catalog->join_version;
    return result;
}

const struct composition *composition_joined(const struct catalog *catalog,
                                             const struct composition *composition,
                                             voc_error *error)
{
    if (!composition || catalog->joins.count == 0) {
        return composition;
    }
    struct composition *own = composition->own;
    if (!own->joined || own->joined->join_version != catalog->join_version) {
        struct composition *made = lay_over(catalog, own);
        if (!made) {
            error_out_of_memory(error);
            return NULL;
        }
        own->joined = made;
    }
    return own->joined;
}
